<!-- @component Adds a machine to the playground, or removes the one that is shown. -->
<script lang="ts">
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import { MAX_MACHINES } from '#protocol/machines';
  import type { ReadySandbox, SandboxMachine } from '#protocol/sandbox';

  interface Props {
    sandbox: ReadySandbox;
    shown: SandboxMachine;
    onadded: (number: number) => void;
  }

  const { sandbox, shown, onadded }: Props = $props();
  let adding = $state(false);

  async function add(): Promise<void> {
    const known = sandbox.machines.map(({ number }) => number);
    adding = true;
    try {
      const state = await api('POST', '/api/sandboxes/{sandboxId}/machines', { path: { sandboxId: sandbox.id } });
      const added = state.phase === 'ready' && state.machines.find(({ number }) => !known.includes(number));
      if (added) onadded(added.number);
    } finally {
      adding = false;
    }
  }

  const remove = (): Promise<unknown> =>
    api('DELETE', '/api/sandboxes/{sandboxId}/machines/{name}', { path: { sandboxId: sandbox.id, name: shown.name } });
</script>

<div>
  {#if sandbox.machines.length < MAX_MACHINES}
    <Action label={adding ? 'Starting…' : 'Add a machine'} look="quiet" act={add} />
  {/if}
  {#if shown.number > 1}
    <Action label="Remove {shown.name}" look="quiet" confirm="Remove {shown.name}?" act={remove}>
      Its files, images and containers are deleted. The other machines go on running.
    </Action>
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }
  div > :global(.button) {
    font-size: 0.82rem;
  }
</style>
