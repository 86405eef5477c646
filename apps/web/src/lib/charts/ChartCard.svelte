<!-- @component A chart with what it means, and with its table and its CSV file. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Action from '$lib/ui/Action.svelte';
  import { count } from '$lib/words';

  interface Props {
    title: string;
    /** Shown in place of the chart and the table, when there is nothing to draw. */
    empty: string | false;
    /** Set for a table of names. It is the answer itself, so it starts open. */
    names?: number;
    download: () => Promise<unknown>;
    about: Snippet;
    chart: Snippet;
    table: Snippet;
  }

  const { title, empty, names, download, about, chart, table }: Props = $props();
  let open = $derived(names !== undefined);
</script>

<section class="card" aria-label={title}>
  <div class="row">
    <h2 class="grow">{title}</h2>
    {#if !empty}<Action label="Download CSV" look="quiet" act={download} />{/if}
  </div>
  <div class="muted">{@render about()}</div>
  {#if empty}
    <p class="empty">{empty}</p>
  {:else}
    {@render chart()}
    <details bind:open>
      <summary>{names === undefined ? 'Table' : `Table of ${count(names, 'learner')}`}</summary>
      {#if open}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
        <div class="scrolls" role="group" aria-label="Table: {title}" tabindex="0">
          <table class="data">{@render table()}</table>
        </div>
      {/if}
    </details>
  {/if}
</section>

<style>
  .row {
    min-height: 2rem;
  }
  .empty {
    padding: 1.25rem 1rem;
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 0.9rem;
    text-align: center;
  }
  summary {
    width: fit-content;
    font-size: 0.875rem;
    font-weight: 550;
    cursor: pointer;
  }
  /* A class of several hundred must not push the next chart out of reach. */
  .scrolls {
    max-height: 26rem;
    margin-top: 0.4rem;
    padding-left: 0.6rem;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    /* A shadow shows that there are more rows, where the system hides scroll bars. The end of the table covers it. */
    background:
      linear-gradient(var(--surface), var(--surface)) bottom / 100% 1.25rem no-repeat local,
      linear-gradient(transparent, light-dark(#1b253030, #ffffff24)) bottom / 100% 1.25rem no-repeat scroll;
  }
  .scrolls :global(thead th) {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  .scrolls :global(tbody :is(th, td)) {
    vertical-align: top;
  }
</style>
