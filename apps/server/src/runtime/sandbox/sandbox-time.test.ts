import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { parseLoad } from '../hosts/docker/load.ts';
import { pause, SandboxTimer, withinSandboxTime } from './sandbox-time.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

/** A sandbox that stalls and uses the CPU for these shares of the time. */
const loaded = (stalled: number, cpu = 0, wantsCpu = false) => ({
  load: vi.fn(async () => ({ stalledMs: stalled * Date.now(), cpuMs: cpu * Date.now(), wantsCpu })),
});

async function wallSecondsOf(sandbox: object, ms: number) {
  const ended = pause(sandbox, ms).then(() => Date.now());
  await vi.runAllTimersAsync();
  return Math.round((await ended) / 1000);
}

test.each([
  ['sleeps', loaded(0), 20],
  ['cannot be measured', {}, 20],
  ['has gone', { load: () => Promise.reject(new Error('no such container')) }, 20],
  ['gets a quarter of the time', loaded(0.75, 0.25), 77],
  ['gets a quarter, of which the kernel reports too little', loaded(0.3, 0.25, true), 77],
  [
    'gets a quarter, on a kernel that reports no stalls',
    { load: async () => ({ cpuMs: Date.now() / 4, wantsCpu: true }) },
    77,
  ],
  ['works a little on an idle host', loaded(0.01, 0.1, true), 20],
  ['stalls because it uses up its own CPU limit', loaded(0.9, 1), 20],
  ['waits for a lock in the kernel', { load: async () => ({ stalledMs: 0, cpuMs: 0, heldUp: true }) }, 200],
  ['never gets a turn', loaded(1), 200],
  ['never answers', { load: () => new Promise(() => undefined) }, 200],
])('a wait of 20 seconds in a sandbox that %s', async (_, sandbox, seconds) => {
  expect(await wallSecondsOf(sandbox, 20_000)).toBe(seconds);
});

test('a freeze counts as one interval', async () => {
  const thawed = new Promise((resolve) => setTimeout(resolve, 60_000));
  expect(await wallSecondsOf({ load: () => thawed.then(loaded(0).load) }, 20_000)).toBe(79);
});

test('the time that has passed never goes back, and follows the wall clock after the limit', async () => {
  const timer = new SandboxTimer(loaded(0.8), 1000);
  const seen = [];
  for (let ms = 0; ms < 10_000; ms += 50) {
    await vi.advanceTimersByTimeAsync(50);
    seen.push(timer.elapsedMs);
  }
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen[39]).toBeLessThan(1000);
  expect(seen.at(-1) - seen.at(-2)).toBe(50);
});

test('quick work takes no reading, and leaves no timer', async () => {
  const sandbox = loaded(0);
  const work = withinSandboxTime(sandbox, 15_000, () => new Promise((resolve) => setTimeout(resolve, 500)));
  await vi.advanceTimersByTimeAsync(500);
  await work;
  expect([sandbox.load.mock.calls.length, vi.getTimerCount()]).toEqual([0, 0]);
});

test("a cgroup's figures are read with or without pressure stall information", () => {
  const pressure = (some: number, full: number) =>
    `some avg10=0.00 avg60=0.00 avg300=0.00 total=${some}\nfull avg10=0.00 avg60=0.00 avg300=0.00 total=${full}\n`;
  const text = `${pressure(9000, 4000)}${pressure(2000, 1000)}usage_usec 7000\n12 (a) b) R 1 12\n`;
  expect([text, '8000000\n31 (grep) R 9 31\n'].map(parseLoad)).toEqual([
    { stalledMs: 5, cpuMs: 7, wantsCpu: true, heldUp: false },
    { stalledMs: undefined, cpuMs: 8, wantsCpu: false, heldUp: false },
  ]);
});

test('a thread that waits in the kernel is held up only on a host with more work than CPUs', () => {
  const withRunning = (count: number) => `cpu0 1 2\ncpu1 1 2\nprocs_running ${count}\n40 (runc) D 1 40\n`;
  expect([3, 4].map((count) => parseLoad(withRunning(count)).heldUp)).toEqual([false, true]);
});
