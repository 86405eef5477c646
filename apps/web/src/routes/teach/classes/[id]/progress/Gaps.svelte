<!-- @component Says what the charts lack. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/words';
  import type { ClassProgress } from '#protocol/class-progress';

  const MAX_NAMES = 5;

  const { progress }: { progress: ClassProgress } = $props();
  const { unreadable, unreadableAttempts, pendingAttempts } = $derived(progress);
</script>

{#if unreadable.length > 0}
  <div class="notice bad">
    The work of {count(unreadable.length, 'learner')} cannot be read, so it is in none of the charts.
    <ul>
      {#each unreadable.slice(0, MAX_NAMES) as { studentId, name, problem } (studentId)}
        <li><strong>{name}:</strong> <CodeText text={problem} /></li>
      {/each}
      {#if unreadable.length > MAX_NAMES}<li>The Gradebook tab shows the others.</li>{/if}
    </ul>
  </div>
{/if}
{#if unreadableAttempts > 0}
  <p class="notice">
    The evidence of {count(unreadableAttempts, 'attempt')} cannot be read. The points count, but the checks, mistakes or time
    are missing here.
  </p>
{/if}
{#if pendingAttempts > 0}
  <p class="notice">
    Slipway has {count(pendingAttempts, 'older attempt')} still to read. Until then, the checks, mistakes and times are incomplete.
  </p>
{/if}

<style>
  ul {
    margin: 0.4rem 0 0;
    padding-left: 1.2rem;
  }
</style>
