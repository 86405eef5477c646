<!-- @component The learner's side of a page: their sandbox, or the reason why they have none. -->
<script lang="ts">
  import { me } from '$lib/account/me.svelte';
  import type { Act } from '$lib/prose/actions';
  import Problem from '$lib/ui/Problem.svelte';
  import RunningSandbox from './RunningSandbox.svelte';
  import type { SandboxClient } from './sandbox-client.svelte';
  import SandboxPending from './SandboxPending.svelte';

  interface Props {
    client: SandboxClient;
    /** When the page's own clock runs out, by `performance.now()`. Until then, the sandbox shows none. */
    deadline?: number;
    /** Starts with the tools folded, whatever was chosen on other pages, and does not remember that choice. */
    terminalFirst?: boolean;
  }

  const { client, deadline, terminalFirst = false }: Props = $props();
  const sandboxes = $derived(client.sandbox && client.connection !== 'blocked' ? [client.sandbox] : []);
  let running = $state<ReturnType<typeof RunningSandbox>>();

  export const act: Act = async (action) => (await running?.act(action)) ?? false;
</script>

<section class="workbench" aria-label="Your sandbox">
  <!-- Someone who needs a code is told so below. -->
  {#if client.sandbox ?? me.current?.mayStartSandbox !== false}<Problem text={client.problem} banner />{/if}
  <!-- Not an `if`: work that ends after the sandbox has gone must still find the sandbox that it began with. -->
  {#each sandboxes as sandbox (sandbox.id)}
    <RunningSandbox bind:this={running} {client} {sandbox} {deadline} {terminalFirst} />
  {:else}
    <SandboxPending {client} />
  {/each}
</section>

<style>
  .workbench {
    container-type: inline-size;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    background: var(--sunken);
  }
</style>
