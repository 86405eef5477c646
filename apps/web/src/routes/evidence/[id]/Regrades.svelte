<!-- @component The history of an attempt's regrades, newest first. -->
<script lang="ts">
  import RegradeLines from '$lib/assignment/RegradeLines.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { EvidencePage } from '#protocol/assignment';

  const { evidence }: { evidence: EvidencePage } = $props();
</script>

<section class="card" aria-label="Regrades">
  <h2>Regrades</h2>
  {#each evidence.attempt.regrades.toReversed() as { id, by, at, reason, pointsBefore, pointsAfter, undone } (id)}
    <div class="regrade">
      <p><strong>From {pointsBefore} to {count(pointsAfter, 'point')}.</strong> “{reason}”</p>
      <p class="muted">
        {by}, <Time {at} />.
        {#if undone}<span class="tag warn">Undone</span> by {undone.by}, <Time at={undone.at} />.{/if}
      </p>
      <details>
        <summary class="muted">Check by check</summary>
        <RegradeLines lines={evidence.regradeLines[id] ?? []} />
      </details>
    </div>
  {/each}
</section>

<style>
  .regrade {
    display: grid;
    gap: 0.2rem;
    overflow-wrap: anywhere;
  }
  summary {
    cursor: pointer;
  }
</style>
