<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import Folder from '@lucide/svelte/icons/folder';
  import type { MapContainer } from '#protocol/engine-map';
  import { mountInWords, portInWords, stateInWords, toneOf, type Selection } from './things';

  interface Props {
    container: MapContainer;
    /** Mounts that have no line of their own on the map. */
    otherMounts: MapContainer['mounts'];
    selection: Selection | undefined;
    onport: (port: number) => void;
  }

  let { container, otherMounts, onport, selection = $bindable() }: Props = $props();
  const selected = $derived(selection?.key === container.id);
  // The rest are in its details.
  const MAX_TAGS = 3;
</script>

<div class="box {toneOf(container)}" class:selected>
  <button
    class="main"
    aria-label="container {container.name}, {stateInWords(container)}"
    aria-pressed={selected}
    title={container.name}
    onclick={() => (selection = selected ? undefined : { kind: 'container', key: container.id })}
  >
    <strong>{container.name}</strong><span class="state">{stateInWords(container)}</span>
  </button>
  {#each container.ports.slice(0, MAX_TAGS) as port, index (index)}
    <button
      class="chip port"
      disabled={port.protocol !== 'tcp'}
      title="Open port {port.host} in the preview"
      onclick={() => onport(port.host)}
    >
      {portInWords(port)}
    </button>
  {/each}
  {#each otherMounts.slice(0, MAX_TAGS) as mount, index (index)}
    <span class="chip mount" title={mountInWords(mount)}>
      {#if mount.type === 'volume'}<Database size={12} />{:else}<Folder size={12} />{/if}{mount.target}
    </span>
  {/each}
</div>

<style>
  .box {
    --tone: var(--muted);
    position: relative;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.25rem;
    width: max-content;
    min-width: 100%;
    max-width: 17rem;
    padding-right: 0.2rem;
    border: 1px solid var(--line);
    border-left: 4px solid var(--tone);
    border-radius: 6px;
    background: var(--surface);
    animation: appear 0.3s;
  }
  .good {
    --tone: var(--good);
  }
  .warn {
    --tone: var(--warn);
  }
  .bad {
    --tone: var(--bad);
  }
  .box:hover,
  .selected {
    box-shadow: 0 0 0 2px var(--accent);
  }
  .main {
    display: flex;
    flex: 1 1 auto;
    align-items: center;
    gap: 0.5rem;
    min-width: 0;
    height: 1.8rem;
    padding: 0 0.3rem 0 0.5rem;
    border: 0;
    background: none;
    font-size: 0.8rem;
    white-space: nowrap;
    cursor: pointer;
  }
  strong {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
  }
  .state {
    color: var(--tone);
    font-size: 0.72rem;
    font-weight: 450;
  }
  .chip {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    max-width: 100%;
    height: 1.5rem;
    margin: 0.15rem 0 0.15rem 0.15rem;
    padding: 0 0.35rem;
    overflow: hidden;
    border: 0;
    border-radius: 4px;
    font: 0.7rem var(--mono);
    white-space: nowrap;
  }
  .port {
    background: var(--accent-soft);
    color: var(--accent);
    font-family: var(--sans);
    font-weight: 550;
    cursor: pointer;
  }
  .mount {
    color: var(--volume);
  }
  @keyframes appear {
    from {
      opacity: 0;
      translate: -0.5rem;
    }
  }
</style>
