<script lang="ts">
  import type { CopiedWorkshop } from '#protocol/workshop';
  import type { PageProps } from './$types';
  import Workshop from './Workshop.svelte';

  const { data }: PageProps = $props();
  let copy = $state.raw<CopiedWorkshop>();
</script>

<!-- Copying leads from one workshop's page straight to another's, which must keep nothing of the first. -->
{#key data.workshopId}
  <Workshop
    loaded={data.board}
    course={data.course}
    leftOut={copy?.id === data.workshopId ? copy.leftOut : undefined}
    oncopied={(made: CopiedWorkshop) => (copy = made)}
  />
{/key}
