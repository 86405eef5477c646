<script lang="ts">
  import { untrack } from 'svelte';
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import { socketAddress } from '$lib/api-routes';
  import { connection } from '$lib/connection/connection.svelte';
  import { LiveValue } from '$lib/live-value.svelte';
  import Staff from '$lib/teach/Staff.svelte';
  import Action from '$lib/ui/Action.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import { count } from '$lib/words';
  import type { Board } from '#protocol/workshop';
  import type { PageProps } from './$types';
  import Invite from './Invite.svelte';
  import LiveBoard from './LiveBoard.svelte';
  import Report from './Report.svelte';

  type Tab = 'invite' | 'board' | 'report' | 'staff';

  const { data }: PageProps = $props();
  const workshopId = $derived(data.workshopId);
  let live = $state.raw<LiveValue<Board>>();
  const board = $derived(live?.value ?? data.board);
  let chosen = $state<Tab>(untrack(() => (data.board.learners.length > 0 ? 'board' : 'invite')));
  const tab = $derived(board.ended && chosen !== 'staff' ? 'report' : chosen);

  $effect(() => {
    const address = socketAddress('/api/teach/workshops/{workshopId}/live', { path: { workshopId } });
    const socket = (live = new LiveValue<Board>(address));
    return () => socket.close();
  });

  async function remove(): Promise<void> {
    await api('DELETE', '/api/teach/workshops/{workshopId}', { path: { workshopId } });
    await goto(resolve('/teach'));
  }
</script>

<svelte:head><title>{board.title} · Slipway</title></svelte:head>

<div class="sheet wide">
  <div class="row">
    <h1 class="grow">{board.title}</h1>
    <span class="muted">{count(board.learners.length, 'learner')}</span>
    {#if !board.ended}
      {#if data.board.role !== 'assistant'}<a class="button" href="/teach/workshops/{workshopId}/present">
          Present
        </a>{/if}
      <a class="button" href="/teach/workshops/{workshopId}/projector" target="_blank">Projector view</a>
    {/if}
    {#if board.ended}
      <Action label="Delete workshop" look="danger" confirm="Delete this workshop?" act={remove}>
        Its report goes too. This cannot be undone.
      </Action>
    {:else}
      <Action
        label="End workshop"
        look="danger"
        confirm="End this workshop?"
        act={() => api('POST', '/api/teach/workshops/{workshopId}/end', { path: { workshopId } })}
      >
        Everyone's sandbox ends, and the join code stops working. Their progress and files are kept, and you get the
        report.
      </Action>
    {/if}
  </div>
  {#if live?.lost && !connection.lost}<p class="notice bad" role="alert">
      The connection is lost, so this is out of date. Reconnecting…
    </p>{/if}
  <div class="tabs">
    <TabList
      label="Workshop"
      idPrefix="workshop"
      tabs={[
        ...(board.ended
          ? []
          : [
              { key: 'invite' as const, title: 'Invite' },
              { key: 'board' as const, title: 'Board', badge: board.learners.filter(({ help }) => help).length },
            ]),
        { key: 'report' as const, title: 'Report' },
        { key: 'staff' as const, title: 'Staff' },
      ]}
      selected={tab}
      onselect={(key: Tab) => (chosen = key)}
    />
  </div>
  <div role="tabpanel" id="workshop-panel-{tab}" aria-labelledby="workshop-tab-{tab}">
    {#if tab === 'invite'}
      <Invite {workshopId} {board} />
    {:else if tab === 'board'}
      <LiveBoard {workshopId} {board} course={data.course} />
    {:else if tab === 'staff'}
      <Staff of="workshop" id={workshopId} />
    {:else}
      {#key board.ended}<Report {workshopId} />{/key}
    {/if}
  </div>
</div>

<style>
  h1 {
    font-size: 1.6rem;
  }
</style>
