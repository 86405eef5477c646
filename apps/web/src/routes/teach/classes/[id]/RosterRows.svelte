<!-- @component What becomes of each row of a class list: it needs a decision, is a learner, or is left out. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { count } from '$lib/words';
  import type { RosterReview } from '#protocol/roster';
  import { detailColumns } from './learner-details';
  import type { Answer, RosterDraft } from './roster-draft.svelte';

  // The next ones appear as these are decided.
  const MAX_QUESTIONS_SHOWN = 10;
  const ANSWERS = { same: 'Same person', different: 'Another person' };

  const { draft, follow }: { draft: RosterDraft; follow: (decision: Promise<void>) => unknown } = $props();
  const { entries, problems, skipped } = $derived(draft.review);
  const questions = $derived(
    [
      ...problems.map((problem) => ({ ...problem, answers: [] as Answer[] })),
      ...entries.flatMap(({ row, conflict, answers }) =>
        conflict ? { row, text: conflict, canInclude: false, answers } : [],
      ),
    ].sort((a, b) => a.row - b.row),
  );
  /** A second system's list can have other identifiers for the whole class. */
  const namesakes = $derived(questions.filter(({ answers }) => answers.length === 2).map(({ row }) => row));
  const columns = $derived(detailColumns(entries));

  function tagOf({ change, conflict, remarks }: RosterReview['entries'][number]): { text: string; look: string } {
    if (conflict) return { text: 'Conflict', look: 'bad' };
    if (change !== 'same') return { text: change === 'new' ? 'New' : 'New name', look: 'good' };
    return remarks.length > 0 ? { text: 'Updated', look: 'good' } : { text: 'In the class', look: '' };
  }
</script>

{#snippet choice(label: string, row: number, decide: () => Promise<void>)}
  <button class="button small" type="button" aria-label="{label}: row {row}" onclick={() => follow(decide())}>
    {label}
  </button>
{/snippet}

{#snippet answerButtons(row: number, answers: Answer[])}
  {#each answers as answer (answer)}{@render choice(ANSWERS[answer], row, () => draft.answer([row], answer))}{/each}
{/snippet}

{#if namesakes.length > 1}
  <div class="row">
    <p class="question">
      {namesakes.length} rows each have the name of one learner in the class, and another kind of identifier.
    </p>
    <button class="button" type="button" onclick={() => follow(draft.answer(namesakes, 'same'))}>
      Match all by name
    </button>
  </div>
{/if}
{#each questions.slice(0, MAX_QUESTIONS_SHOWN) as { row, text, canInclude, answers } (row)}
  <div class="row">
    <div class="question"><Problem text="Row {row}: {text}" /></div>
    {@render answerButtons(row, answers)}
    {#if canInclude}{@render choice('Include', row, () => draft.setPresence(row, 'include'))}{/if}
    {@render choice('Leave out', row, () => draft.setPresence(row, 'exclude'))}
  </div>
{/each}
{#if questions.length > MAX_QUESTIONS_SHOWN}
  <p class="muted">These are the first {MAX_QUESTIONS_SHOWN} of {questions.length} rows that need a decision.</p>
{/if}

{#if entries.length > 0}
  <div class="scrolls" role="group" aria-label="The people in the file">
    <table class="data">
      <thead>
        <tr>
          <th scope="col">Row</th>
          <th scope="col">Name</th>
          {#each columns as { field, title } (field)}<th scope="col">{title}</th>{/each}
          <th scope="col">Change</th>
          <th scope="col" class="end">Action</th>
        </tr>
      </thead>
      <tbody>
        {#each entries as entry (entry.row)}
          {@const { row, name, remarks, conflict, answers } = entry}
          {@const { text, look } = tagOf(entry)}
          <tr>
            <td class="muted">{row}</td>
            <th scope="row">{name}</th>
            {#each columns as { field } (field)}<td>{entry[field]}</td>{/each}
            <td>
              <span class="tag {look}">{text}</span>
              {#if remarks.length > 0}<span class="muted remark"><CodeText text={remarks.join(' ')} /></span>{/if}
            </td>
            <td class="end actions">
              {#if draft.isAnswered(row)}{@render choice('Undo', row, () => draft.answer([row], undefined))}{/if}
              {#if !conflict}
                {@render answerButtons(row, answers)}
                {@render choice('Leave out', row, () => draft.setPresence(row, 'exclude'))}
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

{#if skipped.length > 0}
  <h3>{count(skipped.length, 'row')} left out</h3>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scrolls" role="group" aria-label="The rows that are left out" tabindex="0">
    <table class="data">
      <thead>
        <tr>
          <th scope="col">Row</th><th scope="col">Content</th><th scope="col">Reason</th>
          <th scope="col" class="end">Action</th>
        </tr>
      </thead>
      <tbody>
        {#each skipped as { row, text, reason, canInclude } (row)}
          <tr>
            <td class="muted">{row}</td>
            <td>{text}</td>
            <td><span class="reason"><CodeText text={reason} /></span></td>
            <td class="end actions">
              {#if canInclude}{@render choice('Put back', row, () => draft.setPresence(row, 'include'))}{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .scrolls {
    max-height: 22rem;
  }
  .question {
    flex: 1 1 20rem;
    min-width: 0;
  }
  .small {
    min-height: 1.75rem;
    padding: 0.1rem 0.6rem;
    font-size: 0.8125rem;
  }
  .actions {
    white-space: nowrap;
  }
  .remark,
  .reason {
    display: block;
    min-width: 12rem;
  }
  .remark {
    font-size: 0.8125rem;
  }
  h3 {
    font-size: 1rem;
  }
</style>
