<script lang="ts">
  import { goto, invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import { rehearse } from '$lib/rehearsal/rehearse';
  import Action from '$lib/ui/Action.svelte';
  import { leftOpen } from '$lib/drafts/storage';
  import type { AssignmentRules } from '#protocol/assignment';
  import type { ClassPage } from '#protocol/class';
  import type { CoursePage } from '#protocol/course';
  import type { TeachPage } from '#protocol/teach';
  import type { CopyReport } from '#protocol/term';
  import AssignmentForm from './AssignmentForm.svelte';
  import AssignmentSummary from './AssignmentSummary.svelte';
  import CopyAssignment from './CopyAssignment.svelte';
  import CopyFromClass from './CopyFromClass.svelte';

  type Assignment = ClassPage['assignments'][number];

  const { klass, course }: { klass: ClassPage; course: CoursePage } = $props();
  /** An assignment's id, or `new`. */
  let editing = $state(leftOpen('Assignment'));
  /** With no assignment, the copies come from another class. `classes` are those that the teacher owns or co-teaches. */
  let copying = $state.raw<{ assignment: Assignment | undefined; classes: TeachPage['classes'] }>();
  let copies = $state.raw<string[]>([]);
  let rehearsing = $state<string | null>(null);
  const mayChange = $derived(klass.role !== 'assistant' && !klass.archivedAt);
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

  async function openCopy(assignment?: Assignment): Promise<void> {
    const { classes } = await api('GET', '/api/teach');
    copying = { assignment, classes: classes.filter(({ role }) => role !== 'assistant') };
  }

  async function showCopies({ classId, assignments }: CopyReport): Promise<void> {
    const ids = assignments.flatMap(({ id }) => id ?? []);
    const tab = `${resolve('/teach/classes/[id]', { id: classId ?? '' })}?tab=assignments`;
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- a query follows the resolved path
    await goto(`${tab}#${ids[0] ?? ''}`, { invalidateAll: true, replaceState: classId === klass.id });
    copies = ids;
  }

  // Without the answer, Rehearse still continues a rehearsal.
  $effect(() => {
    void api('GET', '/api/teach/classes/{classId}/rehearsal', { path: { classId: klass.id } }).then(
      ({ assignmentId }) => (rehearsing = assignmentId),
      () => undefined,
    );
  });
</script>

<div class="stack">
  {#each klass.assignments as assignment (assignment.id)}
    {@const { id, rules } = assignment}
    {@const rehearsal = { classId: klass.id, assignmentId: id }}
    <section class="card" {id} aria-label={rules.title}>
      {#if editing === id && mayChange}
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
          {#if copies.includes(id)}<span class="tag good">New copy</span>{/if}
          <div class="row">
            {#if !klass.archivedAt}
              <Action label={rehearsing === id ? 'Continue rehearsal' : 'Rehearse'} act={() => rehearse(rehearsal)} />
            {/if}
            {#if mayChange}<button class="button" onclick={() => (editing = id)}>Edit</button>{/if}
            {#if klass.role !== 'assistant'}<Action label="Copy" look="quiet" act={() => openCopy(assignment)} />{/if}
            {#if mayChange}
              <Action label="Delete" look="quiet" confirm="Delete this assignment?" act={() => remove(id)}>
                That is possible only while no learner has work in it.
              </Action>
            {/if}
          </div>
        </div>
        <AssignmentSummary {assignment} />
      {/if}
    </section>
  {:else}
    {#if !mayChange}<p class="muted">This class has no assignments.</p>{/if}
  {/each}
  {#if mayChange && editing === 'new'}
    <section class="card">
      <h2>New assignment</h2>
      <AssignmentForm {course} onsave={add} oncancel={close} />
    </section>
  {:else if mayChange}
    <div class="row">
      <button class="button primary" onclick={() => (editing = 'new')}>New assignment</button>
      <Action label="Copy assignments from another class" act={() => openCopy()} />
    </div>
  {/if}
</div>

{#if copying?.assignment}
  <CopyAssignment
    {klass}
    assignment={copying.assignment}
    classes={copying.classes.filter(({ archived }) => !archived)}
    oncopied={showCopies}
    onclose={() => (copying = undefined)}
  />
{:else if copying}
  <CopyFromClass
    {klass}
    classes={copying.classes.filter(({ id, assignments }) => id !== klass.id && assignments > 0)}
    oncopied={showCopies}
    onclose={() => (copying = undefined)}
  />
{/if}
