<!-- @component The feedback on an exercise, and what it said before. -->
<script lang="ts">
  import Time from '$lib/ui/Time.svelte';
  import type { Feedback } from '#protocol/assignment';

  const { feedback }: { feedback: Feedback[] } = $props();
  const present = $derived(feedback.at(-1)?.text ? feedback.at(-1) : undefined);
  const earlier = $derived((present ? feedback.slice(0, -1) : feedback).toReversed());
</script>

{#if present}
  <div class="feedback">
    <p class="muted">Feedback from {present.by}, <Time at={present.at} /></p>
    <p class="text">{present.text}</p>
  </div>
{/if}
{#if earlier.length > 0}
  <details>
    <summary class="muted">Earlier feedback</summary>
    {#each earlier as { text, by, at }, index (index)}
      <div class="feedback earlier">
        <p class="muted">{by}, <Time {at} />{text ? '' : ', withdrew the feedback.'}</p>
        {#if text}<p class="text">{text}</p>{/if}
      </div>
    {/each}
  </details>
{/if}

<style>
  .feedback {
    display: grid;
    gap: 0.2rem;
    padding: 0.5rem 0.75rem;
    border-left: 3px solid var(--accent);
    border-radius: 0 var(--radius) var(--radius) 0;
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
  .earlier {
    margin-top: 0.4rem;
    border-color: var(--line-strong);
  }
  .text {
    white-space: pre-wrap;
  }
  summary {
    cursor: pointer;
  }
</style>
