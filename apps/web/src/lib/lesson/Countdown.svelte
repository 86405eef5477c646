<!-- @component A clock that runs down from `seconds`, and starts again from there whenever that changes. -->
<script lang="ts">
  import Timer from '@lucide/svelte/icons/timer';
  import { onMount } from 'svelte';

  const { seconds, label, ontimeup }: { seconds: number; label: string; ontimeup?: () => void } = $props();
  let now = $state(Date.now());
  const endsAt = $derived(Date.now() + seconds * 1000);
  const left = $derived(Math.max(0, Math.min(Math.ceil(seconds), Math.ceil((endsAt - now) / 1000))));
  const shown = $derived.by(() => {
    const minutes = Math.floor(left / 60);
    if (minutes >= 48 * 60) return `${String(Math.floor(minutes / 1440))} days`;
    if (minutes >= 180) return `${String(Math.floor(minutes / 60))} h ${String(minutes % 60)} min`;
    return `${String(minutes)}:${String(left % 60).padStart(2, '0')}`;
  });

  onMount(() => {
    const timer = setInterval(() => (now = Date.now()), 500);
    return () => {
      clearInterval(timer);
    };
  });

  $effect(() => {
    if (left === 0 && seconds !== 0) ontimeup?.();
  });
</script>

{#if left === 0}
  <strong role="alert">Time is up.</strong>
{:else}
  <strong role="timer" aria-label={label} class:soon={left < 120}><Timer size={16} />{shown}</strong>
{/if}

<style>
  strong {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    color: var(--text);
    font-size: 1rem;
    font-variant-numeric: tabular-nums;
  }
  .soon {
    color: var(--bad);
  }
</style>
