import type { CheckResult } from '#protocol/verdict';
import type { Check } from '../../course/grading/check.ts';
import { Grader } from '../../course/grading/grader.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { closeEngines } from '../../course/grading/machines.ts';
import { isRebuilt, restoreFiles, runRebuild } from '../../course/grading/rebuild.ts';
import { prepareSandbox } from '../../course/lessons/prepare.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import type { WorkspaceArchive } from '../../runtime/workspace/archive.ts';
import { withoutErrors } from '../attempts/confirm-verdict.ts';

/** One of today's checks, and the check that it replaces. */
export interface CheckPair {
  check: Check;
  old: Check | undefined;
}

/** What a clean sandbox with a learner's saved files gave. */
export interface Rerun {
  /** Today's checks, each on its own merits. */
  today: CheckResult[];
  /** The old checks. Where one gives its recorded result again, this sandbox is like the learner's own. */
  control: CheckResult[];
  /** The lesson's `rebuild` commands failed. */
  buildFailed: boolean;
}

export interface RerunRequest {
  lesson: Lesson;
  pairs: CheckPair[];
  files: WorkspaceArchive;
  /** Says from today's results whether the old checks need to be run too. */
  needsControl: (today: CheckResult[]) => boolean;
}

// The queue for sandboxes is in order of asking, so a later time lets every learner go first.
const BEHIND_LEARNERS_MS = 365 * 24 * 3600 * 1000;

async function grade(checks: Check[], { advice }: Lesson, clean: GradingTarget): Promise<CheckResult[]> {
  if (checks.length === 0) return [];
  // The saved files are those of the last stage that the learner reached.
  const exercise = { advice, checks: checks.map((check) => ({ ...check, stage: undefined, milestone: false })) };
  return (await withoutErrors(() => new Grader(exercise, clean).gradeFinally(), 2)).checks;
}

/** A check that waits for another is run by itself afterwards, since the teacher may give that other to everyone. */
async function gradeEach(checks: Check[], lesson: Lesson, clean: GradingTarget): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (const result of await grade(checks, lesson, clean)) {
    const waited = checks.find(({ id, needs }) => id === result.id && result.status === 'waiting' && needs.length > 0);
    results.push(...(waited ? await grade([{ ...waited, needs: [] }], lesson, clean) : [result]));
  }
  return results;
}

async function gradeFiles(request: RerunRequest, clean: GradingTarget, signal: AbortSignal): Promise<Rerun> {
  const { lesson, pairs, files, needsControl } = request;
  if (!(await restoreFiles(clean.sandbox, files, signal))) throw new Error('the saved files cannot be unpacked');
  const todays = (some: CheckPair[]): Check[] => some.map(({ check }) => check);
  const olds = (some: CheckPair[]): Check[] => some.flatMap(({ old }) => old ?? []);
  const rebuilt = pairs.filter(({ check }) => isRebuilt(check, lesson.rebuild));
  const plain = pairs.filter((pair) => !rebuilt.includes(pair));

  // First, because the lesson's commands may change the workspace.
  const today = await gradeEach(todays(plain), lesson, clean);
  const control = await grade(olds(plain), lesson, clean);
  if (!lesson.rebuild || rebuilt.length === 0) return { today, control, buildFailed: false };
  const buildFailed = !(await runRebuild(clean.sandbox, lesson.rebuild, signal));
  today.push(...(await gradeEach(todays(rebuilt), lesson, clean)));
  if (needsControl(today)) control.push(...(await grade(olds(rebuilt), lesson, clean)));
  return { today, control, buildFailed };
}

/** Runs checks on saved files, in a sandbox that is gone afterwards. */
export async function rerun(request: RerunRequest, supply: SandboxSupply, cancelled: AbortSignal): Promise<Rerun> {
  // One for each attempt, because the queue leaves a listener on it.
  const signal = AbortSignal.any([cancelled]);
  const pool = await supply.pool(signal, request.lesson.needsImages);
  const sandbox = await pool.take(signal, { askedAt: Date.now() + BEHIND_LEARNERS_MS });
  let discarding: Promise<void> | undefined;
  const discard = (): Promise<void> => (discarding ??= pool.discard(sandbox.id));
  // A grading takes no signal, but it ends soon after its sandbox does.
  const onAbort = (): void => void discard();
  signal.addEventListener('abort', onAbort);
  try {
    const clean = await prepareSandbox(sandbox, request.lesson, signal);
    const result = await gradeFiles(request, clean, signal).finally(() => {
      closeEngines(clean);
    });
    signal.throwIfAborted();
    // In a sandbox that is dying, checks fail whatever the work is like.
    if (!(await pool.isRunning(sandbox.id))) throw new Error('the sandbox was lost');
    return result;
  } finally {
    signal.removeEventListener('abort', onAbort);
    await discard();
  }
}
