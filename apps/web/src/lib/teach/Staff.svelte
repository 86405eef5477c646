<script lang="ts">
  const { of, id }: { of: 'workshop' | 'class'; id: string } = $props();
</script>

<span hidden>{of} {id}</span>
