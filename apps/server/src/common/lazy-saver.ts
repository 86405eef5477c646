/** Saves a while after a change, so that many changes cost one save. Saves never overlap. */
export class LazySaver {
  readonly #save: () => Promise<void>;
  readonly #delayMs: number;
  #timer: NodeJS.Timeout | undefined;
  #saving = Promise.resolve();
  #stopped = false;

  /** `save` reports its own failures. */
  constructor(save: () => Promise<void>, delayMs: number) {
    this.#save = save;
    this.#delayMs = delayMs;
  }

  changed(): void {
    if (!this.#stopped) this.#timer ??= setTimeout(() => void this.saveNow(), this.#delayMs);
  }

  saveNow(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#saving = this.#saving.then(this.#save));
  }

  /** Resolves when no save is running. None starts by itself afterwards. */
  stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    return this.#saving;
  }
}
