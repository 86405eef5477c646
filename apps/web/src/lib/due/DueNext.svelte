<!-- @component What a learner must do next, in all their classes. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { connection } from '$lib/connection/connection.svelte';
  import { poll } from '$lib/poll';
  import { count } from '$lib/words';
  import type { OwnAssignment } from '#protocol/term';
  import { changedBetween, dueNext, recentFeedback, upcoming, workDoneIn } from './due-next';
  import DueItem from './DueItem.svelte';

  interface Props {
    assignments: OwnAssignment[];
    /** On a page without the assignments' cards, it is short and links to them. */
    brief?: boolean;
  }

  const MOST_IN_BRIEF = 3;
  const MOST_UPCOMING = 2;
  const TICK_MS = 20_000;

  const { assignments, brief = false }: Props = $props();
  let now = $state(Date.now());
  const current = $derived(assignments.filter(({ archived }) => !archived));
  const showClass = $derived(new Set(current.map(({ classId }) => classId)).size > 1);
  const due = $derived(dueNext(current));
  const listed = $derived.by(() => {
    const later = upcoming(current).slice(0, MOST_UPCOMING);
    if (!brief) return [...due, ...later];
    // Work that is done must not take the place of work that is not.
    const crowded = due.length > MOST_IN_BRIEF;
    return [...due.filter((each) => !crowded || !workDoneIn(each).done), ...later].slice(0, MOST_IN_BRIEF);
  });
  const more = $derived(due.filter((each) => !listed.includes(each) && !workDoneIn(each).done).length);
  const feedback = $derived(recentFeedback(assignments, now));
  const cardOf = ({ id }: OwnAssignment): string => `${brief ? resolve('/assignments') : ''}#${id}`;

  /** The server says what is open, so it is asked again when one of the times has passed. */
  async function tick(): Promise<void> {
    if (connection.lost) return;
    const before = now;
    now = Date.now();
    if (changedBetween(current, before, now)) await invalidateAll();
  }

  onMount(() => poll(tick, TICK_MS));
</script>

{#if current.length > 0 || feedback.length > 0}
  <section class="card" aria-label="Due next">
    <div class="row">
      <h2 class="grow">Due next</h2>
      {#if brief}<a class="button" href={resolve('/assignments')}>All assignments</a>{/if}
    </div>
    {#if due.length === 0}<p class="muted">Nothing is due now.</p>{/if}
    {#if listed.length > 0}
      <ol>
        {#each listed as assignment (assignment.id)}
          <DueItem {assignment} href={cardOf(assignment)} {now} {showClass} />
        {/each}
      </ol>
    {/if}
    {#if more > 0}<p class="muted">You have {count(more, 'more open assignment')}.</p>{/if}
    {#if feedback.length > 0}
      <p class="notice good">
        <strong>Recent feedback:</strong>
        {#each feedback as assignment, index (assignment.id)}
          <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- cardOf resolves it -->
          {index > 0 ? ', ' : ''}<a href={cardOf(assignment)}>{assignment.title}</a>
        {/each}
      </p>
    {/if}
  </section>
{/if}

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .notice a {
    color: inherit;
  }
</style>
