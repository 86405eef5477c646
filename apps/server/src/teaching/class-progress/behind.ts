// The Progress tab and docs/instructor/progress.md state these three rules. Change all three places together.
import type { BehindReason } from '#protocol/class-progress';
import { DUE_SOON_HOURS } from '#protocol/progress-rules';
import { sumOf } from '../classes/scoring.ts';
import { countedAttempt, isStarted, type AssignmentWork, type ExerciseWork } from './learner-work.ts';

const dueTime = ({ dueAt }: AssignmentWork): number => (dueAt === null ? Infinity : Date.parse(dueAt));
const isUntouched = ({ exercises }: AssignmentWork): boolean => !exercises.some(isStarted);

/** Its points may still rise: an attempt is under way, or Slipway could not run a check. An override settles it. */
function isUndecided(exercise: ExerciseWork): boolean {
  if ((exercise.overrides.at(-1)?.points ?? null) !== null) return false;
  return exercise.stored.some(({ result }) => !result) || countedAttempt(exercise)?.result?.unchecked === true;
}

function lowPoints(due: AssignmentWork[]): BehindReason[] {
  const exercises = due.flatMap((assignment) => assignment.exercises);
  const most = sumOf(exercises.map(({ maxPoints }) => maxPoints));
  const possible = sumOf(exercises.map((exercise) => (isUndecided(exercise) ? exercise.maxPoints : exercise.points)));
  if (possible >= most / 2) return [];
  const earned = sumOf(exercises.map(({ points }) => points));
  return [{ rule: 'low-points', text: `Has ${String(earned)} of the ${String(most)} points that were due.` }];
}

/** `name` says what to call an assignment, or the one exercise of it that is being looked at. */
export function reasonsToBeBehind(
  assignments: AssignmentWork[],
  now: number,
  name: (assignment: AssignmentWork) => string,
  archived: boolean,
): BehindReason[] {
  const opened = assignments.filter(({ state }) => state !== 'upcoming');
  const due = opened.filter((assignment) => dueTime(assignment) <= now);
  const latest = Math.max(...due.map(dueTime));
  const missed = due.filter((assignment) => dueTime(assignment) === latest && isUntouched(assignment));
  const soon = opened.filter(
    (assignment) =>
      dueTime(assignment) > now && dueTime(assignment) <= now + DUE_SOON_HOURS * 3600_000 && isUntouched(assignment),
  );
  return [
    // Where all that was due was missed, the points would only say so again.
    ...(missed.length === due.length ? [] : lowPoints(due)),
    ...missed.map((assignment): BehindReason => {
      const late = assignment.state === 'late' && !archived ? ' Late work is still accepted.' : '';
      return { rule: 'missed', text: `Has not started “${name(assignment)}”, which is past its due time.${late}` };
    }),
    ...(archived ? [] : soon).map((assignment): BehindReason => ({
      rule: 'due-soon',
      text: `Has not started “${name(assignment)}”, which is due within ${String(DUE_SOON_HOURS)} hours.`,
    })),
  ];
}
