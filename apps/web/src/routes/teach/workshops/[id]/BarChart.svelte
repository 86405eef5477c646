<!-- @component Labelled bars. It is a table too, so that it can be read out and copied. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';

  interface Props {
    title: string;
    note: string;
    /** `behind` is a paler bar, for the whole that the value is part of. */
    bars: { label: string; value: number; behind?: number; text: string }[];
    /** The least that a full bar stands for. */
    scale?: number;
  }

  const { title, note, bars, scale = 1 }: Props = $props();
  const most = $derived(Math.max(1, scale, ...bars.map(({ value, behind = 0 }) => Math.max(value, behind))));
</script>

<section class="card" aria-label={title}>
  <h2>{title}</h2>
  <p class="muted">{bars.length > 0 ? note : 'Nothing to show.'}</p>
  <table>
    <tbody>
      {#each bars as { label, value, behind = 0, text }, index (index)}
        <tr>
          <th scope="row"><CodeText text={label} /></th>
          <td class="bar" aria-hidden="true">
            <div>
              <span class="behind" style:width="{(100 * behind) / most}%"></span><span
                style:width="{(100 * value) / most}%"
              ></span>
            </div>
          </td>
          <td>{text}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  table {
    border-collapse: collapse;
    font-size: 0.875rem;
  }
  th {
    width: 32%;
    padding: 0.3rem 0;
    font-weight: 450;
    line-height: 1.3;
    text-align: left;
  }
  td {
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }
  .bar {
    width: 48%;
    padding: 0 0.75rem;
  }
  div {
    position: relative;
    height: 1rem;
    border-radius: 3px;
    background: var(--sunken);
    print-color-adjust: exact;
  }
  span {
    position: absolute;
    inset: 0 auto 0 0;
    border-radius: 3px;
    background: var(--accent);
  }
  .behind {
    opacity: 0.28;
  }
</style>
