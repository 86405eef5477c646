<!-- @component What can be done with a workshop as a whole. It shows only what the requester's role allows. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import type { Board, CopiedWorkshop } from '#protocol/workshop';
  import CopyWorkshop from './CopyWorkshop.svelte';

  const { board, oncopied }: { board: Board; oncopied: (copy: CopiedWorkshop) => void } = $props();
  const path = $derived({ workshopId: board.id });
  const teaches = $derived(board.role !== 'assistant');

  async function rehearse(): Promise<void> {
    await api('POST', '/api/teach/workshops/{workshopId}/rehearsal', { path, body: { startOver: false } });
    await me.refresh();
    await goto(resolve('/workshop'));
  }

  async function remove(): Promise<void> {
    await api('DELETE', '/api/teach/workshops/{workshopId}', { path });
    await goto(resolve('/teach'));
  }
</script>

{#if !board.ended}
  {#if teaches}<a class="button" href={resolve('/teach/workshops/[id]/present', { id: board.id })}>Present</a>{/if}
  <a class="button" href={resolve('/teach/workshops/[id]/projector', { id: board.id })} target="_blank">
    Projector view
  </a>
  <Action label={board.rehearsing ? 'Continue rehearsal' : 'Rehearse'} act={rehearse} />
{/if}
{#if teaches && me.current?.role !== 'learner'}<CopyWorkshop {board} {oncopied} />{/if}
{#if board.ended && board.role === 'owner'}
  <Action label="Delete workshop" look="danger" confirm="Delete this workshop?" act={remove}>
    Its report goes too. This cannot be undone.
  </Action>
{:else if !board.ended && teaches}
  <Action
    label="End workshop"
    look="danger"
    confirm="End this workshop?"
    act={() => api('POST', '/api/teach/workshops/{workshopId}/end', { path })}
  >
    Every learner's sandbox ends, and the join code stops working. Their progress and files are kept, and you get the
    report.
  </Action>
{/if}
