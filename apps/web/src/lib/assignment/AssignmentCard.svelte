<!-- @component One learner's standing in an assignment, as both they and their instructor see it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { resolve } from '$app/paths';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { AssignmentStanding, ExerciseStanding } from '#protocol/assignment';
  import AttemptTags from './AttemptTags.svelte';
  import Feedback from './Feedback.svelte';
  import Overrides from './Overrides.svelte';

  interface Props {
    assignment: AssignmentStanding;
    /** Beside each exercise. */
    action: Snippet<[ExerciseStanding]>;
    children?: Snippet;
  }

  const { assignment, action, children }: Props = $props();
  const { id, title, state, opensAt, dueAt, closesAt, timeLimitMinutes } = $derived(assignment);
  const STATES = { upcoming: 'Not open yet', open: 'Open', late: 'Past due', closed: 'Closed' };
</script>

<section class="card" {id} aria-label={title}>
  <div class="row">
    <h2 class="grow">{title}</h2>
    {#if assignment.extension}<span class="tag accent">Extended</span>{/if}
    <span class="tag" class:good={state === 'open'} class:warn={state === 'late'}>{STATES[state]}</span>
    <strong>{assignment.points ?? '–'} / {assignment.maxPoints}</strong>
  </div>
  <p class="muted">
    {assignment.classTitle}.
    {#if opensAt && state === 'upcoming'}Opens <Time at={opensAt} />.{/if}
    {#if dueAt}Due <Time at={dueAt} />.{/if}
    {#if closesAt && closesAt !== dueAt}Late work is taken until <Time at={closesAt} />, less {assignment.latePenaltyPercent}%
      for each day begun.{/if}
    {#if timeLimitMinutes}An attempt lasts {count(timeLimitMinutes, 'minute')}.{/if}
    The {assignment.counts} attempt counts.
  </p>
  {#each assignment.exercises as exercise (exercise.lessonId)}
    <div class="exercise" role="group" aria-label={exercise.title}>
      <div class="row">
        <h3 class="grow">{exercise.title}</h3>
        {#if exercise.attemptsLeft !== null}<span class="muted">
            {count(exercise.attemptsLeft, 'attempt')} left ·
          </span>{/if}
        <span class="muted">{exercise.points ?? '–'} / {exercise.maxPoints}</span>
        {@render action(exercise)}
      </div>
      {#each exercise.attempts as attempt (attempt.id)}
        <p class="row muted">
          <a href={resolve('/evidence/[id]', { id: attempt.id })}>Attempt {attempt.number}</a>
          <Time at={attempt.submittedAt ?? attempt.createdAt} />
          {#if attempt.points !== null}<strong>{count(attempt.points, 'point')}</strong>{/if}
          <AttemptTags {attempt} />
        </p>
      {/each}
      <Overrides overrides={exercise.overrides} />
      <Feedback feedback={exercise.feedback} />
    </div>
  {/each}
  {@render children?.()}
</section>

<style>
  section:target {
    border-color: var(--accent);
  }
  .exercise {
    display: grid;
    gap: 0.25rem;
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
</style>
