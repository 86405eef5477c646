import type { AssignmentDates } from '#protocol/term';

// Moving times by calendar days, so that they keep their time of day where the clocks change in between.

const DAY_MS = 24 * 3600 * 1000;
/** In the order in which they must come. */
export const DATE_NAMES = ['opensAt', 'dueAt', 'lateUntil'] as const;

/** The calendar and the clocks of one time zone. A reading of its clocks is written as if it were a time in UTC. */
export class ZoneClock {
  readonly #format: Intl.DateTimeFormat;

  constructor(timeZone: string) {
    const [year, month, day, hour, minute, second] = Array<'numeric'>(6).fill('numeric');
    const fields = { year, month, day, hour, minute, second };
    this.#format = new Intl.DateTimeFormat('en-US', { ...fields, hourCycle: 'h23', timeZone });
  }

  readingAt(time: number): number {
    const parts = this.#format.formatToParts(time);
    const part = (name: Intl.DateTimeFormatPartTypes): number => Number(parts.find(({ type }) => type === name)?.value);
    const clock = [part('hour'), part('minute'), part('second'), new Date(time).getUTCMilliseconds()] as const;
    return Date.UTC(part('year'), part('month') - 1, part('day'), ...clock);
  }

  /** The day, as 2030-01-31. */
  dayAt(time: number): string {
    return new Date(this.readingAt(time)).toISOString().slice(0, 10);
  }

  /** A reading that the clocks show twice is the first. One that they skip is later by as much as they skip. */
  timeOf(reading: number): number {
    const withOffsetAt = (time: number): number => reading - (this.readingAt(time) - time);
    const [before, after] = [withOffsetAt(reading - DAY_MS), withOffsetAt(reading + DAY_MS)];
    return [before, after].find((time) => this.readingAt(time) === reading) ?? before;
  }
}

/** From one day to another, each written as 2030-01-31. */
export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS;

/** `timeChanged` says that some time of day could not be kept. The times always keep their order. */
export function moveDates(
  dates: AssignmentDates,
  days: number,
  clock: ZoneClock,
): { dates: AssignmentDates; timeChanged: boolean } {
  const moved = { ...dates };
  let timeChanged = false;
  let previous: { from: number; to: number } | undefined;
  for (const name of DATE_NAMES) {
    const original = dates[name];
    if (original === null || days === 0) continue;
    const from = Date.parse(original);
    const reading = clock.readingAt(from) + days * DAY_MS;
    let to = clock.timeOf(reading);
    // Two times that are close to a change of the clocks can swap. The later one then keeps its distance instead.
    if (previous && to <= previous.to) to = previous.to + (from - previous.from);
    timeChanged ||= clock.readingAt(to) !== reading;
    moved[name] = new Date(to).toISOString();
    previous = { from, to };
  }
  return { dates: moved, timeChanged };
}
