<!-- @component A column for each range of values. It is a list, so a screen reader reads its numbers. -->
<script lang="ts">
  interface Column {
    /** Short, to stand under the column. */
    tick: string;
    spoken: string;
    count: number;
  }

  const { label, axis, columns }: { label: string; axis: string; columns: Column[] } = $props();
  const highest = $derived(Math.max(1, ...columns.map(({ count }) => count)));
</script>

<div>
  <ul aria-label={label}>
    {#each columns as { tick, spoken, count } (tick)}
      <li>
        <span class="visually-hidden">{spoken}:</span>
        <span class="column">{count}<i style:height="{(8 * count) / highest}rem"></i></span>
        <span class="tick" aria-hidden="true">{tick}</span>
      </li>
    {/each}
  </ul>
  <p class="axis" aria-hidden="true">{axis}</p>
</div>

<style>
  ul {
    display: flex;
    justify-content: center;
    margin: 0;
    padding: 0;
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  li {
    position: relative;
    display: block;
    flex: 1 1 0;
    min-width: 0;
    max-width: 9rem;
  }
  .column {
    display: flex;
    flex-direction: column;
    justify-content: end;
    height: 9.6rem;
    padding: 0 2px;
    border-bottom: 1px solid var(--line-strong);
  }
  i {
    border-radius: 3px 3px 0 0;
    background: var(--accent);
    forced-color-adjust: none;
    print-color-adjust: exact;
  }
  .tick,
  .axis {
    display: block;
    padding-top: 0.2rem;
    color: var(--muted);
    font-size: clamp(0.68rem, 2.5vw, 0.8rem);
    line-height: 1.25;
    text-align: center;
  }
</style>
