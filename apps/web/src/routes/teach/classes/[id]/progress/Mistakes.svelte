<script lang="ts">
  import BarChart from '$lib/charts/BarChart.svelte';
  import type { Series } from '$lib/charts/bars';
  import ChartCard from '$lib/charts/ChartCard.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Names from './Names.svelte';
  import { MAX_BARS, type ProgressView } from './view';

  const { view }: { view: ProgressView } = $props();
  const MAX_PLACES = 3;
  const SERIES: Series[] = [
    { name: 'In graded work', fill: 'solid' },
    { name: 'On the way', fill: 'striped' },
  ];
  const mistakes = $derived(
    view.progress.mistakes.map((mistake) => ({
      ...mistake,
      label: mistake.phrase.charAt(0).toUpperCase() + mistake.phrase.slice(1),
      learners: [...mistake.inGradedWork, ...mistake.onTheWay].sort((a, b) => a - b),
    })),
  );
  const bars = $derived(
    mistakes.slice(0, MAX_BARS).map(({ label, inGradedWork, onTheWay, learners }) => ({
      label,
      values: [inGradedWork.length, onTheWay.length],
      summary: `${String(learners.length)} of ${String(view.progress.learners.length)}`,
    })),
  );

  function placesOf(titles: string[]): string {
    const more = titles.length - MAX_PLACES;
    return titles.slice(0, MAX_PLACES).join(' / ') + (more > 0 ? ` and ${String(more)} more` : '');
  }
</script>

<ChartCard
  title="Commonest mistakes"
  empty={mistakes.length === 0 && 'Slipway has recognised no mistake so far.'}
  download={() => view.download('mistakes')}
>
  {#snippet about()}
    <p>
      Each learner counts once for a mistake. “On the way” means that they made it, but it is not in work that counts
      for their points.
      {#if mistakes.length > MAX_BARS}The chart shows {MAX_BARS} mistakes, and the table has all {mistakes.length}.{/if}
    </p>
  {/snippet}
  {#snippet chart()}
    <BarChart label="Learners by mistake" series={SERIES} {bars} max={view.progress.learners.length} />
  {/snippet}
  {#snippet table()}
    <thead>
      <tr>
        <th scope="col">Mistake</th>
        <th scope="col" class="end">Learners</th>
        {#each SERIES as { name } (name)}<th scope="col" class="end">{name}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each mistakes as { id, label, exerciseTitles, learners, inGradedWork, onTheWay } (id)}
        <tr>
          <td>
            <CodeText text={label} />
            {#if view.scope.lessonId === undefined}<div class="muted">{placesOf(exerciseTitles)}</div>{/if}
            <Names {view} {learners} of={label} />
          </td>
          <td class="end">{learners.length}</td>
          <td class="end">{inGradedWork.length}</td>
          <td class="end">{onTheWay.length}</td>
        </tr>
      {/each}
    </tbody>
  {/snippet}
</ChartCard>
