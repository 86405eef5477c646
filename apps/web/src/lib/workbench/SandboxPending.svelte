<!-- @component Says why this page has no running sandbox, and offers the way to one. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import type { SandboxClient } from './sandbox-client.svelte';

  const { client }: { client: SandboxClient } = $props();
  const state = $derived(client.state);
  const here = $derived(state !== undefined && client.isForThisPage(state));

  const WAITS = {
    sandbox: 'Every sandbox is in use.',
    disk: "The server's disk is nearly full; tell whoever runs it.",
    memory: 'The server is short of memory.',
  };
  const needs = (images: string[]): string =>
    new Intl.ListFormat('en').format(
      images.map((name) => (name === 'packages' ? "the course's packages" : `the ${name} image`)),
    );
</script>

{#snippet start(label: string)}
  <button class="button primary" onclick={() => client.open({ replace: true })}>{label}</button>
{/snippet}

{#if client.connection === 'blocked'}
  <Placeholder title="WebSockets are blocked">
    <p>
      Slipway answers, but something between you and it does not let WebSockets through, and the terminal needs them.
      Try another network, or ask whoever runs the proxy to pass on the <code>Upgrade</code> header.
    </p>
  </Placeholder>
{:else if client.connection === 'lost' && state?.phase !== 'ended'}
  <Placeholder title="Reconnecting to your sandbox" busy><p>You can keep reading.</p></Placeholder>
{:else if me.current?.mayStartSandbox === false && (state?.phase === 'none' || state?.phase === 'ended')}
  <Placeholder title="A sandbox here takes a join code">
    <p>
      {#if state.phase === 'ended'}<CodeText text={state.message} />{/if}
      Your instructor has the code. You can read the lessons without one.
    </p>
    <a class="button primary" href={resolve('/join')}>Enter a code</a>
    {#if !me.current.name}<p>Or <a href={resolve('/account')}>log in</a>.</p>{/if}
  </Placeholder>
{:else if (state?.phase === 'starting' || state?.phase === 'ended') && state.savingWork && !client.asking}
  <Placeholder title="Saving your work" busy>
    <p>
      {#if state.phase === 'ended'}<CodeText text={state.message} />{/if}
      The work in your last sandbox is not saved yet. Slipway keeps that sandbox, and tries again for up to ten minutes. If
      this takes long, tell whoever runs the server.
    </p>
    {#if state.phase === 'ended'}{@render start(state.asleep ? 'Wake it' : 'Start a new sandbox')}{/if}
  </Placeholder>
{:else if !state || client.asking || (here && state.phase === 'starting')}
  {@const { waking, place } = here && state?.phase === 'starting' ? state : { waking: false, place: undefined }}
  <Placeholder title={waking ? 'Waking your sandbox' : 'Starting your sandbox'} busy>
    {#if place}
      <p>Many sandboxes are starting at once. You are number {place} in the queue.</p>
    {:else if waking}
      <p>Your engine and your containers are being started again.</p>
    {:else}
      <p>A Docker engine of your own.</p>
    {/if}
  </Placeholder>
{:else if here && state.phase === 'waiting' && state.images}
  <Placeholder title="This lesson needs {needs(state.images)}">
    {#if state.host.status === 'down'}
      <p>The server could not make what it needs. <CodeText text={state.host.message} /></p>
      <p>Slipway tries again by itself. If this stays, tell whoever runs the server: its log says more.</p>
    {:else if state.host.status === 'preparing'}
      <progress value={state.host.fraction} aria-label="Building images"></progress>
      <p>{state.host.step}…</p>
      <p>
        The server builds its images once, which takes a few minutes. Read on meanwhile; your terminal will appear here.
      </p>
    {/if}
    <p>The first lessons and <a href={resolve('/playground')}>the playground</a> work already.</p>
  </Placeholder>
{:else if here && state.phase === 'waiting'}
  {#if state.host.status === 'down'}
    <Placeholder title="Sandboxes are not available" busy><p><CodeText text={state.host.message} /></p></Placeholder>
  {:else if state.host.status === 'preparing'}
    <Placeholder title="Slipway is getting ready">
      <progress value={state.host.fraction} aria-label="Set-up"></progress>
      <p>{state.host.step}…</p>
      <p>The first start takes a few minutes. Read on meanwhile; your terminal will appear here.</p>
    </Placeholder>
  {/if}
{:else if here && state.phase === 'queued'}
  <Placeholder title="You are number {state.place} in the queue" busy>
    <p>
      {WAITS[state.waitingFor]} Keep this page open, and yours starts as soon as there is room.
    </p>
  </Placeholder>
{:else if here && state.phase === 'ended' && state.asleep && state.reason === 'failed'}
  <Placeholder title="Your sandbox could not be woken">
    <p><CodeText text={state.message} /></p>
    <p>It is still asleep, and nothing in it is lost.</p>
    {@render start('Try again')}
    <p>A new sandbox has your saved workspace files, but not your containers, images and volumes.</p>
    <button class="button" onclick={() => client.open({ replace: true, wake: false })}>
      Replace it with a new one
    </button>
  </Placeholder>
{:else if here && state.phase === 'ended' && state.asleep}
  <Placeholder title="Your sandbox is asleep">
    <p><CodeText text={state.message} /> It keeps your files, images, containers, volumes and networks.</p>
    {@render start('Wake it')}
  </Placeholder>
{:else if state.phase === 'ended' && state.asleep}
  <Placeholder title="You have no sandbox running">{@render start('Start a sandbox')}</Placeholder>
{:else if state.phase === 'ended'}
  <Placeholder title={state.reason === 'failed' ? 'Your sandbox could not start' : 'Your sandbox has ended'}>
    <p>
      <CodeText text={state.message} /> Your progress is kept, and your saved workspace files come back in the next one.
    </p>
    {@render start('Start a new sandbox')}
  </Placeholder>
{:else if state.phase === 'none'}
  <Placeholder title="You have no sandbox running">{@render start('Start a sandbox')}</Placeholder>
{:else}
  <Placeholder title="Your sandbox is in use elsewhere">
    <p>
      You have one sandbox at a time, and it is set up for
      {#if state.attemptId}
        <a href={resolve('/attempts/[id]', { id: state.attemptId })}>an assignment that you have not submitted</a>. If
        that has a clock, it keeps running.
      {:else if state.lessonId}
        <a href={resolve('/learn/[id]', { id: state.lessonId })}>another lesson</a>.
      {:else}
        <a href={resolve('/playground')}>the playground</a>.
      {/if}
      {#if state.phase === 'ready' && state.willSleep}
        Starting here puts it to sleep. Its programs stop, and its files, images, containers and volumes are there when
        you return.
      {:else}
        Starting here removes its containers, images and volumes; its workspace files are kept for when you return.
      {/if}
    </p>
    {@render start('Start a sandbox here')}
  </Placeholder>
{/if}

<style>
  progress {
    width: min(20rem, 100%);
    accent-color: var(--accent);
  }
</style>
