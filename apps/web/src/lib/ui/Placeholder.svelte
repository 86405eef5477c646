<!-- @component Fills a pane that has nothing else to show: it is loading, empty or in trouble. -->
<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import type { Snippet } from 'svelte';

  const { title, busy = false, children }: { title: string; busy?: boolean; children?: Snippet } = $props();
</script>

<div class="placeholder" aria-live="polite">
  {#if busy}<LoaderCircle class="spin" size={24} />{/if}
  <strong>{title}</strong>
  {@render children?.()}
</div>

<style>
  .placeholder {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: safe center;
    gap: 0.6rem;
    padding: 1.25rem;
    overflow: auto;
    color: var(--muted);
    font-size: 0.9rem;
    text-align: center;
  }
  strong {
    color: var(--text);
    font-size: 1.05rem;
    font-weight: 600;
  }
  .placeholder :global(p) {
    max-width: 32rem;
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
