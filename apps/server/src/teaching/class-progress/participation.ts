import type { NotStarted, ProgressPart } from '#protocol/class-progress';
import type { Student } from '../../data/records/classes.ts';
import { isStarted, type ExerciseWork, type LearnerWork } from './learner-work.ts';

type Counts = Pick<ProgressPart, 'graded' | 'started' | 'notStarted' | 'notJoined'>;

function reasonFor({ learnerId, lmsUserId, code }: Student): NotStarted['reason'] {
  if (learnerId !== undefined) return 'no-attempt';
  if (lmsUserId !== undefined) return 'not-from-lms';
  // With neither a link nor an account, they joined and later deleted their data.
  return code === undefined ? 'no-attempt' : 'link-unused';
}

/** For the whole class, someone who has not joined is listed even before anything has opened. */
export function whoHasNotStarted(learners: LearnerWork[], wholeClass: boolean): NotStarted[] {
  return learners.flatMap(({ student, assignments }, learner) => {
    if (assignments.some(({ exercises }) => exercises.some(({ stored }) => stored.length > 0))) return [];
    const reason = reasonFor(student);
    const hasWorkToDo = assignments.some(({ state, exercises }) => state !== 'upcoming' && !exercises.every(isStarted));
    return hasWorkToDo || (wholeClass && reason !== 'no-attempt') ? { learner, reason } : [];
  });
}

/** How far each learner is with one assignment or exercise. */
export function countsOf(learners: { student: Student; exercises: ExerciseWork[] }[], hasOpened: boolean): Counts {
  const counts = { graded: 0, started: 0, notStarted: 0, notJoined: 0 };
  for (const { student, exercises } of learners) {
    if (exercises.every(({ points }) => points !== null)) counts.graded++;
    else if (exercises.some(isStarted)) counts.started++;
    else if (hasOpened) counts[reasonFor(student) === 'no-attempt' ? 'notStarted' : 'notJoined']++;
  }
  return counts;
}
