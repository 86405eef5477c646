<!-- @component An image's instructions in Dockerfile order, each with its layer's size and where that layer came from. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '$lib/api';
  import Problem from '$lib/ui/Problem.svelte';
  import type { ImageLayers } from '#protocol/engine-map';
  import { readLayers, type EngineOwner } from './engine-api';
  import { shortTag, sizeInWords } from './things';

  const { owner, imageId, changedAt }: { owner: EngineOwner; imageId: string; changedAt: number } = $props();
  const ORIGINS = { base: 'from the base image', cache: 'cached', built: 'built' };
  let layers = $state.raw<ImageLayers>();
  let problem = $state('');
  const largest = $derived(Math.max(1, ...(layers?.steps ?? []).map(({ bytes }) => bytes ?? 0)));
  const count = (origin: string): number => layers?.steps.filter((step) => step.origin === origin).length ?? 0;
  // It changes when any image does, since a build alters what is cached and what is shared.
  const occasion = $derived(`${imageId} ${String(changedAt)}`);

  $effect(() => {
    // Only the occasion is followed, since `imageId` is read from a map that changes far more often.
    if (!occasion) return;
    let current = true;
    untrack(() => readLayers(owner, imageId)).then(
      (found) => current && ([layers, problem] = [found, '']),
      (error: unknown) => current && (problem = messageOf(error)),
    );
    return () => (current = false);
  });
</script>

<Problem text={problem} />
{#if layers}
  {#if count('built') + count('cache') > 0}
    <p class="summary">
      Its last build made {count('built')}
      {count('built') === 1 ? 'layer' : 'layers'}, and took {count('cache')} from the cache.
    </p>
  {/if}
  <ol aria-label="Layers">
    {#each layers.steps as { instruction, bytes, sharedWith, origin }, index (index)}
      <li class={origin} class:setting={bytes === null}>
        <code title={instruction}>{instruction}</code>
        <span class="size">{bytes === null ? 'no layer' : sizeInWords(bytes)}</span>
        {#if bytes !== null}
          <span class="bar" style:width="{Math.max(1, (100 * bytes) / largest)}%"></span>
          <span class="notes">
            {#if origin}<strong>{ORIGINS[origin]}</strong>{/if}
            {sharedWith.length > 0 ? `shared with ${sharedWith.map(shortTag).join(', ')}` : 'only in this image'}
          </span>
        {/if}
      </li>
    {/each}
  </ol>
{:else if !problem}
  <p class="summary">Reading its layers…</p>
{/if}

<style>
  .summary {
    margin: 0.5rem 0;
  }
  ol {
    margin: 0.5rem 0;
    padding: 0;
    list-style: none;
  }
  li {
    --colour: var(--muted);
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.15rem 0.6rem;
    padding: 0.35rem 0;
    border-top: 1px solid var(--line);
  }
  .cache {
    --colour: var(--good);
  }
  .built {
    --colour: var(--warn);
  }
  .setting {
    color: var(--muted);
  }
  code {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    padding: 0;
    background: none;
    font-size: 0.72rem;
  }
  .size {
    font-size: 0.74rem;
    font-variant-numeric: tabular-nums;
  }
  .bar,
  .notes {
    grid-column: 1 / -1;
  }
  .bar {
    height: 4px;
    border-radius: 2px;
    background: var(--colour);
  }
  .notes {
    color: var(--muted);
    font-size: 0.72rem;
  }
  strong {
    margin-right: 0.35rem;
    color: var(--colour);
    font-weight: 600;
  }
</style>
