<!-- @component The definition of a glossary term, just under the word. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';

  const { term, onclose }: { term: HTMLElement; onclose: () => void } = $props();
  const WIDTH_PX = 320;
  const { area, word } = $derived({
    area: (term.closest('.prose') ?? term).getBoundingClientRect(),
    word: term.getBoundingClientRect(),
  });

  $effect(() => {
    const button = term;
    button.ariaExpanded = 'true';
    return () => (button.ariaExpanded = 'false');
  });

  function closeUnlessInside({ target }: Event): void {
    if (!(target instanceof Element && target.closest('.term, .definition'))) onclose();
  }
</script>

<svelte:window
  onpointerdown={closeUnlessInside}
  onfocusin={closeUnlessInside}
  onkeydown={({ key }) => key === 'Escape' && onclose()}
/>

<div
  class="definition"
  role="note"
  style:top="{word.bottom - area.top + 4}px"
  style:left="{Math.max(0, Math.min(word.left - area.left, area.width - WIDTH_PX))}px"
  style:width="{Math.min(area.width, WIDTH_PX)}px"
>
  <strong>{term.dataset.term}</strong>
  <CodeText text={term.dataset.definition ?? ''} />
</div>

<style>
  div {
    position: absolute;
    z-index: 10;
    padding: 0.65rem 0.85rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 0.85rem;
    line-height: 1.5;
  }
  strong {
    display: block;
  }
</style>
