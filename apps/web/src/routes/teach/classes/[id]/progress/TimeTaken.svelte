<script lang="ts">
  import ChartCard from '$lib/charts/ChartCard.svelte';
  import Histogram from '$lib/charts/Histogram.svelte';
  import { count } from '$lib/words';
  import { LONGEST_PAUSE_MINUTES, rangeLabel } from '#protocol/progress-rules';
  import Names from './Names.svelte';
  import { minutes, type ProgressView } from './view';

  const { view }: { view: ProgressView } = $props();
  const { time } = $derived(view.progress);
  const wholeClass = $derived(view.scope.assignmentId === undefined);
  const subject = $derived(
    wholeClass ? 'a whole assignment' : view.scope.lessonId === undefined ? 'the whole assignment' : 'the exercise',
  );
  const columns = $derived(
    time.ranges.map((range) => ({
      tick: `${String(range.fromMinutes)}${range.toMinutes === null ? '+' : `–${String(range.toMinutes)}`}`,
      spoken: `${rangeLabel(range)} minutes`,
      count: range.count,
    })),
  );
</script>

<ChartCard
  title="Time taken"
  empty={time.count === 0 && `Nobody has a working time for ${subject} yet. It appears once their work is graded.`}
  download={() => view.download('time')}
>
  {#snippet about()}
    <p>
      A learner's working time for {subject}, in all their graded attempts. The clock runs while they use their sandbox.
      A pause of more than {LONGEST_PAUSE_MINUTES} minutes counts as {LONGEST_PAUSE_MINUTES} minutes.
      {#if time.estimated > 0}
        For {time.estimated} of the {time.count}, it is estimated from the recordings, because the attempts are older
        than this measurement.
      {/if}
    </p>
  {/snippet}
  {#snippet chart()}
    <p>
      The median is <strong>{minutes(time.medianMinutes)} {time.medianMinutes === 1 ? 'minute' : 'minutes'}</strong>,
      from
      {count(time.count, wholeClass ? 'graded assignment' : 'learner')}.
    </p>
    <Histogram label="Working times" axis="Minutes" {columns} />
  {/snippet}
  {#snippet table()}
    <thead>
      <tr>
        <th scope="col">Minutes</th>
        <th scope="col" class="end">{wholeClass ? 'Graded assignments' : 'Learners'}</th>
      </tr>
    </thead>
    <tbody>
      {#each time.ranges as range (range.fromMinutes)}
        <tr>
          <td>{rangeLabel(range)}<Names {view} learners={range.learners} of="{rangeLabel(range)} minutes" /></td>
          <td class="end">{range.count}</td>
        </tr>
      {/each}
    </tbody>
  {/snippet}
</ChartCard>
