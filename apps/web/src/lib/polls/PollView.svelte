<!-- @component A question with as much as may be shown of it: its choices, the bars of its results, its right answer. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { provideProseActions } from '$lib/prose/actions';
  import Prose from '$lib/prose/Prose.svelte';
  import { count } from '$lib/words';
  import type { PollPage } from '#protocol/presentation';
  import type { QuestionPage } from '#protocol/study';
  import { letterOf } from './letters';

  const { poll }: { poll: QuestionPage & Partial<PollPage> } = $props();
  const { results, rightAnswer, turnout } = $derived(poll);
  const percentOf = (votes: number): number => Math.round((100 * votes) / Math.max(1, turnout?.answered ?? 0));

  // A poll is also shown on pages that have no sandbox.
  provideProseActions(() => Promise.resolve(false));
</script>

{#snippet bar(votes: number)}
  <span class="figure">{votes} <span class="share">({percentOf(votes)}%)</span></span>
  <span class="track"><span style:width="{percentOf(votes)}%"></span></span>
{/snippet}

<div class="prompt"><Prose html={poll.promptHtml} /></div>
{#if poll.kind === 'several'}<p class="note">Choose all that apply.</p>{/if}
{#if poll.kind !== 'typed'}
  <ul>
    {#each poll.choicesHtml as html, index (index)}
      {@const right = rightAnswer?.choices.includes(index)}
      <li class:right class:wrong={right === false}>
        <span class="label">
          <b>{letterOf(index)}</b>
          <!-- eslint-disable-next-line svelte/no-at-html-tags -- sanitised by the server -->
          <span>{@html html}</span>
          {#if right}<span class="tag good"><Check size={13} />Right</span>{/if}
        </span>
        {#if results}{@render bar(results.choices[index] ?? 0)}{/if}
      </li>
    {/each}
  </ul>
{:else if results}
  <ul>
    {#each results.typed as { text, count: votes } (text)}
      <li><bdi class="label">{text}</bdi>{@render bar(votes)}</li>
    {/each}
  </ul>
  {#if results.others > 0}<p class="note">And {count(results.others, 'other answer')}.</p>{/if}
{:else if !rightAnswer}
  <p class="note">This question takes a typed answer.</p>
{/if}
{#if rightAnswer}
  <div class="answer">
    <strong>
      {#if rightAnswer.text !== null}
        The right answer: <code>{rightAnswer.text}</code>.
      {:else if poll.kind === 'typed'}
        Each answer was compared with the learner's own sandbox.
      {/if}
      {rightAnswer.right} of {turnout?.answered} answered correctly.
    </strong>
    {#if rightAnswer.unmarked > 0}
      {count(rightAnswer.unmarked, 'answer')} could not be checked, because the sandbox did not have what the question is
      about.
    {/if}
    <Prose html={rightAnswer.explanationHtml} />
  </div>
{/if}

<style>
  .prompt {
    font-weight: 600;
  }
  .prompt :global(.prose > :first-child) {
    margin-top: 0;
  }
  ul {
    display: grid;
    gap: 0.45rem;
    margin: 0.5rem 0;
    padding: 0;
    font-size: 0.95rem;
    line-height: 1.35;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.15rem 0.75rem;
  }
  .label {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
  b {
    flex: none;
    width: 1rem;
    color: var(--accent);
  }
  .tag {
    display: inline-flex;
    align-items: center;
    gap: 0.2rem;
    align-self: center;
  }
  .figure {
    align-self: end;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .share,
  .note {
    color: var(--muted);
    font-weight: 400;
  }
  .note {
    margin: 0;
    font-size: 0.85rem;
  }
  .track {
    display: flex;
    grid-column: 1 / -1;
    height: 0.55rem;
    border-radius: 3px;
    background: var(--line);
  }
  .track span {
    border-radius: inherit;
    background: var(--accent);
  }
  .right .track span {
    background: var(--good);
  }
  .wrong .track span {
    background: var(--line-strong);
  }
  .answer {
    margin: 0.7rem 0 0.5rem;
    padding: 0.5rem 0.8rem;
    border-radius: 6px;
    background: var(--good-soft);
    font-size: 0.9rem;
  }
  .answer :global(.prose p) {
    margin: 0;
    font-size: 0.9rem;
  }
</style>
