<script lang="ts">
  import Time from '$lib/ui/Time.svelte';
  import type { ClassPage } from '#protocol/class';

  const { klass }: { klass: ClassPage } = $props();
</script>

{#if klass.archivedAt}
  <p class="notice">
    <strong>This class is archived</strong>, since <Time at={klass.archivedAt} />. You can read and export everything,
    and learners still see their scores and feedback. Nobody can join, start an attempt or change a score until
    {klass.role === 'assistant' ? 'the owner or a co-teacher restores' : 'you restore'} it.
  </p>
{/if}

<style>
  p {
    margin-top: 0.75rem;
  }
</style>
