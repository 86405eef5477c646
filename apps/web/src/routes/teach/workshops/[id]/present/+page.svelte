<script lang="ts">
  import type { PageProps } from './$types';
  import Presenter from './Presenter.svelte';

  const { data }: PageProps = $props();
</script>

<svelte:head><title>Presenting {data.state.title} · Slipway</title></svelte:head>

{#key data.workshopId}<Presenter workshopId={data.workshopId} initial={data.state} />{/key}
