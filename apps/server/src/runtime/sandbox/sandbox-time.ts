/**
 * Sandbox time is the time that a sandbox would have taken on a host with nothing else to do. It passes while the
 * sandbox sleeps or works, and stands still while the sandbox waits for the host. Every wait and time limit of a check
 * is in sandbox time, so a busy host makes a verdict late, and a program that hangs still runs out of time.
 */

export interface Load {
  /** How long all of its work has waited for a CPU, the disk or memory so far, if the kernel says. */
  stalledMs: number | undefined;
  /** Used so far. */
  cpuMs: number;
  /** One of its threads is running now, or waiting to. */
  wantsCpu: boolean;
  /** The host is busy, and one of its threads is waiting in the kernel, as for a lock that another sandbox holds. */
  heldUp: boolean;
}

/** Without `load`, its time is the wall clock's. */
export interface Measurable {
  load?(): Promise<Load>;
}

// A learner can stall their own sandbox, so every wait also ends by the wall clock. The limits already allow about
// fifty times what the work takes, so this covers a host that is several hundred times slower than usual.
const MAX_STRETCH = 10;
const MIN_LONGEST_WAIT_MS = 10_000;
// Each reading starts a small process in the sandbox. A freeze counts as one interval, however long it lasts.
const INTERVALS = 20;
const MIN_INTERVAL_MS = 250;
const MIN_FIRST_INTERVAL_MS = 50;
// On a slow host the intervals grow up to so many times, so that the readings do not add to its load.
const MAX_INTERVAL_GROWTH = 4;
// As a share of the time. An idle host stays below this.
const NOTABLE_STALL = 0.1;
// Node runs a longer timer at once.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The longest that a wait of `ms` in sandbox time can last by the wall clock. */
export const longestWaitMs = (ms: number): number =>
  Math.min(MAX_TIMER_MS, Math.max(MIN_LONGEST_WAIT_MS, MAX_STRETCH * ms));

/** Counts sandbox time up to a limit, and then calls `onEnd`. */
export class SandboxTimer {
  readonly #sandbox: Measurable;
  readonly #limitMs: number;
  readonly #onEnd: () => void;
  #cancelled = false;
  readonly #backstop: NodeJS.Timeout;
  #next: NodeJS.Timeout | undefined;
  #countedMs = 0;
  #shownMs = 0;
  /** The interval that is not counted yet. After the limit it has no end. */
  #interval = { startedAt: Date.now(), ms: 0 };
  #load: Load | undefined;
  /** How fast sandbox time has passed lately, from 0 to 1. */
  #pace = 1;

  constructor(sandbox: Measurable, limitMs: number, onEnd: () => void = () => undefined) {
    this.#sandbox = sandbox;
    this.#limitMs = limitMs;
    this.#onEnd = onEnd;
    this.#backstop = setTimeout(this.#end.bind(this), sandbox.load ? longestWaitMs(limitMs) : limitMs);
    // Most limits are cancelled within their first interval, which is counted in full, and so they cost no reading.
    if (sandbox.load) this.#wait(Math.max(MIN_FIRST_INTERVAL_MS, limitMs / INTERVALS));
    else this.#interval.ms = limitMs;
  }

  /** It never goes back, and goes on by the wall clock after the limit. */
  get elapsedMs(): number {
    const { startedAt, ms } = this.#interval;
    return (this.#shownMs = Math.max(
      this.#shownMs,
      this.#countedMs + this.#pace * Math.min(ms, Date.now() - startedAt),
    ));
  }

  cancel(): void {
    this.#cancelled = true;
    clearTimeout(this.#backstop);
    clearTimeout(this.#next);
  }

  #wait(ms: number): void {
    this.#interval = { startedAt: Date.now(), ms };
    this.#next = setTimeout(() => void this.#count(), ms);
  }

  async #count(): Promise<void> {
    const before = this.#load;
    // A sandbox that has gone gives no reading, and is not waited for.
    const after = (this.#load = await this.#sandbox.load?.().catch(() => undefined));
    if (this.#cancelled) return;

    // Never more than the interval: the rest is how long the server and the reading were kept waiting.
    const { startedAt, ms } = this.#interval;
    const countedMs = before && after ? Math.min(ms, ownShare(Date.now() - startedAt, before, after)) : ms;
    this.#countedMs += countedMs;
    this.#pace = (this.#pace + countedMs / ms) / 2;
    const leftMs = this.#limitMs - this.#countedMs;
    const intervalMs = Math.max(MIN_INTERVAL_MS, this.#limitMs / INTERVALS);
    const growth = Math.min(MAX_INTERVAL_GROWTH, 1 / this.#pace);
    if (leftMs < 1) this.#end();
    else this.#wait(Math.min(intervalMs, Math.max(MIN_FIRST_INTERVAL_MS, leftMs)) * growth);
  }

  #end(): void {
    this.cancel();
    [this.#countedMs, this.#pace] = [this.#limitMs, 1];
    this.#interval = { startedAt: Date.now(), ms: Infinity };
    this.#onEnd();
  }
}

/** How much of the time between two readings the sandbox slept or used the CPU. */
function ownShare(wallMs: number, before: Load, after: Load): number {
  const stalledMs = after.stalledMs === undefined ? undefined : after.stalledMs - (before.stalledMs ?? 0);
  // The kernel averages stalls over the CPUs, and so reports too little. It does show whether the host is busy. If so,
  // a sandbox that wants the CPU now is taken to have wanted it all along, which evens out over the readings.
  const keptWaiting = after.wantsCpu && (stalledMs === undefined || stalledMs > NOTABLE_STALL * wallMs);
  // The CPU time always counts, since a sandbox that uses up its own limit stalls too.
  return Math.max(0, after.cpuMs - before.cpuMs, keptWaiting || after.heldUp ? 0 : wallMs - (stalledMs ?? 0));
}

/** Waits for `ms` of sandbox time. */
export function pause(sandbox: Measurable, ms: number): Promise<void> {
  return ms > 0 ? new Promise((resolve) => new SandboxTimer(sandbox, ms, resolve)) : Promise.resolve();
}

/** Gives `work` a signal that aborts after `ms` of sandbox time. */
export async function withinSandboxTime<T>(
  sandbox: Measurable,
  ms: number,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const late = new AbortController();
  const timer = new SandboxTimer(sandbox, ms, () => {
    late.abort(new DOMException('The operation was aborted due to timeout', 'TimeoutError'));
  });
  try {
    return await work(late.signal);
  } finally {
    timer.cancel();
  }
}
