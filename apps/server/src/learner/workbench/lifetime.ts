import type { Settings } from '../../common/settings/schema.ts';

export type LifetimeSettings = Pick<Settings, 'idleMinutes' | 'lifetimeMinutes' | 'maxLifetimeMinutes'>;

const MINUTE_MS = 60_000;

/** When a sandbox must end: at a set time that the learner can put off, or sooner if nobody uses it. */
export class Lifetime {
  readonly startedAt: number;
  expiresAt: number;
  readonly #settings: LifetimeSettings;
  /** When its learner last did something. */
  usedAt: number;
  /** A restart gives a whole idle time again. */
  #idleSince = Date.now();
  #heldUntil = 0;

  constructor(
    settings: LifetimeSettings,
    startedAt = Date.now(),
    expiresAt = startedAt + settings.lifetimeMinutes * MINUTE_MS,
    usedAt = Date.now(),
  ) {
    this.usedAt = usedAt;
    this.#settings = settings;
    this.startedAt = startedAt;
    this.expiresAt = expiresAt;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.expiresAt - Date.now()) / 1000);
  }

  get idleSecondsLeft(): number {
    return Math.max(
      0,
      (Math.max(this.#heldUntil, this.#idleSince + this.#settings.idleMinutes * MINUTE_MS) - Date.now()) / 1000,
    );
  }

  get unusedSeconds(): number {
    return (Date.now() - this.#idleSince) / 1000;
  }

  get extendable(): boolean {
    return this.expiresAt < this.#latestEnd;
  }

  /** Which limit has run out, if one has. */
  get over(): 'lifetime' | 'idle' | undefined {
    if (this.secondsLeft === 0) return 'lifetime';
    return this.idleSecondsLeft === 0 ? 'idle' : undefined;
  }

  use(): void {
    this.usedAt = this.#idleSince = Date.now();
  }

  /** Gives a whole lifetime from now, as far as the maximum allows. */
  extend(): void {
    this.use();
    this.expiresAt = Math.max(
      this.expiresAt,
      Math.min(this.#latestEnd, Date.now() + this.#settings.lifetimeMinutes * MINUTE_MS),
    );
  }

  /** Keeps it until then, used or not, as far as the maximum allows. */
  holdUntil(time: number): void {
    this.#heldUntil = Math.max(this.#heldUntil, time);
    this.expiresAt = Math.max(this.expiresAt, Math.min(this.#latestEnd, time));
  }

  get #latestEnd(): number {
    return this.startedAt + this.#settings.maxLifetimeMinutes * MINUTE_MS;
  }
}
