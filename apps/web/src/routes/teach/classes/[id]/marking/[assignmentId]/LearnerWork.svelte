<!-- @component One learner's evidence for one exercise, beside their attempts and the form for feedback. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import AttemptTags from '$lib/assignment/AttemptTags.svelte';
  import Feedback from '$lib/assignment/Feedback.svelte';
  import Overrides from '$lib/assignment/Overrides.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { EvidencePage, ExerciseStanding } from '#protocol/assignment';
  import Evidence from '../../../../../evidence/[id]/Evidence.svelte';
  import MarkForm from './MarkForm.svelte';
  import { move } from './move';
  import type { MarkedLearner, Place } from './place';

  interface Props {
    path: { classId: string; assignmentId: string };
    place: Place;
    learner: MarkedLearner;
    exercise?: ExerciseStanding;
    evidence?: EvidencePage;
    problem?: string;
    mayMark: boolean;
  }

  const { path, place, learner, exercise, evidence, problem = '', mayMark }: Props = $props();
  const { studentId } = $derived(learner);
</script>

<div class="columns">
  <section class="card mark" aria-label="Mark">
    <div class="row" aria-live="polite">
      <h2 class="grow">
        <a href={resolve('/teach/classes/[id]/[studentId]', { id: path.classId, studentId })}>{learner.name}</a>
      </h2>
      {#if exercise}<strong>{exercise.points ?? '–'} / {exercise.maxPoints}</strong>{/if}
    </div>
    {#if exercise}
      {#each exercise.attempts as attempt (attempt.id)}
        <button
          class="attempt"
          aria-pressed={attempt.id === evidence?.attempt.id}
          onclick={() => move({ attempt: attempt.id })}
        >
          <strong>
            Attempt {attempt.number}{attempt.points === null ? '' : `: ${count(attempt.points, 'point')}`}
          </strong>
          {#if exercise.attempts.length > 1 && attempt.id === exercise.countedAttemptId}
            <span class="tag good">Counts</span>
          {/if}
          <AttemptTags {attempt} />
          <span class="muted"><Time at={attempt.submittedAt ?? attempt.createdAt} /></span>
        </button>
      {/each}
      {#if mayMark}
        {#key `${path.assignmentId} ${studentId} ${exercise.lessonId}`}
          <MarkForm {...path} {studentId} {exercise} nextId={place.next?.studentId} />
        {/key}
      {/if}
      <Overrides overrides={exercise.overrides} />
      <Feedback feedback={exercise.feedback} />
    {/if}
  </section>
  <div class="evidence">
    <Problem text={problem} />
    {#if evidence}
      {#key evidence.attempt.id}<Evidence loaded={evidence} marking />{/key}
    {:else if !problem}
      <p class="card muted">{learner.name} has not started this exercise.</p>
    {/if}
  </div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
    align-items: start;
  }
  .evidence > p {
    margin: 0;
  }
  .attempt {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.1rem 0.5rem;
    padding: 0.35rem 0.6rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: none;
    font-size: 0.875rem;
    text-align: left;
    cursor: pointer;
  }
  .attempt[aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: inset 3px 0 var(--accent);
  }
  @media (min-width: 60rem) {
    .columns {
      grid-template-columns: 25rem minmax(0, 1fr);
    }
    .mark {
      position: sticky;
      top: 1rem;
      max-height: calc(100dvh - 5rem);
      overflow-y: auto;
    }
  }
</style>
