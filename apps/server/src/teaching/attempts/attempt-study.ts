import type { AttemptPage } from '#protocol/assignment';
import type { GivenAnswer, Help } from '#protocol/study';
import { SlipwayError } from '../../common/errors.ts';
import { isCorrect } from '../../course/grading/questions.ts';
import type { Course } from '../../course/lessons/course.ts';
import { lessonPage } from '../../course/lessons/page.ts';
import type { Assignment } from '../../data/records/classes.ts';
import type { GradedAttempt } from '../../data/records/coursework.ts';
import type { Evidence } from '../../data/records/evidence.ts';
import { hintsSeenAfter, renderHelp } from '../../learner/progress/study.ts';
import { phaseOf } from '../classes/scoring.ts';
import type { OpenAttempt } from './open-attempt.ts';

// What a learner reads and answers in an attempt. The attempt's lesson already lacks whatever the rules withhold.

const NO_HELP: Help = { hintCount: 0, hintsHtml: [], solution: 'none' };

/** Nothing of a timed attempt can be read before its clock has first started. */
const hasBegun = ({ stored, terms }: OpenAttempt): boolean =>
  terms.timeLimitMs === Infinity || stored.startedAt !== undefined;

function requireBegun(attempt: OpenAttempt): void {
  if (!hasBegun(attempt)) throw new SlipwayError("Start this attempt's sandbox first.", 'conflict');
}

function solutionState({ lesson, stored }: OpenAttempt): Help['solution'] {
  if (lesson.solutionScript === undefined) return 'none';
  if (stored.solutionSeen) return 'shown';
  return stored.hintsSeen >= lesson.hints.length ? 'available' : 'locked';
}

const helpOf = (attempt: OpenAttempt): Promise<Help> =>
  renderHelp(attempt.lesson, attempt.stored.hintsSeen, solutionState(attempt));

export async function attemptPage(
  {
    stored,
    assignment,
    open,
    evidence,
  }: { stored: GradedAttempt; assignment: Assignment; open: OpenAttempt | undefined; evidence: Evidence },
  course: Course,
): Promise<AttemptPage> {
  const phase = phaseOf(stored);
  const working = phase === 'open' ? open : undefined;
  const readable = working && hasBegun(working) ? working : undefined;
  const kept = evidence.earlier;
  const page =
    readable &&
    (await lessonPage(
      course,
      readable.lesson,
      { number: stored.number, examSecondsLeft: undefined },
      `/api/attempts/${stored.id}/images`,
    ));
  return {
    id: stored.id,
    assignmentTitle: assignment.rules.title,
    lessonId: stored.lessonId,
    number: stored.number,
    phase,
    secondsLeft: readable && readable.deadline < Infinity ? Math.max(0, (readable.deadline - Date.now()) / 1000) : null,
    timeLimitMinutes: working && working.terms.timeLimitMs < Infinity ? working.terms.timeLimitMs / 60_000 : null,
    losses: stored.losses.length,
    keptPercent: kept && kept.verdict.score > 0 ? Math.round((100 * kept.verdict.score) / kept.verdict.maxScore) : null,
    lesson: page ? { ...page, previous: null, next: null } : null,
    help: readable ? await helpOf(readable) : NO_HELP,
    answers: Object.fromEntries(Object.entries(stored.answers).map(([id, { given }]) => [id, { given }])),
  };
}

export async function revealHint(attempt: OpenAttempt, number: number): Promise<Help> {
  requireBegun(attempt);
  if (!attempt.assignment.rules.hints) throw new SlipwayError('This assignment has no hints.', 'forbidden');
  await attempt.update((stored) => (stored.hintsSeen = hintsSeenAfter(attempt.lesson, stored.hintsSeen, number)));
  return helpOf(attempt);
}

export async function revealSolution(attempt: OpenAttempt): Promise<Help> {
  requireBegun(attempt);
  const state = solutionState(attempt);
  if (state === 'none') throw new SlipwayError('This assignment shows no solution.', 'forbidden');
  if (state === 'locked') throw new SlipwayError('The solution comes after the hints.', 'conflict');
  await attempt.update((stored) => (stored.solutionSeen = true));
  return helpOf(attempt);
}

/** An answer can be changed until the attempt is submitted. The learner is not told whether it is right. */
export async function answerQuestion(attempt: OpenAttempt, questionId: string, given: GivenAnswer): Promise<void> {
  requireBegun(attempt);
  const question = attempt.lesson.questions.find(({ id }) => id === questionId);
  if (!question) throw new SlipwayError('This attempt has no such question.', 'not-found');
  const correct = await isCorrect(question, given, attempt.workbench?.subject);
  await attempt.update((stored) => {
    if (stored.submission) throw new SlipwayError('This attempt has been submitted.', 'conflict');
    stored.answers[question.id] = { given, correct, at: new Date().toISOString() };
  });
}
