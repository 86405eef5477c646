import type { NewMark } from '#protocol/marking';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import { withClassLock } from '../classes/assignments.ts';
import { assignmentIn, studentIn } from '../classes/classes.ts';
import type { WorkRecords } from '../classes/records.ts';

// For each learner. Their record is read for every row of the gradebook, so it must stay small.
const MAX_FEEDBACK_ENTRIES = 1000;
const MAX_OVERRIDES = 2000;

const tooMany = (most: number, what: string): SlipwayError =>
  new SlipwayError(`A learner can have ${String(most)} ${what} at most.`, 'too-large');

function addMark(work: Coursework, mark: NewMark, by: string): void {
  const { assignmentId, lessonId, feedback: text, override, seen } = mark;
  const isHere = (other: { assignmentId: string; lessonId: string }): boolean =>
    other.assignmentId === assignmentId && other.lessonId === lessonId;
  const feedback = work.feedback?.filter(isHere) ?? [];
  const earlier = [...feedback, ...work.overrides.filter(isHere)].sort((a, b) => a.at.localeCompare(b.at));
  if (earlier.length !== seen)
    throw new SlipwayError(
      `${earlier.at(-1)?.by ?? 'Someone'} has marked this exercise since you opened it, so yours is not saved. Read their mark, and save again if yours should replace it.`,
      'conflict',
    );

  const entry = { assignmentId, lessonId, by, at: new Date().toISOString() };
  const present = feedback.at(-1)?.text ?? '';
  if (text !== undefined && text !== present) {
    if ((work.feedback ??= []).length >= MAX_FEEDBACK_ENTRIES) throw tooMany(MAX_FEEDBACK_ENTRIES, 'feedback texts');
    work.feedback.push({ ...entry, text });
  }
  if (!override) return;
  if (override.points !== null && override.comment === undefined && (text ?? present) === '')
    throw new SlipwayError('Write feedback that says why you changed the points.', 'invalid');
  if (work.overrides.length >= MAX_OVERRIDES) throw tooMany(MAX_OVERRIDES, 'overrides');
  const usual = override.points === null ? 'The override was removed.' : 'See the feedback.';
  work.overrides.push({ ...entry, points: override.points, comment: override.comment ?? usual });
}

/** Stores feedback and an override in one write, unless someone else has marked the exercise meanwhile. */
export function saveMark(
  klass: CachedRecord<Class>,
  studentId: string,
  mark: NewMark,
  by: string,
  dependencies: { records: WorkRecords; peers: Pick<Peers, 'exclusively'> },
): Promise<void> {
  return withClassLock(klass, dependencies, async () => {
    const assignment = assignmentIn(klass.value, mark.assignmentId);
    const exercise = assignment.rules.exercises.find(({ lessonId }) => lessonId === mark.lessonId);
    if (!exercise) throw new SlipwayError('This assignment has no such exercise.', 'not-found');
    if ((mark.override?.points ?? 0) > exercise.points)
      throw new SlipwayError(`This exercise is worth ${String(exercise.points)} points at most.`, 'invalid');
    // Feedback alone is queued too, since the LMS gets it with the score.
    await dependencies.records.rescore(studentIn(klass.value, studentId).id, assignment, (work) => {
      addMark(work, mark, by);
    });
  });
}
