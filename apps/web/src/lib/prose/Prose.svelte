<!-- @component Markdown as the server rendered and sanitised it, with its buttons brought to life. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import { copyText } from '$lib/clipboard';
  import './prose.css';

  /** `onrun` resolves to whether there was a terminal to run the command in. */
  const { html, onrun }: { html: string; onrun?: (command: string) => Promise<boolean> } = $props();
  const FEEDBACK_MS = 1800;

  async function act(button: HTMLElement, text: string): Promise<string | undefined> {
    if (button.dataset.action === 'copy') return (await copyText(text)) ? 'Copied' : 'Select it to copy';
    return (await onrun?.(text)) ? undefined : 'No terminal yet';
  }

  async function press({ target }: MouseEvent): Promise<void> {
    const button = target instanceof Element ? target.closest<HTMLElement>('button[data-action]') : null;
    const text = button?.closest('.code')?.querySelector('pre')?.textContent;
    if (!button || typeof text !== 'string') return;
    const label = (button.dataset.label ??= button.textContent);
    const feedback = await act(button, text);
    if (!feedback) return;
    button.textContent = feedback;
    setTimeout(() => (button.textContent = label), FEEDBACK_MS);
  }
</script>

<div class="prose" {@attach (element: HTMLElement) => on(element, 'click', (event) => void press(event))}>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- sanitised by the server -->
  {@html html}
</div>
