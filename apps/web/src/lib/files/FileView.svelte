<!-- @component The open file: its editor, and how it stands against the sandbox. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Editor from './Editor.svelte';
  import { languageOf } from './languages';
  import type { OpenFile } from './open-file.svelte';

  const { file, ondelete }: { file: OpenFile; ondelete: () => void } = $props();
  const standing = $derived.by(() => {
    if (file.known?.kind !== 'text') return '';
    if (file.unsaved) return (file.conflict ?? file.problem) ? 'Not saved' : 'Saving…';
    return file.reloaded ? 'Updated from the sandbox' : 'Saved';
  });
</script>

<div class="toolbar">
  <strong>{file.path}</strong>
  <span class="language">{languageOf(file.path, file.text)?.name}</span>
  <span class="standing">{standing}</span>
  <button class="button quiet" aria-label="Delete this file" title="Delete this file" onclick={ondelete}>
    <Trash size={15} />
  </button>
</div>
<Problem text={file.problem} banner />
{#if file.conflict}
  <div class="notice banner" role="alert">
    <span>
      This file was {file.conflict.kind === 'missing' ? 'deleted' : 'changed'} in the sandbox while you were editing it.
    </span>
    <button class="button" onclick={() => file.takeTheirs()}>Discard my edits</button>
    <button class="button" onclick={() => file.keepMine()}>Keep my edits</button>
  </div>
{/if}

{#if !file.known}
  <Placeholder title="Opening" busy />
{:else if file.known.kind === 'text'}
  <Editor {file} />
{:else if file.known.kind === 'missing'}
  <Placeholder title="This file has gone"><p>It was moved or deleted in the sandbox.</p></Placeholder>
{:else}
  <Placeholder title="This cannot be edited here"><p>{file.known.reason} Use the terminal.</p></Placeholder>
{/if}

<style>
  .toolbar {
    gap: 0.6rem;
    padding-left: 0.75rem;
    background: var(--surface);
    color: var(--muted);
    white-space: nowrap;
  }
  strong {
    flex: 1;
    overflow: hidden;
    color: var(--text);
    font-weight: 600;
    text-overflow: ellipsis;
  }
  @container (max-width: 32rem) {
    .language {
      display: none;
    }
  }
</style>
