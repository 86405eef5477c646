<script lang="ts">
  import BarChart from '$lib/charts/BarChart.svelte';
  import type { Bar, Series } from '$lib/charts/bars';
  import ChartCard from '$lib/charts/ChartCard.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { ProgressPart, ProgressScope } from '#protocol/class-progress';
  import { minutes, type ProgressView } from './view';

  const { view, onselect }: { view: ProgressView; onselect: (scope: ProgressScope) => void } = $props();
  const { parts, learners } = $derived(view.progress);
  const kind = $derived(view.scope.assignmentId === undefined ? 'Assignment' : 'Exercise');
  const SERIES: Series[] = [
    { name: 'Graded', fill: 'solid' },
    { name: 'Started', fill: 'striped' },
    { name: 'Not started', fill: 'plain' },
    { name: 'Not joined', fill: 'warning' },
  ];
  const valuesOf = ({ graded, started, notStarted, notJoined }: ProgressPart): number[] => [
    graded,
    started,
    notStarted,
    notJoined,
  ];

  function barOf(part: ProgressPart): Bar {
    const { assignmentId, lessonId, title, opensAt, graded } = part;
    const select = (): void => {
      onselect({ assignmentId, lessonId: lessonId ?? undefined });
    };
    return {
      label: title,
      values: valuesOf(part),
      summary: opensAt === null ? `${String(graded)} of ${String(learners.length)} graded` : 'Not open yet',
      onselect: view.scope.lessonId === undefined ? select : undefined,
    };
  }
</script>

<ChartCard
  title="Overview"
  empty={parts.length === 0 && 'This class has no assignments yet. Add one on the Assignments tab.'}
  download={() => view.download('overview')}
>
  {#snippet about()}
    <p>
      {#if kind === 'Assignment'}“Graded” means that the learner has points for every exercise, even if they are low.
      {:else}“Graded” means that the learner has points, even if they are low.{/if}
      {#if view.scope.lessonId === undefined && parts.length > 0}Press a title to see its own charts.{/if}
    </p>
  {/snippet}
  {#snippet chart()}
    <BarChart label="Learners by {kind.toLowerCase()}" series={SERIES} bars={parts.map(barOf)} max={learners.length} />
  {/snippet}
  {#snippet table()}
    <thead>
      <tr>
        <th scope="col">{kind}</th>
        {#each SERIES as { name } (name)}<th scope="col" class="end">{name}</th>{/each}
        <th scope="col" class="end">Median minutes</th>
      </tr>
    </thead>
    <tbody>
      {#each parts as part, row (row)}
        <tr>
          <th scope="row">
            {part.title}
            {#if part.opensAt}<div class="muted">Opens <Time at={part.opensAt} /></div>{/if}
          </th>
          {#each valuesOf(part) as value, index (index)}<td class="end">{value}</td>{/each}
          <td class="end">{minutes(part.medianMinutes)}</td>
        </tr>
      {/each}
    </tbody>
  {/snippet}
</ChartCard>
