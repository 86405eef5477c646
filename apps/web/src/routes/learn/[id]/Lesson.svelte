<!-- @component A lesson at the learner's own pace, or at their workshop's. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { connection } from '$lib/connection/connection.svelte';
  import { provideExamEnded } from '$lib/lesson/exam-context';
  import LessonView from '$lib/lesson/LessonView.svelte';
  import { following } from '$lib/workshop/following.svelte';
  import { workshop } from '$lib/workshop/room.svelte';
  import type { LessonPage } from '#protocol/course';
  import type { Study } from '#protocol/study';
  import DrillBar from './DrillBar.svelte';
  import ExamBar from './ExamBar.svelte';
  import FinishExam from './FinishExam.svelte';
  import LessonLinks from './LessonLinks.svelte';
  import Onward from './Onward.svelte';
  import WithheldNotice from './WithheldNotice.svelte';

  const { lesson, completedBefore, study }: { lesson: LessonPage; completedBefore: boolean; study: Study | undefined } =
    $props();
  const client = following.sandboxClientFor(untrack(() => lesson.id));
  onDestroy(() => {
    client.close();
  });

  // A new sandbox can be a new attempt, with other values in the text. An exam's score is kept with its attempt.
  const varies = untrack(() => lesson.attempt !== null);
  const isExam = untrack(() => lesson.exam !== null);
  const occasion = $derived.by(() => {
    const { id, grading, unfinished } = client.sandbox ?? {};
    // The last two change when another tab ends the exam.
    return isExam && id ? JSON.stringify([id, grading?.recordedScore, grading?.problem, unfinished]) : id;
  });
  $effect(() => {
    if (varies && occasion) void untrack(invalidateAll);
  });

  $effect(() => {
    if (!study) return connection.on('back', () => void invalidateAll());
  });

  provideExamEnded(() => lesson.exam?.secondsLeft === 0);

  const inWorkshop = $derived(workshop.neighboursOf(lesson.id));
  const links = $derived(inWorkshop ?? lesson);
</script>

<LessonView
  {lesson}
  {client}
  {study}
  completedBefore={completedBefore && !workshop.room?.rehearsal}
  presented={following.targetIn(lesson.id)}
  secondsLeft={lesson.exam?.secondsLeft ?? null}
  target={{ lessonId: lesson.id }}
>
  {#snippet above()}
    <WithheldNotice lessonId={lesson.id} />
    {#if lesson.exam}
      <ExamBar {lesson} {study} {client} />
    {:else if lesson.drill}
      <DrillBar {lesson} {client} />
    {/if}
  {/snippet}
  {#snippet below()}<LessonLinks lesson={links} />{/snippet}
  {#snippet onward()}
    {#if lesson.exam}
      <FinishExam {lesson} {study} {client} />
    {:else}
      <Onward {links} inWorkshop={inWorkshop !== undefined} />
    {/if}
  {/snippet}
</LessonView>
