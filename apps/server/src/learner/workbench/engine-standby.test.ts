import { expect, onTestFinished, test, vi } from 'vitest';
import { EngineStandby } from './engine-standby.ts';

test('an engine stands by after a quiet minute, and again only a minute after it has woken or failed', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const ends: ((error: Error) => void)[] = [];
  const standby = new EngineStandby(() => new Promise((_resolve, reject) => ends.push(reject)));
  const countAfter = async (seconds: number, usedSecondsAgo = 900) => {
    await vi.advanceTimersByTimeAsync(seconds * 1000);
    standby.beginIfQuiet(Date.now() - usedSecondsAgo * 1000);
    return ends.length;
  };

  expect([await countAfter(59), await countAfter(30, 59), await countAfter(1, 60)]).toEqual([0, 0, 1]);
  expect(await countAfter(600)).toBe(1);
  ends[0](new Error('The sandbox did not answer.'));
  expect([await countAfter(59), await countAfter(1)]).toEqual([1, 2]);
});
