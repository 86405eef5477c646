<script lang="ts">
  import type { PageProps } from './$types';
  import Attempt from './Attempt.svelte';

  const { data }: PageProps = $props();
</script>

<svelte:head><title>{data.attempt.assignmentTitle} · Slipway</title></svelte:head>

{#key data.attempt.id}<Attempt initial={data.attempt} />{/key}
