<script lang="ts">
  import { untrack } from 'svelte';
  import { goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import AssignmentCard from '$lib/assignment/AssignmentCard.svelte';
  import { marksOn, sendMark } from '$lib/assignment/marks';
  import { leftOpen } from '$lib/drafts/storage';
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Form from '$lib/ui/Form.svelte';
  import TimeField from '$lib/ui/TimeField.svelte';
  import type { AssignmentStanding, ExerciseStanding, Extension, NewOverride } from '#protocol/assignment';
  import { detailColumns } from '../learner-details';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  const { student } = $derived(data);
  const path = $derived({ classId: data.classId, studentId: data.studentId });
  const classPage = $derived(resolve('/teach/classes/[id]', { id: data.classId }));
  const mayMark = $derived(data.archivedAt === null);
  const mayChange = $derived(mayMark && data.role !== 'assistant');
  let override = $state<NewOverride & { seen: number }>();
  let extending = $state<{ assignmentId: string; extension: Extension }>();

  const idOf = (assignmentId: string, lessonId: string): string => `${assignmentId} ${lessonId}`;

  function startOverride(assignmentId: string, exercise: ExerciseStanding): void {
    const { lessonId, points } = exercise;
    // A second press must not empty the form.
    if (override?.assignmentId !== assignmentId || override.lessonId !== lessonId)
      override = { assignmentId, lessonId, points, comment: '', seen: marksOn(exercise) };
  }

  function startExtension({ id, extension }: AssignmentStanding): void {
    extending = { assignmentId: id, extension: { dueAt: null, extraMinutes: 0, extraAttempts: 0, ...extension } };
  }

  for (const assignment of untrack(() => data.assignments)) {
    const exercise = assignment.exercises.find(
      ({ lessonId }) => idOf(assignment.id, lessonId) === leftOpen('Override'),
    );
    if (exercise) startOverride(assignment.id, exercise);
    if (assignment.id === leftOpen('Extension')) startExtension(assignment);
  }

  function close(): void {
    override = extending = undefined;
  }

  async function save(change: Promise<unknown>): Promise<void> {
    await change;
    await invalidateAll();
    close();
  }

  async function saveOverride(): Promise<void> {
    if (!override) return;
    const { assignmentId, lessonId, points, comment, seen } = override;
    await sendMark(path, { assignmentId, lessonId, override: { points, comment }, seen }, () => {
      const { exercises = [] } = data.assignments.find(({ id }) => id === assignmentId) ?? {};
      const exercise = exercises.find((other) => other.lessonId === lessonId);
      if (override && exercise) override.seen = marksOn(exercise);
    });
    close();
  }

  async function saveExtension(): Promise<void> {
    if (!extending) return;
    const { assignmentId, extension } = extending;
    await save(
      api('PUT', '/api/teach/classes/{classId}/students/{studentId}/extensions/{assignmentId}', {
        path: { ...path, assignmentId },
        body: extension,
      }),
    );
  }

  const renewLink = (): Promise<void> =>
    save(api('POST', '/api/teach/classes/{classId}/students/{studentId}/link', { path }));

  async function remove(): Promise<void> {
    await api('DELETE', '/api/teach/classes/{classId}/students/{studentId}', { path });
    await goto(classPage);
  }
</script>

<svelte:head><title>{student.name} · Slipway</title></svelte:head>

<div class="sheet">
  <p class="eyebrow"><a href={classPage}>{data.classTitle}</a></p>
  <h1>{student.name}</h1>
  <p class="row details">
    {#each detailColumns([student]) as { field, title } (field)}<span>{title}: {student[field]}</span>{/each}
    {#if !student.joined}<span class="tag">Has not joined yet</span>{/if}
  </p>
  <div class="stack">
    {#if student.leftLms}
      <p class="notice">
        This learner has left the course in the LMS. Their work is kept, and they return with it if they enrol again.
      </p>
    {/if}
    {#each data.assignments as assignment (assignment.id)}
      {@const assignmentId = assignment.id}
      <AssignmentCard {assignment}>
        {#snippet action(exercise: ExerciseStanding)}
          {#if !student.leftLms}
            <a
              class="button quiet"
              href="{resolve('/teach/classes/[id]/marking/[assignmentId]', {
                id: data.classId,
                assignmentId,
              })}?{new URLSearchParams({ exercise: exercise.lessonId, learner: data.studentId })}"
            >
              Open in Marking
            </a>
          {/if}
          {#if mayMark}<button class="button" onclick={() => startOverride(assignmentId, exercise)}>
              Override
            </button>{/if}
        {/snippet}
        {#if override?.assignmentId === assignmentId}
          {@const exercise = assignment.exercises.find(({ lessonId }) => lessonId === override?.lessonId)}
          <Form
            label="Override"
            id={idOf(assignmentId, override.lessonId)}
            action="Save override"
            inline
            onsend={saveOverride}
            oncancel={close}
          >
            <label class="field">
              Points<input
                class="input"
                type="number"
                min="0"
                max={exercise?.maxPoints}
                step="any"
                bind:value={override.points}
              />
            </label>
            <label class="field grow">
              Comment, which the learner sees<input
                class="input"
                required
                maxlength="1000"
                bind:value={override.comment}
              />
            </label>
          </Form>
          <p class="muted">For “{exercise?.title}”. Leave the points empty to go back to the graded score.</p>
        {:else if extending?.assignmentId === assignmentId}
          <Form
            label="Extension"
            id={assignmentId}
            action="Save extension"
            inline
            onsend={saveExtension}
            oncancel={close}
          >
            <TimeField label="Due for them" bind:value={extending.extension.dueAt} />
            <label class="field">
              Extra minutes<input
                class="input"
                type="number"
                min="0"
                max="480"
                step="any"
                required
                bind:value={extending.extension.extraMinutes}
              />
            </label>
            <label class="field">
              Extra attempts<input
                class="input"
                type="number"
                min="0"
                max="100"
                required
                bind:value={extending.extension.extraAttempts}
              />
            </label>
          </Form>
        {:else if mayChange}
          <div>
            <button class="button quiet" onclick={() => startExtension(assignment)}>
              {assignment.extension ? 'Change the extension' : 'Give an extension'}
            </button>
          </div>
        {/if}
      </AssignmentCard>
    {:else}
      <p class="muted">This class has no assignments yet.</p>
    {/each}
    <div class="row">
      <span class="grow muted">
        {#if student.joinUrl}<code>{student.joinUrl}</code><CopyButton text={student.joinUrl} />{/if}
      </span>
      {#if mayChange && !student.fromLms}
        <Action label="Make a new link" confirm="Make a new link?" act={renewLink}>
          The old link, or the account that has this place now, loses it. The work stays with the place.
        </Action>
      {/if}
      {#if mayChange && !student.leftLms}<Action
          label="Remove from the class"
          look="danger"
          confirm="Remove {student.name}?"
          act={remove}
        >
          Their work is kept, and comes back if {student.fromLms ? 'the LMS sends them' : 'you add them'} again.
        </Action>{/if}
    </div>
  </div>
</div>

<style>
  .details {
    column-gap: 1.25rem;
    overflow-wrap: anywhere;
  }
</style>
