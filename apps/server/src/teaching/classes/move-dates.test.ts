import fc from 'fast-check';
import { expect, test } from 'vitest';
import { moveDates, ZoneClock } from './move-dates.ts';

const [MINUTE, HOUR, DAY] = [60_000, 3600_000, 24 * 3600_000];
const iso = (time: number) => new Date(time).toISOString();
const moveDue = (dueAt: string, days: number, zone: string) =>
  moveDates({ opensAt: null, dueAt, lateUntil: null }, days, new ZoneClock(zone));

/** What a person in that zone reads, found in another way than the code under test does. */
const shown = (time: string | number, timeZone: string) => new Date(time).toLocaleString('sv-SE', { timeZone });

test.each([
  ['from winter to summer', 'Europe/Berlin', '2030-01-14T17:00:00.000Z', 182, '2030-07-15T16:00:00.000Z', false],
  [
    'back from winter to summer',
    'America/New_York',
    '2030-12-03T04:59:00.000Z',
    -91,
    '2030-09-03T03:59:00.000Z',
    false,
  ],
  [
    'by a change of half an hour',
    'Australia/Lord_Howe',
    '2030-01-14T01:00:00.000Z',
    182,
    '2030-07-15T01:30:00.000Z',
    false,
  ],
  ['over a leap day', 'Asia/Kolkata', '2032-02-27T18:29:59.999Z', 7, '2032-03-05T18:29:59.999Z', false],
  ['to an hour that is skipped', 'Europe/Berlin', '2030-03-24T01:30:00.000Z', 7, '2030-03-31T01:30:00.000Z', true],
  ['to an hour that comes twice', 'Europe/Berlin', '2030-10-20T00:30:00.000Z', 7, '2030-10-27T00:30:00.000Z', false],
  ['to a day that was skipped', 'Pacific/Apia', '2011-12-23T22:00:00.000Z', 7, '2011-12-30T22:00:00.000Z', true],
])('a time moves %s', (_name, zone, from, days, dueAt, timeChanged) => {
  expect(moveDue(from, days, zone)).toEqual({ dates: { opensAt: null, dueAt, lateUntil: null }, timeChanged });
});

const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
const times = fc.integer({ min: Date.UTC(2020, 0) / MINUTE, max: Date.UTC(2040, 0) / MINUTE }).map((n) => n * MINUTE);

test('in any zone, the day moves by the days and the time of day stays, unless the clocks skip it', () => {
  fc.assert(
    fc.property(zones, times, fc.integer({ min: -1500, max: 1500 }), (zone, time, days) => {
      const [day, clock] = shown(time, zone).split(' ');
      const wanted = `${iso(Date.parse(day) + days * DAY).slice(0, 10)} ${clock}`;
      const { dates, timeChanged } = moveDue(iso(time), days, zone);
      expect(shown(dates.dueAt!, zone) === wanted).toBe(!timeChanged);
      if (!timeChanged) return;
      const nearby = Array.from({ length: 25 }, (_, index) => Date.parse(dates.dueAt!) + (index - 12) * 15 * MINUTE);
      expect(nearby.map((each) => shown(each, zone))).not.toContain(wanted);
    }),
    { numRuns: 300 },
  );
});

test('times keep their order when they move from or to a change of the clocks', () => {
  const changes = fc.constantFrom(
    ['Europe/Berlin', Date.UTC(2030, 2, 31, 1)],
    ['Europe/Berlin', Date.UTC(2030, 9, 27, 1)],
    ['America/Los_Angeles', Date.UTC(2030, 2, 10, 10)],
    ['America/Los_Angeles', Date.UTC(2030, 10, 3, 9)],
  );
  const minutes = fc.uniqueArray(fc.integer({ min: -90, max: 90 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(changes, minutes, fc.constantFrom(-7, -1, 1, 7), fc.boolean(), ([zone, at], offsets, days, onto) => {
      const start = at - (onto ? days * DAY : 0);
      const given = offsets.sort((a, b) => a - b).map((offset) => start + offset * MINUTE);
      const [opensAt, dueAt, lateUntil] = given.map(iso);
      const { dates } = moveDates({ opensAt, dueAt, lateUntil }, days, new ZoneClock(zone));
      const moved = Object.values(dates).map((time) => Date.parse(time!));
      expect(moved[0] < moved[1] && moved[1] < moved[2]).toBe(true);
      for (const [index, time] of moved.entries())
        expect(Math.abs(time - given[index] - days * DAY)).toBeLessThanOrEqual(HOUR);
    }),
    { numRuns: 500 },
  );
});

test('no move changes nothing, even in the second of two equal hours', () => {
  expect(moveDue('2030-10-27T01:30:00.000Z', 0, 'Europe/Berlin').dates.dueAt).toBe('2030-10-27T01:30:00.000Z');
});
