<!-- @component Says where the instructor is, and takes a learner who follows them to their next lesson. -->
<script lang="ts">
  import PresentationIcon from '@lucide/svelte/icons/presentation';
  import { onDestroy, untrack } from 'svelte';
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { api } from '$lib/api';
  import { isTyping } from '$lib/shortcuts';
  import type { Place } from '#protocol/presentation';
  import { following } from './following.svelte';
  import { workshop } from './room.svelte';

  // Someone who typed this recently is still at work, even if their exercise is complete.
  const TYPING_MS = 10_000;

  const { place }: { place: Place | null } = $props();
  const lessonId = $derived(place?.lessonId);
  const lessonTitle = $derived(workshop.room?.lessons.find(({ id }) => id === lessonId)?.title);
  const openLessonId = $derived(page.route.id === '/learn/[id]' ? page.params.id : undefined);
  const here = $derived(openLessonId === lessonId);
  // Only a move of the instructor's takes a learner anywhere. Loading a page does not.
  let lastLessonId = untrack(() => lessonId);
  let typedAt = -Infinity;
  let keptFrom = $state<string>();

  // The same place arrives again with every change to a poll, and must not scroll the page again.
  const placeKey = $derived(JSON.stringify(place));
  $effect(() => {
    following.place = JSON.parse(placeKey) as Place | null;
  });
  onDestroy(() => (following.place = null));

  $effect(() => {
    const [from, to] = [lastLessonId, lessonId];
    if (to === undefined || to === from) return;
    lastLessonId = to;
    untrack(() => void moveOn(from, to));
  });

  function open(id: string): Promise<void> {
    following.opening = id;
    return goto(resolve('/learn/[id]', { id }), { keepFocus: true });
  }

  async function moveOn(from: string | undefined, to: string): Promise<void> {
    const wasWithThem = (): boolean =>
      following.on &&
      !here &&
      (page.route.id === '/workshop' || (openLessonId !== undefined && openLessonId === (from ?? openLessonId)));
    if (!wasWithThem()) return;
    const sandbox = await api('GET', '/api/sandbox').catch(() => undefined);
    if (!sandbox || lessonId !== to || !wasWithThem()) return;
    const busy =
      performance.now() - typedAt < TYPING_MS ||
      (sandbox.phase === 'ready' && sandbox.unfinished) ||
      (sandbox.phase !== 'none' && sandbox.phase !== 'ended' && sandbox.attemptId !== undefined);
    if (busy) keptFrom = to;
    else await open(to);
  }

  function follow(): void {
    following.on = true;
    following.showAgain();
    if (lessonId !== undefined && !here) void open(lessonId);
  }

  function noteTyping(event: KeyboardEvent): void {
    if (isTyping(event)) typedAt = performance.now();
  }
</script>

<svelte:window onkeydowncapture={noteTyping} />

{#if place}
  <section class="strip" aria-label="The instructor's place">
    <PresentationIcon size={16} />
    <p>
      <span aria-live={following.on ? 'polite' : 'off'}>
        {#if following.on && !here && keptFrom === lessonId}
          Your instructor has moved on to <strong>{lessonTitle}</strong>. You can finish your work here first.
        {:else}
          {following.on && here ? 'Following your instructor:' : 'Your instructor is at:'}
          <strong>{here ? place.title : lessonTitle}</strong>, step {place.step + 1} of {place.stepCount}
        {/if}
      </span>
    </p>
    {#if following.on}
      <button class="button" class:primary={!here} onclick={follow}>
        {here ? 'Show the step' : 'Go to that lesson'}
      </button>
    {/if}
    <button class="button" onclick={() => (following.on ? (following.on = false) : follow())}>
      {following.on ? 'Stop following' : 'Follow the instructor'}
    </button>
  </section>
{/if}

<style>
  .strip {
    flex-wrap: wrap;
    gap: 0.25rem 0.5rem;
    padding-block: 0.25rem;
    color: var(--accent);
  }
  .strip > p {
    flex-basis: 14rem;
  }
  strong {
    color: var(--text);
  }
  .button {
    min-height: 1.9rem;
    font-size: 0.8rem;
  }
</style>
