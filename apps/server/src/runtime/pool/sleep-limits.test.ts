import { expect, test } from 'vitest';
import { beyondLimits } from './sleep-limits.ts';

const HOUR = 3600_000;

// Each sandbox is its age in hours and its size in MB.
test.each([
  [
    'all fit',
    [
      [1, 50],
      [2, 50],
    ],
    false,
    [],
  ],
  [
    'one is too old',
    [
      [1, 1],
      [25, 1],
    ],
    false,
    [25],
  ],
  [
    'together they are too large',
    [
      [3, 1],
      [1, 60],
      [2, 60],
    ],
    false,
    [3, 2],
  ],
  [
    'the newest is too large by itself',
    [
      [1, 101],
      [2, 60],
    ],
    false,
    [1],
  ],
  [
    "the host's disk is short",
    [
      [2, 1],
      [1, 1],
    ],
    true,
    [2],
  ],
])('when %s', (_title, sandboxes, diskIsShort, removedAges) => {
  const sleeping = sandboxes.map(([hours, diskMb]) => ({ id: hours, sleptAt: Date.now() - hours * HOUR, diskMb }));
  const removed = beyondLimits(sleeping, { maxAgeMs: 24 * HOUR, diskMb: 100 }, diskIsShort);
  expect(removed.map(({ id }) => id)).toEqual(removedAges);
});
