import type { Verdict } from '#protocol/verdict';
import { weightOf } from '../../course/grading/verdict.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { lessonProgressSchema, type Learner, type LessonProgress } from '../../data/records/learners.ts';
import { attemptIn } from './self-paced-attempts.ts';

export function progressIn(learner: Learner, lessonId: string): LessonProgress {
  const known = Object.hasOwn(learner.lessons, lessonId) ? learner.lessons[lessonId] : undefined;
  return (learner.lessons[lessonId] = known ?? lessonProgressSchema.parse({ openedAt: new Date().toISOString() }));
}

/** Progress only grows: undoing the work later takes nothing away. */
export function recordVerdict(learner: Learner, lesson: Lesson, { passed, score }: Verdict): void {
  const progress = progressIn(learner, lesson.id);
  progress.bestScore = Math.max(progress.bestScore, score);
  const attempt = attemptIn(learner, lesson.id);
  if (attempt) attempt.bestScore = Math.max(attempt.bestScore ?? 0, score);
  if (lesson.exam) completeExamIfDone(learner, lesson);
  else if (passed) progress.completedAt ??= new Date().toISOString();
}

/** An exam is complete once one attempt has passed every check and answered every question, in either order. */
export function completeExamIfDone(learner: Learner, { id, checks, questions }: Lesson): void {
  const progress = progressIn(learner, id);
  const passed = (attemptIn(learner, id)?.bestScore ?? 0) >= weightOf(checks);
  if (passed && questions.every((question) => Object.hasOwn(progress.answers, question.id)))
    progress.completedAt ??= new Date().toISOString();
}

const inOrder = (...times: (string | undefined)[]): string[] => times.filter((time) => time !== undefined).sort();

/** Adds a guest's progress to an account's. Neither loses an achievement, nor the record of help that it had. */
export function mergeProgress(account: Learner, guest: Learner): void {
  account.attempts = { ...guest.attempts, ...account.attempts };
  for (const [lessonId, theirs] of Object.entries(guest.lessons)) {
    const ours = Object.hasOwn(account.lessons, lessonId) ? progressIn(account, lessonId) : theirs;
    const answers = { ...theirs.answers };
    for (const [id, answer] of Object.entries(ours.answers)) {
      const other = theirs.answers[id];
      answers[id] = other?.correct && !answer.correct ? { ...other, firstCorrect: answer.firstCorrect } : answer;
    }
    account.lessons[lessonId] = {
      openedAt: ours.openedAt > theirs.openedAt ? ours.openedAt : theirs.openedAt,
      completedAt: inOrder(ours.completedAt, theirs.completedAt)[0],
      solutionSeenAt: inOrder(ours.solutionSeenAt, theirs.solutionSeenAt)[0],
      earlierHintsSeen: ours.earlierHintsSeen ?? theirs.earlierHintsSeen,
      bestScore: Math.max(ours.bestScore, theirs.bestScore),
      hintsSeen: Math.max(ours.hintsSeen, theirs.hintsSeen),
      answers,
    };
  }
}
