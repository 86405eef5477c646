<!-- @component The definition of a glossary term, just under the word. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';

  const { term, onclose }: { term: HTMLElement; onclose: () => void } = $props();
  const WIDTH_PX = 320;
  let place = $state({ top: 0, left: 0, width: WIDTH_PX });

  $effect(() => {
    const button = term;
    const prose = button.closest('.prose') ?? button;
    // It reports once at the start, and again whenever the text may have moved.
    const observer = new ResizeObserver(() => {
      const [area, word] = [prose.getBoundingClientRect(), button.getBoundingClientRect()];
      // The presenter view enlarges its text, and these rectangles are measured after that.
      const scale = area.width / prose.clientWidth || 1;
      const width = Math.min(prose.clientWidth, WIDTH_PX);
      const left = Math.min((word.left - area.left) / scale, prose.clientWidth - width);
      place = { top: (word.bottom - area.top) / scale + 4, left, width };
    });
    observer.observe(prose);
    button.ariaExpanded = 'true';
    return () => {
      observer.disconnect();
      button.ariaExpanded = 'false';
    };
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

<div class="definition" role="note" style:top="{place.top}px" style:left="{place.left}px" style:width="{place.width}px">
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
