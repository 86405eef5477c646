<!-- @component Who is behind a number. The links are made only when they are asked for, since there can be thousands. -->
<script lang="ts">
  import LearnerLink from './LearnerLink.svelte';
  import type { ProgressView } from './view';

  const { view, learners, of }: { view: ProgressView; learners: number[]; of: string } = $props();
  let open = $state(false);
</script>

{#if learners.length > 0}
  <details bind:open>
    <summary>Who<span class="visually-hidden">: {of.replaceAll('`', '')}</span></summary>
    {#if open}
      <ul>
        {#each learners as learner (learner)}<li><LearnerLink {view} {learner} /></li>{/each}
      </ul>
    {/if}
  </details>
{/if}

<style>
  summary {
    width: fit-content;
    color: var(--muted);
    font-size: 0.8rem;
    line-height: 1.5rem;
    cursor: pointer;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.15rem 0.9rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
