<!-- @component Chooses the exercise and the learner, by buttons and by keys. -->
<script lang="ts">
  import { readDraft, storageKey } from '$lib/drafts/storage';
  import { isTyping } from '$lib/shortcuts';
  import type { MarkingList } from '#protocol/marking';
  import { draftNameOf } from './draft-name';
  import { move } from './move';
  import { FILTERS, shownBy, type Filter, type MarkedLearner, type Place } from './place';

  const { list, place, assignmentId }: { list: MarkingList; place: Place; assignmentId: string } = $props();
  const { learner, shown, previous, next } = $derived(place);
  const position = $derived(learner ? shown.indexOf(learner) + 1 : 0);
  const offered = $derived(list.learners.filter((other) => other === learner || shown.includes(other)));
  const unsent = $derived(
    list.exercises.flatMap(({ lessonId, title }) =>
      list.learners
        .filter(({ studentId }) => studentId !== learner?.studentId || lessonId !== place.lessonId)
        .filter(({ studentId }) => readDraft(storageKey(draftNameOf(assignmentId, lessonId, studentId)) ?? ''))
        .map(({ studentId, name }) => ({
          to: { exercise: lessonId, learner: studentId, attempt: null },
          label: list.exercises.length > 1 ? `${name}, ${title}` : name,
        })),
    ),
  );

  function open(other: Pick<MarkedLearner, 'studentId'> | undefined): void {
    if (other) void move({ learner: other.studentId, attempt: null });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.toLowerCase() === 'n') open(next);
    if (event.key.toLowerCase() === 'p') open(previous);
  }
</script>

<svelte:window {onkeydown} />

<nav class="row fields" aria-label="Learners">
  <label class="field">
    Exercise
    <select
      class="input"
      value={place.lessonId}
      onchange={({ currentTarget }) => move({ exercise: currentTarget.value, attempt: null })}
    >
      {#each list.exercises as { lessonId, title } (lessonId)}<option value={lessonId}>{title}</option>{/each}
    </select>
  </label>
  <label class="field">
    Show
    <select
      class="input"
      value={place.show}
      onchange={({ currentTarget }) => move({ show: currentTarget.value, learner: null, attempt: null })}
    >
      {#each Object.keys(FILTERS) as Filter[] as key (key)}
        <option value={key}>{FILTERS[key].title} ({shownBy(key, list, place.index).length})</option>
      {/each}
    </select>
  </label>
  {#if learner}
    <label class="field">
      Learner
      <select
        class="input"
        value={learner.studentId}
        onchange={({ currentTarget }) => open({ studentId: currentTarget.value })}
      >
        {#each offered as { studentId, name, cells } (studentId)}
          <option value={studentId}>{name}{cells[place.index]?.hasFeedback ? ' (has feedback)' : ''}</option>
        {/each}
      </select>
    </label>
    <div class="row buttons">
      <span class="muted">
        {position > 0 ? `${String(position)} of ${String(shown.length)}` : `${String(shown.length)} in this list`}
      </span>
      <button class="button" aria-disabled={!previous} aria-keyshortcuts="P" onclick={() => open(previous)}>
        Previous <kbd aria-hidden="true">P</kbd>
      </button>
      <button class="button" aria-disabled={!next} aria-keyshortcuts="N" onclick={() => open(next)}>
        Next <kbd aria-hidden="true">N</kbd>
      </button>
    </div>
  {/if}
</nav>
{#if unsent.length > 0}
  <div class="notice row" role="group" aria-label="Not saved yet">
    This tab keeps what you have typed and not saved for:
    {#each unsent as { to, label } (to.exercise + to.learner)}
      <button class="button" onclick={() => move(to)}>{label}</button>
    {/each}
  </div>
{/if}

<style>
  .field {
    max-width: min(18rem, 100%);
  }
  .buttons {
    margin-left: auto;
  }
</style>
