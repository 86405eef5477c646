import type { Course } from '../../course/lessons/course.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import type { AttemptResult, Coursework, GradedAttempt } from '../../data/records/coursework.ts';
import type { CurrentRegrade, Finding } from '../../data/records/regrades.ts';
import type { LessonPins } from '../attempts/lesson-pins.ts';
import type { WorkRecords } from '../classes/records.ts';
import { basisOf } from './find.ts';
import type { RegradeStore } from './regrade-store.ts';

/** An assignment's current regrade. */
export interface RegradeScope {
  key: string;
  klass: Class;
  assignment: Assignment;
  current: CurrentRegrade;
}

export interface RegradeSources {
  course: Course;
  records: WorkRecords;
  pins: LessonPins;
  store: RegradeStore;
}

export type ScoredAttempt = GradedAttempt & { result: AttemptResult };

export const isScored = (attempt: GradedAttempt): attempt is ScoredAttempt => attempt.result !== undefined;

export const attemptsInScope = ({ attempts }: Coursework, { assignment, current }: RegradeScope): GradedAttempt[] =>
  attempts.filter(
    ({ assignmentId, lessonId }) => assignmentId === assignment.id && current.lessonIds.includes(lessonId),
  );

/** Neither the attempt's result nor the lesson has changed since this was found. */
export function isUpToDate(finding: Finding, attempt: GradedAttempt, { course, pins }: RegradeSources): boolean {
  const lesson = course.find(attempt.lessonId);
  return lesson !== undefined && finding.version === pins.versionOf(lesson) && finding.basis === basisOf(attempt);
}
