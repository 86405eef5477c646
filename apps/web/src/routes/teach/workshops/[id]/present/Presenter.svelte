<!-- @component The presenter view. It is meant for the projector, so it shows nothing that the room may not see. -->
<script lang="ts">
  import { onDestroy, tick, untrack } from 'svelte';
  import { innerHeight, innerWidth } from 'svelte/reactivity/window';
  import { resolve } from '$app/paths';
  import { connection } from '$lib/connection/connection.svelte';
  import { readPreference, savePreference } from '$lib/preferences';
  import { provideProseActions } from '$lib/prose/actions';
  import { provideTerminalFontSize } from '$lib/terminal/font-size';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import SplitPane from '$lib/ui/SplitPane.svelte';
  import type { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
  import Workbench from '$lib/workbench/Workbench.svelte';
  import type { PresenterState } from '#protocol/presentation';
  import { Deck } from './deck.svelte';
  import Notices from './Notices.svelte';
  import { ProjectedSandboxClient } from './projected-sandbox';
  import Slide from './Slide.svelte';
  import StepControls from './StepControls.svelte';
  import TopControls from './TopControls.svelte';

  // The window in which a step fits at the text size of a lesson's own page. A larger window enlarges it.
  const UNSCALED = { width: 900, height: 520 };
  const TERMINAL_FONT_PX = 11.5;
  const NARROW_PX = 752;

  const { workshopId, initial }: { workshopId: string; initial: PresenterState } = $props();
  const deck = untrack(() => new Deck(workshopId, initial));
  onDestroy(() => deck.client.close());

  let size = $state(Number(readPreference('presenter-size')) || 100);
  let terminalShown = $state(window.innerWidth >= NARROW_PX);
  let client = $state.raw<SandboxClient>();
  let workbench = $state<ReturnType<typeof Workbench>>();
  const [width, height] = $derived([innerWidth.current ?? 0, innerHeight.current ?? 0]);
  const scale = $derived((Math.max(1, Math.min(width / UNSCALED.width, height / UNSCALED.height)) * size) / 100);
  // A narrow window has room for either the step or the sandbox.
  const withTerminal = $derived(width < NARROW_PX ? 'second' : undefined);
  const lessonId = $derived(deck.lessonId);
  // Starting an exam's sandbox would start its clock.
  const sandboxLessonId = $derived(deck.lesson?.exam === false && !deck.state.ended ? lessonId : undefined);
  // A new sandbox can be a new attempt, with other values in the text.
  const attempt = $derived(deck.lesson?.varies ? client?.sandbox?.id : undefined);

  provideTerminalFontSize(() => Math.max(13, Math.round(TERMINAL_FONT_PX * scale)));
  provideProseActions(async (action) => {
    terminalShown = true;
    await tick();
    return (await workbench?.act(action)) ?? false;
  });

  $effect(() => savePreference('presenter-size', String(size)));
  $effect(() => {
    const id = lessonId;
    const load = (): void => void deck.load(id);
    untrack(load);
    return connection.on('back', load);
  });
  $effect(() => {
    if (attempt) untrack(() => void deck.load(lessonId));
  });
  $effect(() => {
    const id = sandboxLessonId;
    const opened = (client = id === undefined ? undefined : untrack(() => new ProjectedSandboxClient(id)));
    return () => opened?.close();
  });
</script>

{#if deck.state.ended}
  <Placeholder title="This workshop has ended">
    <a class="button primary" href={resolve('/teach/workshops/[id]', { id: workshopId })}>Open the report</a>
  </Placeholder>
{:else}
  <div class="presenter">
    <TopControls {deck} sandbox={client?.sandbox} bind:size bind:terminalShown />
    <Notices {deck} />
    <SplitPane
      name="presenter"
      label="Width of the step"
      initialPercent={54}
      only={terminalShown ? withTerminal : 'first'}
    >
      {#snippet first()}<Slide {deck} {client} {scale} />{/snippet}
      {#snippet second()}
        {#each client ? [client] : [] as own (own)}
          <Workbench bind:this={workbench} client={own} terminalFirst />
        {:else}
          {#if deck.lesson?.exam}
            <Placeholder title="An exam has no terminal here">
              <p>Only its introduction is presented. Its tasks and questions stay hidden.</p>
            </Placeholder>
          {/if}
        {/each}
      {/snippet}
    </SplitPane>
    <StepControls {deck} />
  </div>
{/if}

<style>
  .presenter {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 0;
  }
  :global(.site:has(.presenter)) {
    height: 100dvh;
  }
  /* The site's own bars would only take room on the projector. */
  :global(.site:has(.presenter) > :is(header, section[aria-label='Workshop'])) {
    display: none;
  }
  .presenter > :global(.controls) {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.35rem 0.5rem;
    padding: 0.35rem 0.75rem;
    border-block: 1px solid var(--line);
    background: var(--surface);
    font-size: 0.875rem;
  }
</style>
