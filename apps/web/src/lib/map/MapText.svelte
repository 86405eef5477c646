<!-- @component All that the diagram shows, in sentences. -->
<script lang="ts">
  import type { EngineMap } from '#protocol/engine-map';
  import { groupsOf, imageName, mountInWords, stateInWords, unusedOf } from './things';

  const { map }: { map: EngineMap } = $props();
  const list = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
  const unused = $derived(unusedOf(map));
</script>

<ul aria-label="The engine in words">
  {#each groupsOf(map) as { image, containers } (image.id)}
    {#each containers as container (container.id)}
      {@const { name, networks, mounts, ports } = container}
      <li>
        <strong>{name}</strong> is made from {imageName(image)}, and its state is {stateInWords(container)}.
        {#if networks.length > 0}It is on {list(
            networks.map((network) => `the network ${network.name}${network.address ? ` as ${network.address}` : ''}`),
          )}.{/if}
        {#if mounts.length > 0}It mounts {list(mounts.map((mount) => `the ${mountInWords(mount)}`))}.{/if}
        {#if ports.length > 0}It publishes {list(
            ports.map(
              (port) => `its ${port.protocol.toUpperCase()} port ${String(port.container)} as ${String(port.host)}`,
            ),
          )}.{/if}
      </li>
    {/each}
  {/each}
  {#if map.containers.length === 0}<li>There are no containers.</li>{/if}
  {#if unused.length > 0}<li>Not in use: {list(unused.map(({ kind, label }) => `the ${kind} ${label}`))}.</li>{/if}
</ul>

<style>
  ul {
    margin: 0.75rem;
    padding-left: 1.1rem;
    font-size: 0.85rem;
    overflow-wrap: anywhere;
  }
  li {
    margin-bottom: 0.35rem;
  }
</style>
