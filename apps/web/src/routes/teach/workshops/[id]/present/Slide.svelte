<!-- @component The present step in large type, or the poll while there is one. -->
<script lang="ts">
  import StageGate from '$lib/lesson/StageGate.svelte';
  import PollView from '$lib/polls/PollView.svelte';
  import Turnout from '$lib/polls/Turnout.svelte';
  import Prose from '$lib/prose/Prose.svelte';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import { directionOf, scrollOn } from './clicker';
  import type { Deck } from './deck.svelte';

  const { deck, client, scale }: { deck: Deck; client: SandboxClient | undefined; scale: number } = $props();
  const { lesson, step } = $derived(deck);
  const poll = $derived(deck.pollInView);
  const stagesStarted = $derived(client?.sandbox?.stages ?? Infinity);
  const shown = $derived(poll?.id ?? `${deck.lessonId} ${String(deck.index)}`);
  let pane: HTMLElement;

  $effect(() => {
    if (shown) pane.scrollTop = 0;
  });

  function turn(event: KeyboardEvent): void {
    const direction = directionOf(event);
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    if (!scrollOn(pane, direction)) deck.turn(direction);
  }
</script>

<svelte:window onkeydowncapture={turn} />

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a long step must scroll by keyboard) -->
<section class="slide" aria-label="Step" tabindex="0" bind:this={pane}>
  <div style:zoom={scale}>
    {#if poll}
      <h1><Turnout {poll} /></h1>
      <PollView {poll} />
    {:else if lesson && step}
      <h1>{step.title}</h1>
      {#if client && stagesStarted < step.stage}
        <StageGate {client} number={stagesStarted + 1} unpassedAbove={false} />
      {/if}
      {#if step.question}<PollView poll={step.question} />{:else}<Prose html={step.html} />{/if}
      {#if lesson.questionsWithheld && deck.index === lesson.steps.length - 1}
        <p class="muted">An open assignment uses this lesson, so its questions are left out.</p>
      {/if}
    {:else if deck.unloadable}
      <Problem text={deck.unloadable} />
      <p><Action label="Try again" act={() => deck.load(deck.lessonId)} /></p>
    {/if}
  </div>
</section>

<style>
  .slide {
    flex: 1;
    overflow-y: auto;
    outline-offset: -2px;
  }
  div {
    max-width: 46rem;
    margin: 0 auto;
    padding: 0.9rem 1.2rem 0;
  }
  h1 {
    margin: 0 0 0.6rem;
    color: var(--accent);
    font-size: 1.2rem;
    overflow-wrap: anywhere;
  }
  div :global(.prose) {
    line-height: 1.45;
  }
  div :global(.prose :is(p, ul, ol, .code, blockquote, table)) {
    margin-block: 0.55rem;
  }
  div :global(.prose pre) {
    line-height: 1.4;
  }
  /* Or a line could end between the dash and the letter of an option. */
  div :global(:not(pre) > code) {
    display: inline-block;
    max-width: 100%;
    line-height: 1.25;
  }
  /* A projector has less contrast than a screen. */
  div :global(.prose .code.output) {
    color: var(--text);
  }
  div :global(.prose img) {
    max-height: 19rem;
    margin-block: 0.5rem;
  }
</style>
