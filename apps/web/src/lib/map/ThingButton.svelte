<!-- @component An image, network or volume on the map. -->
<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import Layers from '@lucide/svelte/icons/layers';
  import Network from '@lucide/svelte/icons/network';
  import type { Selection } from './things';

  interface Props {
    thing: Selection;
    label: string;
    selection: Selection | undefined;
  }

  let { thing, label, selection = $bindable() }: Props = $props();
  const Icon = $derived(thing.kind === 'image' ? Layers : thing.kind === 'network' ? Network : Database);
  const selected = $derived(selection?.kind === thing.kind && selection.key === thing.key);
</script>

<button
  class={thing.kind}
  aria-label="{thing.kind} {label}"
  aria-pressed={selected}
  title="{thing.kind} {label}"
  onclick={() => (selection = selected ? undefined : { kind: thing.kind, key: thing.key })}
>
  <Icon size={14} /><span>{label}</span>
</button>

<style>
  button {
    position: relative;
    display: inline-flex;
    align-items: center;
    gap: 0.35rem;
    max-width: 9.5rem;
    height: 1.75rem;
    padding: 0 0.55rem;
    border: 1px solid;
    border-radius: 1rem;
    background: var(--surface);
    font-size: 0.78rem;
    font-weight: 550;
    cursor: pointer;
  }
  .image {
    border-color: var(--line-strong);
    border-radius: 4px;
    background: var(--sunken);
  }
  .network {
    color: var(--network);
  }
  .volume {
    color: var(--volume);
  }
  button:hover,
  [aria-pressed='true'] {
    box-shadow: 0 0 0 2px var(--accent);
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
