<!-- @component Shows and announces why something failed. With no text it is nothing. -->
<script lang="ts">
  import CodeText from './CodeText.svelte';

  const { text, banner = false }: { text: string; banner?: boolean } = $props();
</script>

{#if text}<p class="notice bad lines" class:banner role="alert"><span><CodeText {text} /></span></p>{/if}
