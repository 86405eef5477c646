import { once } from 'node:events';
import { setImmediate as tick } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { timeLimit } from './time-limit.ts';

test('a time limit outlasts a garbage collection', async () => {
  setFlagsFromString('--expose-gc');
  const signal = timeLimit(200, new AbortController().signal);
  const aborted = once(signal, 'abort');
  await tick();
  runInNewContext('gc')();
  await aborted;
  expect(signal.reason.name).toBe('TimeoutError');
});

test('another signal ends it early, with its own reason', () => {
  const other = new AbortController();
  const signal = timeLimit(60_000, undefined, other.signal);
  expect(signal.aborted).toBe(false);
  other.abort('left');
  expect(signal.reason).toBe('left');
});
