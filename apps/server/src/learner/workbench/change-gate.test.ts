import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ChangeGate } from './change-gate.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test.each([
  ['on a calm host', false, true],
  ['with no command running', true, false],
])('news passes at once %s', (_title, busy, commandRuns) => {
  const [gate, tell] = [new ChangeGate(() => busy), vi.fn()];
  if (commandRuns) gate.commandStarted();
  gate.pass(tell);
  expect(tell).toHaveBeenCalledOnce();
});

test('on a busy host, news waits for the end of the command, but not for ever', () => {
  const [gate, tell] = [new ChangeGate(() => true), vi.fn()];
  gate.commandStarted();
  for (let second = 0; second < 12; second++) {
    gate.pass(tell);
    vi.advanceTimersByTime(1000);
  }
  expect(tell).toHaveBeenCalledTimes(2);
  gate.commandEnded();
  expect([tell.mock.calls.length, vi.getTimerCount()]).toEqual([3, 0]);
});
