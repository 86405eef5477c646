import { afterEach, expect, test, vi } from 'vitest';
import { advance, School } from '../../../../../test/support/simulation/school.ts';
import { MEMORY_MB_PER_LEARNER } from '../../runtime/pool/supply.ts';

afterEach(() => vi.useRealTimers());

test("a quiet learner's engine stands by only once memory is short, and an active learner's does not", async () => {
  const { host, students } = await School.open(undefined, 2);
  const [, active] = students;
  host.spareMemoryMb = 2 * MEMORY_MB_PER_LEARNER + 1;
  for (const learner of students) learner.visit(null);
  for (const learner of students) await learner.ready();
  async function standingByAfter(seconds: number) {
    for (let second = 0; second < seconds; second++) {
      active.seat.workbench!.used({ changed: false });
      await advance(1000);
    }
    return students.map(({ sandbox }) => sandbox!.standsBy);
  }

  expect(await standingByAfter(80)).toEqual([false, false]);
  host.spareMemoryMb = 2 * MEMORY_MB_PER_LEARNER - 1;
  expect(await standingByAfter(5)).toEqual([true, false]);
});
