<!-- @component A learner's side of one poll. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import { readPreference, savePreference } from '$lib/preferences';
  import { provideProseActions } from '$lib/prose/actions';
  import Prose from '$lib/prose/Prose.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { PollPage } from '#protocol/presentation';
  import type { GivenAnswer } from '#protocol/study';
  import { letterOf } from './letters';
  import PollView from './PollView.svelte';
  import Turnout from './Turnout.svelte';

  const { poll }: { poll: PollPage } = $props();
  const id = $props.id();
  const submission = new Submission();
  // The server tells nobody what a person answered, not even that person, so the browser remembers it.
  const prefix = untrack(() => `${poll.id} ${me.current?.draftKey ?? ''} `);
  const remembered = readPreference('poll-answer');
  const earlier = remembered?.startsWith(prefix)
    ? (JSON.parse(remembered.slice(prefix.length)) as GivenAnswer)
    : undefined;
  let sent = $state.raw(earlier);
  let changed = $state(false);

  provideProseActions(() => Promise.resolve(false));

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const values = new FormData(event.currentTarget).getAll('answer') as string[];
    const answer = poll.kind === 'typed' ? (values[0] ?? '').trim() : values.map(Number);
    void submission.run(async () => {
      if (answer.length === 0)
        throw new Error(poll.kind === 'typed' ? 'Type your answer first.' : 'Choose an answer first.');
      await api('PUT', '/api/room/polls/{pollId}/answer', { path: { pollId: poll.id }, body: { answer } });
      [sent, changed] = [answer, false];
      savePreference('poll-answer', prefix + JSON.stringify(answer));
    });
  }
</script>

{#if poll.open}
  <form aria-labelledby={id} onsubmit={submit} oninput={() => (changed = true)}>
    <div {id} class="prompt"><Prose html={poll.promptHtml} /></div>
    {#if poll.kind === 'typed'}
      <input
        class="input"
        name="answer"
        aria-label="Your answer"
        maxlength="200"
        autocomplete="off"
        autocapitalize="off"
        defaultValue={earlier ?? ''}
      />
    {:else if poll.kind === 'several'}
      <p class="muted">Choose all that apply.</p>
    {/if}
    {#each poll.choicesHtml as html, index (index)}
      <label>
        <input
          type={poll.kind === 'one' ? 'radio' : 'checkbox'}
          name="answer"
          value={index}
          defaultChecked={Array.isArray(earlier) && earlier.includes(index)}
        />
        <b>{letterOf(index)}</b>
        <!-- eslint-disable-next-line svelte/no-at-html-tags -- sanitised by the server -->
        <span>{@html html}</span>
      </label>
    {/each}
    <div class="send">
      <button class="button" class:primary={!sent || changed} aria-disabled={submission.busy}>
        {sent ? 'Change my answer' : 'Send my answer'}
      </button>
      <span class="muted" aria-live="polite">
        {#if !sent}
          Answers are shown without names.
        {:else if changed}
          This change is not sent yet.
        {:else}
          Sent. You can change it until the poll closes.
        {/if}
      </span>
    </div>
  </form>
{:else}
  <PollView {poll} />
  <p class="muted">
    <Turnout {poll} />
    {#if sent}Your answer: <bdi>{typeof sent === 'string' ? sent : sent.map(letterOf).join(', ')}</bdi>{/if}
  </p>
{/if}
<Problem text={submission.problem} />

<style>
  .prompt {
    font-weight: 600;
  }
  .prompt :global(.prose > :first-child),
  p {
    margin-top: 0;
  }
  p {
    margin-bottom: 0.3rem;
    overflow-wrap: anywhere;
  }
  label {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    margin: 0 -0.4rem;
    padding: 0.3rem 0.4rem;
    border-radius: 6px;
    font-size: 0.92rem;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  label:hover {
    background: var(--accent-soft);
  }
  label > :not(span) {
    flex: none;
  }
  b {
    color: var(--accent);
  }
  .input {
    width: 100%;
  }
  .send {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    margin: 0.6rem 0 0.3rem;
    line-height: 1.3;
  }
</style>
