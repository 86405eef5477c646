import { describe, expect, test } from 'vitest';
import { stepOf } from '../../../../../test/support/lms-launcher.ts';
import { listedCourse } from '../../../../../test/support/lms-listed-course.ts';

const accountOf = async ({ platform }, user: string) =>
  (await platform().accounts.all()).find(({ account }) => account.name === `User ${user}`).account;

describe.each(['moodle', 'canvas'])('in %s', (product) => {
  test('a teaching assistant is an assistant of the class only, until they leave the course', async () => {
    const course = await listedCourse(product, ['one']);
    const { members, as, read, names, roleOf, launch, page, base } = course;
    members.enrol('helper', { role: 'assistant' });
    await read();
    const helper = await as('helper', { assists: true, dates: { dueAt: '2040-01-01T00:00:00Z' } });
    expect([await roleOf(helper), (await accountOf(course, 'helper')).role]).toEqual(['assistant', 'learner']);
    expect([await names(), (await page()).assignments[0].rules.dueAt]).toEqual([['User one'], null]);
    expect((await stepOf(await launch({ user: 'helper', assists: true }))).step).toBe('refused');
    expect(await helper.ok('GET', `${base()}/lms-roster`)).toMatchObject({ left: [] });
    expect(await helper.refusal('POST', `${base()}/lms-roster`, {})).toMatch(/^403/);

    await helper.ok('PUT', `${base()}/assignments/${course.assignmentId}/rehearsal`, {});
    const rehearsals = () => course.klass().value.students.filter(({ rehearsal }) => rehearsal).length;
    await read();
    expect(rehearsals()).toBe(1);
    members.unenrol('helper');
    expect((await read()).changes.staffLeft).toBe(1);
    expect([await roleOf(helper), rehearsals()]).toEqual([403, 0]);
  });

  test("a teacher's role follows the LMS down, up and out", async () => {
    const { members, teacher, as, read, names, roleOf } = await listedCourse(product, ['one']);
    members.enrol('other', { role: 'instructor' });
    members.enrol('teacher', { role: 'assistant' });
    await as('teacher', { assists: true });
    expect([await roleOf(teacher), await names()]).toEqual(['assistant', ['User one']]);
    members.enrol('teacher', { role: 'instructor' });
    await as('teacher', { teaches: true });
    expect(await roleOf(teacher)).toBe('owner');
    members.unenrol('teacher');
    await read();
    expect(await roleOf(teacher)).toBe(404);
  });

  test('a teacher who is now a student loses the class, and is listed', async () => {
    const { members, teacher, klass, read, names, roleOf } = await listedCourse(product);
    await klass().update(({ lmsRoster }) => (lmsRoster.staff[0].launchedAt = '2020-01-01T00:00:00.000Z'));
    members.enrol('teacher', { role: 'learner' });
    await read();
    expect([await roleOf(teacher), await names()]).toEqual([404, ['User teacher']]);
  });

  test('a teaching assistant whom an earlier release made an owner stays one, until they leave', async () => {
    const { members, teacher, klass, as, read, names, roleOf } = await listedCourse(product, ['one']);
    members.enrol('teacher', { role: 'assistant' });
    for (const first of [() => as('one').then(() => read()), () => as('teacher', { assists: true })]) {
      await klass().update((draft) => delete draft.lmsRoster);
      await first();
      await as('teacher', { assists: true });
      expect([await roleOf(teacher), await names()]).toEqual(['owner', ['User one']]);
    }
    members.unenrol('teacher');
    await read();
    expect(await roleOf(teacher)).toBe(404);
  });

  test('a role that was given in Slipway outlasts whatever the LMS says', async () => {
    const course = await listedCourse(product, ['one']);
    const { members, klass, as, read, names, roleOf } = course;
    members.enrol('guest', { role: 'assistant' });
    const guest = await as('guest', { assists: true });
    const { learnerId } = await accountOf(course, 'guest');
    const staff = [
      { learnerId: 'f'.repeat(learnerId.length), role: 'assistant' },
      { learnerId, role: 'teacher' },
    ];
    await klass().update((draft) => (draft.staff = structuredClone(staff)));
    await as('guest', { assists: true });
    members.enrol('guest', { role: 'instructor' });
    await as('guest', { teaches: true });
    expect([await roleOf(guest), klass().value.staff]).toEqual(['owner', staff.slice(0, 1)]);
    members.unenrol('guest');
    await read();
    expect(klass().value.staff).toEqual(staff);
    members.enrol('guest');
    await read();
    expect(await names()).toEqual(['User one']);
    await as('guest');
    expect([klass().value.staff, await names()]).toEqual([staff, ['User one']]);
  });
});

test('an owner from an earlier release who has left the course loses the class at the first reading', async () => {
  const { members, teacher, klass, as, read, roleOf } = await listedCourse('canvas', ['one']);
  members.enrol('other', { role: 'instructor' });
  const other = await as('other', { teaches: true });
  await klass().update(({ lmsRoster }) => delete lmsRoster.staff);
  members.unenrol('teacher');
  await read();
  expect([await roleOf(teacher), await roleOf(other)]).toEqual([404, 'owner']);
});

test('a learner who was a teaching assistant for a while is listed again', async () => {
  const { members, as, read, names } = await listedCourse('canvas', ['one', 'two']);
  members.enrol('one', { role: 'assistant' });
  await as('one', { assists: true });
  expect(await names()).toEqual(['User two']);
  members.enrol('one', { role: 'learner' });
  await read();
  expect(await names()).toEqual(['User one', 'User two']);
});

test("an LMS's admin, who is in no list, keeps the class for a day after a launch", async () => {
  const { klass, as, read, roleOf } = await listedCourse('moodle', ['one']);
  const visitor = await as('visitor', { teaches: true });
  expect(await roleOf(visitor)).toBe('owner');
  const yesterday = new Date(Date.now() - 25 * 3600_000).toISOString();
  await klass().update(({ lmsRoster }) => (lmsRoster.staff.at(-1).launchedAt = yesterday));
  await read();
  expect(await roleOf(visitor)).toBe(404);
});

test("while Moodle's list cannot be read, a non-editing teacher stays an assistant and a new teacher gets in", async () => {
  const { lms, members, as, read, roleOf } = await listedCourse('moodle');
  for (const user of ['known', 'listed']) members.enrol(user, { role: 'assistant' });
  await as('known', { assists: true });
  await read();
  lms.onMembers = () => ({ status: 503 });
  for (const user of ['known', 'listed']) expect(await roleOf(await as(user, { assists: true }))).toBe('assistant');
  expect(await roleOf(await as('new', { teaches: true }))).toBe('owner');
});
