import { afterEach, expect, test, vi } from 'vitest';
import { Lifetime } from './lifetime.ts';

afterEach(() => void vi.useRealTimers());
const pass = (minutes: number) => vi.advanceTimersByTime(minutes * 60_000);

test('use puts off the idle limit, and extending puts off the other as far as the maximum', () => {
  vi.useFakeTimers();
  const lifetime = new Lifetime({ idleMinutes: 30, lifetimeMinutes: 60, maxLifetimeMinutes: 75 });
  pass(29);
  lifetime.use();
  pass(29);
  expect(lifetime.over).toBeUndefined();
  pass(1);
  expect(lifetime.over).toBe('idle');

  lifetime.extend();
  expect([lifetime.over, lifetime.secondsLeft, lifetime.extendable]).toEqual([undefined, 16 * 60, false]);
  pass(16);
  expect(lifetime.over).toBe('lifetime');
});
