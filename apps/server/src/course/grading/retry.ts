import { awaitIdle } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { pause } from '../../runtime/sandbox/sandbox-time.ts';
import type { Condition } from './check.ts';
import type { Inspection } from './inspection.ts';
import { PASS, type Outcome } from './outcome.ts';

// In sandbox time. Each pause also lasts for as long as the sandbox is busy, so a slow CPU gets more than a quick one.
const PAUSES_MS = [100, 500, 1000, 2000, 3000];

/** Looks again, a few times, while what it sees may still come right by itself. */
export async function retryWhilePending<T>(
  sandbox: Sandbox,
  look: () => Promise<T>,
  isPending: (seen: T) => boolean,
): Promise<T> {
  let seen = await look();
  for (const pauseMs of PAUSES_MS) {
    if (!isPending(seen)) break;
    await pause(sandbox, pauseMs);
    await awaitIdle(sandbox);
    seen = await look();
  }
  return seen;
}

/** Runs the steps inside a behaviour check in order, each with a fresh look at the engine, up to the first failure. */
export async function runSteps(steps: Condition[], inspection: Inspection): Promise<Outcome> {
  for (const step of steps) {
    const outcome = await retryWhilePending(
      inspection.sandbox,
      () => step.run(inspection.fresh()),
      (seen) => !seen.passed && seen.pending === true,
    );
    if (!outcome.passed) return { ...outcome, pending: false };
  }
  return PASS;
}
