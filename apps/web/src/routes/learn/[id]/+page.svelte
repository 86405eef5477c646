<script lang="ts">
  import type { PageProps } from './$types';
  import Lesson from './Lesson.svelte';

  const { data }: PageProps = $props();
</script>

<svelte:head><title>{data.lesson.title} · Slipway</title></svelte:head>

<!-- A new lesson gets new components, which ends all the work of the old ones. -->
{#key data.lesson.id}
  <Lesson {...data} />
{/key}
