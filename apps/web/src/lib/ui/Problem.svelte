<!-- @component Shows and announces why something failed. With no text it is nothing. -->
<script lang="ts">
  import { connection, UNREACHABLE } from '$lib/connection/connection.svelte';
  import CodeText from './CodeText.svelte';

  const { text, banner = false }: { text: string; banner?: boolean } = $props();
  const unreachable = $derived(text === UNREACHABLE);
  let cameBack = $state(false);
  const shown = $derived(
    cameBack && !connection.lost ? 'Slipway is back. Your last request got no answer, so try it again.' : text,
  );

  $effect(() => {
    cameBack = false;
    if (unreachable) return connection.on('back', () => (cameBack = true));
  });
</script>

{#if text}<p class="notice bad lines" class:banner role="alert"><span><CodeText text={shown} /></span></p>{/if}
