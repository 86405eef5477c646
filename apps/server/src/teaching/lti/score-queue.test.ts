import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { LESSON, lmsCourse, soon } from '../../../../../test/support/lms-course.ts';
import { ROOT } from '../../../../../test/support/slipway.ts';

const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3600_000).toISOString();

async function withLearner(product) {
  const course = await lmsCourse(product);
  const id = await course.assign();
  await course.enter({ user: 'one', assignmentId: id });
  const { gradebook } = course.lms;
  return { ...course, id, gradebook, shown: (item = id) => gradebook.shown(item, 'one') };
}

describe.each(['moodle', 'canvas'])('%s', (product) => {
  test('has each of several scores of one second, once it is marked as sent', async () => {
    const { id, override, sent, shown, lms } = await withLearner(product);
    for (const points of [6, 12, 3, null, 12]) {
      await override('one', id, points);
      await sent('one', id);
      expect(shown()).toBe(points);
    }
    expect(lms.refusedScores).toBe(0);
  });

  test('gets a score that it refused as old, when its clock is ahead and a teacher has changed the grade', async () => {
    const { id, override, sent, gradebook, lms } = await withLearner(product);
    await override('one', id, 6);
    await sent('one', id);
    lms.clockOffsetMs = 40 * 60_000;
    gradebook.edit(id, 'one', 1);
    await override('one', id, 12);
    await sent('one', id);
    expect(gradebook.cell(id, 'one').points).toBe(12);
    expect(lms.refusedScores).toBeGreaterThan(0);
  });

  test('takes a link, and a score, when its clock is behind', async () => {
    const { id, grade, sent, shown, lms, assign } = await withLearner(product);
    lms.clockOffsetMs = -45_000;
    await assign();
    lms.clockOffsetMs = -20 * 60_000;
    await grade('one', id, 12);
    await sent('one', id);
    expect(shown()).toBe(12);
  });

  test('says why it refuses a score, and the gradebook shows that', async () => {
    const { id, override, cell, gradebook } = await withLearner(product);
    gradebook.unenrolled.add('one');
    await override('one', id, 6);
    const reason = product === 'moodle' ? /400.*Incorrect score received/ : /422.*User not found in course/;
    await soon(async () => (await cell('one', id)).unsent).toMatch(reason);
  });
});

test('a score that Moodle goes on refusing as old stays unsent', async () => {
  const { id, override, cell, gradebook } = await withLearner('moodle');
  gradebook.cell(id, 'one').modifiedAt = Date.now() + 3600_000;
  await override('one', id, 6);
  await soon(async () => (await cell('one', id)).unsent).toMatch(/409.*earlier timestamp/);
});

test('a redirect, or a log-in page with status 200, is not delivery', async () => {
  const { id, override, cell, lms } = await withLearner('moodle');
  for (const [answer, problem] of [
    [{ status: 302 }, /302/],
    [{ status: 200, body: '\n<!DOCTYPE html><title>Log in</title>' }, /web page/],
  ]) {
    lms.onScore = () => answer;
    await override('one', id, 6);
    await soon(async () => (await cell('one', id)).unsent).toMatch(problem);
  }
});

test('a score that changes while the last is on its way, whose answer is then lost, arrives', async () => {
  const { id, override, sent, shown, lms } = await withLearner('moodle');
  lms.onScore = async (post) => {
    lms.onScore = (next) => next();
    await override('one', id, 12);
    post();
    return { status: 504 };
  };
  await override('one', id, 6);
  await soon(shown).toBe(12);
  await sent('one', id);
  expect(lms.scores.map(({ scoreGiven }) => scoreGiven)).toEqual([6, 12]);
});

test('each column gets the score once, whatever another does, and a deleted one does not matter', async () => {
  const { id, enter, override, sent, cell, shown, gradebook, lms } = await withLearner('moodle');
  for (const item of ['deleted', 'second']) await enter({ user: 'one', assignmentId: id, item });
  gradebook.columns.delete('deleted');
  lms.onScore = (post, item) => (item === id ? { status: 503 } : post());
  await override('one', id, 6);
  await soon(async () => (await cell('one', id)).unsent).toMatch(/503/);
  expect([shown(), shown('second')]).toEqual([null, 6]);
  lms.onScore = (post) => post();
  await sent('one', id);
  expect(lms.scores.map(({ item }) => item)).toEqual(['second', id]);

  gradebook.columns.clear();
  await override('one', id, 7);
  await soon(async () => (await cell('one', id)).unsent).toMatch(/404.*doesn't exist/);
});

test('an assignment that is now worth nothing leaves no score in the LMS', async () => {
  const { id, grade, change, sent, shown } = await withLearner('moodle');
  await grade('one', id, 12);
  await sent('one', id);
  await change(id, { exercises: [{ lessonId: LESSON, points: 0 }] });
  await sent('one', id);
  expect(shown()).toBeNull();
});

test('Canvas sees a submission when work counts, at the time of that work, and none when a score is sent again', async () => {
  const { id, grade, override, change, sent, restart, shown, gradebook } = await withLearner('canvas');
  const [first, worse, better] = [hoursAgo(50), hoursAgo(30), hoursAgo(10)];
  const steps = [
    [() => override('one', id, 2), 2, []],
    [() => override('one', id, null), null, []],
    [() => grade('one', id, 10, first), 10, [first]],
    [() => restart().then(() => change(id, { title: 'Renamed' })), 10, [first]],
    [() => grade('one', id, 5, worse), 10, [first]],
    [() => grade('one', id, 15, better), 15, [first, better]],
    [() => override('one', id, 18), 18, [first, better]],
  ];
  for (const [step, points, submissions] of steps) {
    await step();
    await sent('one', id);
    expect([shown(), gradebook.cell(id, 'one').submissions]).toEqual([points, submissions]);
  }
});

test("Canvas's own limit on attempts does not keep a score out", async () => {
  const { id, grade, sent, shown, gradebook } = await withLearner('canvas');
  gradebook.column(id).allowedAttempts = 1;
  for (const points of [10, 15]) {
    await grade('one', id, points, hoursAgo(20 - points));
    await sent('one', id);
    expect(shown()).toBe(points);
  }
});

test('an LMS that wants its own token audience gets it, once the admin has given it', async () => {
  const { id, override, sent, cell, shown, lms, admin } = await withLearner('canvas');
  const tokenAudience = (lms.tokenAudience = 'https://audience.example.test/auth/token');
  await override('one', id, 6);
  await soon(async () => (await cell('one', id)).unsent).toMatch(/no access token.*"aud".*token audience/);
  await admin.ok('POST', '/api/admin/lti/platforms', { ...lms.registration, tokenAudience });
  await sent('one', id);
  expect(shown()).toBe(6);
});

describe('data of format 1', () => {
  // The folder's README says how these records were written.
  const FIXTURE = join(ROOT, 'test/fixtures/lms-format-1');

  async function upgraded(product) {
    const course = await lmsCourse(product, (lms) => {
      for (const item of ['own', 'shared']) lms.gradebook.column(item, 20);
      Object.assign(lms.gradebook.cell('own', 'one'), { points: 6, modifiedAt: Date.now() - 60_000 });
      Object.assign(lms.gradebook.cell('shared', 'one'), { points: 4, modifiedAt: Date.now() - 60_000 });
      const paths = ['classes', 'coursework'].flatMap((kind) =>
        readdirSync(join(FIXTURE, kind)).map((name) => join(kind, name)),
      );
      const read = (path: string) =>
        readFileSync(join(FIXTURE, path), 'utf8').replaceAll(/http:\/\/127\.0\.0\.1:\d+/g, lms.url);
      return Object.fromEntries(paths.map((path) => [path, read(path)]));
    });
    const [own, replaced, current] = (await course.page()).assignments.map(({ id }) => id);
    return { ...course, own, replaced, current };
  }

  test('a score that was wrongly marked as sent reaches Moodle, once', async () => {
    const { lms, own, current, sent, restart, override, enter } = await upgraded('moodle');
    await soon(() => lms.gradebook.shown('own', 'one')).toBe(12);
    for (const user of ['one', 'assistant']) await sent(user, own);
    const toOwn = () => lms.scores.filter(({ item }) => item === 'own').length;
    expect(toOwn()).toBe(2);

    await restart();
    await enter({ user: 'one', assignmentId: current, item: 'shared' });
    await override('one', current, 1, 'publish-a-port');
    await sent('one', current);
    expect(toOwn()).toBe(2);
  });

  test("sending old scores again makes no submission in Canvas, and keeps a teacher's own grade there", async () => {
    const { lms, own, sent, override } = await upgraded('canvas');
    await soon(() => lms.scores.filter(({ item }) => item === 'own')).toHaveLength(2);
    expect(lms.gradebook.cell('own', 'one')).toMatchObject({ points: 6, submissions: [] });
    await override('one', own, 15, 'publish-a-port');
    await sent('one', own);
    expect(lms.gradebook.cell('own', 'one')).toMatchObject({ points: 15, submissions: [] });
  });

  test('a column that two assignments have gets nothing until a launch says whose it is', async () => {
    const { lms, replaced, current, cell, enter } = await upgraded('moodle');
    await soon(async () => (await cell('two', current)).unsent).toMatch(/shares a column.*open its link/);
    await soon(async () => (await cell('one', replaced)).unsent).toMatch(/shares a column/);
    expect(lms.scores.filter(({ item }) => item === 'shared')).toEqual([]);

    await enter({ user: 'two', assignmentId: current, item: 'shared' });
    await soon(() => ['one', 'two'].map((user) => lms.gradebook.shown('shared', user))).toEqual([null, 9]);
    expect(await cell('one', replaced)).toMatchObject({ points: 4, unsent: expect.stringMatching(/no column/) });
  });

  test("an instructor's row goes if it has no work, and Canvas's test student goes at its next launch", async () => {
    const { rows, enter, own } = await upgraded('canvas');
    await enter({ user: 'test', testUser: true, assignmentId: own, item: 'own' });
    expect(await rows()).toMatchObject([
      { name: 'User assistant', total: 17, teaches: true },
      { name: 'User one', total: 16, teaches: false },
      { name: 'User two', total: 9, teaches: false },
    ]);
  });
});

test.each([
  ['canvas', [true, false, true]],
  ['moodle', [true, true, true]],
])('%s is sent feedback as often as it needs it', async (product, expected) => {
  const { lms, admin, base, idOf, assign, enter, sent, platform } = await lmsCourse(product);
  await platform().site.update(({ platforms }) => (platforms[0].product = product));
  const assignmentId = await assign();
  await enter({ user: 'one', assignmentId });
  for (const [points, feedback, seen] of [
    [5, 'First', 0],
    [6, undefined, 2],
    [7, 'Second', 3],
  ]) {
    const mark = { assignmentId, lessonId: 'kinds', feedback, seen, override: { points, comment: 'Seen' } };
    await admin.ok('POST', `${base()}/students/${idOf('one')}/marks`, mark);
    await sent('one', assignmentId);
  }
  expect(lms.scores.map(({ comment }) => comment !== undefined)).toEqual(expected);
});

test('a score that is on its way when its class is deleted leaves no record', async () => {
  const { id, override, lms, admin, base, platform } = await withLearner('moodle');
  const { coursework } = platform().records;
  const update = vi.spyOn(coursework, 'update');
  lms.onScore = async (post) => {
    await admin.ok('DELETE', base());
    update.mockClear();
    return post();
  };
  await override('one', id, 6);
  await soon(() => lms.scores).toHaveLength(1);
  // The first write notes what the column holds, and the second takes the score off the queue.
  await soon(() => update.mock.settledResults.map(({ type }) => type)).toEqual(['fulfilled', 'fulfilled']);
  expect(await coursework.ids()).toEqual([]);
});
