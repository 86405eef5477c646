<!-- @component The old and the new dates of a copy, and what else the teacher should know before making it. -->
<script lang="ts">
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { CopyReport } from '#protocol/term';

  /** Until the dates are `moved`, it shows only the old ones. */
  const { report, moved, openAtOnce }: { report: CopyReport; moved: boolean; openAtOnce: number } = $props();
  const DATES = [
    ['opensAt', 'Opens'],
    ['dueAt', 'Due'],
    ['lateUntil', 'Late work until'],
  ] as const;
</script>

{#if moved && openAtOnce > 0}
  <p class="notice">
    {count(openAtOnce, 'copied assignment')} would be open at once. An open assignment hides its lessons' questions, and any
    hints and solutions that it turns off, from every learner on this server.
  </p>
{/if}
<ul aria-label="Old and new dates">
  {#each report.assignments as { originalId, title, before, after, outcome, missingLessons, timeChanged } (originalId)}
    <li>
      <p class="row">
        <strong>{title}</strong>
        {#if outcome === 'left-out'}<span class="tag bad">Left out</span>
        {:else if moved && outcome === 'open'}<span class="tag warn">Open at once</span>
        {:else if moved && outcome === 'closed'}<span class="tag warn">Already closed</span>
        {:else if outcome === 'out-of-range'}<span class="tag bad">Date out of range</span>{/if}
      </p>
      {#if outcome !== 'left-out'}
        {#each DATES as [name, label] (name)}
          {#if before[name] && after[name]}
            <p class="dates">
              <span class="muted">{label}</span>
              <span class="muted"><Time at={before[name]} /></span>
              {#if moved}<span>
                  <span aria-hidden="true">→</span><span class="visually-hidden">moves to</span>
                  <Time at={after[name]} />
                </span>{/if}
            </p>
          {/if}
        {/each}
        {#if !before.opensAt && !before.dueAt}<p class="muted">It has no dates.</p>{/if}
      {/if}
      {#if missingLessons.length > 0}
        <p class="notice">
          The course no longer has an exercise in {missingLessons.join(', ')}.
          {outcome === 'left-out' ? 'Nothing remains to copy.' : 'The copy has the other exercises.'}
        </p>
      {/if}
      {#if timeChanged}<p class="notice">The clocks change on a new date, so a time of day is different.</p>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    gap: 0.15rem;
    padding: 0.5rem 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  p {
    margin: 0;
  }
  .dates {
    display: grid;
    grid-template-columns: 7rem 1fr 1.1fr;
    gap: 0 0.75rem;
    font-size: 0.875rem;
  }
  @media (max-width: 44rem) {
    .dates {
      grid-template-columns: 1fr;
    }
  }
</style>
