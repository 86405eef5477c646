<!-- @component The scores that instructors have set for an exercise, with their comments. -->
<script lang="ts">
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { Override } from '#protocol/assignment';

  const { overrides }: { overrides: Override[] } = $props();
</script>

{#each overrides as { points, comment, by, at }, index (index)}
  <p class="muted">
    {by}, <Time {at} />: <strong>{points === null ? 'back to the graded score' : count(points, 'point')}</strong>. “{comment}”
    {#if index < overrides.length - 1}<span class="tag">Replaced</span>{/if}
  </p>
{/each}

<style>
  p {
    padding-left: 0.6rem;
    border-left: 3px solid var(--accent);
    overflow-wrap: anywhere;
  }
</style>
