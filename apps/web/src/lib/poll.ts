/** Runs `work` now, and again `pauseMs` after each run, while the page can be seen. Returns the way to stop. */
export function poll(work: () => Promise<unknown>, pauseMs: number): () => void {
  let stopped = false;
  let timer = setTimeout(turn, 0);
  function turn(): void {
    void (document.hidden ? Promise.resolve() : work()).finally(() => {
      if (!stopped) timer = setTimeout(turn, pauseMs);
    });
  }
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
