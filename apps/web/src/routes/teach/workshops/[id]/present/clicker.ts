import { isTyping } from '$lib/shortcuts';

const DIRECTIONS: Partial<Record<string, 1 | -1>> = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** Which way a key turns the steps, if it does. */
export function directionOf(event: KeyboardEvent): 1 | -1 | undefined {
  const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
  if (altKey || ctrlKey || metaKey || shiftKey || !(target instanceof Element)) return undefined;
  // A Run button leaves the focus in the terminal, and the clicker must go on working after it.
  if (key.startsWith('Page') && target.closest('.xterm, [data-explorer]')) return DIRECTIONS[key];
  // Or the next press after choosing a lesson would choose another. The list keeps the up and down arrows.
  if (target.matches('.controls > select') && key !== 'ArrowUp' && key !== 'ArrowDown') return DIRECTIONS[key];
  const hasOwnArrows = !key.startsWith('Page') && target.closest('[role=separator], .workbench, [data-explorer]');
  return isTyping(event) || hasOwnArrows ? undefined : DIRECTIONS[key];
}

/** Scrolls a step that is taller than its pane, and says whether there was more to show. */
export function scrollOn(pane: HTMLElement, direction: 1 | -1): boolean {
  const hidden = direction === 1 ? pane.scrollHeight - pane.clientHeight - pane.scrollTop : pane.scrollTop;
  // Less than this is only the margin below the text.
  if (hidden < pane.clientHeight * 0.04) return false;
  pane.scrollTop += direction * pane.clientHeight * 0.8;
  return true;
}
