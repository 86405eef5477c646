<script lang="ts">
  import { onMount } from 'svelte';
  import { resolve } from '$app/paths';
  import { api, messageOf } from '$lib/api';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { Gradebook } from '#protocol/class';
  import { downloadCsv, usualDelimiter } from './csv';
  import GradeFile from './GradeFile.svelte';
  import { identifierOf } from './learner-details';

  // An LMS may word its reason differently for each learner.
  const MAX_REASONS = 5;

  const { classId }: { classId: string } = $props();
  let book = $state.raw<Gradebook>();
  let problem = $state('');
  let gradeFile = $state<{ focus: () => void }>();
  const hasGrid = $derived(book !== undefined && book.rows.length > 0 && book.assignments.length > 0);
  // The rows are sorted by name.
  const sharedNames = $derived(
    new Set(book?.rows.map(({ name }) => name).filter((name, at, all) => name === all[at - 1])),
  );
  let delimiter = $state(usualDelimiter());
  /** By reason: whose scores it holds up. */
  const unsent = $derived.by(() => {
    const all = (book?.rows ?? []).flatMap(({ name, cells }) =>
      cells.flatMap(({ unsent: reason }, index) =>
        reason ? [{ reason, score: `${name}, “${book?.assignments[index]?.title ?? ''}”` }] : [],
      ),
    );
    return [...new Set(all.map(({ reason }) => reason))].map((reason) => ({
      reason,
      scores: all.filter((other) => other.reason === reason).map(({ score }) => score),
    }));
  });

  async function refresh(): Promise<void> {
    try {
      [book, problem] = [await api('GET', '/api/teach/classes/{classId}/gradebook', { path: { classId } }), ''];
    } catch (error) {
      problem = messageOf(error);
    }
  }

  onMount(() => poll(refresh, 10_000));
</script>

<div class="stack">
  <section class="card" aria-label="Gradebook">
    <div class="row">
      <p class="grow muted">Open a learner for their attempts, extensions and overrides.</p>
      <select class="input" aria-label="Format of the file" bind:value={delimiter}>
        <option value="comma">Commas, and 1.5</option>
        <option value="semicolon">Semicolons, and 1,5</option>
      </select>
      <Action label="Download CSV" act={() => downloadCsv(classId, 'gradebook.csv', delimiter)} />
      {#if hasGrid}
        <!-- The export is below the table, which can be long. -->
        <button class="button" type="button" onclick={() => gradeFile?.focus()}>Export for an LMS</button>
      {/if}
    </div>
    <Problem text={problem} />
    {#if unsent.length > 0}
      <div class="notice">
        Some scores have not reached the LMS yet. Slipway keeps trying.
        <ul>
          {#each unsent.slice(0, MAX_REASONS) as { reason, scores } (reason)}
            <li>
              <strong>{scores[0]}{scores.length > 1 ? ` and ${String(scores.length - 1)} more` : ''}:</strong>
              {reason}
            </li>
          {/each}
          {#if unsent.length > MAX_REASONS}<li>Point at “Not sent” in the table for the other reasons.</li>{/if}
        </ul>
      </div>
    {/if}
    {#if book}
      <div class="scrolls">
        <table class="data">
          <thead>
            <tr>
              <th scope="col">Learner</th>
              {#each book.assignments as { id, title, maxPoints } (id)}<th scope="col" class="end">
                  {title}<br />out of {maxPoints}
                </th>{/each}
              <th scope="col" class="end">Total</th>
            </tr>
          </thead>
          <tbody>
            {#each book.rows as row (row.studentId)}
              {@const { studentId, name, teaches, cells, total, problem: unreadable } = row}
              <tr>
                <th scope="row">
                  <a href={resolve('/teach/classes/[id]/[studentId]', { id: classId, studentId })}>{name}</a>
                  {#if teaches}<span class="tag">Instructor</span>{/if}
                  {#if sharedNames.has(name)}<span class="muted identifier">{identifierOf(row)}</span>{/if}
                </th>
                {#each cells as cell, index (index)}
                  <td class="end">
                    {#if cell.inProgress}<span class="tag accent">In progress</span>{/if}
                    {#if cell.unchecked}<span class="tag bad">Not fully checked</span>{/if}
                    {#if cell.late}<span class="tag warn">Late</span>{/if}
                    {#if cell.overridden}<span class="tag">Overridden</span>{/if}
                    {#if cell.unsent}<span class="tag warn" title={cell.unsent}>Not sent</span>{/if}
                    {cell.points ?? '–'}
                  </td>
                {/each}
                {#if unreadable}
                  <td colspan={book.assignments.length + 1}><Problem text={unreadable} /></td>
                {:else}
                  <td class="end"><strong>{total}</strong></td>
                {/if}
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    {/if}
  </section>
  {#if hasGrid}<GradeFile bind:this={gradeFile} {classId} />{/if}
</div>

<style>
  ul {
    margin: 0.4rem 0 0;
    padding-left: 1.2rem;
  }
  .identifier {
    display: block;
    font-size: 0.8125rem;
    font-weight: normal;
  }
  select {
    font-size: 0.875rem;
  }
</style>
