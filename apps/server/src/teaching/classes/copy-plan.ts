import type { AssignmentRules } from '#protocol/assignment';
import { isSaneTime, YEARS } from '#protocol/fields';
import type { AssignmentDates, CopyReport, Move } from '#protocol/term';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Assignment } from '../../data/records/classes.ts';
import { MAX_ASSIGNMENTS, newAssignment } from './assignments.ts';
import { DATE_NAMES, daysBetween, moveDates, ZoneClock } from './move-dates.ts';
import { stateAt, termsFor } from './terms.ts';

// What a copy of some assignments would be. Nothing here is stored.

const MAX_TITLE_LENGTH = 120;
// Ten years of two terms.
const MAX_ANCESTORS = 20;

export interface CopyRequest {
  move: Move;
  timeZone: string;
  /** Replaces the title of the only assignment. */
  title?: string | undefined;
}

export interface CopyPlan {
  report: CopyReport;
  /** Each has its original's rules, and no extensions or columns. */
  copies: Assignment[];
  refusal: SlipwayError | undefined;
}

type Row = CopyReport['assignments'][number];

const datesOf = ({ opensAt, dueAt, lateUntil }: AssignmentRules): AssignmentDates => ({ opensAt, dueAt, lateUntil });
const timesIn = (dates: AssignmentDates): string[] => DATE_NAMES.flatMap((name) => dates[name] ?? []);

function daysOf(move: Move, firstDate: string | null): number {
  if ('days' in move) return move.days;
  if ('weeks' in move) return 7 * move.weeks;
  return firstDate === null ? 0 : daysBetween(firstDate, move.firstDate);
}

/** Two assignments of one name could not be told apart in the gradebook. */
function unusedTitle(title: string, taken: Set<string>): string {
  let candidate = title;
  for (let number = 1; taken.has(candidate); number++) {
    const suffix = number === 1 ? ' (copy)' : ` (copy ${String(number)})`;
    // The cut must not leave half of a character.
    candidate = title.slice(0, MAX_TITLE_LENGTH - suffix.length).replace(/[\uD800-\uDBFF ]$/, '') + suffix;
  }
  return candidate;
}

function outcomeOf(copy: Assignment, inRange: boolean): Row['outcome'] {
  if (copy.rules.exercises.length === 0) return 'left-out';
  if (!inRange) return 'out-of-range';
  const state = stateAt(termsFor(copy, undefined), Date.now());
  return state === 'late' ? 'open' : state;
}

function refusalOf(rows: Row[], total: number): SlipwayError | undefined {
  const far = rows.find(({ outcome }) => outcome === 'out-of-range');
  if (far) {
    return new SlipwayError(
      `“${far.title}” would have a date outside the years ${String(YEARS.from)} to ${String(YEARS.to)}. Choose another date, or leave it out.`,
      'invalid',
    );
  }
  if (total <= MAX_ASSIGNMENTS) return undefined;
  return new SlipwayError(
    `A class holds ${String(MAX_ASSIGNMENTS)} assignments at most, and this would make ${String(total)}.`,
    'too-large',
  );
}

/** `present` are the assignments that the receiving class has already. */
export function planCopy(
  originals: Assignment[],
  present: Assignment[],
  { move, timeZone, title }: CopyRequest,
  course: Pick<Course, 'find'>,
): CopyPlan {
  const clock = new ZoneClock(timeZone);
  const isGradable = ({ lessonId }: { lessonId: string }): boolean => (course.find(lessonId)?.checks.length ?? 0) > 0;
  const times = originals
    .filter(({ rules }) => rules.exercises.some(isGradable))
    .flatMap(({ rules }) => timesIn(rules).filter(isSaneTime));
  const firstDate = times.length > 0 ? clock.dayAt(Math.min(...times.map((time) => Date.parse(time)))) : null;
  const days = daysOf(move, firstDate);
  const taken = new Set(present.map(({ rules }) => rules.title));
  const copies: Assignment[] = [];

  const rows = originals.map(({ id: originalId, rules, copiedFrom = [] }): Row => {
    const before = datesOf(rules);
    // Stored format 1 allowed any year.
    const movable = timesIn(before).every(isSaneTime);
    const { dates: after, timeChanged } = moveDates(before, movable ? days : 0, clock);
    const copy = newAssignment({
      ...structuredClone(rules),
      ...after,
      title: title ?? unusedTitle(rules.title, taken),
      exercises: rules.exercises.filter(isGradable).map((exercise) => ({ ...exercise })),
    });
    // The links in a copy of an LMS's course still name the original. Within one class, they must stay with it.
    if (!present.some(({ id }) => id === originalId))
      copy.copiedFrom = [originalId, ...copiedFrom].slice(0, MAX_ANCESTORS);
    const outcome = outcomeOf(copy, days === 0 || timesIn(after).every(isSaneTime));
    if (outcome !== 'left-out') copies.push(copy);
    taken.add(copy.rules.title);
    const missingLessons = rules.exercises.filter((each) => !isGradable(each)).map(({ lessonId }) => lessonId);
    const id = outcome === 'left-out' ? null : copy.id;
    return { originalId, id, title: copy.rules.title, before, after, outcome, missingLessons, timeChanged };
  });
  const refusal = refusalOf(rows, present.length + copies.length);
  return { report: { classId: null, days, firstDate, problem: null, assignments: rows }, copies, refusal };
}

export const previewOf = ({ report, refusal }: CopyPlan): CopyReport => ({
  ...report,
  problem: refusal?.message ?? null,
  assignments: report.assignments.map((row) => ({ ...row, id: null })),
});
