<!-- @component What goes on the projector, and the way to get the machine ready for the room. -->
<script lang="ts">
  import { api, messageOf } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import QrCode from '$lib/ui/QrCode.svelte';
  import type { Board } from '#protocol/workshop';
  import { joinAddress } from './join-address';
  import Prepare from './Prepare.svelte';

  const { workshopId, board }: { workshopId: string; board: Board } = $props();
  const invitation = $derived(api('GET', '/api/teach/workshops/{workshopId}/invitation', { path: { workshopId } }));
  const teaches = $derived(board.role !== 'assistant');
  let slide = $state<HTMLElement>();
</script>

<div class="stack">
  {#await invitation then { code, url, loopbackOnly }}
    {#if loopbackOnly}
      <p class="notice">
        Only this machine can open this link. For a room, start Slipway with <code>--host 0.0.0.0</code>. The workshop
        will still be here.
      </p>
    {/if}
    <section class="card slide" aria-label="How to join" bind:this={slide}>
      <div class="words">
        <p class="muted">Go to</p>
        <p class="address">{joinAddress(url)}</p>
        <p class="muted">and enter</p>
        <p class="code" data-join-code>{code}</p>
        <p class="muted">{board.joinable ? `${String(board.learners.length)} joined` : 'Joining is closed'}</p>
      </div>
      <QrCode label="QR code of the join link" text={url} />
    </section>
    <div class="row">
      <span class="grow muted link">{url}<CopyButton text={url} /></span>
      <Action label="Full screen" act={async () => slide?.requestFullscreen()} />
      {#if teaches}<Action
          label={board.joinable ? 'Close joining' : 'Open joining'}
          act={() =>
            api('PATCH', '/api/teach/workshops/{workshopId}', {
              path: { workshopId },
              body: { joinable: !board.joinable },
            })}
        />{/if}
    </div>
  {:catch problem}
    <Problem text={messageOf(problem)} />
  {/await}
  {#if teaches}<Prepare {workshopId} />{/if}
  {#if teaches && board.removed.length > 0}
    <section class="card">
      <h2>Removed</h2>
      {#each board.removed as { id, name } (id)}
        <div class="row">
          <span class="grow">{name}</span><Action
            label="Let them join again"
            act={() =>
              api('POST', '/api/teach/workshops/{workshopId}/members/{memberId}/readmit', {
                path: { workshopId, memberId: id },
              })}
          />
        </div>
      {/each}
    </section>
  {/if}
</div>

<style>
  .slide {
    flex-flow: row wrap;
    align-items: center;
    justify-content: space-evenly;
    gap: 2rem;
    padding: 2rem 1.25rem;
  }
  .words {
    min-width: 0;
    line-height: 1.35;
    text-align: center;
  }
  .words .muted {
    font-size: clamp(1rem, 1.8vw, 2rem);
  }
  .words .address {
    margin-bottom: 1.5rem;
    font-size: clamp(1.2rem, 3.2vw, 4rem);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .words .code {
    margin-bottom: 1rem;
    color: var(--accent);
    font: 700 clamp(2.2rem, 7vw, 9rem) var(--mono);
  }
  .link {
    overflow-wrap: anywhere;
  }
</style>
