<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { me } from '$lib/account/me.svelte';
  import { isOpen, soonest } from '$lib/due/due-next';
  import DueNext from '$lib/due/DueNext.svelte';
  import RehearsalNotice from '$lib/rehearsal/RehearsalNotice.svelte';
  import type { PageProps } from './$types';
  import { groupsOf, type Group } from './groups';
  import OwnAssignmentCard from './OwnAssignmentCard.svelte';

  // A page this short has no need to fold anything.
  const FEW = 3;

  const { data }: PageProps = $props();
  const { assignments, rehearsal } = $derived(data);
  const open = $derived(assignments.filter(isOpen).sort(soonest('dueAt')));
  const groups = $derived(groupsOf(assignments));

  const short = $derived(assignments.length <= FEW || (open.length === 0 && groups.length === 1));

  /** "Due next" and an LMS link to an assignment's card, which must then be in view. */
  function showLinked(details: HTMLDetailsElement, group: Group): void {
    const linked = group.assignments.find(({ id }) => page.url.hash === `#${id}`);
    if (!linked || details.open) return;
    details.open = true;
    document.getElementById(linked.id)?.scrollIntoView();
  }
</script>

<svelte:head><title>Assignments · Slipway</title></svelte:head>

{#if rehearsal}<RehearsalNotice {rehearsal} />{/if}
<div class="sheet">
  <h1>Assignments</h1>
  <p>Times are in your own zone.</p>
  <div class="stack">
    <DueNext {assignments} />
    {#if open.length > 0}<h2>Open now</h2>{/if}
    {#each open as assignment (assignment.id)}<OwnAssignmentCard {assignment} {rehearsal} />{/each}
    {#each groups as group (group.key)}
      <details open={short} {@attach (details: HTMLDetailsElement) => showLinked(details, group)}>
        <summary><span class="title">{group.title}</span> <span class="muted">{group.summary}</span></summary>
        <div class="stack">
          {#if group.assignments[0]?.archived}
            <p class="muted">This class is archived. You keep your scores and feedback, but cannot start an attempt.</p>
          {/if}
          {#each group.assignments as assignment (assignment.id)}<OwnAssignmentCard {assignment} {rehearsal} />{/each}
        </div>
      </details>
    {/each}
    {#if assignments.length === 0}
      <p class="card">
        {#if me.current?.inClass === false}
          <span>
            You are in no class. Open the link from your instructor, or <a href={resolve('/account')}>log in</a> if you have
            used it.
          </span>
        {:else}
          There are no assignments yet.
        {/if}
      </p>
    {/if}
  </div>
</div>

<style>
  .stack > h2 {
    margin-top: 0.75rem;
  }
  summary {
    padding: 0.4rem 0;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  details > .stack {
    margin-top: 0.6rem;
  }
  .title {
    margin-right: 0.4rem;
    font-size: 1.1rem;
    font-weight: 700;
  }
</style>
