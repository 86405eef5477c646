const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 15_000;
/** Time for someone to free some disk, or for a busy host to calm down. The sandbox takes up its place meanwhile. */
export const RETRY_FOR_MS = 10 * 60_000;
/** A learner who has broken their sandbox must still get a new one soon. */
export const LEARNER_WAITS_MS = 60_000;
/** Well within the time that a service manager gives a server to stop. */
export const SERVER_STOPS_MS = 15_000;

export interface SaveRetriesOptions {
  isRunning: () => Promise<boolean>;
  /** Called once, before the first pause. */
  onDelay: (error: unknown) => void;
}

/** Repeats the steps that save what an ending sandbox holds. All of them share one time limit, from the first failure. */
export class SaveRetries {
  readonly #options: SaveRetriesOptions;
  readonly #limitsMs = { read: RETRY_FOR_MS, write: RETRY_FOR_MS };
  #failingSince: number | undefined;
  readonly #pauses = new Set<() => void>();

  constructor(options: SaveRetriesOptions) {
    this.#options = options;
  }

  get delayed(): boolean {
    return this.#failingSince !== undefined;
  }

  /** A step that asks the sandbox, and so is given up when that has stopped. */
  read<T>(step: () => Promise<T>): Promise<T> {
    return this.#repeat('read', step);
  }

  /** A step that stores something. */
  write<T>(step: () => Promise<T>): Promise<T> {
    return this.#repeat('write', step);
  }

  /** Writes keep their time, since no new sandbox could be stored either. */
  learnerWaits(): void {
    this.#shorten(LEARNER_WAITS_MS, RETRY_FOR_MS);
  }

  serverStops(): void {
    this.#shorten(SERVER_STOPS_MS, SERVER_STOPS_MS);
  }

  /** From now on, each step has one try. */
  giveUp(): void {
    this.#shorten(0, 0);
  }

  /** Ends a pause early. */
  wake(): void {
    for (const end of this.#pauses) end();
  }

  #shorten(readMs: number, writeMs: number): void {
    this.#limitsMs.read = Math.min(this.#limitsMs.read, readMs);
    this.#limitsMs.write = Math.min(this.#limitsMs.write, writeMs);
    this.wake();
  }

  async #repeat<T>(kind: 'read' | 'write', step: () => Promise<T>): Promise<T> {
    for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      try {
        return await step();
      } catch (error) {
        if (kind === 'read' && !(await this.#options.isRunning())) throw error;
        const first = !this.delayed;
        const leftMs = (this.#failingSince ?? Date.now()) + this.#limitsMs[kind] - Date.now();
        if (leftMs <= 0) throw error;
        this.#failingSince ??= Date.now();
        if (first) this.#options.onDelay(error);
        await this.#pause(Math.min(pauseMs, leftMs));
      }
    }
  }

  #pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.#pauses.delete(end);
        resolve();
      };
      const timer = setTimeout(end, ms);
      this.#pauses.add(end);
    });
  }
}
