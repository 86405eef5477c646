<!-- @component A regrade's effect on each learner, down to each check of each attempt. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { resolve } from '$app/paths';
  import RegradeLines from '$lib/assignment/RegradeLines.svelte';
  import type { RegradePreview } from '#protocol/regrade';

  type Row = RegradePreview['learners'][number];

  const { preview }: { preview: RegradePreview } = $props();
  // The details of a whole class would be thousands of rows, so only those that are opened are drawn.
  const opened = new SvelteSet<string>();
  const differenceOf = ({ before, after }: Row): number => Math.round(((after ?? 0) - (before ?? 0)) * 100) / 100;
  // Those who would lose points come first, since they are the ones to read.
  const rank = (row: Row): number => (differenceOf(row) < 0 ? 0 : differenceOf(row) > 0 ? 1 : 2);
  const rows = $derived(preview.learners.toSorted((a, b) => rank(a) - rank(b)));

  const isOverridden = ({ exercises }: Row): boolean => exercises.some(({ overridden }) => overridden);
  const isHeldBack = ({ exercises }: Row): boolean =>
    exercises.some(({ attempts }) => attempts.some(({ heldBack }) => heldBack));
</script>

{#snippet change({ before, after }: { before: number | null; after: number | null })}
  {#if before !== after}{before ?? '–'} <span aria-hidden="true">→</span><span class="visually-hidden">
      becomes
    </span>{/if}
  <strong>{after ?? '–'}</strong>
{/snippet}

<div>
  {#each rows as row (row.studentId)}
    {@const difference = differenceOf(row)}
    <details ontoggle={({ currentTarget }) => opened[currentTarget.open ? 'add' : 'delete'](row.studentId)}>
      <summary>
        {row.name}
        {#if isOverridden(row)}<span class="tag">Override stays</span>{/if}
        {#if isHeldBack(row)}<span class="tag">Keeps an old result</span>{/if}
        <span class="points">
          {#if difference !== 0}
            <span class="tag" class:good={difference > 0} class:bad={difference < 0}>
              {difference > 0 ? '+' : '−'}{Math.abs(difference)}
            </span>
          {/if}
          {@render change(row)} / {preview.maxPoints}
        </span>
      </summary>
      {#each opened.has(row.studentId) ? row.exercises : [] as exercise (exercise.lessonId)}
        <div class="exercise">
          <h3>{exercise.title}: {@render change(exercise)}</h3>
          {#if exercise.overridden}
            <p class="muted">An override sets these points, so a new result counts only if you remove the override.</p>
          {/if}
          {#each exercise.attempts as attempt (attempt.id)}
            <p class="row">
              <a href={resolve('/evidence/[id]', { id: attempt.id })}>Attempt {attempt.number}</a>
              <span>{@render change(attempt)}</span>
              {#if attempt.penaltyPercent > 0}<span class="tag warn">Late, {attempt.penaltyPercent}% off</span>{/if}
              {#if exercise.attempts.length > 1 && attempt.countedAfter}
                <span class="tag good">{attempt.countedBefore ? 'Counts' : 'Now counts'} as the {preview.counts}</span>
              {:else if attempt.countedBefore && !attempt.countedAfter}
                <span class="tag">No longer counts</span>
              {/if}
            </p>
            {#if attempt.heldBack}<p class="notice">This attempt stays as it is. {attempt.heldBack}</p>{/if}
            <RegradeLines lines={attempt.lines} />
          {/each}
        </div>
      {/each}
    </details>
  {/each}
</div>

<style>
  details {
    border-top: 1px solid var(--line);
  }
  summary {
    padding: 0.45rem 0;
    overflow: hidden;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  .points {
    float: right;
    font-variant-numeric: tabular-nums;
  }
  .exercise {
    display: grid;
    gap: 0.4rem;
    margin: 0 0 0.75rem 1rem;
  }
</style>
