<!-- @component What a regrade does with each check and question of one attempt, and why. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { RegradeLine } from '#protocol/regrade';

  const { lines }: { lines: RegradeLine[] } = $props();
  const weighted = $derived(
    lines.some(({ before, after }) => (before?.weight ?? 1) !== 1 || (after?.weight ?? 1) !== 1),
  );
  const WORDS = { check: ['Failed', 'Passed'], question: ['Wrong', 'Right'] };
</script>

{#snippet result({ kind }: RegradeLine, counted: RegradeLine['after'])}
  {#if counted}
    <span class="tag" class:good={counted.passed} class:bad={!counted.passed}>
      {WORDS[kind][Number(counted.passed)]}{weighted ? `, weight ${String(counted.weight)}` : ''}
    </span>
  {:else}
    <span class="tag">Not counted</span>
  {/if}
{/snippet}

<ul>
  {#each lines as line (line.kind + line.id)}
    {@const { before, after } = line}
    <li>
      <div class="row">
        <span class="grow"><CodeText text={line.title} /></span>
        <span>
          {#if before?.passed !== after?.passed || before?.weight !== after?.weight}
            {@render result(line, before)}
            <span aria-hidden="true">→</span><span class="visually-hidden">becomes</span>
          {/if}
          {@render result(line, after)}
        </span>
      </div>
      <p class="muted">
        {#if line.treatment === 'kept'}<strong>Carried over.</strong>{/if}
        <CodeText text={line.note} />
      </p>
    </li>
  {/each}
</ul>

<style>
  ul {
    margin: 0;
    padding: 0;
    font-size: 0.9rem;
    list-style: none;
    overflow-wrap: anywhere;
  }
  li {
    padding: 0.4rem 0;
    border-top: 1px solid var(--line);
  }
</style>
