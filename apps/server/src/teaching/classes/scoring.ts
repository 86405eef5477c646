import type { AssignmentRules, AssignmentStanding, AttemptSummary, ExerciseStanding } from '#protocol/assignment';
import type { Course } from '../../course/lessons/course.ts';
import type { Assignment } from '../../data/records/classes.ts';
import type { AttemptResult, Coursework, GradedAttempt } from '../../data/records/coursework.ts';
import { isoOrNull, stateAt, termsFor, type Terms } from './terms.ts';

// Points are worked out when they are asked for, so a later extension or change of rules corrects them.

const DAY_MS = 24 * 3600 * 1000;
const MAX_FREE_ATTEMPTS = 2;

export const rounded = (points: number): number => Math.round(points * 100) / 100;
export const sumOf = (points: (number | null)[]): number =>
  rounded(points.reduce<number>((sum, each) => sum + (each ?? 0), 0));
export const maxPointsOf = ({ exercises }: AssignmentRules): number => sumOf(exercises.map(({ points }) => points));

export const phaseOf = ({ submission, result }: GradedAttempt): AttemptSummary['phase'] =>
  result ? 'graded' : submission ? 'grading' : 'open';

export function attemptsAt({ attempts }: Coursework, assignmentId: string, lessonId: string): GradedAttempt[] {
  return attempts.filter((attempt) => attempt.assignmentId === assignmentId && attempt.lessonId === lessonId);
}

/** Those that ended for want of a sandbox. A learner may be able to bring that about, so only the first few are free. */
const freeOnes = (attempts: GradedAttempt[]): GradedAttempt[] =>
  attempts.filter(({ interrupted, result }) => interrupted && result).slice(0, MAX_FREE_ATTEMPTS);

export const attemptsLeft = (attempts: GradedAttempt[], terms: Terms): number =>
  Math.max(0, terms.attempts - attempts.length + freeOnes(attempts).length);

/** The percentage that is taken off work done at this time. */
export function penaltyAt(time: string, { latePenaltyPercent }: AssignmentRules, { dueAt }: Terms): number {
  return Math.min(100, Math.max(0, Math.ceil((Date.parse(time) - dueAt) / DAY_MS)) * latePenaltyPercent);
}

export function shareOf(result: AttemptResult, { questions }: AssignmentRules): number {
  const most = result.maxScore + (questions ? result.questions : 0);
  return most > 0 ? (result.score + (questions ? result.rightAnswers : 0)) / most : 0;
}

/** `attempts` are all those at one exercise. */
function summariesOf(
  attempts: GradedAttempt[],
  maxPoints: number,
  rules: AssignmentRules,
  terms: Terms,
): AttemptSummary[] {
  const free = freeOnes(attempts);
  return attempts.map((attempt) => {
    const { id, number, createdAt, submission, result, losses, regrades = [] } = attempt;
    const penaltyPercent = result ? penaltyAt(result.workedAt, rules, terms) : 0;
    const pointsFor = (graded: AttemptResult): number =>
      rounded(maxPoints * shareOf(graded, rules) * (1 - penaltyPercent / 100));
    return {
      id,
      number,
      createdAt,
      phase: phaseOf(attempt),
      submittedAt: submission?.at ?? null,
      submittedBy: submission?.by ?? null,
      losses: losses.length,
      interrupted: free.includes(attempt),
      unchecked: result?.unchecked ?? false,
      late: result !== undefined && Date.parse(result.workedAt) > terms.dueAt,
      penaltyPercent,
      points: result ? pointsFor(result) : null,
      regrades: regrades.map(({ before, after, undone = null, ...regrade }) => ({
        ...regrade,
        pointsBefore: pointsFor(before),
        pointsAfter: pointsFor(after),
        undone,
      })),
    };
  });
}

/** Where the last attempt counts, one that was cut off through no fault of the learner's can help but not harm. */
function counted(attempts: AttemptSummary[], counts: AssignmentRules['counts']): AttemptSummary | undefined {
  const graded = attempts.filter(({ points }) => points !== null);
  const from =
    counts === 'last'
      ? Math.max(
          0,
          graded.findLastIndex(({ interrupted }) => !interrupted),
        )
      : 0;
  return graded.slice(from).sort((a, b) => (b.points ?? 0) - (a.points ?? 0))[0];
}

export function standingOf(
  assignment: Assignment,
  { studentId, classTitle, work }: { studentId: string; classTitle: string; work: Coursework },
  course: Pick<Course, 'find'>,
  now = Date.now(),
): AssignmentStanding {
  const { id, rules, extensions } = assignment;
  const terms = termsFor(assignment, studentId);
  const exercises = rules.exercises.map(({ lessonId, points: maxPoints }): ExerciseStanding => {
    const stored = attemptsAt(work, id, lessonId);
    const attempts = summariesOf(stored, maxPoints, rules, terms);
    const best = counted(attempts, rules.counts);
    const overrides = work.overrides.filter((other) => other.assignmentId === id && other.lessonId === lessonId);
    const overridden = overrides.at(-1)?.points ?? null;
    return {
      lessonId,
      title: course.find(lessonId)?.title ?? stored.at(-1)?.pin?.title ?? lessonId,
      maxPoints,
      points: overridden === null ? (best?.points ?? null) : Math.min(overridden, maxPoints),
      countedAttemptId: best?.id ?? null,
      attemptsLeft: terms.attempts === Infinity ? null : attemptsLeft(stored, terms),
      attempts,
      overrides,
      feedback: (work.feedback ?? [])
        .filter((other) => other.assignmentId === id && other.lessonId === lessonId)
        .map(({ text, by, at }) => ({ text, by, at })),
    };
  });
  const points = exercises.map((exercise) => exercise.points);
  return {
    id,
    classTitle,
    title: rules.title,
    state: stateAt(terms, now),
    opensAt: isoOrNull(terms.opensAt),
    dueAt: isoOrNull(terms.dueAt),
    closesAt: isoOrNull(terms.closesAt),
    timeLimitMinutes: terms.timeLimitMs === Infinity ? null : terms.timeLimitMs / 60_000,
    latePenaltyPercent: rules.latePenaltyPercent,
    counts: rules.counts,
    extension: extensions[studentId] ?? null,
    points: points.some((each) => each !== null) ? sumOf(points) : null,
    maxPoints: maxPointsOf(rules),
    exercises,
  };
}
