import type { Sandbox } from '../sandbox/driver.ts';

/** The `askedAt` of someone who is only swapping a sandbox for another, and so waits for neither a turn nor room. */
export const SWAPPING = 0;

export interface TakeOptions {
  /** It sets the place in the queue. */
  askedAt?: number;
  /** The sleeping sandbox to wake, instead of taking a new one. */
  wakes?: string;
  /**
   * `forRoom` is 0 when there is room for this sandbox, and otherwise the place in the queue for room. `forStart` is
   * the same for its turn to be started.
   */
  onPlace?: (forRoom: number, forStart: number) => void;
}

export interface Waiter extends TakeOptions {
  askedAt: number;
  signal: AbortSignal;
  resolve(sandbox: Sandbox): void;
  reject(error: unknown): void;
}

/** Those who wait for a sandbox on this server, in order of asking. */
export class SandboxQueue {
  #waiters: Waiter[] = [];
  readonly #aheadElsewhere: (askedAt: number) => number;
  readonly #onChange: () => void;

  /** `onChange` is called when someone joins or gives up. */
  constructor(aheadElsewhere: (askedAt: number) => number, onChange: () => void) {
    this.#aheadElsewhere = aheadElsewhere;
    this.#onChange = onChange;
  }

  get all(): readonly Waiter[] {
    return this.#waiters;
  }

  join(signal: AbortSignal, { askedAt = Date.now(), ...options }: TakeOptions): Promise<Sandbox> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const waiter: Waiter = { ...options, askedAt, signal, resolve, reject };
      signal.addEventListener('abort', () => {
        this.fail(waiter, signal.reason);
        this.#onChange();
      });
      this.#waiters = [...this.#waiters, waiter].sort((a, b) => a.askedAt - b.askedAt);
      this.#onChange();
    });
  }

  remove(waiter: Waiter): void {
    this.#waiters = this.#waiters.filter((other) => other !== waiter);
  }

  fail(waiter: Waiter, error: unknown): void {
    this.remove(waiter);
    waiter.reject(error);
  }

  /** Those who are among the first `count` on all servers together. */
  first(count: number): Waiter[] {
    return this.#waiters.filter((waiter, index) => this.#placeOf(waiter, index) <= count);
  }

  /** Tells each their place behind those for whom there is `room`, and behind those who can be `starting` at once. */
  tellPlaces(room: number, starting: number): void {
    this.#waiters.forEach((waiter, index) => {
      waiter.onPlace?.(Math.max(0, this.#placeOf(waiter, index) - room), Math.max(0, index + 1 - starting));
    });
  }

  #placeOf({ askedAt }: Waiter, index: number): number {
    return this.#aheadElsewhere(askedAt) + index + 1;
  }
}
