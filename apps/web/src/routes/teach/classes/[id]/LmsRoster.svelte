<!-- @component How an LMS's class list is kept current: the latest reading, any problem with it, and who has left. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api, messageOf } from '$lib/api';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';
  import type { LmsRosterPage } from '#protocol/lms-roster';

  const { klass }: { klass: ClassPage } = $props();
  const path = $derived({ classId: klass.id });
  const mayRead = $derived(klass.role !== 'assistant' && !klass.archivedAt);
  let roster = $state.raw<LmsRosterPage>();
  let failure = $state('');
  let asking = $state(false);
  /** Counts the presses, so that an answer to an older poll cannot replace the result of one. */
  let presses = 0;
  let heading = $state<HTMLElement>();

  const changed = $derived.by(() => {
    if (!roster?.changes) return [];
    const { added, returned, left } = roster.changes;
    return Object.entries({ Added: added, Returned: returned, Left: left })
      .filter(([, group]) => group.count > 0)
      .map(([word, { count: all, names }]) => {
        const more = all > names.length ? ` and ${String(all - names.length)} more` : '';
        return { word, text: `${count(all, 'learner')} (${names.join(', ')}${more})` };
      });
  });

  async function show(latest: LmsRosterPage): Promise<void> {
    // A launch begins a reading, which may end between the load of the class and the first answer here.
    const stale = latest.readAt !== null && latest.readAt !== roster?.readAt;
    [roster, failure] = [latest, ''];
    if (stale) await invalidateAll();
  }

  async function refresh(): Promise<void> {
    const before = presses;
    try {
      const latest = await api('GET', '/api/teach/classes/{classId}/lms-roster', { path });
      if (before === presses) await show(latest);
    } catch (error) {
      failure = messageOf(error);
    }
  }

  async function read(mayRemove = 0): Promise<void> {
    asking = true;
    try {
      const latest = await api('POST', '/api/teach/classes/{classId}/lms-roster', { path, body: { mayRemove } });
      presses++;
      await show(latest);
    } finally {
      asking = false;
    }
    // The button that was pressed has gone with the problem.
    if (mayRemove > 0) heading?.focus();
  }

  onMount(() => poll(refresh, 3000));
</script>

<section class="card stack" aria-label="List from the LMS">
  <div class="row">
    <h2 class="grow" tabindex="-1" bind:this={heading}>List from the LMS</h2>
    {#if roster?.offered && mayRead}<Action label="Read the list now" act={() => read()} />{/if}
  </div>
  <Problem text={failure} />
  {#if roster}
    {@const { offered, readAt, triedAt, changes, problem, unnamed, left } = roster}
    <p class="muted" role="status">
      {#if asking || roster.reading}
        Reading the list…
      {:else if readAt}
        Last read on <Time at={readAt} />.
        {#if changes?.at !== readAt && !problem}Nobody had joined or left.{/if}
      {:else if offered}
        The list has not been read yet.
      {:else}
        Learners appear here when they first open one of the course's links.
      {/if}
    </p>
    {#if klass.archivedAt}
      <p class="muted">The list is not read while the class is archived.</p>
    {:else if !offered}
      <p class="notice">
        The LMS does not offer its list of this course, so Slipway cannot see who joins or leaves. Ask the LMS's admin
        to allow Slipway to use Names and Roles. Then open one of Slipway's links in the course again.
      </p>
    {:else if problem}
      <div class="notice bad stack" role="alert">
        <p><strong>{problem.cause}</strong></p>
        <p>{problem.remedy}</p>
        {#if problem.wouldRemove !== null && mayRead}
          {@const leavers = problem.wouldRemove}
          <div class="row">
            <Action
              label="Remove {count(leavers, 'learner')}"
              confirm="Remove those whom the LMS no longer lists?"
              act={() => read(leavers)}
            >
              Their work is kept, and they return with it if the LMS lists them again.
            </Action>
          </div>
        {/if}
      </div>
      {#if triedAt && triedAt !== readAt}
        <p class="muted">The latest try was on <Time at={triedAt} />. Slipway tries again every hour.</p>
      {/if}
    {:else}
      <p class="muted">Slipway reads the list every hour, and whenever a teacher opens one of the course's links.</p>
    {/if}
    {#if unnamed > 0}
      <p class="notice">
        The LMS gives no name for {count(unnamed, 'learner')}. Ask its admin to let Slipway always receive names.
      </p>
    {/if}
    {#if changes}
      <div>
        <h3>Latest change, on <Time at={changes.at} /></h3>
        <ul>
          {#each changed as { word, text } (word)}<li>{word}: {text}</li>{/each}
          {#if changes.staffLeft > 0}<li>Left the staff: {count(changes.staffLeft, 'member')}</li>{/if}
        </ul>
      </div>
    {/if}
    {#if left.length > 0}
      <details>
        <summary>{count(left.length, 'learner')} left the course</summary>
        <p class="muted">Their work is kept. They return with it if they enrol again.</p>
        <ul>
          {#each left as { id, name, email } (id)}
            <li>
              <a href={resolve('/teach/classes/[id]/[studentId]', { id: klass.id, studentId: id })}>{name}</a>
              <span class="muted">{email}</span>
            </li>
          {/each}
        </ul>
      </details>
    {/if}
  {/if}
</section>

<style>
  section {
    gap: 0.6rem;
    margin-bottom: 1rem;
    overflow-wrap: anywhere;
  }

  .notice.stack {
    gap: 0.4rem;
  }

  h2,
  p,
  ul {
    margin: 0;
  }

  h3 {
    margin: 0;
    font-size: 1rem;
  }

  ul {
    padding-left: 1.25rem;
  }

  details > p {
    margin: 0.4rem 0;
  }

  summary {
    width: fit-content;
    cursor: pointer;
    font-weight: 600;
  }
</style>
