import { expect, onTestFinished, test, vi } from 'vitest';
import { SHORTEST_NOTICE_MS, Watchers } from './watchers.ts';

test('a very short look is announced, and gives no access after it ends', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const told: string[][] = [];
  const watchers: Watchers = new Watchers(() => told.push(watchers.state.watchedBy));
  watchers.watch({ learnerId: 'a', name: 'Assistant' })();
  expect(watchers.state.watchedBy).toEqual(['Assistant']);
  expect(watchers.watches('a')).toBe(false);
  vi.advanceTimersByTime(SHORTEST_NOTICE_MS);
  expect(told.at(-1)).toEqual([]);
});
