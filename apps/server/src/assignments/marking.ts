import type { Workbench } from '../classroom/workbench.ts';
import { confirmedBy, gradeRebuilt } from '../grading/rebuild.ts';
import { verdictOf, waiting } from '../grading/verdict.ts';
import { prepareSandbox } from '../lessons/prepare.ts';
import type { Lesson } from '../lessons/schema.ts';
import { SWAPPING } from '../sandbox/pool.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Evidence, Sighting, Submitted } from '../store/evidence.ts';
import type { Verdict } from '../wire/verdict.ts';
import { packWorkspace } from '../workspace/archive.ts';

/** The higher score, and of equal ones the first. */
export function bestOf<T extends Sighting>(...sightings: (T | undefined)[]): T | undefined {
  return sightings.filter((sighting) => sighting !== undefined).sort((a, b) => b.verdict.score - a.verdict.score)[0];
}

export const hadErrors = ({ checks }: Verdict): boolean => checks.some(({ status }) => status === 'error');

export interface Collection {
  lesson: Lesson;
  /** Sealed. Undefined if the attempt has no sandbox. */
  workbench: Workbench | undefined;
  evidence: Evidence;
  savedFiles: Submitted['files'];
  submittedAt: string;
  maxFilesBytes: number;
}

/** Takes an attempt's files and its last verdict. What an earlier sandbox of the attempt had reached is not lost. */
export async function collect(collection: Collection): Promise<Omit<Submitted, 'cutOff'>> {
  const { lesson, workbench, evidence, savedFiles, submittedAt: at, maxFilesBytes } = collection;
  // Before the checks, which may write files of their own.
  const packed = workbench && (await packWorkspace(workbench.subject.sandbox, maxFilesBytes).catch(() => undefined));
  const files = packed ? { archive: packed.content.toString('base64'), filesLeftOut: packed.filesLeftOut } : savedFiles;
  const verdict = await workbench?.finalVerdict(lesson).catch(() => undefined);
  const final = verdict && { verdict, at };

  const { earlier, latest } = evidence;
  const superseded = final && latest?.sandboxId === workbench?.id && !hadErrors(final.verdict);
  const best = bestOf<Sighting>(final, earlier, superseded ? undefined : latest) ?? {
    verdict: verdictOf(
      lesson.checks,
      lesson.checks.map((check) => waiting(check, 'There was no work to check.')),
    ),
    at,
  };
  return {
    verdict: best.verdict,
    at: best.at,
    source: best === final ? 'sandbox' : 'saved',
    values: lesson.drawn,
    files,
  };
}

/** The verdict once the files have been graded in a clean sandbox too. Undefined where there is nothing to confirm. */
export async function confirm(
  lesson: Lesson,
  { verdict, files }: Submitted,
  supply: SandboxSupply,
  signal: AbortSignal,
): Promise<Verdict | undefined> {
  if (!lesson.rebuild || verdict.score === 0) return undefined;
  const pool = await supply.pool(signal, lesson.needsImages);
  // It takes the place of the learner's own sandbox, so it does not queue.
  const sandbox = await pool.take(signal, { askedAt: SWAPPING });
  try {
    const clean = await prepareSandbox(sandbox, lesson, signal);
    try {
      const archive = { content: Buffer.from(files?.archive ?? '', 'base64'), filesLeftOut: files?.filesLeftOut ?? 0 };
      return confirmedBy(await gradeRebuilt(lesson, lesson.rebuild, clean, archive, signal), verdict, lesson);
    } finally {
      clean.engine.close();
    }
  } finally {
    await pool.discard(sandbox.id);
  }
}
