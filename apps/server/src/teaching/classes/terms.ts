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

/** An extension never takes anything away. The time for late work moves along with the due time. */
export function termsFor({ rules, extensions }: Assignment, studentId: string | undefined): Terms {
  const extension = studentId === undefined ? undefined : extensions[studentId];
  const usualDue = timeOf(rules.dueAt, Infinity);
  const lateMs = rules.dueAt && rules.lateUntil ? Date.parse(rules.lateUntil) - usualDue : 0;
  const dueAt = Math.max(usualDue, timeOf(extension?.dueAt, -Infinity));
  return {
    opensAt: timeOf(rules.opensAt, -Infinity),
    dueAt,
    closesAt: dueAt + lateMs,
    timeLimitMs: ((rules.timeLimitMinutes ?? Infinity) + (extension?.extraMinutes ?? 0)) * 60_000,
    attempts: (rules.attempts ?? Infinity) + (extension?.extraAttempts ?? 0),
  };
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
