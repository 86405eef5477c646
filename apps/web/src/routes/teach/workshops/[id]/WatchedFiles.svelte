<!-- @component A learner's workspace, to read. It follows their changes while it is shown. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { api, messageOf } from '$lib/api';
  import FileTree from '$lib/files/FileTree.svelte';
  import { poll } from '$lib/poll';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { FileContent, FileList } from '#protocol/files';

  const { path }: { path: { workshopId: string; memberId: string } } = $props();
  // Each look runs a program in the learner's sandbox.
  const LOOK_MS = 3000;
  // A file of half a million empty lines would otherwise hold the page up.
  const MOST_LINES = 2000;
  let list = $state.raw<FileList>();
  let openPath = $state<string>();
  let content = $state.raw<FileContent>();
  let problem = $state('');
  const lines = $derived(content?.kind === 'text' ? content.text.replace(/\n$/, '').split('\n') : []);

  async function read(): Promise<void> {
    const wanted = openPath;
    if (wanted === undefined) return;
    const found = await api('GET', '/api/teach/workshops/{workshopId}/members/{memberId}/file', {
      path,
      query: { path: wanted },
    }).catch((error: unknown): FileContent => ({ kind: 'uneditable', reason: messageOf(error) }));
    if (wanted === openPath) content = found;
  }

  async function look(): Promise<void> {
    try {
      list = await api('GET', '/api/teach/workshops/{workshopId}/members/{memberId}/files', { path });
      problem = '';
      await read();
    } catch (error) {
      problem = messageOf(error);
    }
  }

  function open(file: string): void {
    [openPath, content] = [file, undefined];
    void read();
  }

  onMount(() => poll(look, LOOK_MS));
</script>

<Problem text={problem} banner />
{#if !list}
  {#if !problem}<Placeholder title="Reading their workspace" busy />{/if}
{:else if list.paths.length === 0}
  <Placeholder title="Their workspace is empty" />
{:else}
  <div class="files">
    <nav aria-label="Their workspace">
      <FileTree paths={list.paths} {openPath} onopen={open} />
      {#if list.truncated}<p class="muted">There are more files than can be listed.</p>{/if}
    </nav>
    {#if openPath === undefined}
      <Placeholder title="Choose a file to read it" />
    {:else if content?.kind === 'text'}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="text" role="group" aria-label="Content of {openPath}" tabindex="0">
        <ol>
          <!-- In a script, a carriage return is often the fault that is being looked for. -->
          {#each lines.slice(0, MOST_LINES) as line, index (index)}<li>{line.replaceAll('\r', '^M')}</li>{/each}
        </ol>
        {#if lines.length > MOST_LINES}<p class="muted">Only the first {MOST_LINES} lines are shown.</p>{/if}
      </div>
    {:else if content}
      <Placeholder title="This file cannot be shown">
        <p>{content.kind === 'missing' ? 'It no longer exists.' : content.reason}</p>
      </Placeholder>
    {:else}
      <Placeholder title="Reading {openPath}" busy />
    {/if}
  </div>
{/if}

<style>
  .files {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / min(15rem, 40%) minmax(0, 1fr);
    min-height: 0;
  }
  nav,
  .text {
    overflow: auto;
    outline-offset: -2px;
  }
  nav {
    border-right: 1px solid var(--line);
  }
  ol {
    margin: 0;
    padding: 0.5rem 0.75rem 0.5rem 3.5rem;
    font: 0.82rem/1.5 var(--mono);
    font-variant-ligatures: none;
  }
  li {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  li::marker {
    color: var(--muted);
    content: counter(list-item) '  ';
  }
  .muted {
    margin: 0.5rem 0.75rem;
  }
</style>
