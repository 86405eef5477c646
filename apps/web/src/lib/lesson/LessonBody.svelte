<!-- @component A lesson's text as far as the learner has got, with its checks, help and questions. -->
<script lang="ts">
  import Prose from '$lib/prose/Prose.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import type { LessonPage, LessonPart } from '#protocol/course';
  import type { Help as HelpSoFar, QuestionPage } from '#protocol/study';
  import CheckList from './CheckList.svelte';
  import Help from './Help.svelte';
  import Question from './Question.svelte';
  import StageGate from './StageGate.svelte';
  import type { Answered, StudyTarget } from './study-api';

  interface Props {
    lesson: LessonPage;
    client: SandboxClient;
    target: StudyTarget;
    study: { help: HelpSoFar; answers: Record<string, Answered> } | undefined;
    /** Says whether what a question now shows is the answer that the server has. */
    onanswered: (questionId: string, answered: boolean) => void;
  }

  const { lesson, client, target, study, onanswered }: Props = $props();
  const graded = $derived(client.attemptId !== undefined);
  const grading = $derived(client.sandbox?.grading);

  const parts = $derived<LessonPart[]>(lesson.parts ?? [{ kind: 'text', stage: 0, html: lesson.html }]);
  // A stage with no text before it starts with the sandbox, so its text can be read meanwhile.
  const started = $derived(Math.max(client.sandbox?.stages ?? 0, parts[0]?.kind === 'stage' ? 1 : 0));
  const shown = $derived(parts.filter(({ stage }) => stage <= started));
  const atEnd = $derived(!shown.some(({ kind, stage }) => kind === 'stage' && stage === started));

  const recap = $derived(shown.findLast((part) => part.kind === 'text'));

  const isIn = (some: LessonPart[], kind: 'check' | 'question', id: string): boolean =>
    some.some((part) => part.kind === kind && part.id === id);
  const lastChecks = $derived(lesson.checks.filter(({ id }) => !isIn(parts, 'check', id)));
  const lastQuestions = $derived(lesson.questions.filter(({ id }) => !isIn(parts, 'question', id)));
  const unpassedAbove = $derived(
    grading?.verdict?.checks.some(({ id, passed }) => !passed && isIn(shown, 'check', id)) ?? false,
  );
</script>

{#snippet ask(questions: QuestionPage[])}
  {#each questions as question (`${String(lesson.attempt)} ${question.id}`)}
    <Question
      {target}
      {question}
      attempt={lesson.attempt}
      earlier={study?.answers[question.id]}
      final={lesson.exam !== null}
      onanswered={(answered: boolean) => onanswered(question.id, answered)}
    />
  {/each}
{/snippet}

{#each shown as part, index (index)}
  {#if part.kind === 'text'}
    {#if !part.recap}<div data-lesson-text><Prose html={part.html} /></div>{/if}
  {:else if part.kind === 'stage'}
    {#if part.stage === started}<StageGate {client} number={started + 1} {unpassedAbove} />{/if}
  {:else if part.kind === 'check'}
    <CheckList
      checks={lesson.checks.filter(({ id }) => id === part.id)}
      {grading}
      asked={client.checked}
      oncheck={() => client.check()}
    />
  {:else}
    {@render ask(lesson.questions.filter(({ id }) => id === part.id))}
  {/if}
{/each}

{#if atEnd && lastChecks.length > 0}<CheckList checks={lastChecks} {grading} asked={client.checked} />{/if}
{#if study}<Help
    {target}
    part={started + 1}
    isLastPart={atEnd}
    initial={study.help}
    complete={!graded && (grading?.complete ?? false)}
  />{/if}
{#if atEnd && lastQuestions.length > 0}
  <h2>{lesson.exam || graded ? 'Questions' : 'Knowledge check'}</h2>
  {@render ask(lastQuestions)}
{/if}
{#if recap?.recap}<div class="recap" data-lesson-text><Prose html={recap.html} /></div>{/if}

<style>
  .recap {
    margin-top: 2.1rem;
  }
  h2 {
    margin: 2.1rem 0 0.6rem;
    font-size: 1.25rem;
  }
</style>
