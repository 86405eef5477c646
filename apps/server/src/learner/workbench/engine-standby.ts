import { TOOLBOX } from '../../runtime/sandbox/commands.ts';
import type { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';

// Someone who has typed within this time is probably about to run a command.
const QUIET_MS = 60_000;
// After this the engine is started, and may be stopped again.
const LONGEST_STANDBY_MS = 6 * 3600 * 1000;

/**
 * Stops an engine that has not been used yet, which gives back most of its sandbox's memory. It starts again by itself
 * when anyone connects to it. Resolves then, with whether it had been stopped. toolbox/stand-by may refuse.
 */
export async function standBy(engine: LearnerEngine): Promise<boolean> {
  // A restart would empty `docker events --since`, which learners and checks read.
  if (engine.events.length > 0 || !engine.isIdle) return false;
  const { stdout } = await engine.disconnectDuring((signal) =>
    engine.sandbox.run([`${TOOLBOX}/stand-by`], { timeoutMs: LONGEST_STANDBY_MS, signal }),
  );
  return stdout.length > 0;
}

/** Decides when a learner's engine stands by. */
export class EngineStandby {
  readonly #standBy: () => Promise<unknown>;
  /** Infinity while it stands by. */
  #awakeSince = Date.now();

  constructor(standBy: () => Promise<unknown>) {
    this.#standBy = standBy;
  }

  /** Call it regularly while the host is short of memory. */
  beginIfQuiet(usedAt: number): void {
    if (Date.now() - Math.max(usedAt, this.#awakeSince) < QUIET_MS) return;
    this.#awakeSince = Infinity;
    void Promise.allSettled([this.#standBy()]).then(() => (this.#awakeSince = Date.now()));
  }
}
