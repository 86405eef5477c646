<!-- @component Copies one assignment into this class or another. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api } from '$lib/api';
  import type { ClassPage } from '#protocol/class';
  import type { TeachPage } from '#protocol/teach';
  import type { CopyReport } from '#protocol/term';
  import type { CopyOptions } from './copy-move';
  import CopyDialog from './CopyDialog.svelte';

  interface Props {
    klass: ClassPage;
    assignment: ClassPage['assignments'][number];
    /** Those that can take the copy. */
    classes: TeachPage['classes'];
    oncopied: (report: CopyReport) => Promise<unknown>;
    onclose: () => void;
  }

  const { klass, assignment, classes, oncopied, onclose }: Props = $props();
  let classId = $state(untrack(() => (classes.find(({ id }) => id === klass.id) ?? classes[0])?.id));
  let title = $state('');
</script>

<CopyDialog
  title="Copy “{assignment.rules.title}”"
  action="Copy assignment"
  by="weeks"
  subject={classId && classId + title}
  send={(request: CopyOptions) =>
    api('POST', '/api/teach/classes/{classId}/copied-assignments', {
      path: { classId: classId ?? '' },
      body: { ...request, fromClassId: klass.id, assignmentIds: [assignment.id], title: title.trim() || undefined },
    })}
  {oncopied}
  {onclose}
>
  {#if classes.length === 0}
    <p class="notice">All your classes are archived. Create or restore one first.</p>
  {:else}
    <label class="field">
      Into the class
      <select class="input" bind:value={classId}>
        {#each classes as { id, title: name } (id)}
          <option value={id}>{name}{id === klass.id ? ' (this class)' : ''}</option>
        {/each}
      </select>
    </label>
    <label class="field">New title (optional)<input class="input" maxlength="120" bind:value={title} /></label>
  {/if}
</CopyDialog>
