import type { StepTarget } from '#protocol/presentation';
import { PLACE_CHOSEN } from './keep-place';

const MARGIN_PX = 16;

/** A step in a stage that the learner has not started is not on their page, so the way to it is marked instead. */
function elementsOf(pane: HTMLElement, target: StepTarget): Element[] {
  const found =
    target.kind === 'question'
      ? [...pane.querySelectorAll(`[data-question="${CSS.escape(target.id)}"]`)]
      : [...pane.querySelectorAll('[data-lesson-text] > .prose > :not([aria-live])')].slice(target.from, target.to);
  return found.length > 0 ? found : [...pane.querySelectorAll('[data-gate]')];
}

/** Marks a presenter's step in a lesson's pane and scrolls to it, without moving the focus. Returns the way to undo it. */
export function markStep(pane: HTMLElement, target: StepTarget): () => void {
  let marked: Element[] = [];
  let scrolledTo: Element | undefined;
  const unmark = (): void => {
    for (const element of marked) element.removeAttribute('data-presented');
  };

  function update(): void {
    unmark();
    marked = elementsOf(pane, target);
    for (const element of marked) element.setAttribute('data-presented', '');
    const [first] = marked;
    // On a phone the pane is hidden behind the sandbox. It scrolls once it is shown.
    if (!first || first === scrolledTo || pane.clientHeight === 0) return;
    scrolledTo = first;
    pane.dispatchEvent(new Event(PLACE_CHOSEN));
    pane.scrollTop += first.getBoundingClientRect().top - pane.getBoundingClientRect().top - MARGIN_PX;
  }

  // The text is replaced when a stage starts, or when a new attempt has other values.
  const observers = { text: new MutationObserver(update), size: new ResizeObserver(update) };
  observers.text.observe(pane, { childList: true, subtree: true });
  observers.size.observe(pane);
  return () => {
    observers.text.disconnect();
    observers.size.disconnect();
    unmark();
  };
}
