import type { AssignmentStanding, ExerciseStanding } from '#protocol/assignment';
import type { Course } from '../../course/lessons/course.ts';
import type { Assignment, Student } from '../../data/records/classes.ts';
import type { Coursework, GradedAttempt } from '../../data/records/coursework.ts';
import { attemptsAt, standingOf } from '../classes/scoring.ts';

export interface ExerciseWork extends ExerciseStanding {
  stored: GradedAttempt[];
}

export interface AssignmentWork extends Pick<AssignmentStanding, 'id' | 'title' | 'state' | 'dueAt'> {
  exercises: ExerciseWork[];
}

/** One learner's work on the assignments and exercises that are being looked at. */
export interface LearnerWork {
  student: Student;
  assignments: AssignmentWork[];
}

/** Points come from the gradebook's own code, so extensions, penalties and overrides have the same effect here. */
export function learnerWork(
  student: Student,
  work: Coursework,
  assignments: Assignment[],
  course: Pick<Course, 'find'>,
  now: number,
): LearnerWork {
  const learner = { studentId: student.id, classTitle: '', work };
  return {
    student,
    assignments: assignments.map((assignment) => {
      const { id, title, state, dueAt, exercises } = standingOf(assignment, learner, course, now);
      const withStored = exercises.map((exercise) => ({
        ...exercise,
        stored: attemptsAt(work, id, exercise.lessonId),
      }));
      return { id, title, state, dueAt, exercises: withStored };
    }),
  };
}

/** An override counts, because the teacher has then dealt with the exercise in another way. */
export const isStarted = ({ stored, points }: ExerciseWork): boolean => stored.length > 0 || points !== null;

export const countedAttempt = ({ stored, countedAttemptId }: ExerciseWork): GradedAttempt | undefined =>
  stored.find(({ id }) => id === countedAttemptId);
