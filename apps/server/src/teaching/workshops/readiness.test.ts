import { expect, test } from 'vitest';
import { MEMORY_MB_PER_LEARNER } from '../../runtime/pool/supply.ts';
import { assess, DISK_MB_PER_LEARNER } from './readiness.ts';

const ROOMY = { memoryMb: 1e6, diskMb: 1e6 };

function verdict(changes: object) {
  const situation = {
    learners: 40,
    seated: 10,
    capacity: 50,
    lent: 11,
    ready: 0,
    headroom: ROOMY,
    cores: 2,
    imagesDelay: undefined,
  };
  const { findings, wanted } = assess({ ...situation, ...changes });
  return [wanted, ...findings.filter(({ ok }) => !ok).map(({ topic }) => topic)];
}

test('sandboxes are started for those who have none, and only as many as fit', () => {
  expect(verdict({})).toEqual([30]);
  expect(verdict({ capacity: 20 })).toEqual([9, 'capacity']);
  expect(verdict({ headroom: { ...ROOMY, memoryMb: 5.5 * MEMORY_MB_PER_LEARNER } })).toEqual([5, 'memory']);
  expect(verdict({ headroom: { ...ROOMY, diskMb: -DISK_MB_PER_LEARNER } })).toEqual([0, 'disk']);
});

test('too few cores are reported, and start no fewer sandboxes', () => {
  expect(verdict({ cores: 1 })).toEqual([30, 'cpu']);
});

test('what cannot be measured, or is not built, is not called good', () => {
  expect(verdict({ headroom: undefined, imagesDelay: 'Building' })).toEqual([30, 'memory', 'disk', 'images']);
});
