<!-- @component Ends the sentence "It withholds …". -->
<script lang="ts">
  import Time from '$lib/ui/Time.svelte';
  import type { Withholding } from '#protocol/class';

  const { withholding }: { withholding: Withholding } = $props();
  const { parts, from, until } = $derived(withholding);
</script>

the {new Intl.ListFormat('en-GB').format(parts)}
{#if from}from <Time at={from} />{/if}
{#if until}until <Time at={until} />.{:else}with no end, because it has no due time.{/if}
