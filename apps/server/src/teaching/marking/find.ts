import type { CheckResult } from '#protocol/verdict';
import type { Check } from '../../course/grading/check.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { GradedAttempt } from '../../data/records/coursework.ts';
import type { Regraded, Submitted } from '../../data/records/evidence.ts';
import type { Finding, FoundItem } from '../../data/records/regrades.ts';
import { UnreadableRecord } from '../../data/format.ts';
import { without } from '../../learner/progress/study.ts';
import type { LessonPins } from '../attempts/lesson-pins.ts';
import type { WorkRecords } from '../classes/records.ts';
import { regradedIn, regradeInForce } from '../classes/regraded.ts';
import { findAnswers, markedAs } from './find-answers.ts';
import { findChecks, type Found } from './find-checks.ts';
import { NOT_RUN, resultIn } from './judge-checks.ts';
import type { Rerun, RerunRequest } from './rerun.ts';

interface Dependencies {
  records: WorkRecords;
  pins: LessonPins;
  run: (request: RerunRequest) => Promise<Rerun | undefined>;
  /** The assignment's rule. The learner reads the new results, so without hints those must name no mistake. */
  hints: boolean;
}

export const basisOf = (attempt: GradedAttempt): string => regradeInForce(attempt)?.id ?? '';

function misfitOf(today: Lesson, asked: Lesson, { values }: Submitted): string | undefined {
  if (today.fault !== asked.fault) return 'The lesson no longer has the fault that this attempt was given.';
  const same = Object.entries(today.drawn).every(([name, value]) => values[name] === value);
  return same ? undefined : 'The lesson now draws other values than this attempt was given.';
}

const overlaid = (newer: CheckResult[], older: CheckResult[]): CheckResult[] => [
  ...newer,
  ...older.filter((result) => !resultIn(newer, result)),
];

/** A result that a regrade did not find itself still belongs to the check that first gave it. */
const checksAfter = (earlier: Check[], later: Check[], { lines }: Regraded): Check[] =>
  later.map((check) => {
    const graded = lines.some(
      ({ kind, id, treatment }) => kind === 'check' && id === check.id && treatment === 'graded',
    );
    const origin = graded ? undefined : earlier.find(({ id }) => id === check.id);
    return origin ? { ...origin, weight: check.weight } : check;
  });

/** What `lesson` says about a graded attempt. It has no items if the attempt's evidence is gone. */
export async function findFor(
  classId: string,
  attempt: GradedAttempt,
  lesson: Lesson,
  { records, pins, run, hints }: Dependencies,
): Promise<Finding> {
  const { version, title } = await pins.pin(classId, lesson);
  const finding = { version, basis: basisOf(attempt), failed: false, items: [] };
  const evidence = await records.evidence.get(attempt.id).catch((error: unknown) => {
    if (error instanceof UnreadableRecord) return undefined;
    throw error;
  });
  const submitted = evidence?.submitted;
  const regraded = evidence && regradedIn(attempt, evidence);
  if (!submitted || (finding.basis !== '' && !regraded)) return { ...finding, failed: true };

  const drawn = async (pin: GradedAttempt['pin']): Promise<Lesson> =>
    ((await pins.find(classId, { ...attempt, pin })) ?? lesson).forAttempt(attempt);
  const today = without(lesson.forAttempt(attempt), hints ? [] : ['hints']);
  const asked = await drawn(attempt.pin);
  // A second regrade starts from the first, so that a check which cannot be run keeps what the first found.
  let old = asked.checks;
  for (const { id } of attempt.regrades?.filter(({ undone }) => !undone) ?? []) {
    const step = evidence.regrades?.find((other) => other.id === id);
    if (step) old = checksAfter(old, (await drawn({ version: step.version, title })).checks, step);
  }
  const misfit = misfitOf(today, asked, submitted);
  const recorded = overlaid(regraded?.earned.check ?? [], (submitted.confirmed ?? submitted.verdict).checks);
  const found = await findChecks({ today, old, recorded, files: submitted.files, misfit }, run);

  // Otherwise questions did not count when it was submitted, and the learner was asked none.
  if ((attempt.regrades?.[0]?.before ?? attempt.result)?.questions) {
    const { answers } = attempt;
    const marked = asked.questions.map((question) => markedAs(question, answers[question.id]?.correct ?? false));
    const questions = { today: today.questions, asked: asked.questions };
    const earned = overlaid(regraded?.earned.question ?? [], marked);
    found.push(...(await findAnswers({ ...questions, answers, recorded: earned, misfit })));
  }

  function countedBefore({ kind, id, recorded: result }: Found): FoundItem['before'] {
    const oldId = result?.id ?? id;
    if (regraded) return regraded.lines.find((line) => line.kind === kind && line.id === oldId)?.after ?? null;
    const weight = kind === 'check' ? old.find((check) => check.id === oldId)?.weight : undefined;
    return result ? { passed: result.passed, weight: weight ?? 1 } : null;
  }
  const items = found.map((item) => ({ ...item, before: countedBefore(item) }));
  return { ...finding, failed: items.some(({ note }) => note === NOT_RUN), items };
}
