import type { Terminal } from '@xterm/xterm';
import { copyText } from '$lib/clipboard';

/** Decides which keys go to the shell (true) and which are the page's or the browser's. */
export function keyFilter(xterm: Terminal): (event: KeyboardEvent) => boolean {
  // On a Mac, Cmd+C and Cmd+V already work, and Ctrl keeps its terminal meanings.
  const mac = navigator.userAgent.includes('Mac');

  return (event) => {
    // On a layout with no Latin letters, shortcuts go by the key's place.
    const key = (/^[ -~]+$/.test(event.key) ? event.key : event.code.replace('Key', '')).toLowerCase();
    // The way out for keyboard users, since Tab itself is the shell's.
    if (key === 'tab' && event.shiftKey) return false;
    if (!event.ctrlKey || event.altKey || event.metaKey || (mac && !event.shiftKey)) return true;

    // The browser then pastes into xterm's text area.
    if (key === 'v') return false;
    if (key !== 'c' || (!event.shiftKey && !xterm.hasSelection())) return true;

    // Otherwise Ctrl+Shift+C opens the browser's tools.
    event.preventDefault();
    if (event.type === 'keydown' && xterm.hasSelection()) {
      void copyText(xterm.getSelection());
      // So that the next Ctrl+C interrupts.
      xterm.clearSelection();
    }
    return false;
  };
}
