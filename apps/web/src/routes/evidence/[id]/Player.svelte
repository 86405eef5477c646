<!-- @component Plays a terminal's recording. It opens on the last screen. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf, request } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import { download } from '$lib/download';
  import { parseCast } from '$lib/terminal/cast';
  import { fontLoaded } from '$lib/terminal/look';
  import type { Playback } from '$lib/terminal/playback';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';

  const { attemptId, number, title }: { attemptId: string; number: number; title: string } = $props();
  const TICK_MS = 40;
  let element: HTMLElement;
  let playback = $state.raw<Playback>();
  let problem = $state('');
  let length = $state(0);
  let position = $state(0);
  let speed = $state(1);
  let playing = $state(false);

  const requestRecording = (): Promise<Response> =>
    request('GET', '/api/attempts/{attemptId}/evidence/recordings/{number}', { path: { attemptId, number } });

  onMount(() => {
    let mounted = true;
    const text = requestRecording().then((response) => response.text());
    Promise.all([text, import('$lib/terminal/playback'), fontLoaded()]).then(
      ([recording, module]) => {
        const cast = parseCast(recording);
        position = length = Math.ceil(cast.events.at(-1)?.at ?? 0);
        if (mounted) playback = new module.Playback(cast, element);
      },
      (error: unknown) => (problem = messageOf(error)),
    );
    return () => {
      mounted = false;
      playback?.dispose();
    };
  });

  // Its code may be what failed to load, and a browser fetches that again only after a reload.
  $effect(() => {
    if (problem) return connection.on('back', () => location.reload());
  });

  $effect(() => playback?.seek(position));

  $effect(() => {
    if (!playing) return;
    const timer = setInterval(() => {
      position = Math.min(length, position + (speed * TICK_MS) / 1000);
      playing = position < length;
    }, TICK_MS);
    return () => clearInterval(timer);
  });

  function toggle(): void {
    if (position >= length) position = 0;
    playing = !playing;
  }
</script>

<section class="card" aria-label="Recording of {title}">
  <div class="row">
    <h2 class="grow">{title}</h2>
    <Action label="Download the recording" look="quiet" act={() => download(requestRecording(), 'terminal.cast')} />
  </div>
  <Problem text={problem} />
  <div class="frame always-dark"><div class="screen" bind:this={element}></div></div>
  <div class="row">
    <button class="button" disabled={!playback} onclick={toggle}>{playing ? 'Pause' : 'Play'}</button>
    <input class="grow" type="range" aria-label="Position" min="0" max={length} step="any" bind:value={position} />
    <select class="input" aria-label="Speed" bind:value={speed}>
      {#each [1, 2, 4, 8] as times (times)}<option value={times}>{times}×</option>{/each}
    </select>
  </div>
</section>

<style>
  .frame {
    padding: 0.75rem;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  .screen {
    height: 22rem;
    overflow: hidden;
    font-variant-ligatures: none;
  }
  .screen :global(.xterm-viewport) {
    overflow: hidden;
    background: transparent;
  }
  button {
    width: 5rem;
  }
  input {
    accent-color: var(--accent);
  }
</style>
