<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { socketAddress } from '$lib/api-routes';
  import { connection } from '$lib/connection/connection.svelte';
  import { LiveValue } from '$lib/live-value.svelte';
  import Staff from '$lib/teach/Staff.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import { count } from '$lib/words';
  import type { CoursePage } from '#protocol/course';
  import type { Board, CopiedWorkshop } from '#protocol/workshop';
  import Invite from './Invite.svelte';
  import LiveBoard from './LiveBoard.svelte';
  import Report from './Report.svelte';
  import WorkshopActions from './WorkshopActions.svelte';

  type Tab = 'invite' | 'board' | 'report' | 'staff';

  interface Props {
    loaded: Board;
    course: CoursePage;
    /** Set if this is a copy that has just been made: the lessons that it could not take. */
    leftOut: string[] | undefined;
    oncopied: (copy: CopiedWorkshop) => void;
  }

  const { loaded, course, leftOut, oncopied }: Props = $props();
  const workshopId = untrack(() => loaded.id);
  const live = new LiveValue<Board>(socketAddress('/api/teach/workshops/{workshopId}/live', { path: { workshopId } }));
  onDestroy(() => live.close());

  const board = $derived(live.value ?? loaded);
  let chosen = $state<Tab>(untrack(() => (loaded.learners.length > 0 ? 'board' : 'invite')));
  const tab = $derived(board.ended && chosen !== 'staff' ? 'report' : chosen);
  const unclaimed = $derived(board.learners.filter(({ help }) => help && !help.claim).length);
</script>

<svelte:head><title>{board.title} · Slipway</title></svelte:head>

<div class="sheet wide">
  <div class="row">
    <h1 class="grow">{board.title}</h1>
    <span class="muted">{count(board.learners.length, 'learner')}</span>
    <WorkshopActions {board} {oncopied} />
  </div>
  {#if leftOut}<p class="notice" class:good={leftOut.length === 0} role="alert">
      This is the copy. It has a join code of its own.
      {#if leftOut.length > 0}These lessons are no longer in the course, and were left out: {leftOut.join(', ')}.{/if}
    </p>{/if}
  {#if live.lost && !connection.lost}<p class="notice bad" role="alert">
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
              { key: 'board' as const, title: 'Board', badge: unclaimed },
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
      <LiveBoard {workshopId} {board} {course} />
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
  .row > h1 {
    flex-basis: 18rem;
  }
  .notice {
    margin-top: 0.75rem;
  }
</style>
