import type { Course } from '../../course/lessons/course.ts';
import type { Assignment } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import { standingOf } from '../classes/scoring.ts';
import { feedbackText } from '../marking/feedback-text.ts';

/** A learner's result in one assignment, as an LMS needs it. */
export interface Score {
  /** Null is no score, which clears the LMS's. */
  points: number | null;
  maxPoints: number;
  /** Every exercise has points. */
  complete: boolean;
  /** When the latest work that counts was done. It is the time by which Slipway decides what is late. */
  submittedAt: string | undefined;
  /** The feedback. Moodle replaces its own with it, or with nothing. Canvas adds it to the earlier comments. */
  comment?: string | undefined;
}

/** One score on its way to one column. */
export interface Delivery extends Score {
  userId: string;
  timestamp: string;
  /** The LMS has not been told of this work. */
  isNewWork: boolean;
  /** The LMS may have this score already. */
  repeat: boolean;
}

const CANVAS_SUBMISSION = 'https://canvas.instructure.com/lti/submission';

export function scoreOf(assignment: Assignment, studentId: string, work: Coursework, course: Course): Score {
  const { points, maxPoints, exercises } = standingOf(assignment, { studentId, classTitle: '', work }, course);
  // An LMS cannot scale a score out of nothing.
  if (points === null || maxPoints === 0) return { points: null, maxPoints, complete: false, submittedAt: undefined };
  const times = work.attempts
    .filter(({ id }) => exercises.some(({ countedAttemptId }) => countedAttemptId === id))
    .flatMap(({ result }) => result?.workedAt ?? []);
  const complete = exercises.every((exercise) => exercise.points !== null);
  return { points, maxPoints, complete, submittedAt: times.sort().at(-1), comment: feedbackText(exercises) };
}

/** The JSON of Assignment and Grade Services. Its specification lets any LMS be sent Canvas's extension. */
export function scoreMessage(delivery: Delivery): object {
  const { userId, timestamp, points, maxPoints, complete, submittedAt, isNewWork, repeat } = delivery;
  return {
    userId,
    timestamp,
    comment: delivery.comment,
    scoreGiven: points ?? undefined,
    scoreMaximum: maxPoints > 0 ? maxPoints : undefined,
    activityProgress: points === null ? 'Initialized' : complete ? 'Completed' : 'InProgress',
    // An LMS need not show a score that is marked as anything less.
    gradingProgress: points === null ? 'NotReady' : 'FullyGraded',
    submission: submittedAt === undefined ? undefined : { submittedAt },
    // Without this, Canvas takes each score for a new submission, made at the moment when it arrives.
    [CANVAS_SUBMISSION]: {
      new_submission: isNewWork,
      submitted_at: submittedAt,
      prioritize_non_tool_grade: repeat || undefined,
    },
  };
}
