<script lang="ts">
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import type { EngineMap } from '#protocol/engine-map';
  import Details from './Details.svelte';
  import type { EngineOwner } from './engine-api';
  import MapDiagram from './MapDiagram.svelte';
  import MapText from './MapText.svelte';
  import type { Selection } from './things';

  interface Props {
    owner: EngineOwner;
    /** Undefined until it has come, and null while the learner's engine does not answer. */
    map: EngineMap | null | undefined;
    active: boolean;
    onrun: (command: string) => void;
    onport: (port: number) => void;
  }

  const { owner, map, active, onrun, onport }: Props = $props();
  let selection = $state.raw<Selection>();
  let asText = $state(false);
  let canvas = $state<HTMLElement>();
  const running = $derived(map?.containers.filter(({ state }) => state === 'running').length ?? 0);

  function closeDetails(): void {
    canvas?.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
    selection = undefined;
  }
</script>

{#if map === undefined}
  <Placeholder title="Looking at your engine" busy />
{:else if map === null}
  <Placeholder title="Your Docker engine is not answering">
    <p>Start it with <code>systemctl start docker</code>, or reset the sandbox.</p>
  </Placeholder>
{:else}
  <div class="engine">
    <div class="map">
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="canvas" role="group" aria-label="Engine map" tabindex="0" bind:this={canvas}>
        {#if asText}<MapText {map} />{:else}<MapDiagram {map} {onport} bind:selection />{/if}
      </div>
      <div class="foot">
        <span>
          {map.containers.length}
          {map.containers.length === 1 ? 'container' : 'containers'}, {running} running{map.omitted > 0
            ? `; ${String(map.omitted)} more things are not shown`
            : ''}
        </span>
        <button class="button quiet" onclick={() => (asText = !asText)}>Show as {asText ? 'a map' : 'text'}</button>
      </div>
    </div>
    {#each selection ? [selection] : [] as shown (shown.kind + shown.key)}
      <Details {owner} {map} selection={shown} {active} {onrun} onclose={closeDetails} />
    {/each}
  </div>
{/if}

<style>
  .engine,
  .map {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .map {
    flex-direction: column;
    overflow: hidden;
  }
  .canvas {
    position: relative;
    flex: 1;
    overflow: auto;
    outline-offset: -2px;
  }
  .foot {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0 0.25rem 0 0.75rem;
    color: var(--muted);
    font-size: 0.72rem;
  }
  .foot .button {
    min-height: 1.6rem;
    font-size: 0.72rem;
  }
</style>
