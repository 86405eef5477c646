<script lang="ts">
  import { socketAddress } from '$lib/api-routes';
  import { LiveValue } from '$lib/live-value.svelte';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import QrCode from '$lib/ui/QrCode.svelte';
  import { count } from '$lib/words';
  import type { Projector } from '#protocol/workshop';
  import { joinAddress } from '../join-address';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  // Nobody scrolls a projector.
  const MOST_LESSONS = 4;
  const MOST_MISTAKES = 3;
  let live = $state.raw<LiveValue<Projector>>();
  let screen = $state<HTMLElement>();
  const room = $derived(live?.value ?? data.projector);
  const released = $derived(room.lessons.filter((lesson) => lesson.released));
  /** Those where most learners are, and then those that were released last. They keep the workshop's order. */
  const lessons = $derived.by(() => {
    const latest = released.findLastIndex(({ working, done }) => working + done > 0);
    const distance = (lesson: Projector['lessons'][number]): number => Math.abs(released.indexOf(lesson) - latest);
    const chosen = released.toSorted((a, b) => b.working - a.working || distance(a) - distance(b));
    return released.filter((lesson) => chosen.indexOf(lesson) < MOST_LESSONS);
  });
  const share = (learners: number): string => `${String((100 * learners) / Math.max(1, room.learners))}%`;

  $effect(() => {
    const address = socketAddress('/api/teach/workshops/{workshopId}/projector/live', { path: data.path });
    const socket = (live = new LiveValue<Projector>(address));
    return () => socket.close();
  });
</script>

<svelte:head><title>Projector view · {room.title} · Slipway</title></svelte:head>

<div class="projector" bind:this={screen}>
  <header class="row">
    <h1 class="grow">{room.title}</h1>
    <span class="control"><Action label="Full screen" act={async () => screen?.requestFullscreen()} /></span>
  </header>
  {#if live?.lost}<p class="notice bad" role="alert">
      The connection is lost, so this is out of date. Reconnecting…
    </p>{/if}
  <div class="columns">
    <div class="room">
      <section aria-label="Progress">
        <h2>Progress</h2>
        {#each lessons as { id, title, working, done } (id)}
          <div class="lesson">
            <p>
              <strong>{title}</strong>
              <span>
                {done} of {room.learners} done{working > 0 && !room.ended ? `, ${String(working)} working` : ''}
              </span>
            </p>
            <div class="bar" aria-hidden="true">
              <div class="done" style:width={share(done)}></div>
              <div class="working" style:width={share(working)}></div>
            </div>
          </div>
        {:else}
          <p class="quiet">No lesson has been released yet.</p>
        {/each}
      </section>
      {#if !room.ended}
        <section aria-label="Mistakes">
          <h2>Common mistakes just now</h2>
          {#each room.mistakes.slice(0, MOST_MISTAKES) as { phrase, learners }, index (index)}
            <p><strong>{count(learners, 'learner')}</strong> <CodeText text={phrase} /></p>
          {:else}
            <p class="quiet">None.</p>
          {/each}
        </section>
      {/if}
    </div>
    <section class="join" aria-label="How to join">
      {#if room.ended}
        <p><strong>This workshop has ended.</strong></p>
      {:else if room.joinable}
        <p class="address">{joinAddress(data.invitation.url)}</p>
        <p class="code" data-join-code>{data.invitation.code}</p>
        <QrCode label="QR code of the join link" text={data.invitation.url} />
      {:else}
        <p><strong>Joining is closed</strong></p>
      {/if}
      <p class="quiet">{count(room.learners, 'learner')}</p>
      {#if room.waitingForHelp > 0}<p class="quiet">{room.waitingForHelp} waiting for help</p>{/if}
    </section>
  </div>
</div>

<style>
  .projector {
    flex: 1;
    padding: 0.8em 1.4em;
    overflow: auto;
    background: var(--page);
    font-size: clamp(1.1rem, min(2.1vw, 3.6vh), 4rem);
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  .projector:fullscreen .control {
    display: none;
  }
  h1 {
    font-size: 1.5em;
  }
  h2 {
    margin: 0;
    color: var(--muted);
    font-size: 0.8em;
  }
  p {
    margin: 0;
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 13em;
    align-items: start;
    gap: 1.5em;
    margin-top: 0.7em;
  }
  .room,
  section {
    display: grid;
    gap: 0.45em;
  }
  .room {
    gap: 1em;
  }
  .lesson p {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 1em;
  }
  .bar {
    display: flex;
    height: 0.55em;
    margin-top: 0.2em;
    overflow: hidden;
    border: 1px solid var(--line-strong);
    border-radius: 1em;
  }
  .done {
    background: var(--accent);
  }
  .working {
    background: repeating-linear-gradient(135deg, var(--accent) 0 2px, var(--accent-soft) 2px 8px);
  }
  .quiet {
    color: var(--muted);
  }
  .join {
    justify-items: center;
    padding: 0.7em;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--surface);
    text-align: center;
  }
  .address {
    font-weight: 600;
  }
  .code {
    color: var(--accent);
    font: 700 1.9em var(--mono);
  }
  @media (max-width: 44rem) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
