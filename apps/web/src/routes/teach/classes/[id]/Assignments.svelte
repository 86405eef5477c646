<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { api } from '$lib/api';
  import Withholding from '$lib/teach/Withholding.svelte';
  import Action from '$lib/ui/Action.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { leftOpen } from '$lib/drafts/storage';
  import { count } from '$lib/words';
  import type { AssignmentRules } from '#protocol/assignment';
  import type { ClassPage } from '#protocol/class';
  import type { CoursePage } from '#protocol/course';
  import AssignmentForm from './AssignmentForm.svelte';

  const { klass, course }: { klass: ClassPage; course: CoursePage } = $props();
  /** An assignment's id, or `new`. */
  let editing = $state(leftOpen('Assignment'));
  const close = (): undefined => (editing = undefined);

  async function save(change: Promise<unknown>): Promise<void> {
    await change;
    await invalidateAll();
    close();
  }

  const add = (rules: AssignmentRules): Promise<void> =>
    save(api('POST', '/api/teach/classes/{classId}/assignments', { path: { classId: klass.id }, body: rules }));

  const replace = (assignmentId: string, rules: AssignmentRules): Promise<void> =>
    save(
      api('PUT', '/api/teach/classes/{classId}/assignments/{assignmentId}', {
        path: { classId: klass.id, assignmentId },
        body: rules,
      }),
    );

  const remove = (assignmentId: string): Promise<void> =>
    save(
      api('DELETE', '/api/teach/classes/{classId}/assignments/{assignmentId}', {
        path: { classId: klass.id, assignmentId },
      }),
    );

  function inBrief(rules: AssignmentRules): string {
    return [
      count(rules.exercises.length, 'exercise'),
      count(Number(rules.exercises.reduce((sum, { points }) => sum + points, 0).toFixed(2)), 'point'),
      ...(rules.timeLimitMinutes ? [`${String(rules.timeLimitMinutes)} min each`] : []),
      rules.attempts ? count(rules.attempts, 'attempt') : 'any number of attempts',
      `${rules.counts} counts`,
      `hints ${rules.hints ? 'on' : 'off'}`,
      `solutions ${rules.solutions ? 'on' : 'off'}`,
    ].join(' · ');
  }
</script>

<div class="stack">
  {#each klass.assignments as { id, rules, withholds, lmsDatesProblem } (id)}
    <section class="card" aria-label={rules.title}>
      {#if editing === id}
        <AssignmentForm
          {course}
          {id}
          initial={rules}
          onsave={(changed: AssignmentRules) => replace(id, changed)}
          oncancel={close}
        />
      {:else}
        <div class="row">
          <h2 class="grow">{rules.title}</h2>
          <button class="button" onclick={() => (editing = id)}>Edit</button>
          <Action label="Delete" look="quiet" confirm="Delete this assignment?" act={() => remove(id)}>
            That is possible only while nobody has work in it.
          </Action>
        </div>
        <p class="muted">{inBrief(rules)}</p>
        <p class="muted">
          {#if rules.opensAt}Opens <Time at={rules.opensAt} />.{/if}
          {#if rules.dueAt}Due <Time at={rules.dueAt} />.{:else}No due time.{/if}
          {#if rules.lateUntil}Late work until <Time at={rules.lateUntil} />, less {rules.latePenaltyPercent}% a day.{/if}
        </p>
        {#if withholds}
          <p class={withholds.until ? 'muted' : 'notice'}>
            For every learner on this server, it withholds <Withholding withholding={withholds} />
          </p>
        {/if}
        {#if lmsDatesProblem}<p class="notice">{lmsDatesProblem}</p>{/if}
      {/if}
    </section>
  {/each}
  {#if editing === 'new'}
    <section class="card">
      <h2>New assignment</h2>
      <AssignmentForm {course} onsave={add} oncancel={close} />
    </section>
  {:else}
    <div><button class="button primary" onclick={() => (editing = 'new')}>New assignment</button></div>
  {/if}
</div>
