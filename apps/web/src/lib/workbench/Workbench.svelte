<!-- @component The learner's side of a page: their sandbox and the tools that work on it. -->
<script lang="ts">
  import TerminalTabs from '$lib/terminal/TerminalTabs.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { SandboxClient } from './sandbox-client.svelte';
  import SandboxControls from './SandboxControls.svelte';
  import SandboxPending from './SandboxPending.svelte';

  const { client }: { client: SandboxClient } = $props();
  const sandbox = $derived(client.sandbox);
  let terminals = $state<ReturnType<typeof TerminalTabs>>();

  /** Returns whether there was a terminal to run it in. */
  export function run(command: string): boolean {
    return terminals?.run(command) ?? false;
  }
</script>

<section class="workbench" aria-label="Your sandbox">
  {#if client.problem}<p class="notice bad" role="alert"><CodeText text={client.problem} /></p>{/if}
  {#if sandbox && client.connection !== 'blocked'}
    {#key sandbox.id}
      <div class="bar"><SandboxControls {client} {sandbox} /></div>
      <TerminalTabs
        bind:this={terminals}
        {sandbox}
        onlink={(url: string) => window.open(url, '_blank', 'noreferrer')}
      />
    {/key}
  {:else}
    <SandboxPending {client} />
  {/if}
</section>

<style>
  .workbench {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    background: var(--sunken);
  }
  .notice {
    border-radius: 0;
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    min-height: 2.4rem;
    padding: 0 0.35rem;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
</style>
