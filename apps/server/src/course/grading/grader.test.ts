import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withBuild } from './behaviour/build.ts';
import { Grader } from './grader.ts';
import { PASS } from './outcome.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const refusal = (statusCode: number) => Object.assign(new Error('context deadline exceeded'), { statusCode });

async function finalStatus(run: (inspection: object) => Promise<object>, watches?: [], buildLog = '') {
  const sandbox = { run: async () => ({ exitCode: 1, stdout: Buffer.alloc(0), stderr: Buffer.from(buildLog) }) };
  const engine = { calmMs: Infinity, api: { listImages: async () => [] } };
  const checks = [{ id: 'c', title: 'C', weight: 1, needs: [], watches, run }];
  const subject = { sandbox, engine, machines: [{ engine }], position: { stages: 0, milestones: [] } };
  const grading = new Grader({ checks, advice: 'all' }, subject).gradeFinally();
  return vi.waitFor(async () => {
    await vi.runAllTimersAsync();
    return (await Promise.race([grading, undefined])).checks[0].status;
  }, 60_000);
}

test.each([
  ['state', undefined],
  ['behaviour', []],
])('a %s check on which the engine gives up is tried again, a few times', async (_, watches) => {
  expect(await finalStatus(vi.fn().mockRejectedValueOnce(refusal(500)).mockResolvedValue(PASS), watches)).toBe(
    'passed',
  );
  const [always, hopeless] = [500, 403].map((status) => vi.fn().mockRejectedValue(refusal(status)));
  expect([await finalStatus(always, watches), await finalStatus(hopeless, watches)]).toEqual(['error', 'error']);
  expect([always, hopeless].map(({ mock }) => mock.calls.length)).toEqual([6, 1]);
});

test('a swarm that stays without a leader fails its check, and one that chooses a new leader passes', async () => {
  const noLeader = Object.assign(new Error('desc = The swarm does not have a leader.'), { statusCode: 500 });
  expect(await finalStatus(vi.fn().mockRejectedValue(noLeader))).toBe('failed');
  expect(await finalStatus(vi.fn().mockRejectedValueOnce(noLeader).mockResolvedValue(PASS))).toBe('passed');
});

test.each([
  ['ERROR: failed to solve: DeadlineExceeded: no active session for x: context deadline exceeded', 'error'],
  ['ERROR: failed to solve: process "/bin/sh -c echo context canceled; false" did not complete successfully', 'passed'],
])('a build that must fail, and ends with %s, is %s', async (log, status) => {
  const spec = { context: '.', args: {}, secrets: {} };
  expect(await finalStatus((inspection) => withBuild(inspection, spec, 'buildkit', () => PASS), [], log)).toBe(status);
});
