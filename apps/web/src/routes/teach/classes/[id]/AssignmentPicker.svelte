<!-- @component Which of a class's assignments are copied. -->
<script lang="ts">
  import type { ClassPage } from '#protocol/class';

  let { assignments, picked = $bindable() }: { assignments: ClassPage['assignments']; picked: string[] } = $props();
  const all = $derived(picked.length === assignments.length);
</script>

{#if assignments.length === 0}
  <p class="muted">The class has no assignments.</p>
{:else}
  <details>
    <summary>Choose the assignments: {picked.length} of {assignments.length}</summary>
    <button class="button quiet" type="button" onclick={() => (picked = all ? [] : assignments.map(({ id }) => id))}>
      {all ? 'Select none' : 'Select all'}
    </button>
    {#each assignments as { id, rules } (id)}
      <label class="choice"><input type="checkbox" value={id} bind:group={picked} />{rules.title}</label>
    {/each}
  </details>
{/if}

<style>
  details {
    overflow-wrap: anywhere;
  }
  summary {
    font-size: 0.875rem;
    cursor: pointer;
  }
</style>
