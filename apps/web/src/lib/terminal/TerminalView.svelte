<script lang="ts">
  import { onMount } from 'svelte';
  import NotLoaded from '$lib/connection/NotLoaded.svelte';
  import { useTerminalFontSize } from './font-size';
  import { fontLoaded } from './look';
  import type { TerminalSession } from './session';
  import TouchKeys from './TouchKeys.svelte';

  interface Props {
    path: string;
    label: string;
    screenReader?: boolean;
    /** Takes the keyboard once it is connected. */
    focusWhenReady?: boolean;
    onlink?: (url: string) => void;
    /** For someone else's terminal. */
    onlooker?: { mayType: boolean };
  }

  const {
    path,
    label,
    screenReader = false,
    focusWhenReady = false,
    onlink = () => undefined,
    onlooker,
  }: Props = $props();
  let element: HTMLElement;
  let session = $state.raw<TerminalSession>();
  let connection = $state<'opening' | 'open' | 'lost' | 'unloadable'>('opening');
  let reason = $state('');
  let controlHeld = $state(false);

  /** Undefined while keys cannot be sent. */
  export function connected(): TerminalSession | undefined {
    return connection === 'open' ? session : undefined;
  }

  export function focus(): void {
    session?.focus();
  }

  $effect(() => session?.setScreenReaderMode(screenReader));
  $effect(() => session?.allowKeys(onlooker?.mayType ?? true));
  const fontSize = useTerminalFontSize();
  $effect(() => {
    if (fontSize) session?.setFontSize(fontSize());
  });

  onMount(() => {
    let mounted = true;
    const onConnection = (connected: boolean, why = ''): void => {
      if (connected && connection === 'opening' && focusWhenReady) focus();
      connection = connected ? 'open' : 'lost';
      reason = why;
    };
    Promise.all([import('./session'), fontLoaded()]).then(
      ([module]) => {
        if (mounted)
          session = new module.TerminalSession({
            path,
            element,
            label,
            onlooker: onlooker !== undefined,
            onConnection,
            onLink: onlink,
            onControlHeld: (held) => (controlHeld = held),
          });
      },
      () => (connection = 'unloadable'),
    );
    return () => {
      mounted = false;
      session?.dispose();
    };
  });
</script>

<div class="view" data-connection={connection}>
  <div class="screen" bind:this={element}></div>
  {#if connection === 'lost'}
    <p class="notice" role="alert">{reason || 'Connection lost. Reconnecting… Keys typed meanwhile are not sent.'}</p>
  {:else if connection === 'unloadable'}
    <NotLoaded what="The terminal" />
  {/if}
</div>
{#if onlooker?.mayType ?? true}<TouchKeys session={connected()} {controlHeld} />{/if}

<style>
  .view {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .screen {
    position: absolute;
    inset: 0.5rem 0 0.25rem 0.75rem;
    font-variant-ligatures: none;
  }
  .screen :global(.xterm-viewport) {
    overflow: hidden;
    background: transparent;
  }
  .notice {
    position: absolute;
    z-index: 20;
    inset: auto 0.75rem 0.75rem;
  }
</style>
