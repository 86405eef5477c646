<!-- @component A lesson's text, checks, help and questions, beside the sandbox. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { provideProseActions } from '$lib/prose/actions';
  import Prose from '$lib/prose/Prose.svelte';
  import SplitPane from '$lib/ui/SplitPane.svelte';
  import NetworkNote from '$lib/workbench/NetworkNote.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import Workbench from '$lib/workbench/Workbench.svelte';
  import type { LessonPage } from '$wire/course';
  import type { Help as HelpSoFar } from '$wire/study';
  import CheckList from './CheckList.svelte';
  import Help from './Help.svelte';
  import { keepPlace } from './keep-place';
  import Question, { type Answered } from './Question.svelte';
  import StatusBar from './StatusBar.svelte';

  interface Props {
    lesson: LessonPage;
    client: SandboxClient;
    /** Where hints are asked for and answers are sent. */
    base: string;
    study: { help: HelpSoFar; answers: Record<string, Answered> } | undefined;
    completedBefore?: boolean;
    above: Snippet;
    below?: Snippet;
    /** What to do once the exercise is complete. */
    onward: Snippet;
  }

  const { lesson, client, base, study, completedBefore = false, above, below, onward }: Props = $props();
  const graded = $derived(client.attemptId !== undefined);

  const narrow = new MediaQuery('max-width: 47rem');
  let shown = $state<'first' | 'second'>('first');
  let workbench: ReturnType<typeof Workbench>;

  async function inSandbox(act: () => Promise<boolean> | boolean): Promise<boolean> {
    if (!client.sandbox) return false;
    shown = 'second';
    await tick();
    return act();
  }

  provideProseActions({
    run: (command) => inSandbox(() => workbench.run(command)),
    save: (path, text) => inSandbox(() => workbench.save(path, text)),
    preview: (url) => inSandbox(() => workbench.preview(url)),
  });

  async function showChecks(): Promise<void> {
    shown = 'first';
    await tick();
    document.getElementById('checks')?.scrollIntoView({ block: 'center', behavior: 'smooth' });
  }
</script>

{#if narrow.current}
  <div class="switch" role="group" aria-label="Show">
    <button aria-pressed={shown === 'first'} onclick={() => (shown = 'first')}>Lesson</button>
    <button aria-pressed={shown === 'second'} onclick={() => (shown = 'second')}>Sandbox</button>
  </div>
{/if}

<SplitPane name="lesson" label="Width of the lesson" initialPercent={44} only={narrow.current ? shown : undefined}>
  {#snippet first()}
    {@render above()}
    <div class="scroller" {@attach keepPlace(client.attemptId ?? lesson.id)}>
      <article>
        <p class="eyebrow">{lesson.unitTitle} · {lesson.minutes} min</p>
        <h1>{lesson.title}</h1>
        <Prose html={lesson.html} />
        {#if lesson.checks.length > 0}<CheckList checks={lesson.checks} grading={client.sandbox?.grading} />{/if}
        {#if study}<Help
            {base}
            initial={study.help}
            complete={!graded && (client.sandbox?.grading.complete ?? false)}
          />{/if}
        {#if lesson.questions.length > 0}
          <h2>{lesson.exam || graded ? 'Questions' : 'Knowledge check'}</h2>
          {#each lesson.questions as question (`${String(lesson.attempt)} ${question.id}`)}
            <Question {base} {question} earlier={study?.answers[question.id]} final={lesson.exam !== null} />
          {/each}
        {/if}
        {@render below?.()}
        <p class="small-print">
          {#if lesson.attempt !== null && !graded}Some names and numbers here were drawn for you. A reset with the
            original files draws new ones.{/if}
          <NetworkNote inFull />
        </p>
      </article>
    </div>
  {/snippet}
  {#snippet second()}
    <Workbench bind:this={workbench} {client} />
  {/snippet}
</SplitPane>

{#if lesson.checks.length > 0}<StatusBar {lesson} {client} {completedBefore} {onward} onshow={showChecks} />{/if}

<style>
  .scroller {
    position: relative;
    flex: 1;
    overflow-y: auto;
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
  h2 {
    margin: 2.1rem 0 0.6rem;
    font-size: 1.25rem;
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
