<!--
  @component The engine, drawn like a railway timetable: a row for each container, branching from its image, and a line
  down the side for each network and volume. No lines cross a name, however many containers there are.
-->
<script lang="ts">
  import type { EngineMap } from '#protocol/engine-map';
  import ContainerCard from './ContainerCard.svelte';
  import ThingButton from './ThingButton.svelte';
  import { groupsOf, imageKey, imageName, connectorsOf, unusedOf, type Connector, type Selection } from './things';

  let {
    map,
    onport,
    selection = $bindable(),
  }: { map: EngineMap; onport: (port: number) => void; selection: Selection | undefined } = $props();
  const groups = $derived(groupsOf(map).filter(({ containers }) => containers.length > 0));
  const rows = $derived(groups.flatMap(({ containers }) => containers));
  const connectors = $derived(connectorsOf(map));
  const unused = $derived(unusedOf(map));
  const lastRowOf = ({ stops }: Connector): number => rows.findLastIndex(({ id }) => stops.has(id));
</script>

{#if rows.length > 0}
  <table aria-label="Containers, with their images, networks and volumes">
    <thead>
      <tr>
        <th scope="col">Image</th>
        <th scope="col">Container</th>
        {#each connectors as connector (connector.kind + connector.key)}
          <th scope="col" class="head {connector.kind}">
            <ThingButton thing={connector} label={connector.key} bind:selection />
          </th>
        {/each}
      </tr>
    </thead>
    {#each groups as { image, containers } (image.id)}
      <tbody>
        {#each containers as container, index (container.id)}
          {@const row = rows.indexOf(container)}
          {@const lastStop = connectors.findLastIndex(({ stops }) => stops.has(container.id))}
          <tr>
            {#if index === 0}
              <th scope="rowgroup" class="image" rowspan={containers.length}>
                <ThingButton thing={{ kind: 'image', key: imageKey(image) }} label={imageName(image)} bind:selection />
              </th>
            {/if}
            <th scope="row" class="container" class:first={index === 0} class:last={index === containers.length - 1}>
              <ContainerCard
                {container}
                otherMounts={container.mounts.filter(
                  ({ type, source }) => !connectors.some(({ kind, key }) => kind === type && key === source),
                )}
                {onport}
                bind:selection
              />
            </th>
            {#each connectors as connector, column (connector.kind + connector.key)}
              {@const stop = connector.stops.get(container.id)}
              <td
                class={connector.kind}
                class:down={row <= lastRowOf(connector)}
                class:ends={row === lastRowOf(connector)}
                class:across={column < lastStop}
              >
                {#if stop !== undefined}
                  <span class="stop" title={stop}>{stop}</span>{#if !stop}<span class="visually-hidden">
                      connected
                    </span>{/if}
                {/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    {/each}
  </table>
{:else}
  <p class="empty">
    <strong>No containers yet.</strong> Run one in the terminal, and it appears here beside its image.
  </p>
{/if}

{#if unused.length > 0}
  <div class="unused">
    <span>{rows.length > 0 ? 'Not in use' : 'In your engine'}</span>
    {#each unused as thing (thing.kind + thing.key)}<ThingButton {thing} label={thing.label} bind:selection />{/each}
  </div>
{/if}

<style>
  table {
    /* Where the lines of a row run, and where a connector runs in its column. */
    --y: 1.15rem;
    --x: 1.6rem;
    --wire: linear-gradient(var(--line-strong) 0 0);
    margin: 0 0.75rem;
    border-spacing: 0;
  }
  th,
  td {
    position: relative;
    padding: 0;
    font-weight: inherit;
    text-align: left;
    vertical-align: top;
  }
  thead th {
    position: sticky;
    z-index: 2;
    top: 0;
    padding: 0.4rem 0 0.3rem;
    background-color: var(--page);
    color: var(--muted);
    font-size: 0.72rem;
    vertical-align: middle;
  }
  thead th:nth-child(2) {
    padding-left: 1rem;
  }
  .network {
    --colour: var(--network);
  }
  .volume {
    --colour: var(--volume);
  }
  thead .head {
    padding-left: 0.7rem;
    background: linear-gradient(var(--colour) 0 0) var(--x) 100% / 2px 50% no-repeat var(--page);
  }
  .image {
    padding: 0.28rem 0.6rem 0 0;
    background: var(--wire) 0 var(--y) / 100% 1px no-repeat;
    line-height: 1;
  }
  .container {
    --trunk: 0 0 / 1px 100%;
    padding: 0.2rem 0 0.2rem 1rem;
    background:
      var(--wire) 0 var(--y) / 1rem 1px no-repeat,
      var(--wire) var(--trunk) no-repeat;
  }
  .container.first {
    --trunk: 0 100% / 1px calc(100% - var(--y));
  }
  .container.last {
    --trunk: 0 0 / 1px var(--y);
  }
  .container.first.last {
    --trunk: 0 0 / 0 0;
  }
  td {
    --reach: 0;
    --drop: 0;
    background:
      linear-gradient(var(--colour) 0 0) var(--x) 0 / 2px var(--drop) no-repeat,
      linear-gradient(var(--line) 0 0) 0 var(--y) / var(--reach) 1px no-repeat;
  }
  td:has(.stop) {
    --reach: var(--x);
  }
  td.across {
    --reach: 100%;
  }
  .down {
    --drop: 100%;
  }
  .ends {
    --drop: var(--y);
  }
  .stop {
    display: block;
    width: fit-content;
    max-width: 8rem;
    margin: calc(var(--y) - 0.55rem) 0 0 calc(var(--x) + 0.45rem);
    padding: 0 0.2rem;
    overflow: hidden;
    background: var(--page);
    color: var(--muted);
    font: 0.68rem/1.15rem var(--mono);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .stop::before {
    content: '';
    position: absolute;
    top: calc(var(--y) - 5px);
    left: calc(var(--x) - 4.5px);
    width: 11px;
    height: 11px;
    border-radius: 50%;
    background: var(--colour);
  }
  .volume .stop::before {
    border-radius: 2px;
  }
  .empty {
    margin: 0.9rem 0.75rem 0;
    color: var(--muted);
    font-size: 0.875rem;
  }
  .empty strong {
    color: var(--text);
    font-weight: 600;
  }
  .unused {
    position: sticky;
    left: 0;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.4rem;
    padding: 0.9rem 0.75rem;
  }
  .unused > span {
    margin-right: 0.2rem;
    color: var(--muted);
    font-size: 0.72rem;
  }
</style>
