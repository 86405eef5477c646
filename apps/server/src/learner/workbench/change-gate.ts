// A command that never ends, such as a container's shell, is still graded this often.
const LONGEST_HOLD_MS = 5000;

/**
 * Passes on the news that a sandbox may have changed. Grading and reading the map take CPU time from the very command
 * that the learner is waiting for. So on a busy host, the news is held until that command has ended.
 */
export class ChangeGate {
  readonly #hostIsBusy: () => boolean;
  readonly #held = new Set<() => void>();
  #commandRuns = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(hostIsBusy: () => boolean) {
    this.#hostIsBusy = hostIsBusy;
  }

  /** A function that is given again while it is held is called once. */
  pass(tell: () => void): void {
    this.#held.add(tell);
    if (this.#commandRuns && this.#hostIsBusy()) this.#timer ??= setTimeout(this.#release.bind(this), LONGEST_HOLD_MS);
    else this.#release();
  }

  commandStarted(): void {
    this.#commandRuns = true;
  }

  commandEnded(): void {
    this.#commandRuns = false;
    this.#release();
  }

  close(): void {
    this.#held.clear();
    this.#release();
  }

  #release(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const held = [...this.#held];
    this.#held.clear();
    for (const tell of held) tell();
  }
}
