<!-- @component Says who else can see the learner's sandbox, and takes their answer to a request to type. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import type { Overseen } from '#protocol/sandbox';

  const { sandboxId, overseen }: { sandboxId: string; overseen: Overseen } = $props();
  const { watchedBy, typist, shownToRoom } = $derived(overseen);
  const answer = (allowed: boolean): Promise<void> =>
    api('PUT', '/api/sandboxes/{sandboxId}/typing', { path: { sandboxId }, body: { allowed } });
</script>

{#if shownToRoom}
  <p class="notice banner" role="alert"><Eye size={16} /><span>Your workshop can see your first terminal.</span></p>
{/if}
{#if watchedBy.length > 0}
  <div class="notice banner" role="alert">
    <Eye size={16} />
    <span>
      {new Intl.ListFormat('en-GB').format(watchedBy)}
      {watchedBy.length === 1 ? 'is' : 'are'} watching your terminals, engine, files, checks and recent failed commands.
      {#if typist}<strong>{typist.name} {typist.allowed ? 'can type here.' : 'asks to type here.'}</strong>{/if}
    </span>
    {#if typist?.allowed}
      <Action label="Stop their typing" act={() => answer(false)} />
    {:else if typist}
      <Action label="Allow" look="primary" act={() => answer(true)} />
      <Action label="Decline" act={() => answer(false)} />
    {/if}
  </div>
{/if}
