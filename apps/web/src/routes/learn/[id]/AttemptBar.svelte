<!-- @component Above a drill or an exam: the way to a new attempt, and an exam's clock and score. -->
<script lang="ts">
  import Countdown from '$lib/lesson/Countdown.svelte';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import type { LessonPage } from '#protocol/course';
  import type { Study } from '#protocol/study';

  interface Props {
    lesson: LessonPage;
    study: Study | undefined;
    client: SandboxClient;
    ontimeup: () => void;
  }

  const { lesson, study, client, ontimeup }: Props = $props();
  let dialog: ReturnType<typeof ConfirmDialog>;
  const result = $derived(study?.exam);
  const rightAnswers = $derived(Object.values(study?.answers ?? {}).filter(({ correct }) => correct).length);

  async function startOver(): Promise<void> {
    if (await dialog.ask()) await client.open({ replace: true, freshFiles: true });
  }
</script>

<div class="strip" role="region" aria-label="This attempt">
  <p>
    {#if !lesson.exam}
      Attempt {lesson.attempt}. The fault is one of several.
    {:else if lesson.exam.secondsLeft === null}
      The clock starts when your sandbox is ready.
    {:else}
      <Countdown seconds={lesson.exam.secondsLeft} label="Time left in the exam" {ontimeup} />
      {#if result}
        <span>
          Tasks {result.score} of {result.maxScore} points · questions {rightAnswers} of {lesson.questions.length}
        </span>
      {/if}
    {/if}
  </p>
  <button class="button" onclick={startOver}>{lesson.exam ? 'New attempt' : 'Another fault'}</button>
</div>

<ConfirmDialog bind:this={dialog} title="Start a new attempt?" action="Start again">
  <p>
    You get a fresh sandbox, with {lesson.exam ? 'new values and a new clock' : 'another fault'}. This attempt's
    containers, files{lesson.exam ? ' and answers' : ''} are discarded. Your best score stays.
  </p>
</ConfirmDialog>
