<!-- @component The room's poll, on a learner's page. It is no dialog, so the keyboard stays where it was. -->
<script lang="ts">
  import type { PollPage } from '#protocol/presentation';
  import PollAnswer from './PollAnswer.svelte';
  import { polled } from './polled.svelte';

  const { poll }: { poll: PollPage } = $props();
  let hidden = $state(false);

  $effect(() => {
    polled.source = poll.source;
    return () => (polled.source = null);
  });
</script>

<section aria-label="Poll" class:hidden>
  <div class="top">
    <p class="eyebrow" role="alert">{poll.open ? 'Your instructor asks' : 'The poll is closed'}</p>
    <button class="button quiet" aria-expanded={!hidden} onclick={() => (hidden = !hidden)}>
      {hidden ? 'Show' : 'Hide'} the poll
    </button>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (long results must scroll by keyboard) -->
  <div class="body" tabindex={poll.open ? undefined : 0} {hidden}><PollAnswer {poll} /></div>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 55dvh;
    border-bottom: 2px solid var(--accent);
    background: var(--surface);
  }
  .top {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.25rem 0.5rem 0.25rem 1rem;
  }
  .body {
    padding: 0 1rem 0.5rem;
    overflow-y: auto;
    outline-offset: -2px;
  }
  /* Or a line could end between the dash and the letter of an option. */
  .body :global(:not(pre) > code) {
    display: inline-block;
    max-width: 100%;
    line-height: 1.25;
  }
  /* Over the lesson's text, so that the terminal keeps its size and stays in view. */
  @media (min-width: 47rem) {
    section:not(.hidden) {
      position: fixed;
      z-index: 30;
      bottom: 4rem;
      left: 1rem;
      width: min(30rem, 41vw);
      max-height: calc(100dvh - 11rem);
      border: 2px solid var(--accent);
      border-radius: 12px;
      box-shadow: var(--shadow);
    }
  }
</style>
