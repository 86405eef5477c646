<!-- @component A lesson's text, checks, help and questions, beside the sandbox. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import { MediaQuery, SvelteMap } from 'svelte/reactivity';
  import { provideProseActions } from '$lib/prose/actions';
  import { lowWindow } from '$lib/ui/low-window';
  import SplitPane from '$lib/ui/SplitPane.svelte';
  import NetworkNote from '$lib/workbench/NetworkNote.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import Workbench from '$lib/workbench/Workbench.svelte';
  import type { LessonPage } from '#protocol/course';
  import type { StepTarget } from '#protocol/presentation';
  import type { Help as HelpSoFar } from '#protocol/study';
  import Countdown from './Countdown.svelte';
  import { keepPlace } from './keep-place';
  import LessonBody from './LessonBody.svelte';
  import { markStep } from './mark-step';
  import StatusBar from './StatusBar.svelte';
  import type { Answered, StudyTarget } from './study-api';

  interface Props {
    lesson: LessonPage;
    client: SandboxClient;
    target: StudyTarget;
    study: { help: HelpSoFar; answers: Record<string, Answered> } | undefined;
    completedBefore?: boolean;
    /** On the clock of the attempt or the exam, if it has one that is running. */
    secondsLeft: number | null;
    /** The step of an instructor whom the learner follows. Each new object scrolls to it again. */
    presented?: StepTarget;
    above: Snippet;
    below?: Snippet;
    /** What to do once the exercise is complete. */
    onward: Snippet;
  }

  const {
    lesson,
    client,
    target,
    study,
    completedBefore = false,
    secondsLeft,
    presented,
    above,
    below,
    onward,
  }: Props = $props();
  const graded = $derived(client.attemptId !== undefined);

  /** What has happened to each question on this page, which `study` may not know yet. */
  const answeredNow = new SvelteMap<string, boolean>();
  const keyOf = (questionId: string): string => `${String(lesson.attempt)} ${questionId}`;
  // An attempt's lesson has questions only if they count. Outside an attempt they count only in an exam.
  const unanswered = $derived(
    (graded || lesson.exam ? lesson.questions : [])
      .map(({ id }) => id)
      .filter((id) => !(answeredNow.get(keyOf(id)) ?? (study !== undefined && Object.hasOwn(study.answers, id)))),
  );

  export const questionsLeft = (): number => unanswered.length;

  // Not derived, which would read the time only when something first asks for it.
  // eslint-disable-next-line svelte/prefer-writable-derived
  let deadline = $state<number>();
  $effect.pre(() => {
    deadline = secondsLeft === null ? undefined : performance.now() + secondsLeft * 1000;
  });

  const narrow = new MediaQuery('max-width: 47rem');
  const wide = new MediaQuery('min-width: 36rem');
  /** In a low window the switch shares a row with the status, if there is room for both. */
  const switchBelow = $derived(lowWindow.current && wide.current);
  let shown = $state<'first' | 'second'>('first');
  let workbench: ReturnType<typeof Workbench>;

  provideProseActions(async (action) => {
    if (!client.sandbox) return false;
    // On a phone, going on to the next part of the text should leave the text in view.
    if (action.kind !== 'show-terminal') shown = 'second';
    await tick();
    return workbench.act(action);
  });

  async function showChecks(): Promise<void> {
    shown = 'first';
    await tick();
    const inText = lesson.parts && document.querySelector('[data-check]:not(.passed), [data-gate]');
    (inText ?? document.getElementById('checks'))?.scrollIntoView({ block: 'center', behavior: 'smooth' });
  }

  async function showQuestion(): Promise<void> {
    shown = 'first';
    await tick();
    const next = document.querySelector(`[data-question="${CSS.escape(unanswered[0] ?? '')}"], [data-gate]`);
    next?.scrollIntoView({ block: 'center', behavior: 'smooth' });
    next?.querySelector<HTMLElement>('input, button')?.focus({ preventScroll: true });
  }
</script>

{#snippet sides()}
  <div class="switch" role="group" aria-label="Show">
    <button aria-pressed={shown === 'first'} onclick={() => (shown = 'first')}>Lesson</button>
    <button aria-pressed={shown === 'second'} onclick={() => (shown = 'second')}>Sandbox</button>
    <!-- The page's clock is above the lesson, which is out of view now. -->
    {#if shown === 'second' && deadline !== undefined}
      <span class="clock"><Countdown seconds={(deadline - performance.now()) / 1000} label="Time left" /></span>
    {/if}
  </div>
{/snippet}

{#if narrow.current && !switchBelow}{@render sides()}{/if}

<SplitPane name="lesson" label="Width of the lesson" initialPercent={44} only={narrow.current ? shown : undefined}>
  {#snippet first()}
    {@render above()}
    <div
      class="scroller"
      {@attach keepPlace(client.attemptId ?? lesson.id)}
      {@attach (pane: HTMLElement) => presented && markStep(pane, presented)}
    >
      <article>
        <p class="eyebrow">{lesson.unitTitle} · {lesson.minutes} min</p>
        <h1>{lesson.title}</h1>
        <LessonBody
          {lesson}
          {client}
          {target}
          {study}
          onanswered={(id: string, answered: boolean) => answeredNow.set(keyOf(id), answered)}
        />
        {@render below?.()}
        <p class="small-print">
          {#if lesson.attempt !== null && !graded}Some names and numbers here were chosen at random for you. If you
            reset with the original files, you get new ones.{/if}
          <NetworkNote inFull />
        </p>
      </article>
    </div>
  {/snippet}
  {#snippet second()}
    <Workbench bind:this={workbench} {client} {deadline} />
  {/snippet}
</SplitPane>

<div class="bottom">
  {#if narrow.current && switchBelow}{@render sides()}{/if}
  {#if lesson.checks.length > 0}
    <StatusBar
      {lesson}
      {client}
      {completedBefore}
      {onward}
      questionsLeft={unanswered.length}
      onshow={showChecks}
      onquestion={showQuestion}
    />
  {/if}
</div>

<style>
  .scroller {
    position: relative;
    flex: 1;
    overflow-y: auto;
  }
  /* Shadows take no room, so the text does not move when the mark does. */
  .scroller :global([data-presented]) {
    box-shadow:
      -0.5rem 0 var(--page),
      -0.75rem 0 var(--accent);
  }
  article {
    max-width: 44rem;
    margin: 0 auto;
    padding: 2rem clamp(1rem, 2.5vw, 2.25rem);
  }
  h1 {
    margin: 0.3rem 0 1rem;
    font-size: 1.85rem;
  }
  .small-print {
    color: var(--muted);
    font-size: 0.78rem;
  }
  .switch {
    display: flex;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .bottom {
    display: flex;
    flex: none;
  }
  .bottom .switch {
    border: solid var(--line);
    border-width: 1px 1px 0 0;
  }
  .bottom .switch button {
    height: auto;
    min-height: 2.2rem;
    padding: 0 0.6rem;
  }
  .clock {
    align-self: center;
    padding: 0 0.75rem;
  }
  .switch button {
    flex: 1;
    height: 2.6rem;
    border: 0;
    background: none;
    color: var(--muted);
    font-size: 0.9rem;
    font-weight: 550;
    outline-offset: -3px;
  }
  .switch [aria-pressed='true'] {
    color: var(--text);
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
