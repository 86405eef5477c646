import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Grader } from './grader.ts';
import { LiveGrader } from './live-grader.ts';
import { LASTING_MS, MistakeWatch } from './mistake-watch.ts';
import { fail, notDone, notYet, PASS } from './outcome.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const caused = (id: string, more = {}) => fail('one thing', 'it is another', { id, advice: '', ...more });
const MISSING = fail('a container', 'there is none');

/** One check under a live grader. The sandbox comes with the failures `given`, and shows the first. */
async function watched({ given = [MISSING], resumed = false, advice = 'all' } = {}) {
  let [outcome] = given;
  let worked = resumed;
  const check = { id: 'c', title: 'C', weight: 1, needs: [], run: async () => outcome, survey: async () => given };
  const engine = { calmMs: Infinity, api: { listContainers: async () => [] } };
  const subject = { sandbox: {}, engine, machines: [{ engine }], position: { stages: 0, milestones: [] } };
  const watch = new MistakeWatch(subject.sandbox, { hasWorked: () => worked, onDue: () => live.recheck() });
  const grader = new Grader({ checks: [check], advice }, subject, watch);
  const live = new LiveGrader({ grader, record: async () => undefined, onChange: () => undefined });
  const after = async (ms: number) => {
    await vi.advanceTimersByTimeAsync(ms);
    return watch.mistakes.map(({ id, mistake }) => mistake?.id ?? id);
  };
  await after(1000);
  return {
    after,
    silently: (next: object) => (outcome = next),
    becomes(next: object, ms = 600_000, byLearner = true) {
      outcome = next;
      worked ||= byLearner;
      live.engineChanged();
      return after(ms);
    },
    pressCheck: () => live.check().then(() => after(600_000)),
  };
}

test('a mistake shows once it has lasted, and goes when it is put right', async () => {
  const { becomes, after } = await watched();
  expect(await becomes(caused('ports-swapped'), LASTING_MS)).toEqual([]);
  expect(await after(500)).toEqual(['ports-swapped']);
  expect(await becomes(PASS, 500)).toEqual([]);
});

test('a state that one grading saw in the middle of a command is no mistake, though no event follows', async () => {
  const { becomes, silently, after } = await watched();
  await becomes(caused('running-only'), 1000);
  silently(PASS);
  for (let ms = 0; ms < 5000; ms += 100) expect(await after(100)).toEqual([]);
});

test.each([
  ['a container that is to be made again', caused('container-removed'), 'container-removed'],
  ['an image that is to be pushed', caused('not-pushed'), 'not-pushed'],
  ["a lesson's own step on the way", caused('half-way', { unfinished: true }), 'half-way'],
  ['a server that is starting', notYet('a page', 'the connection was refused'), 'c'],
  ['a container that is to be removed', notDone('no container', 'there is one'), 'c'],
])('%s is no mistake until Check is pressed on it', async (_, failure, id) => {
  const { becomes, pressCheck } = await watched();
  expect(await becomes(failure)).toEqual([]);
  expect(await pressCheck()).toEqual([id]);
  await becomes(MISSING);
  expect(await becomes(failure)).toEqual([]);
});

test('a recognised cause counts even where the failure alone would be unfinished work', async () => {
  const { becomes } = await watched();
  expect(await becomes({ ...MISSING, mistake: { id: 'misspelt-name', advice: '' } })).toEqual(['misspelt-name']);
  expect(await becomes(notYet('a page', 'no', { id: 'wrong-container-port' }))).toEqual(['wrong-container-port']);
});

test('what the sandbox came with is never a mistake, even in a later step of the check or after Check', async () => {
  const given = [caused('wrong-restart-policy'), caused('other-host-port')];
  const { becomes, pressCheck } = await watched({ given });
  expect(await pressCheck()).toEqual([]);
  expect(await becomes(given[1])).toEqual([]);
  expect(await becomes({ ...given[0], found: 'it is a third' })).toEqual(['wrong-restart-policy']);
});

test('a failure that appears before the learner has done anything is not theirs', async () => {
  const { becomes } = await watched({ given: [caused('nothing-listening')] });
  expect(await becomes(caused('listens-on-loopback'), 10_000, false)).toEqual([]);
  expect(await becomes(caused('listens-on-loopback'))).toEqual([]);
});

test('in a sandbox that was taken back after a restart, Check shows a mistake that was there already', async () => {
  const { after, pressCheck } = await watched({ given: [caused('ports-swapped')], resumed: true });
  expect(await after(600_000)).toEqual([]);
  expect(await pressCheck()).toEqual(['ports-swapped']);
});

test('an exam tells unfinished work from a mistake, and names neither', async () => {
  const { becomes } = await watched({ advice: 'none' });
  expect(await becomes(caused('never-started'))).toEqual([]);
  expect(await becomes(caused('ports-swapped'))).toEqual(['c']);
});
