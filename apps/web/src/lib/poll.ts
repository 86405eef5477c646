import { connection } from './connection/connection.svelte';

/**
 * Runs `work` now, and again `pauseMs` after each run, while the page can be seen. When the server is back it does not
 * wait. Returns the way to stop.
 */
export function poll(work: () => Promise<unknown>, pauseMs: number): () => void {
  let stopped = false;
  let working = false;
  let timer = setTimeout(turn, 0);
  const stopListening = connection.on('back', turn);
  function turn(): void {
    if (working) return;
    working = true;
    clearTimeout(timer);
    void (document.hidden ? Promise.resolve() : work()).finally(() => {
      working = false;
      if (!stopped) timer = setTimeout(turn, pauseMs);
    });
  }
  return () => {
    stopped = true;
    clearTimeout(timer);
    stopListening();
  };
}
