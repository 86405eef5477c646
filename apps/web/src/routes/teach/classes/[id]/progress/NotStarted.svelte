<script lang="ts">
  import BarChart from '$lib/charts/BarChart.svelte';
  import ChartCard from '$lib/charts/ChartCard.svelte';
  import { NOT_STARTED_LABELS } from '#protocol/progress-rules';
  import LearnerLink from './LearnerLink.svelte';
  import type { ProgressView } from './view';

  const { view }: { view: ProgressView } = $props();
  const { notStarted, learners, parts } = $derived(view.progress);
  const bars = $derived(
    Object.entries(NOT_STARTED_LABELS).flatMap(([key, label]) => {
      const { length } = notStarted.filter(({ reason }) => reason === key);
      return length > 0 ? { label, values: [length], summary: `${String(length)} of ${String(learners.length)}` } : [];
    }),
  );
  const nobody = $derived(
    parts.some(({ opensAt }) => opensAt === null) ? 'Everyone has started.' : 'There is nothing to start yet.',
  );
</script>

<ChartCard
  title="Not started"
  empty={notStarted.length === 0 && nobody}
  names={notStarted.length}
  download={() => view.download('not-started')}
>
  {#snippet about()}
    <p>
      {#if view.scope.assignmentId === undefined}
        Learners who have made no attempt in this class. Choose an assignment to see who has not started that one.
      {:else}
        Learners who have made no attempt at this {view.scope.lessonId === undefined ? 'assignment' : 'exercise'}.
      {/if}
    </p>
  {/snippet}
  {#snippet chart()}
    <BarChart
      label="Learners who have not started"
      series={[{ name: 'Learners', fill: 'warning' }]}
      {bars}
      max={learners.length}
    />
  {/snippet}
  {#snippet table()}
    <thead><tr><th scope="col">Learner</th><th scope="col">Status</th></tr></thead>
    <tbody>
      {#each notStarted as { learner, reason } (learner)}
        <tr><th scope="row"><LearnerLink {view} {learner} /></th><td>{NOT_STARTED_LABELS[reason]}</td></tr>
      {/each}
    </tbody>
  {/snippet}
</ChartCard>
