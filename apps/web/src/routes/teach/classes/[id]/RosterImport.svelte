<!-- @component Reads a class list, shows what saving it would do, and saves it only then. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { messageOf } from '$lib/api';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import { count } from '$lib/words';
  import { RosterDraft } from './roster-draft.svelte';
  import RosterColumns from './RosterColumns.svelte';
  import RosterRows from './RosterRows.svelte';

  const { classId }: { classId: string } = $props();
  const [reading, saving] = [new Submission(), new Submission()];
  let draft = $state.raw<RosterDraft>();
  let saved = $state('');
  let choosing = $state(false);
  let problem = $state('');
  let input = $state<HTMLInputElement>();
  let summary = $state<HTMLElement>();
  const open = $derived(
    draft ? draft.review.problems.length + draft.review.entries.filter(({ conflict }) => conflict).length : 0,
  );
  const ready = $derived(draft?.review.doubt === null && open === 0 && draft.review.entries.length > 0);

  async function read(file: File | undefined): Promise<void> {
    [draft, saved, problem] = [undefined, '', ''];
    try {
      if (file) draft = await RosterDraft.of(classId, file);
      choosing = Boolean(draft?.review.doubt);
    } finally {
      // Or choosing the same file again, after correcting it, would do nothing.
      if (input) input.value = '';
    }
  }

  async function follow(decision: Promise<void>): Promise<void> {
    problem = await decision.then(() => '', messageOf);
    await tick();
    // The button that was pressed has moved to another list with its row.
    if (document.activeElement === document.body) summary?.focus({ preventScroll: true });
  }

  function close(): void {
    draft = undefined;
    input?.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void saving.run(async () => {
      if (!draft || !ready) return;
      const number = await draft.save();
      await invalidateAll();
      saved = `Saved ${count(number, 'learner')}.`;
      close();
    });
  }
</script>

<section class="card">
  <h2>Import a class list</h2>
  <label class="field">
    A CSV or Excel file: your own list, or an export from Canvas, Moodle, Blackboard, Brightspace, Google Classroom or
    Teams
    <input type="file" bind:this={input} onchange={() => reading.run(() => read(input?.files?.[0]))} />
  </label>
  <Problem text={reading.problem} />
  <p class="muted" class:visually-hidden={!saved && !reading.busy} aria-live="polite">
    {reading.busy ? 'Reading the file…' : saved}
  </p>
  {#if draft}
    {@const { format, doubt, notes, entries, skipped, absent } = draft.review}
    <!-- Not a Form, which would restore the choices that were made for one file when another is read. -->
    <form class="stack" aria-label="Preview of the class list" onsubmit={submit}>
      <p bind:this={summary} tabindex="-1" aria-live="polite">
        <strong>{draft.fileName}</strong>
        <span class="tag accent">Format: {format}</span>
        {#if doubt === null}
          {count(entries.length, 'learner')}{skipped.length > 0
            ? `, and ${count(skipped.length, 'row')} left out`
            : ''}.
        {/if}
      </p>
      <Problem text={doubt ?? ''} />
      {#each notes as note (note)}<p class="notice">{note}</p>{/each}
      <details bind:open={choosing}>
        <summary>Choose the columns</summary>
        <RosterColumns {draft} {follow} />
      </details>
      <RosterRows {draft} {follow} />
      {#if ready && absent.length > 0}
        <p class="muted">Not in this file, and staying in the class: {absent.join(', ')}.</p>
      {/if}
      <Problem text={problem || saving.problem} />
      <div class="row">
        {#if ready}
          <button class="button primary" aria-disabled={saving.busy}>Save {count(entries.length, 'learner')}</button>
        {:else if open > 0}
          <p class="muted">To save the list, first decide about {count(open, 'row')}, or correct the file.</p>
        {:else if doubt === null}
          <p class="muted">There is nobody to save.</p>
        {/if}
        <button class="button quiet" type="button" onclick={close}>Cancel</button>
      </div>
    </form>
  {/if}
</section>

<style>
  form,
  details {
    min-width: 0;
  }
  form > p {
    overflow-wrap: anywhere;
  }
  summary {
    cursor: pointer;
    font-weight: 600;
  }
</style>
