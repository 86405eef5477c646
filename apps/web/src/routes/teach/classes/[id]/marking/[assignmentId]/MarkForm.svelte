<!-- @component Feedback and an override for one learner's exercise. What is typed is kept until it is saved. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { marksOn, sendMark } from '$lib/assignment/marks';
  import { Draft } from '$lib/drafts/draft.svelte';
  import DraftNotice from '$lib/drafts/DraftNotice.svelte';
  import { isTyping } from '$lib/shortcuts';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { ExerciseStanding } from '#protocol/assignment';
  import { draftNameOf } from './draft-name';
  import { move } from './move';

  interface Props {
    classId: string;
    assignmentId: string;
    studentId: string;
    exercise: ExerciseStanding;
    nextId: string | undefined;
  }

  const { classId, assignmentId, studentId, exercise, nextId }: Props = $props();
  // The page makes a new form for each learner and exercise.
  const about = untrack(() => ({ classId, assignmentId, studentId, lessonId: exercise.lessonId }));
  const submission = new Submission();
  const draft = new Draft();
  let form: HTMLFormElement;
  let field: HTMLTextAreaElement;
  let saved = $state(false);

  function stored(): { text: string; points: number | null; seen: number } {
    const override = exercise.overrides.at(-1)?.points ?? null;
    // The exercise may be worth less now than an earlier override gave.
    const points = override === null ? null : Math.min(override, exercise.maxPoints);
    return { text: exercise.feedback.at(-1)?.text ?? '', points, seen: marksOn(exercise) };
  }

  /** What the typing began from. It follows the page's data only when the marker has been told of a change. */
  let base = untrack(stored);
  let text = $state(base.text);
  let points = $state(base.points);

  function takeOthersMark(): void {
    const theirs = stored();
    if (text === base.text) text = theirs.text;
    if (points === base.points) points = theirs.points;
    base = theirs;
  }

  async function save(thenTo: string | undefined): Promise<void> {
    const sent = { text, points };
    const feedback = text.trim() === base.text ? undefined : text;
    const override = points === base.points ? undefined : { points };
    if (feedback !== undefined || override) {
      const { lessonId } = about;
      await sendMark(about, { assignmentId, lessonId, feedback, override, seen: base.seen }, takeOthersMark);
      const added = Number(feedback !== undefined) + Number(override !== undefined);
      base = { text: sent.text.trim(), points: sent.points, seen: base.seen + added };
      saved = true;
    }
    // More may have been typed while the server answered.
    if (text !== sent.text || points !== sent.points) return;
    await draft.sent();
    if (thenTo && form.isConnected) await move({ learner: thenTo, attempt: null });
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const stays = event.submitter?.hasAttribute('data-stay');
    void submission.run(() => save(stays ? undefined : nextId));
  }

  function onkeydown(event: KeyboardEvent): void {
    const modified = event.ctrlKey || event.metaKey;
    if (event.key === 'Enter' && modified && form.contains(document.activeElement)) form.requestSubmit();
    else if (event.key.toLowerCase() === 'w' && !modified && !event.altKey && !isTyping(event)) field.focus();
    else return;
    event.preventDefault();
  }

  const follow = (element: HTMLFormElement): (() => void) =>
    draft.follow(element, draftNameOf(about.assignmentId, about.lessonId, about.studentId));
</script>

<svelte:window {onkeydown} />

<form aria-label="Feedback" bind:this={form} {onsubmit} oninput={() => (saved = false)} {@attach follow}>
  <DraftNotice {draft} />
  <label class="field">
    Feedback, which the learner sees
    <textarea class="input" rows="5" maxlength="5000" aria-keyshortcuts="W" bind:this={field} bind:value={text}
    ></textarea>
  </label>
  <label class="row">
    Override the points
    <input
      class="input"
      type="number"
      min="0"
      max={exercise.maxPoints}
      step="any"
      placeholder="None"
      bind:value={points}
    />
  </label>
  <Problem text={submission.problem} />
  <div class="row">
    <button class="button" class:primary={!nextId} data-stay aria-disabled={submission.busy}>Save</button>
    {#if nextId}<button class="button primary" aria-disabled={submission.busy}>Save and next</button>{/if}
    <span class="muted" aria-live="polite">{draft.changed ? 'Not saved yet' : saved ? 'Saved' : ''}</span>
  </div>
  <p class="muted keys"><kbd>W</kbd> to write. <kbd>Ctrl</kbd> + <kbd>Enter</kbd> to save and go on.</p>
</form>

<style>
  form {
    display: grid;
    gap: 0.6rem;
  }
  textarea {
    padding: 0.5rem 0.65rem;
    resize: vertical;
  }
  label.row {
    font-size: 0.875rem;
  }
  @media (hover: none) {
    .keys {
      display: none;
    }
  }
</style>
