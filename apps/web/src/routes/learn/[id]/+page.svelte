<script lang="ts">
  import type { PageProps } from './$types';
  import ExamCover from './ExamCover.svelte';
  import Lesson from './Lesson.svelte';

  const { data }: PageProps = $props();
  let startedExam = $state<string>();
</script>

<svelte:head><title>{data.lesson.title} · Slipway</title></svelte:head>

<!-- A new lesson gets new components, which ends all the work of the old ones. -->
{#key data.lesson.id}
  {#if data.lesson.exam?.secondsLeft === null && !data.examAsked && startedExam !== data.lesson.id}
    <ExamCover lesson={data.lesson} onstart={() => (startedExam = data.lesson.id)} />
  {:else}
    <Lesson lesson={data.lesson} study={data.study} completedBefore={data.completedBefore} />
  {/if}
{/key}
