// The numbers and words that the Progress tab and its CSV files share. The site imports them, so there is no zod here.
import type { BehindReason, NotStarted, TimeTaken } from './class-progress.ts';

/** A longer pause counts as this long. It is enough to read a step of a lesson, or to wait for a build. */
export const LONGEST_PAUSE_MINUTES = 4;
/** Many learners start in the last days, so an earlier warning would name most of a class. */
export const DUE_SOON_HOURS = 24;

export const NOT_STARTED_LABELS: Record<NotStarted['reason'], string> = {
  'link-unused': 'Has not used their link',
  'not-from-lms': 'Has not opened Slipway from the LMS',
  'no-attempt': 'Has joined, but made no attempt',
};

export const BEHIND_LABELS: Record<BehindReason['rule'], string> = {
  'low-points': 'Less than half of the points',
  missed: 'Missed the latest due time',
  'due-soon': 'Due soon and not started',
};

export const rangeLabel = ({ fromMinutes, toMinutes }: TimeTaken['ranges'][number]): string =>
  toMinutes === null ? `${String(fromMinutes)} or more` : `${String(fromMinutes)} to ${String(toMinutes)}`;
