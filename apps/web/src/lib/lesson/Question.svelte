<script lang="ts">
  import { untrack } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { api } from '$lib/api';
  import { Draft } from '$lib/drafts/draft.svelte';
  import { polled } from '$lib/polls/polled.svelte';
  import Prose from '$lib/prose/Prose.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { QuestionPage } from '#protocol/study';
  import { useExamEnded } from './exam-context';
  import { sendAnswer, type Answered, type StudyTarget } from './study-api';

  interface Props {
    target: StudyTarget;
    question: QuestionPage;
    /** Each attempt at a lesson has its own drafts. */
    attempt: number | null;
    earlier: Answered | undefined;
    /** In an exam, the first answer is the one that counts. */
    final: boolean;
    /** In a unit's recap, an answer is marked and is not stored. */
    practice?: boolean;
    onanswered?: (answered: boolean) => void;
  }

  const { target, question, attempt, earlier, final, practice = false, onanswered }: Props = $props();
  const id = $props.id();
  let marked = $state(untrack(() => earlier));
  const given = untrack(() => earlier?.given);
  const examEnded = useExamEnded();
  const closed = $derived(final && (marked !== undefined || examEnded()));
  const submission = new Submission();
  const draft = new Draft();
  const practisedIn = $derived(practice && 'lessonId' in target ? target.lessonId : undefined);
  // A recap has the questions of several lessons, which may share an id.
  const draftName = untrack(() => ({ form: 'Question', id: `${practisedIn ?? String(attempt)} ${question.id}` }));
  // Two forms for one question would leave the learner unsure which of them counts.
  const inPoll = $derived(
    'lessonId' in target && polled.source?.lessonId === target.lessonId && polled.source.questionId === question.id,
  );
  let sentNow = $state(false);
  const answered = $derived((sentNow || earlier !== undefined) && !draft.changed);

  $effect(() => {
    const now = answered;
    untrack(() => onanswered?.(now));
  });

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const values = new FormData(event.currentTarget).getAll('answer') as string[];
    const answer = question.kind === 'typed' ? (values[0] ?? '').trim() : values.map(Number);
    void submission.run(async () => {
      if (answer.length === 0)
        throw new Error(question.kind === 'typed' ? 'Type your answer first.' : 'Choose an answer first.');
      marked = await (practisedIn === undefined
        ? sendAnswer(target, question.id, answer)
        : api('POST', '/api/lessons/{id}/questions/{questionId}/practice', {
            path: { id: practisedIn, questionId: question.id },
            body: { answer },
          }));
      sentNow = true;
      await draft.sent();
      if (final) await invalidateAll();
    });
  }
</script>

<form
  aria-labelledby={id}
  class:polled={inPoll}
  data-question={question.id}
  onsubmit={submit}
  oninput={() => (marked = undefined)}
  {@attach (form: HTMLFormElement) => draft.follow(form, draftName)}
>
  <div {id} class="prompt"><Prose html={question.promptHtml} /></div>
  {#if inPoll}<p class="how saved poll-note">Your instructor is asking the room this question, in the poll.</p>{/if}
  {#if question.kind === 'typed'}
    <input
      class="input mono"
      name="answer"
      aria-label="Your answer"
      maxlength="200"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      disabled={closed}
      defaultValue={given ?? ''}
    />
  {:else}
    {#if question.kind === 'several'}<p class="how">Choose all that apply.</p>{/if}
    {#each question.choicesHtml as html, index (index)}
      <label>
        <input
          type={question.kind === 'one' ? 'radio' : 'checkbox'}
          name="answer"
          value={index}
          disabled={closed}
          defaultChecked={Array.isArray(given) && given.includes(index)}
        />
        <!-- eslint-disable-next-line svelte/no-at-html-tags -- sanitised by the server -->
        <span>{@html html}</span>
      </label>
    {/each}
  {/if}
  {#if !closed}<div class="actions">
      <button class="button">Answer</button>{#if draft.changed}<span class="muted">Not sent yet.</span>{/if}
    </div>{/if}
  <Problem text={submission.problem} />
  <div aria-live="polite">
    {#if closed && !marked}
      <p class="how saved">The exam has ended, so this question takes no answer.</p>
    {:else if marked && !('correct' in marked)}
      <p class="how saved">Saved. You can change it until you submit.</p>
    {:else if marked}
      <div class="verdict" class:correct={marked.correct}>
        <strong>{marked.correct ? 'Right.' : 'That is not right.'}</strong>
        {#if !marked.correct && question.kind === 'several'}You must choose all of the right answers, and no others.{/if}
        <Prose html={marked.explanationHtml} />
      </div>
    {/if}
  </div>
</form>

<style>
  form {
    margin: 0.9rem 0;
    padding: 0.1rem 1rem 0.3rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
  }
  .polled > :global(:not(.poll-note)) {
    display: none;
  }
  .prompt {
    font-weight: 550;
  }
  .how {
    margin: -0.5rem 0 0.3rem;
    color: var(--muted);
    font-size: 0.8rem;
  }
  .saved {
    margin: 0.5rem 0;
  }
  label {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    margin: 0 -0.4rem;
    padding: 0.3rem 0.4rem;
    border-radius: 6px;
    font-size: 0.92rem;
    cursor: pointer;
  }
  label:hover {
    background: var(--accent-soft);
  }
  label input {
    flex: none;
    translate: 0 0.1rem;
  }
  .input {
    width: min(20rem, 100%);
  }
  .actions {
    display: flex;
    align-items: center;
    gap: 0.8rem;
    margin: 0.7rem 0;
  }
  .verdict {
    margin: 0.7rem 0;
    padding: 0.6rem 0.8rem;
    border-radius: 6px;
    background: var(--warn-soft);
  }
  .correct {
    background: var(--good-soft);
  }
  .verdict :global(p) {
    margin: 0;
    font-size: 0.9rem;
  }
</style>
