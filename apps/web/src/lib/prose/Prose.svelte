<!-- @component Markdown as the server rendered and sanitised it, with its buttons, terms and explorers brought to life. -->
<script lang="ts">
  import { mount, unmount } from 'svelte';
  import { on } from 'svelte/events';
  import { copyText } from '$lib/clipboard';
  import { mayBeInSandbox } from '$lib/preview/target';
  import { actOnce } from '$lib/ui/double-click';
  import type { ActionOptions } from '#protocol/action';
  import { pressed } from '#protocol/action-effects';
  import type { ExplorerStart } from '#protocol/explorer';
  import { useProseActions } from './actions';
  import TermPopup from './TermPopup.svelte';
  import './prose.css';

  const { html }: { html: string } = $props();
  const FEEDBACK_MS = 1800;
  const act = useProseActions();
  let term = $state<HTMLElement>();

  /** Resolves to what the button should say for a moment. */
  async function perform({ dataset }: HTMLElement, text: string, path = ''): Promise<string | undefined> {
    const options = JSON.parse(dataset.options ?? '{}') as ActionOptions;
    if (dataset.action === 'copy') return (await copyText(text)) ? 'Copied' : 'Select it to copy';
    if (dataset.action === 'save') return (await act({ kind: 'save', path, text, options })) ? 'Saved' : 'Not saved';
    if (dataset.action === 'open') return (await act({ kind: 'open', path: text })) ? undefined : 'No sandbox yet';
    if (dataset.action === 'ports') return (await act({ kind: 'preview' })) ? undefined : 'No sandbox yet';
    const keys = dataset.action === 'press' ? pressed(text) : undefined;
    const done = await act(keys === undefined ? { kind: 'run', text, options } : { kind: 'press', keys, options });
    return done ? undefined : 'No terminal yet';
  }

  async function press(button: HTMLElement): Promise<void> {
    const block = button.closest<HTMLElement>('.code');
    const label = (button.dataset.label ??= button.textContent);
    const feedback = await perform(button, block?.querySelector('pre')?.textContent ?? label, block?.dataset.file);
    if (!feedback) return;
    // In a line of text the button is the code itself, which must stay in view.
    if (block) button.textContent = feedback;
    else button.dataset.feedback = feedback;
    setTimeout(() => {
      if (block) button.textContent = label;
      delete button.dataset.feedback;
    }, FEEDBACK_MS);
  }

  function click(event: MouseEvent): void {
    const target = event.target instanceof Element ? event.target.closest<HTMLElement>('a, button') : null;
    if (target instanceof HTMLAnchorElement && target.target && mayBeInSandbox(target.href)) {
      // In a lesson, localhost is the sandbox, and a bare host name can be one of its machines.
      event.preventDefault();
      void act({ kind: 'preview', url: target.href });
    } else if (target?.matches('.term')) {
      term = term === target ? undefined : target;
    } else if (target?.dataset.action) {
      void actOnce(target, () => press(target));
    }
  }

  function enliven(element: HTMLElement): () => void {
    const explorers = [...element.querySelectorAll<HTMLElement>('[data-explorer]')].map(async (target) => {
      const start = JSON.parse(target.dataset.explorer ?? '') as ExplorerStart;
      return mount((await import('$lib/explorer/Explorer.svelte')).default, { target, props: { start } });
    });
    const stopListening = on(element, 'click', click);
    return () => {
      stopListening();
      for (const explorer of explorers) void explorer.then(unmount);
    };
  }
</script>

{#key html}
  <div class="prose" {@attach enliven}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- sanitised by the server -->
    {@html html}
    <div aria-live="polite">
      {#if term}<TermPopup {term} onclose={() => (term = undefined)} />{/if}
    </div>
  </div>
{/key}
