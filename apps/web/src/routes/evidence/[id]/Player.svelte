<!-- @component Plays a terminal's recording with asciinema-player, which runs in a frame. It opens on the last screen. -->
<script lang="ts">
  import { messageOf, request } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import { download } from '$lib/download';
  import { parseCast, type Cast } from '$lib/terminal/cast';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { PLAYER_FRAME_PATH } from '#protocol/player-frame';
  import type { FromFrame, ToFrame } from '../../../player-frame/messages';

  const { attemptId, number, title }: { attemptId: string; number: number; title: string } = $props();
  let frame = $state<HTMLIFrameElement>();
  let cast = $state.raw<Cast>();
  let listening = $state(false);
  let problem = $state('');
  let speed = $state(1);
  let asText = $state(false);

  const requestRecording = (): Promise<Response> =>
    request('GET', '/api/attempts/{attemptId}/evidence/recordings/{number}', { path: { attemptId, number } });

  // A page may give it another learner's attempt without making it again.
  $effect(() => {
    let wanted = true;
    [cast, listening, problem] = [undefined, false, ''];
    requestRecording()
      .then(async (response) => {
        const text = await response.text();
        if (wanted) cast = parseCast(text);
      })
      .catch((error: unknown) => {
        if (wanted) problem = messageOf(error);
      });
    return () => (wanted = false);
  });

  // Its code may be what failed to load, and a browser fetches that again only after a reload.
  $effect(() => {
    if (problem) return connection.on('back', () => location.reload());
  });

  $effect(() => {
    // The frame has no origin, so no other target matches it.
    if (cast && listening) frame?.contentWindow?.postMessage({ cast, speed } satisfies ToFrame, '*');
  });

  function hear({ source, data }: MessageEvent<FromFrame>): void {
    if (!frame || source !== frame.contentWindow) return;
    if (data === 'listening') listening = true;
    if (data === 'failed') problem = 'The player cannot show this recording. Read it as text, or download it.';
  }

  const textOf = async (recording: Cast): Promise<string> =>
    (await import('$lib/terminal/cast-text')).textOf(recording);
</script>

<svelte:window onmessage={hear} />

<section class="card" aria-label="Recording of {title}">
  <div class="row">
    <h2 class="grow">{title}</h2>
    <select class="input" aria-label="Speed" bind:value={speed}>
      {#each [1, 2, 4, 8] as times (times)}<option value={times}>{times}×</option>{/each}
    </select>
    <Action label="Download the recording" look="quiet" act={() => download(requestRecording(), 'terminal.cast')} />
  </div>
  <Problem text={problem} />
  {#if cast?.events.length === 0}
    <p class="muted">Nothing was recorded in this terminal.</p>
  {:else}
    <div class="screen always-dark">
      {#if cast}
        <iframe
          bind:this={frame}
          title="Player for {title}"
          src={PLAYER_FRAME_PATH}
          sandbox="allow-scripts"
          allow="fullscreen *"
          loading="lazy"
        ></iframe>
      {/if}
    </div>
    <details bind:open={asText}>
      <summary>Read as text</summary>
      {#if asText && cast}
        {#await textOf(cast)}
          <p class="muted">Reading the recording…</p>
        {:then text}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
          <pre role="group" aria-label="Text of {title}" tabindex="0">{text}</pre>
        {:catch error}
          <Problem text={messageOf(error)} />
        {/await}
      {/if}
    </details>
  {/if}
</section>

<style>
  .screen {
    height: clamp(14rem, 55vw, 28rem);
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  iframe {
    width: 100%;
    height: 100%;
    border: 0;
  }
  summary {
    width: fit-content;
    font-size: 0.875rem;
    cursor: pointer;
  }
  pre {
    max-height: 28rem;
    margin: 0.5rem 0 0;
    padding: 0.75rem;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 0.8rem;
    line-height: 1.45;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
