<!-- @component Stands in for a part of the page whose code could not be fetched. Only a reload fetches it again. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import { connection } from './connection.svelte';

  const { what }: { what: string } = $props();

  onMount(() => {
    connection.check();
    return connection.on('back', () => location.reload());
  });
</script>

<Placeholder title="{what} could not be loaded">
  <p>{connection.lost ? 'The page reloads when Slipway is back.' : 'Check your connection, and reload the page.'}</p>
</Placeholder>
