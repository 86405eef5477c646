<!-- @component All that is kept of an attempt: its result, checks, answers, recordings and files. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { api, request } from '$lib/api';
  import AttemptTags from '$lib/assignment/AttemptTags.svelte';
  import Feedback from '$lib/assignment/Feedback.svelte';
  import Overrides from '$lib/assignment/Overrides.svelte';
  import { download } from '$lib/download';
  import CheckList from '$lib/lesson/CheckList.svelte';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/words';
  import type { EvidencePage } from '#protocol/assignment';
  import { terminalTitle } from '#protocol/terminal-numbers';
  import Player from './Player.svelte';
  import Regrades from './Regrades.svelte';

  interface Props {
    loaded: EvidencePage;
    /** The page shows feedback and overrides beside its form, and a few short files begin opened. */
    marking?: boolean;
    back?: Snippet;
  }

  const MAX_OPEN_FILES = 6;
  const MAX_OPEN_CHARACTERS = 3000;

  const { loaded, marking = false, back }: Props = $props();
  let evidence = $derived(loaded);
  const attemptId = $derived(loaded.attempt.id);
  const { attempt, verdict, files, questions, overrides } = $derived(evidence);
  const grading = $derived(attempt.phase === 'grading');
  const overridden = $derived((overrides.at(-1)?.points ?? null) !== null);
  const score = (points: number | null): string => `${String(points)} of ${count(evidence.maxPoints, 'point')}`;
  const graded = $derived(
    attempt.points !== null ? score(attempt.points) : grading ? 'Submitted. Grading…' : 'No score yet',
  );

  async function refresh(): Promise<void> {
    evidence = await api('GET', '/api/attempts/{attemptId}/evidence', { path: { attemptId } }).catch(() => evidence);
  }

  $effect(() => {
    if (grading) return poll(refresh, 1000);
  });
</script>

<div class="stack">
  <section class="card" aria-label="Result">
    <div class="row">
      <h2 class="grow" role="status">{overridden ? score(evidence.exercisePoints) : graded}</h2>
      {#if overridden}<span class="tag accent">Overridden</span>{/if}
      <AttemptTags {attempt} />
      {@render back?.()}
    </div>
    {#if overridden}
      <p>An instructor set this score for the exercise. It counts instead of any attempt's graded score.</p>
    {/if}
    {#if !marking}<Overrides {overrides} />{/if}
    {#if overridden}<p>Graded score of this attempt: <strong>{graded}</strong></p>{/if}
    {#if !marking}<Feedback feedback={evidence.feedback} />{/if}
    <p class="muted">
      {#if grading && !marking}You can close this page.{/if}
      {#if evidence.rebuilt}The files were also rebuilt and checked in a clean sandbox.{/if}
      {#if evidence.source === 'saved'}These results are the last that were saved from a sandbox which had ended.{/if}
      {count(evidence.hintsSeen, 'hint')} opened{evidence.solutionSeen ? ', and the solution' : ''}.
      {#each Object.entries(evidence.values) as [name, value] (name)}<span class="value">
          {name} <code>{value}</code>
        </span>{/each}
    </p>
  </section>
  {#if attempt.regrades.length > 0}<Regrades {evidence} />{/if}
  {#if verdict}
    <div class="checks">
      <CheckList
        checks={verdict.checks.map(({ id, title }) => ({ id, title, onRequest: false }))}
        grading={{ verdict, complete: verdict.passed, checking: false }}
        asked
      />
    </div>
  {/if}
  {#if questions.length > 0}
    <section class="card">
      <h2>Questions</h2>
      {#each questions as { prompt, given, correct }, index (index)}
        <p>
          <CodeText text={prompt} /><br />
          <strong><CodeText text={given ?? 'No answer'} /></strong>
          {#if correct !== null}<span class="tag" class:good={correct} class:bad={!correct}>
              {correct ? 'Right' : 'Wrong'}
            </span>{/if}
        </p>
      {/each}
    </section>
  {/if}
  {#if verdict}
    <section class="card" aria-label="Files">
      <div class="row">
        <h2 class="grow">Files</h2>
        {#if files.length > 0}<Action
            label="Download the files"
            act={() =>
              download(
                request('GET', '/api/attempts/{attemptId}/evidence/files.tar.gz', { path: { attemptId } }),
                'files.tar.gz',
              )}
          />{/if}
      </div>
      {#if evidence.filesLeftOut > 0}<p class="notice">
          The largest {count(evidence.filesLeftOut, 'file')} did not fit, and could not be kept.
        </p>{/if}
      {#each files as { path, bytes, text }, index (index)}
        <details
          open={marking && text !== null && files.length <= MAX_OPEN_FILES && text.length <= MAX_OPEN_CHARACTERS}
        >
          <summary><code>{path}</code> <span class="muted">{count(bytes, 'byte')}</span></summary>
          {#if text === null}<p class="muted">Too large to show, or not text.</p>{:else}<pre>{text}</pre>{/if}
        </details>
      {:else}
        <p class="muted">There are none to show.</p>
      {/each}
    </section>
  {/if}
  {#if !grading}
    {#each evidence.recordings as number (attemptId + String(number))}<Player
        {attemptId}
        {number}
        title={terminalTitle(number, [])}
      />{/each}
  {/if}
</div>

<style>
  .checks {
    margin-top: -1.25rem;
  }
  .value {
    margin-left: 0.75rem;
  }
  summary {
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  pre {
    margin: 0.5rem 0 0;
    padding: 0.75rem;
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 0.8rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
