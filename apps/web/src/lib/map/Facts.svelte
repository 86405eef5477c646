<!-- @component A list of named values. One with no value is left out. -->
<script lang="ts">
  const { facts }: { facts: Record<string, string | string[] | undefined> } = $props();
</script>

<dl>
  {#each Object.entries(facts).filter(([, value]) => value?.length) as [name, value] (name)}
    <dt>{name}</dt>
    <dd>{[value].flat().join('\n')}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.1rem 0.75rem;
    margin: 0;
  }
  dt {
    color: var(--muted);
  }
  dd {
    margin: 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
