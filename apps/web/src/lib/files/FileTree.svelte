<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import File from '@lucide/svelte/icons/file';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { childrenByFolder, isFolder, nameOf, parentOf } from './paths';

  interface Props {
    paths: string[];
    openPath: string | undefined;
    onopen: (path: string) => void;
    /** A tree that is only read has neither. */
    onrename?: (path: string) => void;
    ondelete?: (path: string) => void;
  }

  const { paths, openPath, onopen, onrename, ondelete }: Props = $props();
  const children = $derived(childrenByFolder(paths));
  /** The learner's own choices. Any other folder is open if it holds the open file. */
  const expanded = $state<Record<string, boolean>>({});

  /** Opens the folders above a path. */
  export function reveal(path: string): void {
    for (let folder = parentOf(path); /[^/]/.test(folder); folder = parentOf(folder)) expanded[folder] = true;
  }
</script>

{#snippet contents(folder: string, depth: number)}
  <ul>
    {#each children.get(folder) ?? [] as path (path)}
      {@const open = expanded[path] ?? openPath?.startsWith(path) ?? false}
      <li style:--depth={depth}>
        <div class="entry" class:current={path === openPath}>
          {#if isFolder(path)}
            <button class="name" aria-expanded={open} title={path} onclick={() => (expanded[path] = !open)}>
              {#if open}<ChevronDown size={14} />{:else}<ChevronRight size={14} />{/if}<span>{nameOf(path)}</span>
            </button>
          {:else}
            <button class="name" aria-current={path === openPath} title={path} onclick={() => onopen(path)}>
              <File size={14} /><span>{nameOf(path)}</span>
            </button>
          {/if}
          {#if onrename && ondelete}<button
              class="action"
              aria-label="Rename {path}"
              title="Rename or move"
              onclick={() => onrename(path)}
            >
              <Pencil size={13} />
            </button>
            <button class="action" aria-label="Delete {path}" title="Delete" onclick={() => ondelete(path)}>
              <Trash size={13} />
            </button>{/if}
        </div>
        {#if isFolder(path) && open}{@render contents(path, depth + 1)}{/if}
      </li>
    {/each}
  </ul>
{/snippet}

{@render contents('', 0)}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .entry {
    display: flex;
  }
  .entry:hover,
  .current {
    background: var(--accent-soft);
  }
  button {
    display: flex;
    align-items: center;
    min-height: 1.75rem;
    padding: 0;
    overflow: hidden;
    border: 0;
    background: none;
    color: var(--muted);
    font-size: 0.8rem;
    cursor: pointer;
    outline-offset: -2px;
  }
  .name {
    flex: 1;
    gap: 0.35rem;
    padding: 0 0.25rem 0 calc(0.6rem + var(--depth) * 0.8rem);
  }
  span {
    overflow: hidden;
    color: var(--text);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  /* No width, rather than not displayed, so that a dialog can give the focus back to it. */
  .action {
    flex: none;
    justify-content: center;
    width: 0;
  }
  .entry:is(:hover, :focus-within) .action {
    width: 1.5rem;
  }
  .action:hover {
    color: var(--text);
  }
</style>
