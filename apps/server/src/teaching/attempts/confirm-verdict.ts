import type { Verdict } from '#protocol/verdict';
import { closeEngines } from '../../course/grading/machines.ts';
import { confirmedBy, gradeRebuilt } from '../../course/grading/rebuild.ts';
import { prepareSandbox } from '../../course/lessons/prepare.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { Submitted } from '../../data/records/evidence.ts';
import { SWAPPING } from '../../runtime/pool/queue.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';

export const hadErrors = ({ checks }: Verdict): boolean => checks.some(({ status }) => status === 'error');

// A check that could not be run says more about the host than about the answer.
const MAX_GRADINGS = 3;

/** Grades again while some check cannot be run. */
export async function withoutErrors(grade: () => Promise<Verdict>, tries = MAX_GRADINGS): Promise<Verdict> {
  const verdict = await grade();
  return hadErrors(verdict) && tries > 1 ? withoutErrors(grade, tries - 1) : verdict;
}

/** The verdict once the files have been graded in a clean sandbox too. Undefined where there is nothing to confirm. */
export async function confirm(
  lesson: Lesson,
  { verdict, files }: Submitted,
  supply: SandboxSupply,
  signal: AbortSignal,
): Promise<Verdict | undefined> {
  const { rebuild } = lesson;
  if (!rebuild || verdict.score === 0) return undefined;
  const archive = { content: Buffer.from(files?.archive ?? '', 'base64'), filesLeftOut: files?.filesLeftOut ?? 0 };
  const rebuilt = await withoutErrors(async () => {
    const pool = await supply.pool(signal, lesson.needsImages);
    // It takes the place of the learner's own sandbox, so it does not queue.
    const sandbox = await pool.take(signal, { askedAt: SWAPPING });
    try {
      const clean = await prepareSandbox(sandbox, lesson, signal);
      return await gradeRebuilt(lesson, rebuild, clean, archive, signal).finally(() => {
        closeEngines(clean);
      });
    } finally {
      await pool.discard(sandbox.id);
    }
  });
  // Verdicts from a server that is stopping say nothing.
  signal.throwIfAborted();
  return confirmedBy(rebuilt, verdict, lesson);
}
