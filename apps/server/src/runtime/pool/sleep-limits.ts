import type { SandboxDriver, SleepingSandbox } from '../sandbox/driver.ts';

export interface SleepLimits {
  maxAgeMs: number;
  /** For all sleeping sandboxes together. */
  diskMb: number;
}

// A sandbox that has just gone to sleep is counted within this time, and so is one of another server's.
const LOOK_EVERY_MS = 10_000;

/** Those that are too old, and then the oldest until the others fit. While the host's disk is short, one more. */
export function beyondLimits(
  sleeping: SleepingSandbox[],
  limits: SleepLimits,
  diskIsShort: boolean,
): SleepingSandbox[] {
  // One that is too large by itself must not push all the others out first.
  const kept = sleeping
    .filter(({ sleptAt, diskMb }) => Date.now() - sleptAt < limits.maxAgeMs && diskMb <= limits.diskMb)
    .sort((a, b) => b.sleptAt - a.sleptAt);
  let usedMb = 0;
  const fitting = kept.filter(({ diskMb }) => (usedMb += diskMb) <= limits.diskMb);
  const staying = new Set(diskIsShort ? fitting.slice(0, -1) : fitting);
  return sleeping.filter((sandbox) => !staying.has(sandbox));
}

/** Removes the sleeping sandboxes that are beyond the limits, and counts the others. */
export class SleepSweeper {
  totals = { count: 0, diskMb: 0 };
  readonly #limits: SleepLimits;
  #dueAt = 0;
  #sweeping: Promise<void> | undefined;

  constructor(limits: SleepLimits) {
    this.#limits = limits;
  }

  /** Does nothing unless a sweep is due. It never fails: what it cannot do now, a later one does. */
  sweep(driver: SandboxDriver, diskIsShort: boolean): Promise<void> {
    if (!diskIsShort && Date.now() < this.#dueAt) return Promise.resolve();
    return (this.#sweeping ??= this.#sweep(driver, diskIsShort)
      .catch(() => undefined)
      .finally(() => {
        this.#dueAt = Date.now() + LOOK_EVERY_MS;
        this.#sweeping = undefined;
      }));
  }

  async #sweep(driver: SandboxDriver, diskIsShort: boolean): Promise<void> {
    const sleeping = await driver.listSleeping();
    const doomed = new Set(beyondLimits(sleeping, this.#limits, diskIsShort));
    const staying = sleeping.filter((sandbox) => !doomed.has(sandbox));
    this.totals = { count: staying.length, diskMb: staying.reduce((sum, { diskMb }) => sum + diskMb, 0) };
    for (const { id } of doomed) await driver.removeSleeping(id).catch(() => undefined);
  }
}
