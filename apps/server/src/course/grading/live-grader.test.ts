import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LiveGrader } from './live-grader.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp(record = vi.fn(async () => undefined)) {
  const world = { passed: false, changedAt: 0 };
  const grader = {
    grade: vi.fn(async () => ({ passed: world.passed, score: Number(world.passed), maxScore: 1, checks: [] })),
    get calmMs() {
      return Date.now() - world.changedAt;
    },
  };
  const live = new LiveGrader({ grader, record, onChange: () => undefined });
  const change = (passed: boolean) => {
    Object.assign(world, { passed, changedAt: Date.now() });
    live.engineChanged();
  };
  return { live, grader, record, change, world };
}

test('a container that is right for a moment and then exits completes nothing', async () => {
  const { live, record, change } = setUp();
  change(true);
  await vi.advanceTimersByTimeAsync(400);
  expect(live.state).toMatchObject({ verdict: { passed: true }, complete: false });
  change(false);
  await vi.advanceTimersByTimeAsync(20_000);
  expect(live.state.complete).toBe(false);
  expect(record).not.toHaveBeenCalledWith(expect.objectContaining({ passed: true }));
});

test('work that makes no event is still noticed after a command', async () => {
  const { live, world } = setUp();
  live.learnerActed();
  await vi.advanceTimersByTimeAsync(500);
  world.passed = true;
  await vi.advanceTimersByTimeAsync(5000);
  expect(live.state.complete).toBe(true);
});

test('a pass that cannot be saved is not called complete', async () => {
  const { live, change } = setUp(vi.fn(() => Promise.reject(new Error('disk full'))));
  change(true);
  await vi.advanceTimersByTimeAsync(5000);
  expect(live.state).toMatchObject({ complete: false, problem: 'disk full' });
});

test('a flood of events makes a few gradings, and then they stop', async () => {
  const { grader, change } = setUp();
  for (let ms = 0; ms < 1000; ms++) {
    change(false);
    await vi.advanceTimersByTimeAsync(1);
  }
  expect(grader.grade.mock.calls.length).toBeLessThanOrEqual(5);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(vi.getTimerCount()).toBe(0);
});

test("a container's start is graded without a rest, but a flood of starts is not", async () => {
  const { live, grader } = setUp();
  await vi.advanceTimersByTimeAsync(10);
  live.engineChanged(true);
  await vi.advanceTimersByTimeAsync(1);
  expect(grader.grade).toHaveBeenCalledTimes(2);
  for (let ms = 0; ms < 2000; ms++) {
    live.engineChanged(true);
    await vi.advanceTimersByTimeAsync(1);
  }
  expect(grader.grade.mock.calls.length).toBeLessThanOrEqual(15);
});

test('a double press on Check probes once', async () => {
  const { live, grader } = setUp();
  await Promise.all([live.check(), live.check()]);
  expect(grader.grade.mock.calls).toEqual([[{ probe: true }]]);
});

test('a failure that the sandbox came with is work to do, until it changes or Check is pressed', async () => {
  const { live, grader } = setUp();
  const say = async (first: string, second: string) => {
    const checks = Object.entries({ first, second }).map(([id, message]) => ({ id, status: 'failed', message }));
    grader.grade.mockResolvedValue({ passed: false, score: 0, maxScore: 2, checks });
    live.engineChanged();
    await vi.advanceTimersByTimeAsync(1000);
    return live.state.untouched;
  };
  expect(await say('a', 'b')).toEqual(['first', 'second']);
  expect(await say('changed', 'b')).toEqual(['second']);
  expect(await say('a', 'b')).toEqual(['second']);
  await live.check();
  expect(live.state.untouched).toEqual([]);
});
