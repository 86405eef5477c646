<!-- @component Markdown as the server rendered and sanitised it, with its buttons, terms and explorers brought to life. -->
<script lang="ts">
  import { mount, unmount } from 'svelte';
  import { on } from 'svelte/events';
  import { copyText } from '$lib/clipboard';
  import { sandboxTarget } from '$lib/preview/target';
  import type { ExplorerStart } from '$wire/explorer';
  import { useProseActions } from './actions';
  import TermPopup from './TermPopup.svelte';
  import './prose.css';

  const { html }: { html: string } = $props();
  const FEEDBACK_MS = 1800;
  const actions = useProseActions();
  let term = $state<HTMLElement>();

  async function act(action: string | undefined, block: HTMLElement): Promise<string | undefined> {
    const text = block.querySelector('pre')?.textContent ?? '';
    if (action === 'copy') return (await copyText(text)) ? 'Copied' : 'Select it to copy';
    if (action === 'save') return (await actions.save(block.dataset.file ?? '', `${text}\n`)) ? 'Saved' : 'Not saved';
    return (await actions.run(text)) ? undefined : 'No terminal yet';
  }

  async function press(button: HTMLElement, block: HTMLElement): Promise<void> {
    const label = (button.dataset.label ??= button.textContent);
    const feedback = await act(button.dataset.action, block);
    if (!feedback) return;
    button.textContent = feedback;
    setTimeout(() => (button.textContent = label), FEEDBACK_MS);
  }

  function click(event: MouseEvent): void {
    const target = event.target instanceof Element ? event.target.closest<HTMLElement>('a, button') : null;
    const block = target?.closest<HTMLElement>('.code');
    if (target instanceof HTMLAnchorElement && target.target && sandboxTarget(target.href)) {
      // In a lesson, localhost is the sandbox.
      event.preventDefault();
      void actions.preview(target.href);
    } else if (target?.matches('.term')) {
      term = term === target ? undefined : target;
    } else if (target && block) {
      void press(target, block);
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
