import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ActivityLog, MAX_MISTAKES } from './activity-log.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function sandboxOf(log: ActivityLog) {
  const workbench = Object.assign(new EventEmitter(), {
    mistakes: [],
    recognisedMistakes: [],
    lifetime: { usedAt: Date.now() },
    completedOnce: false,
  });
  log.follow(workbench);
  return {
    workbench,
    typeAfter(seconds: number) {
      vi.advanceTimersByTime(seconds * 1000);
      workbench.lifetime.usedAt = Date.now();
      workbench.emit('print');
    },
    show(ids: string[], failure?: string) {
      Object.assign(workbench, {
        recognisedMistakes: ids,
        mistakes: ids.map((id) => ({ mistake: { id } })),
        failure: failure && { id: failure },
      });
      workbench.emit('change');
    },
  };
}

test('a night counts as one pause, and neither output nor the time between sandboxes is work', async () => {
  const store = vi.fn(async () => undefined);
  const log = new ActivityLog({ seconds: 100, mistakes: [] }, store, console.error);
  const first = sandboxOf(log);
  first.typeAfter(30);
  for (let hour = 0; hour < 10; hour++) {
    vi.advanceTimersByTime(3600_000);
    first.workbench.emit('print');
  }
  expect(log.value.seconds).toBe(130);
  first.typeAfter(1);
  first.workbench.emit('close');
  vi.advanceTimersByTime(3600_000);
  sandboxOf(log).typeAfter(5);
  await log.save();
  expect(store).toHaveBeenLastCalledWith({ seconds: 375, mistakes: [] });
});

test('a fixed mistake stays listed once, and cleaning up after the exercise adds none', () => {
  const log = new ActivityLog({ seconds: 0, mistakes: ['earlier'] }, async () => undefined, console.error);
  const { workbench, show } = sandboxOf(log);
  show([], 'seen-by-the-coach');
  show(['seen-by-a-check'], 'seen-by-the-coach');
  show([]);
  show(['seen-by-a-check']);
  workbench.completedOnce = true;
  show(['container-removed']);
  expect(log.value.mistakes).toEqual(['earlier', 'seen-by-a-check']);

  sandboxOf(log).show(Array.from({ length: 100 }, (_, index) => String(index)));
  expect(log.value.mistakes).toHaveLength(MAX_MISTAKES);
});

test('a mistake that the learner is not told is marked for as long as it is there', () => {
  const log = new ActivityLog(undefined, async () => undefined, console.error);
  const { workbench, show } = sandboxOf(log);
  Object.assign(workbench, { recognisedMistakes: ['crashed'], mistakes: [{ id: 'a-check' }] }).emit('change');
  expect(log.value).toEqual({ seconds: 0, mistakes: ['crashed'], unnamed: ['crashed'] });
  show([]);
  expect(log.value).toEqual({ seconds: 0, mistakes: ['crashed'] });
});

test('it saves by itself, and makes up for a save that failed', async () => {
  const store = vi.fn().mockRejectedValueOnce(new Error('The disk is full.'));
  const report = vi.fn();
  const log = new ActivityLog(undefined, store, report);
  sandboxOf(log).typeAfter(20);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(report).toHaveBeenCalledWith('The disk is full.');
  await log.save();
  await log.save();
  expect(store.mock.calls).toEqual(Array(2).fill([{ seconds: 20, mistakes: [] }]));
});
