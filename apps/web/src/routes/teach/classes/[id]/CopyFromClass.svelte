<!-- @component Copies another class's assignments into this one. -->
<script lang="ts">
  import { api, messageOf } from '$lib/api';
  import Problem from '$lib/ui/Problem.svelte';
  import { count } from '$lib/words';
  import type { ClassPage } from '#protocol/class';
  import type { TeachPage } from '#protocol/teach';
  import type { CopyReport } from '#protocol/term';
  import AssignmentPicker from './AssignmentPicker.svelte';
  import type { CopyOptions } from './copy-move';
  import CopyDialog from './CopyDialog.svelte';

  interface Props {
    klass: ClassPage;
    /** Those that have something to copy. */
    classes: TeachPage['classes'];
    oncopied: (report: CopyReport) => Promise<unknown>;
    onclose: () => void;
  }

  const { klass, classes, oncopied, onclose }: Props = $props();
  let fromClassId = $derived(classes[0]?.id);
  let source = $state.raw<ClassPage>();
  let assignmentIds = $state<string[]>([]);
  let problem = $state('');

  async function load(classId: string): Promise<void> {
    [source, assignmentIds, problem] = [undefined, [], ''];
    try {
      const found = await api('GET', '/api/teach/classes/{classId}', { path: { classId } });
      if (classId === fromClassId) [source, assignmentIds] = [found, found.assignments.map(({ id }) => id)];
    } catch (cause) {
      problem = messageOf(cause);
    }
  }

  $effect(() => {
    if (fromClassId) void load(fromClassId);
  });
</script>

<CopyDialog
  title="Copy assignments from another class"
  action="Copy assignments"
  by="date"
  subject={assignmentIds.join() || undefined}
  send={(request: CopyOptions) =>
    api('POST', '/api/teach/classes/{classId}/copied-assignments', {
      path: { classId: klass.id },
      body: { ...request, fromClassId: source?.id ?? '', assignmentIds },
    })}
  {oncopied}
  {onclose}
>
  {#if classes.length === 0}
    <p class="notice">You own or co-teach no other class that has assignments.</p>
  {:else}
    <label class="field">
      From the class
      <select class="input" bind:value={fromClassId}>
        {#each classes as { id, title, archived, assignments } (id)}
          <option value={id}>{title} ({archived ? 'archived, ' : ''}{count(assignments, 'assignment')})</option>
        {/each}
      </select>
    </label>
    <Problem text={problem} />
    {#if source}<AssignmentPicker assignments={source.assignments} bind:picked={assignmentIds} />{/if}
    {#if klass.fromLms}<p class="muted">
        If the LMS course is a copy of that class's, its links will lead to these copies. Otherwise, link to each one in
        the LMS.
      </p>{/if}
  {/if}
</CopyDialog>
