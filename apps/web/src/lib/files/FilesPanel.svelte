<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Upload from '@lucide/svelte/icons/upload';
  import { onDestroy } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { beforeNavigate } from '$app/navigation';
  import { api, messageOf, request } from '$lib/api';
  import { download } from '$lib/download';
  import { poll } from '$lib/poll';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import SplitPane from '$lib/ui/SplitPane.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { FileList } from '#protocol/files';
  import { deleteFile } from './file-api';
  import FileTree from './FileTree.svelte';
  import FileView from './FileView.svelte';
  import { OpenFile } from './open-file.svelte';

  interface Props {
    sandboxId: string;
    /** It is in view. Only then does it watch the sandbox. */
    active: boolean;
    openPath: string | undefined;
    write: (path: string, content: Blob) => Promise<boolean>;
  }

  let { sandboxId, active, write, openPath = $bindable() }: Props = $props();
  // Each look costs the server a process, and this is as soon as anyone turns from the terminal to the editor.
  const WATCH_MS = 2000;

  let list = $state.raw<FileList>();
  let listProblem = $state('');
  let newPath = $state('');
  let newDialog: ReturnType<typeof ConfirmDialog>;
  let deleteDialog: ReturnType<typeof ConfirmDialog>;
  let picker: HTMLInputElement;
  const action = new Submission();

  // Every file that has been open is kept, so that moving to another loses no unsaved edit.
  const opened = new SvelteMap<string, OpenFile>();
  const file = $derived(openPath === undefined ? undefined : opened.get(openPath));
  const stuck = $derived([...opened.values()].filter((each) => each.unsaved && (each.conflict ?? each.problem)));

  $effect.pre(() => {
    if (openPath !== undefined && !opened.has(openPath)) opened.set(openPath, new OpenFile(sandboxId, openPath));
  });

  async function refreshList(): Promise<void> {
    try {
      list = await api('GET', '/api/sandboxes/{sandboxId}/files', { path: { sandboxId } });
      listProblem = '';
    } catch (error) {
      listProblem = messageOf(error);
    }
  }

  $effect(() => {
    const watched = file;
    if (active) return poll(() => Promise.all([refreshList(), watched?.refresh()]), WATCH_MS);
  });

  onDestroy(() => {
    for (const each of opened.values()) each.close();
  });

  beforeNavigate(({ cancel, willUnload }) => {
    // Within the site a plain save still goes through as we leave. On leaving the site, the browser asks for us.
    const atRisk = willUnload ? [...opened.values()].some(({ unsaved }) => unsaved) : stuck.length > 0;
    if (atRisk && (willUnload || !confirm('An edit of yours is not saved. Leave anyway?'))) cancel();
  });

  async function create(): Promise<void> {
    newPath = '';
    if (!(await newDialog.ask())) return;
    const path = newPath.trim().replace(/^\.\//, '');
    const { sent } = newDialog;
    if (list?.paths.includes(path)) openPath = path;
    else if (!(await write(path, new Blob()))) return;
    await sent();
  }

  async function upload(): Promise<void> {
    for (const picked of [...(picker.files ?? [])]) await write(picked.name, picked);
    picker.value = '';
  }

  async function remove(path: string): Promise<void> {
    if (!(await deleteDialog.ask())) return;
    await deleteFile(sandboxId, path);
    openPath = undefined;
    opened.delete(path);
  }
</script>

<Problem text={action.problem || listProblem} banner />
{#each stuck.filter((each) => each !== file) as { path } (path)}
  <div class="notice banner" role="alert">
    <span>Your edit to <code>{path}</code> is not saved yet.</span><button
      class="button"
      onclick={() => (openPath = path)}
    >
      Show it
    </button>
  </div>
{/each}
<SplitPane name="files" label="Width of the file tree" initialPercent={30}>
  {#snippet first()}
    <div class="toolbar">
      <span class="title">Workspace</span>
      <button class="button quiet" aria-label="New file" title="New file" onclick={create}>
        <FilePlus size={15} />
      </button>
      <button class="button quiet" aria-label="Upload a file" title="Upload a file" onclick={() => picker.click()}>
        <Upload size={15} />
      </button>
      <button
        class="button quiet"
        aria-label="Download the workspace"
        title="Download the workspace"
        onclick={() =>
          action.run(() =>
            download(
              request('GET', '/api/sandboxes/{sandboxId}/workspace.tar.gz', { path: { sandboxId } }),
              'workspace.tar.gz',
            ),
          )}
      >
        <Download size={15} />
      </button>
      <input type="file" multiple hidden bind:this={picker} onchange={upload} />
    </div>
    <nav aria-label="Workspace files">
      {#if list}
        <FileTree paths={list.paths} {openPath} onopen={(path: string) => (openPath = path)} />
        {#if list.truncated}<p>There are too many files to list them all.</p>{:else if list.paths.length === 0}<p>
            No files yet.
          </p>{/if}
      {:else}
        <p>Loading…</p>
      {/if}
    </nav>
  {/snippet}
  {#snippet second()}
    {#each file ? [file] : [] as shown (shown)}
      <FileView file={shown} ondelete={() => action.run(() => remove(shown.path))} />
    {:else}
      <Placeholder title="Choose a file, or make one">
        <p>These are the files in <code>~/workspace</code>. Edits are saved as you type.</p>
        <button class="button" onclick={create}>Make a file</button>
      </Placeholder>
    {/each}
  {/snippet}
</SplitPane>

<ConfirmDialog bind:this={newDialog} title="New file" action="Create">
  <p>
    <label class="field">
      Name <input
        class="input mono"
        required
        placeholder="Dockerfile"
        autocapitalize="off"
        spellcheck="false"
        bind:value={newPath}
      />
    </label>
  </p>
</ConfirmDialog>
<ConfirmDialog bind:this={deleteDialog} title="Delete the file?" action="Delete">
  <p><code>{openPath}</code> will be removed from your workspace.</p>
</ConfirmDialog>

<style>
  .toolbar {
    gap: 0;
    overflow: hidden;
  }
  .title {
    flex: 1;
    overflow: hidden;
    color: var(--muted);
    font-weight: 600;
    text-indent: 0.35rem;
  }
  nav {
    flex: 1;
    padding: 0.25rem 0;
    overflow-y: auto;
  }
  nav p {
    margin: 0.3rem 0.75rem;
    color: var(--muted);
    font-size: 0.8rem;
  }
  @container (max-width: 32rem) {
    .title {
      display: none;
    }
  }
</style>
