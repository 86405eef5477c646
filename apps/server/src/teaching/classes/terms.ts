import type { AssignmentStanding } from '#protocol/assignment';
import type { Assignment } from '../../data/records/classes.ts';

/** An assignment's times and limits for one learner. Times are in milliseconds, and no limit is an infinity. */
export interface Terms {
  opensAt: number;
  dueAt: number;
  closesAt: number;
  timeLimitMs: number;
  attempts: number;
}

const timeOf = (time: string | null | undefined, otherwise: number): number => (time ? Date.parse(time) : otherwise);

export const isoOrNull = (time: number): string | null => (Number.isFinite(time) ? new Date(time).toISOString() : null);

/** A rehearsal is open at once. One that begins after the assignment has closed has no due time. */
function inRehearsal(terms: Terms, startedAt: string): Terms {
  const noEnd = Date.parse(startedAt) >= terms.closesAt ? { dueAt: Infinity, closesAt: Infinity } : {};
  return { ...terms, opensAt: -Infinity, ...noEnd };
}

/** An extension never takes anything away. The time for late work moves along with the due time. */
export function termsFor({ rules, extensions, rehearsals }: Assignment, studentId: string | undefined): Terms {
  const extension = studentId === undefined ? undefined : extensions[studentId];
  const usualDue = timeOf(rules.dueAt, Infinity);
  const lateMs = rules.dueAt && rules.lateUntil ? Date.parse(rules.lateUntil) - usualDue : 0;
  const dueAt = Math.max(usualDue, timeOf(extension?.dueAt, -Infinity));
  const terms = {
    opensAt: timeOf(rules.opensAt, -Infinity),
    dueAt,
    closesAt: dueAt + lateMs,
    timeLimitMs: ((rules.timeLimitMinutes ?? Infinity) + (extension?.extraMinutes ?? 0)) * 60_000,
    attempts: (rules.attempts ?? Infinity) + (extension?.extraAttempts ?? 0),
  };
  const rehearsedFrom = studentId === undefined ? undefined : rehearsals?.[studentId];
  return rehearsedFrom === undefined ? terms : inRehearsal(terms, rehearsedFrom);
}

export function stateAt({ opensAt, dueAt, closesAt }: Terms, now: number): AssignmentStanding['state'] {
  if (now < opensAt) return 'upcoming';
  if (now >= closesAt) return 'closed';
  return now > dueAt ? 'late' : 'open';
}

/** When an attempt is submitted by itself. */
export function deadlineOf(terms: Terms, startedAt: string | undefined): number {
  return Math.min(terms.closesAt, timeOf(startedAt, Infinity) + terms.timeLimitMs);
}

/** Someone can still work on it, if only by an extension. */
export function isOpenForAnyone(assignment: Assignment, now: number): boolean {
  return [undefined, ...Object.keys(assignment.extensions)].some((studentId) =>
    ['open', 'late'].includes(stateAt(termsFor(assignment, studentId), now)),
  );
}
