import { count } from '../words';
import type { OwnAssignment } from '#protocol/term';

const MINUTE_MS = 60_000;
// Slipway does not know what a learner has read. This is long enough for someone who comes once a week.
const RECENT_MS = 14 * 24 * 60 * MINUTE_MS;

const timeOf = (time: string | null): number => (time === null ? Number.MAX_SAFE_INTEGER : Date.parse(time));

/** Those with no such time come last. */
export const soonest =
  (name: 'opensAt' | 'dueAt') =>
  (a: OwnAssignment, b: OwnAssignment): number =>
    timeOf(a[name]) - timeOf(b[name]);

export const isOpen = ({ state }: OwnAssignment): boolean => state === 'open' || state === 'late';

export interface WorkDone {
  /** Exercises that are submitted, or have a score from an instructor. */
  submitted: number;
  /** An attempt that is not submitted yet. */
  openAttemptId: string | undefined;
  done: boolean;
}

export function workDoneIn({ exercises }: OwnAssignment): WorkDone {
  const submitted = exercises.filter(
    ({ points, attempts }) => points !== null || attempts.some(({ phase }) => phase === 'grading'),
  ).length;
  const openAttemptId = exercises.flatMap(({ attempts }) => attempts).find(({ phase }) => phase === 'open')?.id;
  return { submitted, openAttemptId, done: submitted === exercises.length && openAttemptId === undefined };
}

/** An assignment that is done stays until its due time, so that the learner sees that it is. */
export function dueNext(assignments: OwnAssignment[]): OwnAssignment[] {
  const isAhead = ({ state, dueAt }: OwnAssignment): boolean => state === 'open' && dueAt !== null;
  return assignments.filter((each) => isOpen(each) && (isAhead(each) || !workDoneIn(each).done)).sort(soonest('dueAt'));
}

export const upcoming = (assignments: OwnAssignment[]): OwnAssignment[] =>
  assignments.filter(({ state }) => state === 'upcoming').sort(soonest('opensAt'));

/** The assignments that have recent feedback or a recent comment on an override, the latest first. */
export function recentFeedback(assignments: OwnAssignment[], now: number): OwnAssignment[] {
  const latestIn = ({ exercises }: OwnAssignment): number => {
    const notes = exercises.flatMap(({ feedback, overrides }) => [
      ...feedback.slice(-1).filter(({ text }) => text !== ''),
      ...overrides.slice(-1),
    ]);
    return Math.max(0, ...notes.map(({ at }) => Date.parse(at)));
  };
  return assignments.filter((each) => latestIn(each) > now - RECENT_MS).sort((a, b) => latestIn(b) - latestIn(a));
}

/** It rounds down, so that it never promises more time than there is. */
export function timeUntil(time: string, now: number): string {
  const minutes = Math.floor((Date.parse(time) - now) / MINUTE_MS);
  if (minutes < 1) return 'less than a minute';
  if (minutes < 120) return count(minutes, 'minute');
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? count(hours, 'hour') : count(Math.floor(hours / 24), 'day');
}

/** Whether any of them opened, became due or closed between two moments. */
export const changedBetween = (assignments: OwnAssignment[], from: number, to: number): boolean =>
  assignments
    .flatMap(({ opensAt, dueAt, closesAt }) => [opensAt, dueAt, closesAt].map(timeOf))
    .some((time) => time > from && time <= to);
