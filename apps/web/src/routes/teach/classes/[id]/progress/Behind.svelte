<script lang="ts">
  import BarChart from '$lib/charts/BarChart.svelte';
  import ChartCard from '$lib/charts/ChartCard.svelte';
  import { BEHIND_LABELS, DUE_SOON_HOURS } from '#protocol/progress-rules';
  import LearnerLink from './LearnerLink.svelte';
  import type { ProgressView } from './view';

  const { view, hasDueTime }: { view: ProgressView; hasDueTime: boolean } = $props();
  const { behind, learners } = $derived(view.progress);
  const bars = $derived(
    Object.entries(BEHIND_LABELS).flatMap(([key, label]) => {
      const { length } = behind.filter(({ reasons }) => reasons.some(({ rule }) => rule === key));
      return length > 0 ? { label, values: [length], summary: `${String(length)} of ${String(learners.length)}` } : [];
    }),
  );
  const nobody = $derived(
    hasDueTime ? 'Nobody is falling behind.' : 'Nobody can fall behind, because nothing here has a due time.',
  );
</script>

<ChartCard
  title="Falling behind"
  empty={behind.length === 0 && nobody}
  names={behind.length}
  download={() => view.download('behind')}
>
  {#snippet about()}
    <p>
      A learner is listed if they have less than half of the points that were due, have not started the work that was
      due last, or have not started work that is due within {DUE_SOON_HOURS} hours. Extensions and overrides apply. An exercise
      that is in progress or not fully checked counts as if it had full points.
    </p>
  {/snippet}
  {#snippet chart()}
    <BarChart
      label="Learners by reason"
      series={[{ name: 'Learners', fill: 'warning' }]}
      {bars}
      max={learners.length}
    />
  {/snippet}
  {#snippet table()}
    <thead><tr><th scope="col">Learner</th><th scope="col">Reasons</th></tr></thead>
    <tbody>
      {#each behind as { learner, reasons } (learner)}
        <tr>
          <th scope="row"><LearnerLink {view} {learner} /></th>
          <td>
            {#each reasons as { text }, index (index)}<div>{text}</div>{/each}
          </td>
        </tr>
      {/each}
    </tbody>
  {/snippet}
</ChartCard>

<style>
  tbody th {
    width: 25%;
  }
</style>
