import type { Move } from '#protocol/term';

const DAY_MS = 24 * 3600 * 1000;

/** What the teacher has typed about moving the dates. */
export interface MoveChoice {
  by: 'date' | 'weeks' | 'days';
  firstDate: string;
  amount: number | null;
}

/** The part of a request that every kind of copy has. */
export interface CopyOptions {
  move: Move;
  timeZone: string;
  preview: boolean;
}

/** Undefined until the choice is complete. A date field passes through years such as 0020 while it is typed. */
export function moveOf({ by, firstDate, amount }: MoveChoice): Move | undefined {
  if (by === 'date') return /^[1-9]\d{3}-/.test(firstDate) ? { firstDate } : undefined;
  if (amount === null) return undefined;
  return by === 'weeks' ? { weeks: amount } : { days: amount };
}

/** Days are written as 2030-01-31. */
export const dayAfter = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);

export const dayInWords = (day: string): string =>
  new Date(day).toLocaleDateString(undefined, { dateStyle: 'full', timeZone: 'UTC' });

/** The two nearest moves that keep every weekday. There are none if `days` already does. */
export function wholeWeeksAround(days: number): number[] {
  const before = 7 * Math.floor(days / 7);
  return before === days ? [] : [before, before + 7];
}
