<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import CodeText from '$lib/ui/CodeText.svelte';

  const title = $derived(page.status === 404 ? 'There is nothing here' : 'This page could not be shown');
  const message = $derived(page.route.id === null ? 'No page has this address.' : (page.error?.message ?? ''));
</script>

<svelte:head><title>{title} · Slipway</title></svelte:head>

<div class="error">
  <h1>{title}</h1>
  <p><CodeText text={message} /></p>
  <a class="button primary" href={resolve('/')} data-sveltekit-reload>Go to the course</a>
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
