<script lang="ts">
  import type { ClassPage } from '#protocol/class';

  const { klass }: { klass: ClassPage } = $props();
</script>

<span hidden>{klass.title}</span>
