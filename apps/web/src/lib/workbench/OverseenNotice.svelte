<!-- @component Says, right above the terminal, who else can see it. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import type { Overseen } from '$wire/sandbox';
  import type { SandboxClient } from './sandbox-client.svelte';

  const { client, overseen }: { client: SandboxClient; overseen: Overseen } = $props();
  const { watchedBy, typist, shownToRoom } = $derived(overseen);
</script>

{#if shownToRoom}
  <p class="notice banner" role="alert"><Eye size={16} /><span>Your workshop can see your first terminal.</span></p>
{/if}
{#if watchedBy.length > 0}
  <p class="notice banner" role="alert">
    <Eye size={16} />
    <span>
      {new Intl.ListFormat('en-GB').format(watchedBy)}
      {watchedBy.length === 1 ? 'is' : 'are'} watching your terminals and your engine.
      {#if typist}<strong>{typist.name} {typist.allowed ? 'can type here.' : 'asks to type here.'}</strong>{/if}
    </span>
    {#if typist?.allowed}
      <button class="button" onclick={() => client.allowTyping(false)}>Stop their typing</button>
    {:else if typist}
      <button class="button primary" onclick={() => client.allowTyping(true)}>Allow</button>
      <button class="button" onclick={() => client.allowTyping(false)}>Decline</button>
    {/if}
  </p>
{/if}
