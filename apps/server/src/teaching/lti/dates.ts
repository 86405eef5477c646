import { extensionSchema, type AssignmentRules } from '#protocol/assignment';
import { isSaneTime, timeSchema } from '#protocol/fields';
import type { Assignment, Student } from '../../data/records/classes.ts';
import { markForResend } from '../classes/assignments.ts';
import { termsFor } from '../classes/terms.ts';

export type Dates = Pick<AssignmentRules, 'opensAt' | 'dueAt' | 'lateUntil'>;

/** The dates that one activity has for whoever launched it, or why they cannot be used. */
export type LinkDates = { linkId: string } & ({ dates: Dates } | { problem: string });

/** The custom parameters of a link, into which an LMS puts its activity's dates. */
export const DATE_VARIABLES = {
  slipway_opens: '$ResourceLink.available.startDateTime',
  slipway_due: '$ResourceLink.submission.endDateTime',
  // In `slipway_due`, Canvas gives an instructor the latest due time that any one learner has.
  slipway_first_due: '$Canvas.assignment.earliestEnrollmentDueAt.iso8601',
  slipway_closes: '$ResourceLink.available.endDateTime',
};

const NO_DATES: Dates = { opensAt: null, dueAt: null, lateUntil: null };
// As many as an assignment has columns.
const MAX_LINKS = 5;
// An earlier date is a placeholder, such as the year 1970. As a due time it would end every attempt.
const EARLIEST_LMS_DATE = '2000-01-01';

/** The same time in UTC. Undefined for what is not a time, or is out of range. */
export function utcTimeOf(given: unknown): string | undefined {
  const time = timeSchema.safeParse(given).data;
  return time !== undefined && isSaneTime(time) ? new Date(time).toISOString() : undefined;
}

/** An LMS sends a variable back as it was, or empty, if it does not know it or has no such date. */
function dateIn(value: unknown): string | null | undefined {
  const given = typeof value === 'string' ? value.trim() : (value ?? '');
  if (given === '' || (typeof given === 'string' && given.startsWith('$'))) return null;
  const time = utcTimeOf(given);
  return time !== undefined && time >= EARLIEST_LMS_DATE ? time : undefined;
}

export function datesIn(linkId: string, custom: Partial<Record<string, unknown>>): LinkDates {
  const values = [custom.slipway_opens, custom.slipway_first_due, custom.slipway_due, custom.slipway_closes];
  const [opensAt, firstDue, due, closesAt] = values.map(dateIn);
  if (opensAt === undefined || firstDue === undefined || due === undefined || closesAt === undefined)
    return { linkId, problem: 'one of them is not a date, or is too far from today' };
  const dueAt = firstDue ?? due ?? closesAt;
  return { linkId, dates: { opensAt, dueAt, lateUntil: closesAt && dueAt && closesAt > dueAt ? closesAt : null } };
}

const lastSeen = ({ lmsDates }: Assignment, linkId: string): Dates =>
  lmsDates?.find((seen) => seen.linkId === linkId) ?? NO_DATES;

/** Takes what has changed in the LMS, and keeps the rest. Undefined if the result would be out of order. */
function merged(own: Dates, before: Dates, now: Dates): Dates | undefined {
  const latest = (name: keyof Dates): string | null => (now[name] === before[name] ? own[name] : now[name]);
  const [opensAt, dueAt] = [latest('opensAt'), latest('dueAt')];
  let lateUntil: string | null | undefined = dueAt && latest('lateUntil');
  // Time for late work that only Slipway gives moves along with the due time.
  if (lateUntil && !now.lateUntil && dueAt && own.dueAt)
    lateUntil = utcTimeOf(new Date(Date.parse(lateUntil) + Date.parse(dueAt) - Date.parse(own.dueAt)).toISOString());
  if (lateUntil === undefined) return undefined;
  const times = [opensAt, dueAt, lateUntil].filter((time) => time !== null);
  return times.every((time, index) => time > (times[index - 1] ?? '')) ? { opensAt, dueAt, lateUntil } : undefined;
}

/** For an instructor's launch. Changes `assignment`. */
export function takeDates(assignment: Assignment, students: Student[], link: LinkDates): void {
  const { rules } = assignment;
  const dates = 'dates' in link ? merged(rules, lastSeen(assignment, link.linkId), link.dates) : undefined;
  if (!dates || 'problem' in link) {
    const cause = 'problem' in link ? link.problem : 'the opening, due and late times would be out of order';
    assignment.lmsDatesProblem = `The LMS's dates were not taken, because ${cause}. Correct them, and open the link again.`;
    return;
  }
  delete assignment.lmsDatesProblem;
  if (assignment.lmsDates ?? Object.values(link.dates).some(Boolean)) {
    const others = assignment.lmsDates?.filter(({ linkId }) => linkId !== link.linkId) ?? [];
    assignment.lmsDates = [...others, { linkId: link.linkId, ...link.dates }].slice(-MAX_LINKS);
  }
  if (rules.latePenaltyPercent > 0 && dates.dueAt !== rules.dueAt) markForResend(assignment, students);
  Object.assign(rules, dates);
}

/** For a learner's launch, whose dates may be theirs alone. A later due time is an extension. Changes `assignment`. */
export function takeExtension(assignment: Assignment, student: Student, link: LinkDates): void {
  const dueAt = 'dates' in link ? link.dates.dueAt : null;
  const usual = lastSeen(assignment, link.linkId).dueAt ?? '';
  if (dueAt === null || dueAt <= usual || Date.parse(dueAt) <= termsFor(assignment, student.id).dueAt) return;
  assignment.extensions[student.id] = extensionSchema.parse({ ...assignment.extensions[student.id], dueAt });
  if (assignment.rules.latePenaltyPercent > 0) markForResend(assignment, [student]);
}
