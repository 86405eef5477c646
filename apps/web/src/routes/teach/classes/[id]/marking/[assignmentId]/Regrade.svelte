<!-- @component Starts a regrade, follows it, and shows its preview and the earlier ones. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { MarkingList } from '#protocol/marking';
  import { RegradeClient } from './regrade-client.svelte';
  import RegradeHistory from './RegradeHistory.svelte';
  import RegradePreview from './RegradePreview.svelte';

  const { path, list }: { path: { classId: string; assignmentId: string }; list: MarkingList } = $props();
  const client = new RegradeClient(untrack(() => path));
  const current = $derived(client.status?.current);
  const running = $derived(current?.state === 'running');
  const mayChange = $derived(list.role !== 'assistant' && !list.archived);
  let lessonId = $state<string | null>(null);

  const titleOf = (id: string): string => list.exercises.find((exercise) => exercise.lessonId === id)?.title ?? id;
  const titlesOf = (ids: string[]): string => new Intl.ListFormat('en-GB').format(ids.map((id) => `“${titleOf(id)}”`));

  $effect(() => poll(client.refresh, running ? 1000 : 5000));
</script>

<Problem text={client.problem} />
{#if client.status}
  <section class="card" aria-label="Regrade">
    {#if !current}
      <h2>Regrade from the saved files</h2>
      <p>
        If a check or a question was wrong, correct the lesson first. Slipway then runs today's checks on each attempt's
        saved files. A check that the files cannot decide keeps its result, and you can give it to everyone or leave it
        out. No score changes until you have seen the preview and applied it.
      </p>
      {#if mayChange}
        <div class="row fields">
          {#if list.exercises.length > 1}
            <label class="field">
              Exercises
              <select class="input" bind:value={lessonId}>
                <option value={null}>All exercises</option>
                {#each list.exercises as exercise (exercise.lessonId)}
                  <option value={exercise.lessonId}>{exercise.title}</option>
                {/each}
              </select>
            </label>
          {/if}
          <Action label="Preview a regrade" look="primary" act={() => client.start(lessonId)} />
        </div>
      {/if}
    {:else}
      <div class="row">
        <h2 class="grow">{current.state === 'ready' ? 'Preview of the regrade' : 'Regrade'}</h2>
        {#if mayChange && current.state !== 'applying'}
          {@const label = running ? 'Cancel regrade' : 'Discard regrade'}
          <Action {label} confirm="{label}?" act={() => client.discard()}>
            No score changes. What it has found so far is discarded.
          </Action>
        {/if}
      </div>
      <p class="muted">{current.by} started it on <Time at={current.at} />. It covers {titlesOf(current.lessonIds)}.</p>
      {#if current.state === 'running' || current.state === 'interrupted'}
        <progress aria-label="Attempts done" max={current.total} value={current.done}></progress>
        <p role="status">{current.done} of {count(current.total, 'attempt')} done.</p>
      {/if}
      {#if current.state === 'running'}
        <p class="muted">You can close this page. Learners get sandboxes first, so a busy server makes this slower.</p>
      {:else if current.state === 'interrupted'}
        <p class="notice">This regrade has stopped, and no score has changed. What it has found so far is kept.</p>
        <Problem text={current.problem ?? ''} />
        {#if mayChange}<div><Action label="Continue" look="primary" act={() => client.resume()} /></div>{/if}
      {:else if current.state === 'applying'}
        <p class="notice">Only some scores have been changed so far. If the server stopped, finish the rest now.</p>
        {#if mayChange}
          <!-- The server has the reason already. -->
          <div><Action label="Finish applying" look="primary" act={() => client.apply(current.id, 'Finish')} /></div>
        {/if}
      {/if}
    {/if}
    {#if list.role === 'assistant'}<p class="muted">Only the owner and co-teachers can regrade.</p>{/if}
  </section>
  {#if current && client.preview}
    <RegradePreview {client} {current} preview={client.preview} {titleOf} {mayChange} />
  {/if}
  {#if client.status.history.length > 0}
    <RegradeHistory {client} history={client.status.history} {titlesOf} mayUndo={mayChange && !current} />
  {/if}
{/if}

<style>
  p {
    max-width: 52rem;
  }
  progress {
    width: 100%;
    accent-color: var(--accent);
  }
</style>
