<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
</script>

<svelte:head><title>Glossary · Slipway</title></svelte:head>

<div class="sheet">
  <h1>Glossary</h1>
  <p>
    {data.entries.length > 0
      ? 'In a lesson, these words have a dotted line. Press one to see its meaning there.'
      : 'This course has no glossary.'}
  </p>
  <dl>
    {#each data.entries as { term, anchor, definition } (term)}
      <div id={anchor}>
        <dt>{term}</dt>
        <dd><CodeText text={definition} /></dd>
      </div>
    {/each}
  </dl>
</div>

<style>
  dl div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1.5rem;
    padding: 0.7rem 0;
    border-top: 1px solid var(--line);
  }
  dt {
    flex: 0 0 12rem;
    font-weight: 600;
  }
  dd {
    flex: 1 1 20rem;
    margin: 0;
    color: var(--muted);
  }
  :target dt {
    color: var(--accent);
  }
</style>
