import type { ItemChange } from '#protocol/regrade';
import type { CheckResult } from '#protocol/verdict';
import type { Check } from '../../course/grading/check.ts';
import { askTheSame, workspacePathsOf } from '../../course/grading/definitions.ts';
import { isRebuilt } from '../../course/grading/rebuild.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { Submitted } from '../../data/records/evidence.ts';
import type { FoundItem } from '../../data/records/regrades.ts';
import { listArchive } from '../../runtime/workspace/list-archive.ts';
import { judgeCheck, NOT_RUN, resultIn, type Judgement } from './judge-checks.ts';
import type { CheckPair, Rerun, RerunRequest } from './rerun.ts';

/** An item, apart from how it has counted so far. */
export type Found = Omit<FoundItem, 'before'>;

export interface ChecksToFind {
  /** With the attempt's own values. */
  today: Lesson;
  /** The checks that gave the recorded results. */
  old: Check[];
  recorded: CheckResult[];
  files: Submitted['files'];
  /** Why today's lesson does not fit this attempt at all. */
  misfit: string | undefined;
}

export const REMOVED = 'It is no longer in the lesson.';
const IN_THE_ENGINE = "It looks at the learner's sandbox, which the saved files cannot bring back.";

/** A check that was only given another id keeps its result. */
function pairsOf(today: Check[], old: Check[]): CheckPair[] {
  const gone = new Set(old.filter(({ id }) => !today.some((check) => check.id === id)));
  return today.map((check) => {
    const earlier = old.find(({ id }) => id === check.id) ?? [...gone].find((other) => askTheSame(other, check));
    if (earlier) gone.delete(earlier);
    return { check, old: earlier };
  });
}

function changeOf({ check, old }: CheckPair): ItemChange {
  if (!old) return 'added';
  if (!askTheSame(check, old) || check.needs.join() !== old.needs.join()) return 'changed';
  return check.weight === old.weight ? 'same' : 'reweighted';
}

/** Why the saved files cannot decide a check, if they cannot. */
function obstacleTo(check: Check, { today, files, misfit }: ChecksToFind, savedPaths: string[]): string | undefined {
  const paths = workspacePathsOf(check);
  if (!paths && !isRebuilt(check, today.rebuild)) return IN_THE_ENGINE;
  if (misfit) return misfit;
  if (!files) return 'This attempt has no saved files.';
  // A missing file can make a check pass as well as fail, as with a limit on an image's size.
  if (files.filesLeftOut > 0 && !paths?.every((path) => savedPaths.includes(path)))
    return 'Some files were too large to be saved, and it may depend on them.';
  return undefined;
}

/** `run` gives undefined if the sandbox failed. It is called only if some result could change. */
export async function findChecks(
  subject: ChecksToFind,
  run: (request: RerunRequest) => Promise<Rerun | undefined>,
): Promise<Found[]> {
  const { today, old, recorded, files } = subject;
  const archive = { content: Buffer.from(files?.archive ?? '', 'base64'), filesLeftOut: files?.filesLeftOut ?? 0 };
  const savedPaths = archive.filesLeftOut > 0 ? (await listArchive(archive.content)).map(({ path }) => path) : [];
  const pairs = pairsOf(today.checks, old);
  const recordOf = (pair: CheckPair): CheckResult | undefined => resultIn(recorded, pair.old ?? pair.check);
  const isSettled = (pair: CheckPair): boolean =>
    pair.old !== undefined && askTheSame(pair.check, pair.old) && recordOf(pair)?.passed === true;
  const runnable = pairs.filter(({ check }) => obstacleTo(check, subject, savedPaths) === undefined);
  const needsControl = (results: CheckResult[]): boolean =>
    runnable.some((pair) => resultIn(results, pair.check)?.passed !== recordOf(pair)?.passed);
  const rerun = runnable.every(isSettled)
    ? undefined
    : await run({ lesson: today, pairs: runnable, files: archive, needsControl });

  function judge(pair: CheckPair): Judgement {
    if (isSettled(pair)) return { note: 'It passed, and it still asks for the same thing.' };
    const obstacle = obstacleTo(pair.check, subject, savedPaths);
    if (obstacle) return { note: obstacle };
    return rerun ? judgeCheck(pair, recorded, rerun, today.rebuild) : { note: NOT_RUN };
  }

  const removed = old.filter((check) => !pairs.some((pair) => pair.old === check));
  const about = ({ id, title, weight, needs }: Check): Omit<Found, 'change' | 'note'> => ({
    kind: 'check',
    id,
    title,
    weight,
    needs,
  });
  return [
    ...pairs.map((pair) => ({
      ...about(pair.check),
      change: changeOf(pair),
      recorded: recordOf(pair),
      ...judge(pair),
    })),
    ...removed.map((check): Found => ({
      ...about(check),
      change: 'removed',
      recorded: resultIn(recorded, check),
      note: REMOVED,
    })),
  ];
}
