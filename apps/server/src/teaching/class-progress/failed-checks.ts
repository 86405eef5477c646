import type { FailedCheck } from '#protocol/class-progress';
import type { Course } from '../../course/lessons/course.ts';
import { countedAttempt, type LearnerWork } from './learner-work.ts';

interface ExerciseTally {
  assignmentTitle: string;
  exerciseTitle: string;
  lessonId: string;
  graded: number;
  checks: Map<string, { titles: Set<string>; failed: number[]; notReached: number }>;
}

/** The checks that failed in the attempts that count, the commonest first. One that could not be run has not failed. */
export function failedChecks(learners: LearnerWork[], course: Pick<Course, 'find'>): FailedCheck[] {
  const tallies = new Map<string, ExerciseTally>();
  for (const [learner, { assignments }] of learners.entries()) {
    for (const { id: assignmentId, title: assignmentTitle, exercises } of assignments) {
      for (const exercise of exercises) {
        const findings = countedAttempt(exercise)?.findings;
        if (!findings) continue;
        const { lessonId, title: exerciseTitle } = exercise;
        const key = `${assignmentId} ${lessonId}`;
        const tally: ExerciseTally = tallies.get(key) ?? {
          assignmentTitle,
          exerciseTitle,
          lessonId,
          graded: 0,
          checks: new Map(),
        };
        tallies.set(key, tally);
        tally.graded++;
        for (const { id, title, status } of findings.checks) {
          const check = tally.checks.get(id) ?? { titles: new Set<string>(), failed: [], notReached: 0 };
          tally.checks.set(id, check);
          check.titles.add(title);
          if (status === 'failed') check.failed.push(learner);
          if (status === 'waiting') check.notReached++;
        }
      }
    }
  }
  return [...tallies.values()]
    .flatMap(({ checks, lessonId, ...exercise }) =>
      [...checks].map(([id, { titles, ...counts }]) => {
        // A title can hold an attempt's own values, such as its port. The lesson's usual values then stand for all.
        const usual = titles.size > 1 ? course.find(lessonId)?.checks.find((check) => check.id === id) : undefined;
        return { ...exercise, ...counts, title: usual?.title ?? [...titles][0] ?? id };
      }),
    )
    .filter(({ failed }) => failed.length > 0)
    .sort((a, b) => b.failed.length - a.failed.length || a.graded - b.graded);
}
