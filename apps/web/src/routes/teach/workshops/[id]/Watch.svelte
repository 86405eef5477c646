<!-- @component One learner's sandbox, and what the staff can do for them. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onDestroy, untrack } from 'svelte';
  import { api } from '$lib/api';
  import { socketAddress } from '$lib/api-routes';
  import ConnectionNotice from '$lib/connection/ConnectionNotice.svelte';
  import { headline } from '$lib/lesson/headline';
  import { LiveValue } from '$lib/live-value.svelte';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import SplitPane from '$lib/ui/SplitPane.svelte';
  import type { StaffRole } from '#protocol/staff';
  import type { Watched } from '#protocol/watch';
  import type { BoardLearner } from '#protocol/workshop';
  import HelpClaim from './HelpClaim.svelte';
  import WatchedTerminals from './WatchedTerminals.svelte';
  import WatchedWork from './WatchedWork.svelte';

  interface Props {
    workshopId: string;
    learner: BoardLearner;
    role: StaffRole;
    onclose: () => void;
  }

  const { workshopId, learner, role, onclose }: Props = $props();
  const path = untrack(() => ({ workshopId, memberId: learner.id }));
  const live = new LiveValue<Watched>(
    socketAddress('/api/teach/workshops/{workshopId}/members/{memberId}/watch', { path }),
  );
  onDestroy(() => live.close());

  let machineNumber = $state(1);
  let rejoin = $state('');
  let terminals = $state<ReturnType<typeof WatchedTerminals>>();
  const sandbox = $derived(live.value?.sandbox);
  const trouble = $derived(headline(sandbox?.grading));
  const TYPING = { no: 'Ask to type', asked: 'Stop asking', allowed: 'Stop typing' };
  const OTHER = { no: 'is watching too', asked: 'has asked to type', allowed: 'can type here' };

  async function showRejoinCode(): Promise<void> {
    const { code } = await api('GET', '/api/teach/workshops/{workshopId}/members/{memberId}/rejoin-code', { path });
    rejoin = code ? `Their rejoin code is \`${code}\`.` : 'They have an account, and rejoin by logging in.';
  }
</script>

<dialog aria-label="Watching {learner.name}" {onclose} {@attach (dialog) => dialog.showModal()}>
  <header class="row">
    <h2 class="grow">{learner.name}</h2>
    {#if sandbox}
      <span class="muted">{learner.minutesLeft} min left</span>
      {#if sandbox.others.every(({ typing }) => typing === 'no')}<Action
          label={TYPING[sandbox.typing]}
          act={() =>
            api('PUT', '/api/teach/workshops/{workshopId}/members/{memberId}/typing', {
              path,
              body: { wanted: sandbox.typing === 'no' },
            })}
        />{/if}
      <Action
        label="Extend"
        look="quiet"
        act={() => api('POST', '/api/teach/workshops/{workshopId}/members/{memberId}/extend', { path })}
      />
      <Action
        label="Reset"
        look="quiet"
        confirm="Reset this sandbox?"
        act={() => api('POST', '/api/teach/workshops/{workshopId}/members/{memberId}/reset', { path })}
      >
        {learner.name} gets a fresh one, with no containers. Their files and progress stay.
      </Action>
    {/if}
    <Action label="Rejoin code" look="quiet" act={showRejoinCode} />
    {#if role !== 'assistant'}<Action
        label="Remove"
        look="quiet"
        confirm="Remove {learner.name}?"
        act={() => api('DELETE', '/api/teach/workshops/{workshopId}/members/{memberId}', { path })}
      >
        Their sandbox ends. To keep them from coming back under another name, close joining on the Invite tab.
      </Action>{/if}
    <button class="button quiet close" aria-label="Stop watching" onclick={onclose}><X size={18} /></button>
  </header>
  <ConnectionNotice />
  {#if learner.help ?? sandbox?.others.length}
    <div class="row company">
      {#if learner.help}
        <span class="grow">They ask for help{learner.help.note ? `: ${learner.help.note}` : '.'}</span>
        <HelpClaim {workshopId} {learner} />
      {/if}
      {#each sandbox?.others ?? [] as { name, typing }, index (index)}<span class="muted">
          {name}
          {OTHER[typing]}.
        </span>{/each}
    </div>
  {/if}
  {#if rejoin}<p class="notice banner good" role="alert"><span><CodeText text={rejoin} /></span></p>{/if}
  {#if trouble}<p class="notice banner trouble"><span><CodeText text={trouble} /></span></p>{/if}
  {#if sandbox}
    {#key sandbox.id}
      <SplitPane name="watch" label="Height of their terminals" stacked initialPercent={55}>
        {#snippet first()}<WatchedTerminals
            bind:this={terminals}
            {path}
            {sandbox}
            onmachine={(number: number) => (machineNumber = number)}
          />{/snippet}
        {#snippet second()}
          <WatchedWork
            bind:machineNumber
            {path}
            {sandbox}
            onrun={(machine: number, command: string) => terminals?.run(machine, command)}
          />
        {/snippet}
      </SplitPane>
    {/key}
  {:else}
    <Placeholder title={live.value ? 'They have no sandbox running' : 'Connecting'} busy={!live.value} />
  {/if}
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: min(80rem, 96vw);
    max-width: none;
    height: 92dvh;
    max-height: none;
    padding: 0;
  }
  header {
    min-height: 3.25rem;
    flex: none;
    gap: 0.25rem 0.5rem;
    position: relative;
    padding: 0.5rem 3rem 0.5rem 1rem;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 1.1rem;
  }
  .company {
    padding: 0.3rem 1rem;
    border-bottom: 1px solid var(--line);
    font-size: 0.875rem;
    overflow-wrap: anywhere;
  }
  .close {
    position: absolute;
    top: 0.6rem;
    right: 0.5rem;
  }
  /* The Checks tab has it too. */
  @media (max-width: 40rem), (max-height: 36rem) {
    .notice.trouble {
      display: none;
    }
  }
</style>
