import type { LimitFunction } from 'p-limit';
import { messageOf } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import { studentIdOf } from '../classes/records.ts';
import { workOfClass } from './class-work.ts';
import { findFor } from './find.ts';
import {
  attemptsInScope,
  isScored,
  isUpToDate,
  type RegradeScope,
  type RegradeSources,
  type ScoredAttempt,
} from './regrade-scope.ts';
import { rerun, type Rerun, type RerunRequest } from './rerun.ts';

export interface RunOptions extends RegradeSources {
  supply: SandboxSupply;
  /** Shared by all the regrades on this server. */
  inTurn: LimitFunction;
  log: Log;
}

/** How many attempts a regrade covers, and those that it has still to look at. */
export async function attemptsToRun(
  scope: RegradeScope,
  sources: RegradeSources,
): Promise<{ total: number; waiting: ScoredAttempt[] }> {
  let total = 0;
  const waiting: ScoredAttempt[] = [];
  for (const { student, work } of await workOfClass(scope.klass, sources.records)) {
    const attempts = work ? attemptsInScope(work, scope).filter(isScored) : [];
    const findings = await sources.store.findingsOf(scope.key, scope.current.id, student.id);
    total += attempts.length;
    for (const attempt of attempts) {
      const finding = findings[attempt.id];
      if (!finding || finding.failed || !isUpToDate(finding, attempt, sources)) waiting.push(attempt);
    }
  }
  return { total, waiting };
}

/** A regrade that is cancelled must not wait for the turn of another. */
function takeTurn<T>(inTurn: LimitFunction, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const giveUp = (): void => {
      reject(new Error('The regrade has stopped.'));
    };
    signal.addEventListener('abort', giveUp);
    inTurn(() => {
      signal.removeEventListener('abort', giveUp);
      signal.throwIfAborted();
      return work();
    }).then(resolve, reject);
  });
}

/** Stores a finding for each of these attempts. It changes no score. */
export async function runRegrade(
  { key, klass, assignment, current }: RegradeScope,
  attempts: ScoredAttempt[],
  options: RunOptions,
  signal: AbortSignal,
): Promise<void> {
  const { course, store, supply, inTurn, log } = options;
  const { hints } = assignment.rules;
  const waiting = [...attempts];

  async function work(): Promise<void> {
    for (let attempt; (attempt = waiting.shift());) {
      signal.throwIfAborted();
      const ids = { studentId: studentIdOf(attempt.id), attemptId: attempt.id };
      const run = (request: RerunRequest): Promise<Rerun | undefined> =>
        takeTurn(inTurn, signal, () => rerun(request, supply, signal)).catch((error: unknown) => {
          signal.throwIfAborted();
          log.warn(`A regrade could not run an attempt's checks. ${messageOf(error)}`, { attempt: ids.attemptId });
          return undefined;
        });
      const finding = await findFor(klass.id, attempt, course.get(attempt.lessonId), { ...options, run, hints });
      await store.addFinding(key, current.id, ids, finding);
      await store.updateCurrent(key, current.id, (stored) => stored.done++);
    }
  }

  // All must have ended, so that nothing is written after the run counts as over.
  const ends = await Promise.allSettled(Array.from({ length: inTurn.concurrency }, work));
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
  await store.updateCurrent(key, current.id, (stored) => (stored.ready = true));
}
