<script lang="ts">
  import AArrowDown from '@lucide/svelte/icons/a-arrow-down';
  import AArrowUp from '@lucide/svelte/icons/a-arrow-up';
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minimize from '@lucide/svelte/icons/minimize';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { onDestroy, type Component } from 'svelte';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import ThemeToggle from '$lib/ui/ThemeToggle.svelte';
  import type { ReadySandbox } from '#protocol/sandbox';
  import type { Deck } from './deck.svelte';

  interface Props {
    deck: Deck;
    sandbox: ReadySandbox | undefined;
    /** Of the text, in percent. */
    size: number;
    terminalShown: boolean;
  }

  const SIZE = { least: 60, most: 200, step: 10 };
  let { deck, sandbox, size = $bindable(), terminalShown = $bindable() }: Props = $props();
  let fullScreen = $state<Element | null>(null);
  const shownToRoom = $derived(sandbox?.overseen.shownToRoom ?? false);
  const START = { you: 'Stop presenting', other: 'Take over', nobody: 'Start presenting' };

  const resize = (by: number): number => (size = Math.min(SIZE.most, Math.max(SIZE.least, size + by * SIZE.step)));
  const showTerminal = (): Promise<unknown> =>
    api('PATCH', '/api/teach/workshops/{workshopId}', {
      path: { workshopId: deck.workshopId },
      body: { showTerminal: !shownToRoom },
    });

  function toggleFullScreen(): void {
    void (fullScreen ? document.exitFullscreen() : document.documentElement.requestFullscreen());
  }

  onDestroy(() => {
    if (document.fullscreenElement) void document.exitFullscreen();
  });
</script>

<svelte:document bind:fullscreenElement={fullScreen} />

{#snippet tool(label: string, Icon: Component<{ size: number }>, onclick: () => unknown)}
  <button class="button quiet" aria-label={label} title={label} {onclick}><Icon size={19} /></button>
{/snippet}

<div class="controls">
  <!-- The board has learners' names, so it must not replace this page on the projector by one stray press. -->
  <a class="button quiet" href={resolve('/teach')}><ArrowLeft size={16} />Leave</a>
  <select
    class="input"
    aria-label="Lesson"
    value={deck.lessonId}
    onchange={({ currentTarget }) => deck.go(0, currentTarget.value)}
  >
    {#each deck.state.lessons as { id, title, released }, index (id)}
      <option value={id}>{index + 1}. {title}{released ? '' : ' (not released)'}</option>
    {/each}
  </select>
  <Action
    label={START[deck.state.presenter]}
    look={deck.presenting ? '' : 'primary'}
    act={() => (deck.presenting ? deck.client.stop() : deck.start())}
  />
  <span class="muted state" role="status">
    {#if deck.presenting}
      Learners can follow you.
    {:else if deck.state.presenter === 'other'}
      Another teacher is presenting.
    {:else}
      Learners do not follow you yet.
    {/if}
  </span>
  {#if sandbox}<Action label={shownToRoom ? 'Stop showing my terminal' : 'Show my terminal'} act={showTerminal} />{/if}
  <div class="tools">
    {@render tool('Smaller text', AArrowDown, () => resize(-1))}
    {@render tool('Larger text', AArrowUp, () => resize(1))}
    {@render tool(`${terminalShown ? 'Hide' : 'Show'} the sandbox`, PanelRight, () => (terminalShown = !terminalShown))}
    <ThemeToggle />
    {#if document.fullscreenEnabled}
      {@render tool(
        fullScreen ? 'Leave full screen' : 'Full screen',
        fullScreen ? Minimize : Maximize,
        toggleFullScreen,
      )}
    {/if}
  </div>
</div>

<style>
  select {
    max-width: min(20rem, 60vw);
  }
  .state {
    flex: 1 1 auto;
  }
  .tools {
    display: flex;
  }
</style>
