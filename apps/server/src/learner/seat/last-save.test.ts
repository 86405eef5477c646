import { afterEach, expect, test, vi } from 'vitest';
import { advance, MINUTE, School, settle, WORK } from '../../../../../test/support/simulation/school.ts';
import { LEARNER_WAITS_MS, RETRY_FOR_MS } from '../saved-files/save-retries.ts';

afterEach(() => vi.useRealTimers());

const LOSS = /latest changes to them may be missing/;

/** A learner in a lesson, with a file that is not saved yet. */
async function atWork() {
  const school = await School.open();
  const [learner] = school.students;
  learner.visit('task');
  await learner.ready();
  learner.write(WORK.file);
  const sandbox = learner.sandbox!;
  const leave = () => learner.seat.end('closed', 'Ended.', true);
  async function comeBack() {
    learner.visit('task');
    const { filesWarning } = await learner.ready();
    return { hasFile: learner.sandbox!.paths.has(WORK.file), filesWarning };
  }
  return { school, learner, sandbox, leave, comeBack };
}

test.each(['the disk is full', 'it is too busy'])('a sandbox is kept while %s, and loses nothing', async (cause) => {
  const { school, learner, sandbox, leave, comeBack } = await atWork();
  if (cause === 'it is too busy') sandbox.busyUntil = Date.now() + 5 * MINUTE;
  else school.disk.fullUntil = Date.now() + 5 * MINUTE;
  const leaving = leave();
  await advance(4 * MINUTE);
  expect([sandbox.running, learner.seat.state]).toMatchObject([true, { phase: 'ended', savingWork: true }]);
  await settle(leaving);
  expect(school.host.sandboxes.size).toBe(0);
  expect(await comeBack()).toEqual({ hasFile: true, filesWarning: undefined });
  expect(school.errors).toEqual([]);
});

test('beyond the limit the loss is logged, and the learner is told, even after a restart with a full disk', async () => {
  const { school, learner, sandbox, leave, comeBack } = await atWork();
  school.disk.fullUntil = Infinity;
  await settle(leave(), RETRY_FOR_MS + MINUTE);
  expect(school.host.sandboxes.size).toBe(0);
  expect(school.errors).toMatchObject([
    { learner: learner.learnerId, sandbox: sandbox.id, message: expect.stringMatching(/before its files were saved/) },
  ]);
  await school.restart('crash');
  school.disk.fullUntil = 0;

  learner.visit(null);
  expect((await learner.ready()).filesWarning).toBeUndefined();
  expect(await comeBack()).toEqual({ hasFile: false, filesWarning: expect.stringMatching(LOSS) });
  learner.write(WORK.file);
  expect(await comeBack()).toEqual({ hasFile: true, filesWarning: undefined });
});

test('a learner whose sandbox cannot pack its files does not wait long for the next one', async () => {
  const { learner, sandbox } = await atWork();
  sandbox.busyUntil = Infinity;
  learner.visit('task');
  expect((await learner.ready(LEARNER_WAITS_MS + MINUTE)).filesWarning).toMatch(LOSS);
});

test('one who starts over with fresh files does not wait for the old ones', async () => {
  const { school, learner, sandbox } = await atWork();
  sandbox.busyUntil = Infinity;
  learner.visit('task', true);
  expect((await learner.ready(5000)).filesWarning).toBeUndefined();
  expect(school.errors).toEqual([]);
});

test.each([
  [1000, { hasFile: false, filesWarning: expect.stringMatching(LOSS) }],
  [20_000, { hasFile: true, filesWarning: undefined }],
])('a sandbox that dies %i ms after the work gives %j', async (ms, expected) => {
  const { school, sandbox, comeBack } = await atWork();
  await advance(ms);
  sandbox.running = false;
  await advance(5000);
  expect(school.host.sandboxes.size).toBe(0);
  expect(await comeBack()).toEqual(expected);
});

test('a save that fails while the learner works is repeated with nothing more from them', async () => {
  const { school, learner, sandbox, comeBack } = await atWork();
  school.disk.fullUntil = Date.now() + 20_000;
  await advance(19_000);
  expect(learner.seat.state.filesWarning).toMatch(/could not be saved/);
  await advance(20_000);
  sandbox.running = false;
  await advance(5000);
  expect(await comeBack()).toEqual({ hasFile: true, filesWarning: undefined });
});

test('a restart hands a sandbox that is not saved yet to the next server', async () => {
  const { school, sandbox, leave, comeBack } = await atWork();
  school.disk.fullUntil = Date.now() + 2 * MINUTE;
  void leave();
  await advance(5000);
  await school.restart('keep', 2 * MINUTE);
  expect(sandbox.running).toBe(true);
  expect(await comeBack()).toEqual({ hasFile: true, filesWarning: undefined });
});

test('the files of a lesson that was removed while the server was down are saved', async () => {
  const { school, comeBack } = await atWork();
  school.changeCourse('removed');
  await school.restart('crash');
  expect(school.host.sandboxes.size).toBe(0);
  school.changeCourse('first');
  expect(await comeBack()).toEqual({ hasFile: true, filesWarning: undefined });
});

test("a fault in one seat ends only that sandbox, with its files saved, and the learner's next one works", async () => {
  const { school, learner, sandbox, comeBack } = await atWork();
  const fault = () => {
    throw new Error('a fault');
  };
  learner.seat.on('change', fault);
  learner.seat.workbench!.on('work', fault);
  learner.write(WORK.tried);
  await advance(5000);
  expect(learner.seat.state).toMatchObject({ phase: 'ended', message: expect.stringMatching(/Something went wrong/) });
  expect(school.errors).toContainEqual(expect.objectContaining({ learner: learner.learnerId, sandbox: sandbox.id }));
  expect(school.server.supply.counts.lent).toBe(0);
  expect(await comeBack()).toEqual({ hasFile: true, filesWarning: undefined });
});
