<!-- @component The time that is left, with its warning, and Extend, Pause and Reset. -->
<script lang="ts">
  import Clock from '@lucide/svelte/icons/clock';
  import Pause from '@lucide/svelte/icons/pause';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { onMount } from 'svelte';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import type { ReadySandbox } from '#protocol/sandbox';
  import type { SandboxClient } from './sandbox-client.svelte';

  interface Props {
    client: SandboxClient;
    sandbox: ReadySandbox;
    /** When the attempt or the exam ends, by `performance.now()`. Until then, its clock is the only one. */
    deadline: number | undefined;
  }

  const { client, sandbox, deadline }: Props = $props();
  const WARNING_SECONDS = 300;

  let now = $state(performance.now());
  let freshFiles = $state(false);
  let pauseDialog: ReturnType<typeof ConfirmDialog>;
  let resetDialog: ReturnType<typeof ConfirmDialog>;
  const elapsed = $derived(Math.max(0, now - client.receivedAt) / 1000);
  const secondsLeft = $derived(Math.max(0, sandbox.secondsLeft - elapsed));
  const idleSecondsLeft = $derived(Math.max(0, sandbox.idleSecondsLeft - elapsed));
  const idleFirst = $derived(idleSecondsLeft < secondsLeft);
  const soonest = $derived(Math.min(idleSecondsLeft, secondsLeft));
  const deadlineSeconds = $derived(deadline === undefined ? 0 : (deadline - Math.max(now, client.receivedAt)) / 1000);
  const hasDeadline = $derived(deadlineSeconds > 0);
  const warned = $derived(soonest < WARNING_SECONDS && (!hasDeadline || soonest < deadlineSeconds));

  onMount(() => {
    const timer = setInterval(() => (now = performance.now()), 1000);
    return () => {
      clearInterval(timer);
    };
  });

  async function pause(): Promise<void> {
    if (await pauseDialog.ask()) await client.pause();
  }

  async function reset(): Promise<void> {
    freshFiles = false;
    if (await resetDialog.ask()) await client.open({ replace: true, freshFiles });
  }

  function inWords(seconds: number): string {
    const minutes = Math.ceil(seconds / 60);
    if (minutes < 60) return `${String(minutes)} min`;
    return `${String(Math.floor(minutes / 60))} h${minutes % 60 ? ` ${String(minutes % 60)} min` : ''}`;
  }
</script>

<div class="controls">
  {#if !hasDeadline}
    <span class="time" role="timer" aria-label="Time left in this sandbox">
      <Clock size={14} />{inWords(secondsLeft)} left
    </span>
  {/if}
  {#if !hasDeadline || secondsLeft < deadlineSeconds}
    <button class="button quiet" disabled={!sandbox.extendable} onclick={() => client.extend()}>
      {hasDeadline ? 'Extend sandbox' : 'Extend'}
    </button>
  {/if}
  {#if sandbox.canSleep}
    <button class="button quiet" onclick={pause}><Pause size={14} />Pause</button>
  {/if}
  <button class="button quiet" onclick={reset}>
    <RotateCcw size={14} />Reset
  </button>
</div>

{#if warned}
  <div class="notice banner" role="alert">
    <span>
      Your sandbox {sandbox.willSleep ? 'goes to sleep' : 'ends'} in {soonest < 60
        ? 'under a minute'
        : inWords(soonest)}{idleFirst ? ' unless you use it' : ''}.
      {#if hasDeadline}That is before your time is up.{/if}
      {#if !idleFirst && !sandbox.extendable}It cannot be extended any further.{/if}
    </span>
    {#if idleFirst || sandbox.extendable}<button class="button" onclick={() => client.extend()}>Keep it</button>{/if}
  </div>
{/if}

<ConfirmDialog bind:this={pauseDialog} title="Pause your sandbox?" action="Pause sandbox">
  <p>
    It goes to sleep, and keeps its files, images, containers, volumes and networks. Its shells and other programs stop,
    and containers with <code>--rm</code> are removed. The other running containers start again when you wake it.
  </p>
  {#if hasDeadline}<p><strong>Your clock keeps running while it sleeps.</strong></p>{/if}
</ConfirmDialog>

<ConfirmDialog bind:this={resetDialog} title="Reset your sandbox?" action="Reset sandbox">
  <p>
    You get a fresh one, with no containers or volumes. Your progress stays, and up to {sandbox.savedWorkspaceMb} MB of your
    workspace files come back.
  </p>
  <label>
    <input type="checkbox" data-draft="off" bind:checked={freshFiles} /> Discard my files too, and start from the original
    ones
  </label>
</ConfirmDialog>

<style>
  .controls,
  .time {
    display: flex;
    align-items: center;
    gap: 0.15rem;
  }
  .controls {
    margin-left: auto;
  }
  .controls .button {
    font-size: 0.8rem;
  }
  .time {
    gap: 0.35rem;
    padding: 0 0.5rem;
    color: var(--muted);
    font-size: 0.8rem;
    white-space: nowrap;
  }
  .notice {
    flex-basis: 100%;
    order: 1;
    margin-bottom: 0.35rem;
    border-radius: 6px;
  }
  @container (max-width: 32rem) {
    .controls :global(svg) {
      display: none;
    }
    .controls .button,
    .time {
      padding: 0 0.3rem;
    }
  }
</style>
