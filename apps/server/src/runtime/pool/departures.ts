/** A sandbox that no learner has any more, on its way out. */
export interface Departure {
  /** Takes it out of turn, and resolves when it has gone. It never fails. */
  finish(): Promise<void>;
}

interface Entry {
  work: () => Promise<void>;
  done?: Promise<void>;
}

/** Sandboxes that are to be removed or put to sleep. Nobody waits for that, so it runs a few at a time. */
export class Departures {
  readonly #entries = new Map<string, Entry>();
  readonly #onGone: (id: string) => void;

  constructor(onGone: (id: string) => void) {
    this.#onGone = onGone;
  }

  get size(): number {
    return this.#entries.size;
  }

  has(id: string): boolean {
    return this.#entries.has(id);
  }

  /** `work` must not fail. */
  add(id: string, work: () => Promise<void>): Departure {
    if (!this.has(id)) this.#entries.set(id, { work });
    return { finish: () => this.finish(id) };
  }

  /** Starts the oldest, until this many are under way. */
  run(atOnce: number): void {
    const waiting = [...this.#entries].filter(([, { done }]) => !done);
    const underWay = this.size - waiting.length;
    for (const [id] of waiting.slice(0, Math.max(0, atOnce - underWay))) void this.finish(id);
  }

  async finish(id: string): Promise<void> {
    const entry = this.#entries.get(id);
    if (!entry) return;
    await (entry.done ??= entry.work().then(() => {
      this.#entries.delete(id);
      this.#onGone(id);
    }));
  }

  async finishAll(): Promise<void> {
    await Promise.all([...this.#entries.keys()].map((id) => this.finish(id)));
  }
}
