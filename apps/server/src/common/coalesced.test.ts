import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { coalesced } from './coalesced.ts';

test('those who call during a run share the next, even if that run fails', async () => {
  const runs = [];
  const call = coalesced(() => new Promise((resolve, reject) => runs.push({ resolve, reject })));
  const first = call();
  await settle();
  const later = [call(), call()];
  await settle();
  expect(runs).toHaveLength(1);

  runs[0].reject(new Error('failed'));
  await expect(first).rejects.toThrow('failed');
  await settle();
  runs[1].resolve('second');
  expect([await Promise.all(later), runs.length]).toEqual([['second', 'second'], 2]);
});
