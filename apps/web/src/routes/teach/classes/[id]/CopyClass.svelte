<script lang="ts">
  import { untrack } from 'svelte';
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import type { ClassPage } from '#protocol/class';
  import type { CopyReport } from '#protocol/term';
  import AssignmentPicker from './AssignmentPicker.svelte';
  import type { CopyOptions } from './copy-move';
  import CopyDialog from './CopyDialog.svelte';

  const { klass, onclose }: { klass: ClassPage; onclose: () => void } = $props();
  let title = $state(untrack(() => `${klass.title.slice(0, 113)} (copy)`));
  let assignmentIds = $state(untrack(() => klass.assignments.map(({ id }) => id)));
  let staff = $state(false);

  const open = ({ classId }: CopyReport): Promise<void> =>
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- a query follows the resolved path
    goto(`${resolve('/teach/classes/[id]', { id: classId ?? '' })}?tab=assignments`);
</script>

<CopyDialog
  title="Copy this class"
  action="Copy class"
  by="date"
  subject={assignmentIds.join()}
  send={(request: CopyOptions) =>
    api('POST', '/api/teach/classes/{classId}/copy', {
      path: { classId: klass.id },
      body: { ...request, title: request.preview ? klass.title : title, assignmentIds, staff },
    })}
  oncopied={open}
  {onclose}
>
  <p class="muted">
    You own the copy. It has the assignments and their rules, and no learners, work or extensions.
    {#if klass.fromLms}
      <strong>It is not linked to the LMS.</strong> For a new LMS course, open Slipway from that course, and press “Copy assignments
      from another class” there.
    {/if}
  </p>
  <label class="field">Title of the copy<input class="input" required maxlength="120" bind:value={title} /></label>
  <label class="choice"><input type="checkbox" bind:checked={staff} />Keep the same staff</label>
  <AssignmentPicker assignments={klass.assignments} bind:picked={assignmentIds} />
</CopyDialog>
