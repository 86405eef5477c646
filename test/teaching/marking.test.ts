import { afterAll, beforeAll, expect, test } from 'vitest';
import { classToMark } from '../support/marking-class.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { finishedPreview, regradesOf, submitWork, wrongCheckLessons } from '../support/regrading.ts';
import { startPeer } from '../support/servers.ts';
import { eventually } from '../support/slipway.ts';
import { firstAdmin, withAccount } from '../support/teaching.ts';

// Two servers on one database, with room for two sandboxes.

const postgres = usePostgres();
let [database, lessons, one, two] = [];

beforeAll(async () => {
  [database, lessons] = [await postgres.database(), wrongCheckLessons()];
  const args = ['--lessons', lessons.folder, '--max-sandboxes', '2', '--warm-sandboxes', '0'];
  [one, two] = await Promise.all([1, 2].map(() => startPeer(database, args)));
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

const write = (greeting: string) =>
  `echo ${greeting} NAME >note.txt; printf 'FROM busybox\\nCOPY note.txt /\\n' >Dockerfile`;
const BUILD = 'docker build -q -t greeter .';

test('a regrade waits for learners, can be stopped and continued from another server, and rebuilds the work', async () => {
  const owner = await firstAdmin(one);
  const { classId, id, base, learners, addStaff, totals } = await classToMark(
    owner,
    ['right', 'typo', 'unbuilt'],
    ['greeter'],
  );
  const coTeacher = await addStaff(await withAccount(two.url), 'teacher');
  await Promise.all([
    submitWork(learners.right, id, 'greeter', `${write('hello')}; ${BUILD}`),
    submitWork(learners.typo, id, 'greeter', `${write('helo')}; ${BUILD}`),
  ]);
  await submitWork(learners.unbuilt, id, 'greeter', write('hello'));
  expect(await totals()).toEqual({ right: 5, typo: 10, unbuilt: 0 });
  await lessons.fix(owner, coTeacher);

  // With both sandboxes in use, the run cannot get anywhere.
  const [first, second, third] = await Promise.all([1, 2, 3].map(() => withAccount(one.url)));
  const leave = async (person) => person.ok('DELETE', `/api/sandboxes/${(await person.state()).id}`);
  await Promise.all([first.open(null), second.open(null)]);
  const regrades = regradesOf(classId, id);
  const current = async () => (await owner.ok('GET', regrades)).current;
  await coTeacher.ok('POST', regrades, {});
  expect(await current()).toMatchObject({ state: 'running', done: 0, total: 3 });
  expect(await owner.refusal('POST', regrades, {})).toMatch(/^409 .*under way/);
  await owner.ok('DELETE', `${regrades}/current`);
  expect((await coTeacher.ok('GET', regrades)).current).toBeNull();

  await coTeacher.ok('POST', regrades, {});
  await two.stop();
  await eventually(async () => expect(await current()).toMatchObject({ state: 'interrupted', done: 0 }));
  await owner.ok('POST', `${regrades}/current/run`);

  // This learner asks after the regrade did, and still goes first.
  await third.ok('POST', '/api/sandbox', { lessonId: null });
  await third.until({ phase: 'queued' });
  await leave(first);
  await third.until({ phase: 'ready' });
  expect(await current()).toMatchObject({ state: 'running', done: 0 });
  await Promise.all([leave(second), leave(third)]);

  const preview = await finishedPreview(owner, regrades);
  expect(preview).toMatchObject({
    failed: 0,
    learners: [
      { name: 'right', before: 5, after: 10 },
      { name: 'typo', before: 10, after: 5 },
      // The regrade built their image, which they never did.
      { name: 'unbuilt', before: 0, after: 0 },
    ],
    items: [
      { id: 'built', change: 'same', gained: 0, disputed: 1 },
      { id: 'greets', change: 'changed', gained: 1, lost: 1 },
    ],
  });
  expect(await totals()).toEqual({ right: 5, typo: 10, unbuilt: 0 });
  await preview.apply();
  expect(await totals()).toEqual({ right: 10, typo: 5, unbuilt: 0 });

  await owner.ok('POST', regrades, {});
  await owner.ok('DELETE', base);
  expect(await sql(database, `SELECT key FROM slipway_records WHERE collection LIKE 'regrade%'`)).toEqual([]);
});
