<script lang="ts">
  import { onMount } from 'svelte';
  import { api, messageOf } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import PollReport from '$lib/polls/PollReport.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count, duration } from '$lib/words';
  import type { Report } from '#protocol/workshop';
  import BarChart from './BarChart.svelte';

  const { workshopId }: { workshopId: string } = $props();
  const read = (): Promise<Report> => api('GET', '/api/teach/workshops/{workshopId}/report', { path: { workshopId } });
  let report = $derived(read());
  const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

  onMount(() => connection.on('back', () => void (report = read())));
</script>

{#await report then { endedAt, lessons, mistakes, learners }}
  <div class="stack">
    <p class="muted">
      {#if endedAt}Ended <Time at={endedAt} />.{:else}So far.{/if}
    </p>
    <BarChart
      title="Completion"
      note="Learners who finished each exercise. The pale bar is those who began it."
      scale={learners.length}
      bars={lessons.map(({ title, started, completed }) => ({
        label: title,
        value: completed,
        behind: started,
        text: `${String(completed)} of ${String(learners.length)}`,
      }))}
    />
    <BarChart
      title="Time per exercise"
      note="The median of those who finished, without idle time. The pale bar is the slowest."
      bars={lessons.flatMap(({ title, seconds }) =>
        seconds
          ? {
              label: title,
              value: seconds.median,
              behind: seconds.slowest,
              text: `${duration(seconds.median)} (${duration(seconds.fastest)} to ${duration(seconds.slowest)})`,
            }
          : [],
      )}
    />
    <BarChart
      title="Commonest mistakes"
      note="Learners who made each at least once."
      scale={learners.length}
      bars={mistakes
        .slice(0, 12)
        .map(({ phrase, learners: value }) => ({ label: capital(phrase), value, text: count(value, 'learner') }))}
    />
    <BarChart
      title="Learners"
      note="Exercises that each finished."
      scale={lessons.length}
      bars={learners.map(({ name, completed }) => ({
        label: name.replaceAll('`', "'"),
        value: completed.length,
        text: `${String(completed.length)} of ${String(lessons.length)}`,
      }))}
    />
    <PollReport {workshopId} />
  </div>
{:catch problem}
  <Problem text={messageOf(problem)} />
{/await}
