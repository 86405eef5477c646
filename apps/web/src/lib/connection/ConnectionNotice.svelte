<!-- @component Says that the server does not answer, for as long as that is so. -->
<script lang="ts">
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import { connection } from './connection.svelte';
</script>

{#if connection.lost}
  <p class="notice bad banner" role="alert">
    <LoaderCircle class="spin" size={16} />
    <span><strong>Slipway cannot be reached.</strong> This page may be out of date. It reconnects by itself.</span>
  </p>
{/if}

<style>
  p {
    position: sticky;
    top: 0;
    z-index: 10;
    flex: none;
    border-bottom: 1px solid var(--bad);
  }
</style>
