<!-- @component Says that a form shows a draft, and asks about each field whose saved value has changed since. -->
<script lang="ts">
  import type { Draft } from './draft.svelte';

  const { draft }: { draft: Draft } = $props();
</script>

{#each draft.conflicts as conflict (conflict.key)}
  <div class="notice row" role="alert">
    <span class="grow">
      Someone saved another value for “{conflict.label}” after you {conflict.to
        ? `entered “${String(conflict.to)}”`
        : 'cleared it'}. The form shows the saved one.
    </span>
    <button class="button" type="button" onclick={() => draft.settle(conflict, false)}>Keep the saved value</button>
    <button class="button" type="button" onclick={() => draft.settle(conflict, true)}>Use mine</button>
  </div>
{/each}
{#if draft.restored}
  <div class="row muted restored">
    <span class="grow">Your draft was restored.</span>
    <button class="button quiet" type="button" onclick={() => draft.discard()}>Discard</button>
  </div>
{/if}

<style>
  .restored {
    padding: 0.1rem 0.3rem 0.1rem 0.9rem;
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--text);
  }
  .restored .button {
    color: var(--text);
    text-decoration: underline;
  }
</style>
