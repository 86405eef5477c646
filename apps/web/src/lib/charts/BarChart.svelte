<!-- @component Horizontal bars, stacked if there are several series. It is a list, so a screen reader reads its numbers. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { Bar, Series } from './bars';

  interface Props {
    label: string;
    series: Series[];
    bars: Bar[];
    /** The value of a bar of full width. */
    max: number;
  }

  const { label, series, bars, max }: Props = $props();
  const spoken = ({ values }: Bar): string =>
    series.map(({ name }, index) => `${name}: ${String(values[index] ?? 0)}.`).join(' ');
</script>

<div class="chart">
  {#if series.length > 1}
    <p class="legend" aria-hidden="true">
      {#each series as { name, fill } (name)}<span><i class={fill}></i>{name}</span>{/each}
    </p>
  {/if}
  <ul aria-label={label}>
    {#each bars as bar, row (row)}
      <li>
        <span class="label">
          {#if bar.onselect}
            <button type="button" onclick={bar.onselect}>{bar.label}</button>
          {:else}
            <CodeText text={bar.label} />
          {/if}
          {#if bar.detail}<small>{bar.detail}</small>{/if}
        </span>
        <span class="track" aria-hidden="true">
          {#each series as { name, fill }, index (name)}
            {@const value = bar.values[index] ?? 0}
            {#if value > 0}<i class={fill} style:width="{(100 * value) / max}%" title="{name}: {value}"></i>{/if}
          {/each}
        </span>
        <span class="summary">{bar.summary}</span>
        {#if series.length > 1 && bar.values.some(Boolean)}<span class="visually-hidden">{spoken(bar)}</span>{/if}
      </li>
    {/each}
  </ul>
</div>

<style>
  .chart {
    container-type: inline-size;
    font-size: 0.875rem;
  }
  .chart > .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 0.1rem 1rem;
    margin-bottom: 0.6rem;
    color: var(--muted);
    font-size: 0.8rem;
  }
  .legend i {
    display: inline-block;
    width: 0.8rem;
    height: 0.8rem;
    margin-right: 0.35rem;
    vertical-align: -0.1rem;
  }
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.6rem 0.75rem;
    margin: 0;
    padding: 0;
  }
  li {
    position: relative;
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    row-gap: 0.1rem;
    align-items: center;
  }
  .label {
    grid-column: 1 / -1;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  small {
    margin-left: 0.3rem;
    color: var(--muted);
    font-size: 0.78rem;
  }
  button {
    padding: 0.15rem 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-align: left;
    text-decoration: underline;
    text-underline-offset: 0.15em;
    cursor: pointer;
  }
  .track {
    display: flex;
    gap: 2px;
    height: 0.9rem;
    border-radius: 3px;
    background: var(--sunken);
  }
  i {
    --colour: var(--accent);
    min-width: 3px;
    border: 1px solid var(--colour);
    border-radius: 3px;
    background: var(--colour);
    forced-color-adjust: none;
    print-color-adjust: exact;
  }
  .warning {
    --colour: light-dark(#b26a00, #f5c26b);
  }
  .striped {
    background: repeating-linear-gradient(135deg, var(--colour) 0 2px, var(--surface) 2px 5px);
  }
  .plain {
    --colour: var(--line-strong);
    background: var(--line);
  }
  .summary {
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
    text-align: right;
  }
  @container (min-width: 44rem) {
    ul {
      grid-template-columns: fit-content(35%) minmax(0, 1fr) auto;
    }
    .label {
      grid-column: auto;
    }
  }
</style>
