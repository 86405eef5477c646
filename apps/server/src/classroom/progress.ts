import type { Learner, LessonProgress } from '../store/learners.ts';
import type { Verdict } from '../wire/verdict.ts';

export function progressIn(learner: Learner, lessonId: string): LessonProgress {
  const known = Object.hasOwn(learner.lessons, lessonId) ? learner.lessons[lessonId] : undefined;
  return (learner.lessons[lessonId] = known ?? { openedAt: new Date().toISOString(), bestScore: 0 });
}

/** Progress only grows: undoing the work later takes nothing away. */
export function recordVerdict(learner: Learner, lessonId: string, { passed, score }: Verdict): void {
  const progress = progressIn(learner, lessonId);
  progress.bestScore = Math.max(progress.bestScore, score);
  if (passed) progress.completedAt ??= new Date().toISOString();
}
