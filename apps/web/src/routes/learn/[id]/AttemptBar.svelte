<!-- @component Above a drill or an exam: the way to a new attempt, and an exam's clock and score. -->
<script lang="ts">
  import Timer from '@lucide/svelte/icons/timer';
  import { onMount } from 'svelte';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import type { LessonPage } from '$wire/course';
  import type { Study } from '$wire/study';

  interface Props {
    lesson: LessonPage;
    study: Study | undefined;
    client: SandboxClient;
    ontimeup: () => void;
  }

  const { lesson, study, client, ontimeup }: Props = $props();
  let dialog: ReturnType<typeof ConfirmDialog>;
  let now = $state(Date.now());
  const given = $derived(lesson.exam?.secondsLeft ?? undefined);
  const endsAt = $derived(given === undefined ? undefined : Date.now() + given * 1000);
  const secondsLeft = $derived(
    endsAt === undefined ? undefined : Math.max(0, Math.min(Math.ceil(given ?? 0), Math.ceil((endsAt - now) / 1000))),
  );
  const result = $derived(study?.exam);
  const rightAnswers = $derived(Object.values(study?.answers ?? {}).filter(({ correct }) => correct).length);

  onMount(() => {
    const timer = setInterval(() => (now = Date.now()), 500);
    return () => {
      clearInterval(timer);
    };
  });

  $effect(() => {
    if (secondsLeft === 0 && given !== 0) ontimeup();
  });

  const onTheClock = (seconds: number): string =>
    `${String(Math.floor(seconds / 60))}:${String(seconds % 60).padStart(2, '0')}`;

  async function startOver(): Promise<void> {
    if (await dialog.ask()) await client.open({ replace: true, freshFiles: true });
  }
</script>

<div class="bar" role="region" aria-label="This attempt">
  <p>
    {#if !lesson.exam}
      Attempt {lesson.attempt}. The fault is one of several.
    {:else if secondsLeft === undefined}
      The clock starts when your sandbox is ready.
    {:else}
      {#if secondsLeft === 0}
        <strong role="alert">Time is up.</strong>
      {:else}
        <strong role="timer" aria-label="Time left in the exam"><Timer size={16} />{onTheClock(secondsLeft)}</strong>
      {/if}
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

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 1rem;
    padding: 0.4rem 1rem;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .bar p {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 1rem;
    margin: 0;
    color: var(--muted);
    font-size: 0.85rem;
  }
  strong {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    color: var(--text);
    font-size: 1rem;
    font-variant-numeric: tabular-nums;
  }
</style>
