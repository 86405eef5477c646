<script lang="ts">
  import BarChart from '$lib/charts/BarChart.svelte';
  import ChartCard from '$lib/charts/ChartCard.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Names from './Names.svelte';
  import { MAX_BARS, type ProgressView } from './view';

  const { view }: { view: ProgressView } = $props();
  const { checks, parts } = $derived(view.progress);
  const shown = $derived(checks.slice(0, MAX_BARS));
  const bars = $derived(
    shown.map(({ title, exerciseTitle, failed, graded }) => ({
      label: title,
      detail: view.scope.lessonId === undefined ? exerciseTitle : undefined,
      values: [failed.length],
      summary: `${String(failed.length)} of ${String(graded)}`,
    })),
  );
  const none = $derived(
    parts.some(({ graded, started }) => graded + started > 0)
      ? 'No check has failed in graded work so far.'
      : 'No attempt has been graded yet.',
  );
</script>

<ChartCard title="Checks that fail most" empty={checks.length === 0 && none} download={() => view.download('checks')}>
  {#snippet about()}
    <p>
      How many of the graded learners failed each check, in the attempt that counts for their points.
      {#if checks.length > MAX_BARS}The chart shows {MAX_BARS} checks, and the table has all {checks.length}.{/if}
    </p>
  {/snippet}
  {#snippet chart()}
    <BarChart
      label="Learners by failed check"
      series={[{ name: 'Failed', fill: 'solid' }]}
      {bars}
      max={Math.max(...shown.map(({ graded }) => graded))}
    />
  {/snippet}
  {#snippet table()}
    <thead>
      <tr>
        <th scope="col">Check</th>
        <th scope="col" class="end">Failed</th>
        <th scope="col" class="end">Not reached</th>
        <th scope="col" class="end">Graded</th>
      </tr>
    </thead>
    <tbody>
      {#each checks as { title, assignmentTitle, exerciseTitle, failed, notReached, graded }, row (row)}
        <tr>
          <td>
            <CodeText text={title} />
            {#if view.scope.lessonId === undefined}<div class="muted">{exerciseTitle}, in “{assignmentTitle}”</div>{/if}
            <Names {view} learners={failed} of={title} />
          </td>
          <td class="end">{failed.length}</td>
          <td class="end">{notReached}</td>
          <td class="end">{graded}</td>
        </tr>
      {/each}
    </tbody>
  {/snippet}
</ChartCard>
