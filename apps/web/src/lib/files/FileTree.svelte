<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import File from '@lucide/svelte/icons/file';
  import { childrenByFolder, isFolder, nameOf } from './paths';

  const { paths, openPath, onopen }: { paths: string[]; openPath: string | undefined; onopen: (path: string) => void } =
    $props();
  const children = $derived(childrenByFolder(paths));
  /** The learner's own choices. Any other folder is open if it holds the open file. */
  const expanded = $state<Record<string, boolean>>({});
</script>

{#snippet contents(folder: string, depth: number)}
  <ul>
    {#each children.get(folder) ?? [] as path (path)}
      {@const open = expanded[path] ?? openPath?.startsWith(path) ?? false}
      <li style:--depth={depth}>
        {#if isFolder(path)}
          <button aria-expanded={open} onclick={() => (expanded[path] = !open)}>
            {#if open}<ChevronDown size={14} />{:else}<ChevronRight size={14} />{/if}<span>{nameOf(path)}</span>
          </button>
          {#if open}{@render contents(path, depth + 1)}{/if}
        {:else}
          <button aria-current={path === openPath} title={path} onclick={() => onopen(path)}>
            <File size={14} /><span>{nameOf(path)}</span>
          </button>
        {/if}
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
  button {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    width: 100%;
    min-height: 1.75rem;
    padding: 0 0.5rem 0 calc(0.6rem + var(--depth) * 0.8rem);
    border: 0;
    background: none;
    color: var(--muted);
    font-size: 0.8rem;
    cursor: pointer;
    outline-offset: -2px;
  }
  span {
    overflow: hidden;
    color: var(--text);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  button:hover,
  [aria-current='true'] {
    background: var(--accent-soft);
  }
</style>
