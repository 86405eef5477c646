<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { connection, NOT_LOADED, UNREACHABLE } from '$lib/connection/connection.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';

  const RETRY_MS = 2000;
  const title = $derived(page.status === 404 ? 'There is nothing here' : 'This page could not be shown');
  const message = $derived(page.route.id === null ? 'No page has this address.' : (page.error?.message ?? ''));
  const cutOff = $derived(message === UNREACHABLE || message === NOT_LOADED);

  $effect(() => {
    if (!cutOff) return;
    const timer = setInterval(() => {
      if (connection.lost) return;
      if (message === UNREACHABLE) {
        void invalidateAll();
      } else {
        clearInterval(timer);
        location.reload();
      }
    }, RETRY_MS);
    return () => clearInterval(timer);
  });
</script>

<svelte:head><title>{title} · Slipway</title></svelte:head>

<div class="error">
  <h1>{title}</h1>
  {#if cutOff}
    <p>Check your connection, and that Slipway's server is running. This page opens by itself once it answers.</p>
  {:else}
    <p><CodeText text={message} /></p>
    <a class="button primary" href={resolve('/')} data-sveltekit-reload>Go to the course</a>
  {/if}
</div>

<style>
  .error {
    max-width: 44rem;
    margin: 15vh auto;
    padding: 0 1.25rem;
  }
  p {
    margin-bottom: 1.5rem;
    color: var(--muted);
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
</style>
