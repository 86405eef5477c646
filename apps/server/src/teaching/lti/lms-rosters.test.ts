import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LESSON, lmsCourse, soon } from '../../../../../test/support/lms-course.ts';
import { stepOf } from '../../../../../test/support/lms-launcher.ts';
import { listedCourse } from '../../../../../test/support/lms-listed-course.ts';
import { MEMBERS_CLAIM } from '../../../../../test/support/lms-members.ts';
import { Lms } from '../../../../../test/support/lms.ts';
import { solutionsOpenedBy } from '../classes/opened-solutions.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, index) => `s${String(index)}`);
/** Changes the JSON of each page. */
const rewriting = (change) => (get) => {
  const answer = get();
  return { ...answer, body: JSON.stringify(change(JSON.parse(answer.body))) };
};

describe.each(['moodle', 'canvas'])('in %s', (product) => {
  test('choosing content fills the list, and a listed learner gets a score and then that same place', async () => {
    const { lms, platform, assign, enter, override, page, idOf } = await lmsCourse(product);
    lms.members.pageSize = 2;
    lms.members.enrol('teacher', { role: 'instructor' });
    lms.members.enrol('one', { name: 'R&D <One>', email: 'one@example.org', login: 'u1', studentNumber: '007' });
    lms.members.enrol('away', { suspended: true });
    for (const user of ['two', 'three']) lms.members.enrol(user);
    if (product === 'canvas') for (const role of ['test', 'observer']) lms.members.enrol(role, { role });
    const assignmentId = await assign();
    if (product === 'moodle') await assign();
    await soon(async () => (await page()).students.map(({ name }) => name)).toEqual([
      'R&D <One>',
      'User three',
      'User two',
    ]);
    const place = () => platform().classes.all[0].value.students[0];
    expect(place()).toMatchObject({ email: 'one@example.org', studentNumber: '007' });
    expect(place().login).toBe(product === 'moodle' ? 'u1' : undefined);

    await enter({ user: 'teacher', teaches: true, assignmentId });
    await override('one', assignmentId, 7);
    await soon(() => lms.gradebook.shown(assignmentId, 'one')).toBe(7);
    const id = idOf('one');
    expect(await (await enter({ user: 'one', assignmentId })).ok('GET', '/api/assignments')).toMatchObject([
      { points: 7 },
      ...(product === 'moodle' ? [{ points: null }] : []),
    ]);
    await enter({ user: 'two', assignmentId });
    expect(platform().classes.all[0].value.students.map(({ studentNumber }) => studentNumber)).toEqual([
      '007',
      undefined,
      undefined,
    ]);
    expect(idOf('one')).toBe(id);
  });

  test('someone who drops the course keeps their work and their open attempt, and returns with both', async () => {
    const course = await listedCourse(product, ['one', 'two']);
    const { lms, members, teacher, assignmentId, as, read, names, start, grade, override, idOf, base } = course;
    const learner = await as('one');
    await grade('one', assignmentId, 12);
    await course.sent('one', assignmentId);
    const attempt = await start(learner);

    members.unenrol('one');
    expect(await read()).toMatchObject({
      changes: { left: { count: 1, names: ['User one'] }, added: { count: 0 } },
      left: [{ id: idOf('one') }],
      problem: null,
    });
    expect(await names()).toEqual(['User two']);
    expect(await learner.ok('GET', '/api/assignments')).toEqual([]);
    expect((await teacher.ok('GET', `${base()}/students/${idOf('one')}`)).assignments).toMatchObject([{ points: 12 }]);
    await override('one', assignmentId, 15);
    await override('two', assignmentId, 1);
    await course.sent('two', assignmentId);
    expect(lms.refusedScores).toBe(0);

    members.enrol('one');
    expect(await read()).toMatchObject({ changes: { returned: { names: ['User one'] } }, left: [] });
    expect(await start(learner)).toEqual(attempt);
    await soon(() => lms.gradebook.shown(assignmentId, 'one')).toBe(15);
  });

  test('a list without names erases none, and the page counts those who have only an id', async () => {
    const { members, read, names, as } = await listedCourse(product, ['one']);
    members.shares.names = false;
    members.enrol('one', { email: 'one@example.org' });
    members.enrol('two');
    expect(await read()).toMatchObject({ unnamed: 1 });
    expect(await names()).toEqual(['LMS user two', 'User one']);
    await as('two');
    expect(await read()).toMatchObject({ unnamed: 0 });
  });

  test('a tool that may no longer read the list is told so, and still sends scores', async () => {
    const { lms, members, admin, assignmentId, read, override, as, roster, base } = await listedCourse(product, [
      'one',
    ]);
    members.offered = false;
    expect((await read()).problem).toMatchObject({
      cause: expect.stringContaining('invalid_scope'),
      remedy: expect.stringContaining('allow Slipway to use Names and Roles'),
    });
    await override('one', assignmentId, 3);
    await soon(() => lms.gradebook.shown(assignmentId, 'one')).toBe(3);
    await as('teacher', { teaches: true });
    expect(await roster()).toMatchObject({ offered: false, problem: null });
    expect(await admin.refusal('POST', `${base()}/lms-roster`, {})).toMatch(/^409 The LMS does not offer/);
  });
});

test('a reading that fails at any page changes nothing, and says why', async () => {
  const { lms, members, read, names, platform } = await listedCourse('canvas', ['one', 'two', 'three']);
  const other = await new Lms('').start();
  onTestFinished(() => other.stop());
  let strayRequests = 0;
  other.onMembers = () => ({ status: 200, body: String(++strayRequests) });
  const elsewhere = `${other.url}/courses/course-1/members`;
  const leadingTo = (next) => (get, url) => ({ ...get(), headers: { link: `<${next(url)}>; rel="next"` } });
  const before = await read();
  members.pageSize = 2;
  members.unenrol('one');
  members.enrol('new');
  let endless = 0;

  for (const [onMembers, cause] of [
    [(get, url) => (url.search ? { status: 503 } : get()), /status 503/],
    [() => ({ status: 404 }), /status 404/],
    [() => ({ status: 302, headers: { location: elsewhere } }), /redirect/],
    [leadingTo(() => elsewhere), /another address/],
    [leadingTo(() => '?page=2'), /already read/],
    [leadingTo(() => `?page=${String(++endless)}`), /more than 300 pages/],
    [() => ({ status: 200, body: '<!doctype html><title>Log in</title>' }), /not a list/],
    [(get) => ({ ...get(), body: get().body.slice(0, -20) }), /not a list/],
    [() => ({ status: 200, body: ' '.repeat(17 * 1024 * 1024) }), /too large/],
    [rewriting((page) => ({ ...page, context: { id: 'course-2' } })), /another course/],
  ]) {
    lms.onMembers = onMembers;
    expect(await read()).toMatchObject({ readAt: before.readAt, problem: { cause: expect.stringMatching(cause) } });
    expect(await names()).toEqual(['User one', 'User three', 'User two']);
  }
  expect(strayRequests).toBe(0);
  expect(await platform().lmsFailures.list()).toContainEqual(expect.objectContaining({ activity: 'class-list' }));

  lms.onMembers = (get) => get();
  lms.revokeTokens();
  expect(await read()).toMatchObject({ problem: null });
  expect(await names()).toEqual(['User new', 'User three', 'User two']);
});

test('a doubtful list adds learners, and removes only as many as a teacher confirms', async () => {
  const { lms, members, teacher, read, names, roleOf } = await listedCourse('canvas', numbered(8));
  lms.onMembers = rewriting((page) => ({ ...page, members: [] }));
  expect((await read({ mayRemove: 8 })).problem).toMatchObject({
    cause: expect.stringMatching(/empty/),
    wouldRemove: null,
  });
  lms.onMembers = rewriting((page) => ({ ...page, members: [...page.members.slice(2), { user_id: null }] }));
  expect((await read({ mayRemove: 8 })).problem.cause).toMatch(/cannot read 1 entry/);
  lms.onMembers = rewriting((page) => ({ ...page, members: page.members.slice(0, 1) }));
  expect((await read()).problem.wouldRemove).toBe(8);
  expect([(await names()).length, await roleOf(teacher)]).toEqual([8, 'owner']);

  lms.onMembers = (get) => get();
  for (const user of numbered(6)) members.unenrol(user);
  members.enrol('new');
  expect(await read({ mayRemove: 5 })).toMatchObject({ problem: { wouldRemove: 6 }, changes: { added: { count: 1 } } });
  expect(await names()).toHaveLength(9);
  expect(await read({ mayRemove: 6 })).toMatchObject({ problem: null, changes: { left: { count: 6 } } });
});

test("the specification's statuses count, and an id may be a number", async () => {
  const { lms, read, names } = await listedCourse('canvas', ['1', '2', '3']);
  const learner = (id, status?: string) => ({ user_id: id, roles: ['Learner'], status });
  lms.onMembers = rewriting((page) => ({
    members: [page.members[0], learner(1), learner('2', 'Inactive'), learner('3', 'Deleted'), learner('4', 'Inactive')],
  }));
  await read();
  expect(await names()).toEqual(['User 1']);
});

test('someone who is on no page because the list moved between two pages stays', async () => {
  const { lms, members, read, names } = await listedCourse('moodle', ['a', 'b', 'c']);
  members.pageSize = 2;
  lms.onMembers = (get, url) => {
    if (url.search) members.unenrol('a');
    return get();
  };
  await read();
  expect(await names()).toContain('User b');
  await read();
  expect(await names()).toEqual(['User b', 'User c']);
});

test('a reading does not undo the launches that came while the LMS was answering', async () => {
  const { lms, members, assignmentId, enter, as, read, names, roleOf } = await listedCourse('canvas', ['one', 'back']);
  await as('back');
  members.enrol('helper', { role: 'assistant' });
  await as('helper', { assists: true });
  members.unenrol('back');
  let helper;
  lms.onMembers = async (get) => {
    const stale = get();
    lms.onMembers = (next) => next();
    members.enrol('helper', { role: 'instructor' });
    helper = await enter({ user: 'helper', teaches: true, assignmentId });
    for (const user of ['back', 'late']) {
      members.enrol(user);
      await enter({ user, assignmentId });
    }
    return stale;
  };
  expect((await read()).changes.left.count).toBe(0);
  expect([await names(), await roleOf(helper)]).toEqual([['User back', 'User late', 'User one'], 'owner']);
});

test('a learner who was removed by hand stays out, also after leaving the course and enrolling again', async () => {
  const { members, teacher, read, names, base, idOf } = await listedCourse('moodle', ['one', 'two']);
  await teacher.ok('DELETE', `${base()}/students/${idOf('one')}`);
  for (const change of [() => undefined, () => members.unenrol('one'), () => members.enrol('one')]) {
    change();
    expect((await read()).left).toEqual([]);
    expect(await names()).toEqual(['User two']);
  }
});

test('a reading leaves the student view alone', async () => {
  const { klass, as, read, roleOf } = await listedCourse('moodle', ['one']);
  const viewing = await as('teacher');
  await as('test', { testUser: true });
  const before = klass().value.students;
  await read();
  expect([klass().value.students, await roleOf(viewing)]).toEqual([before, 404]);
});

test('a list is read when it is an hour old or its reading was cut short, unless its class is archived', async () => {
  const { lms, members, klass, names, platform, restart, read } = await listedCourse('moodle', ['one']);
  const age = () =>
    klass().update(({ lmsRoster }) => (lmsRoster.triedAt = new Date(Date.now() - 3601_000).toISOString()));
  const count = async () => (await platform().lmsRosters.readDue(), (await names()).length);
  members.enrol('two');
  expect(await count()).toBe(1);
  await age();
  await klass().update((draft) => (draft.archivedAt = new Date().toISOString()));
  expect(await count()).toBe(1);
  await klass().update((draft) => delete draft.archivedAt);
  expect(await count()).toBe(2);

  members.enrol('three');
  const asked = new Promise((resolve) => (lms.onMembers = () => new Promise(resolve)));
  const cutShort = read().catch(() => undefined);
  await asked;
  await restart();
  await cutShort;
  lms.onMembers = (get) => get();
  expect(await count()).toBe(3);
});

test('a malformed address of the list does not stop a launch', async () => {
  const { as, roster } = await listedCourse('canvas');
  await as('teacher', { teaches: true }, { [MEMBERS_CLAIM]: { context_memberships_url: 'not an address' } });
  expect(await roster()).toMatchObject({ offered: false });
});

test('an archived class shows its people their results, and a launch changes nothing else in it', async () => {
  const course = await listedCourse('canvas', ['one', 'listed']);
  const { members, klass, assignmentId, as, launch, override, roleOf, platform } = course;
  await as('one');
  for (const user of ['one', 'listed']) await override(user, assignmentId, 9);
  await klass().update((draft) => (draft.archivedAt = new Date().toISOString()));
  const [before, pages] = [klass().value, members.pagesRead];
  const visit = { item: 'another', dates: { dueAt: '2040-01-01T00:00:00Z' } };

  expect(await (await as('one', visit)).ok('GET', '/api/assignments')).toMatchObject([{ points: 9 }]);
  expect(await roleOf(await as('teacher', { ...visit, teaches: true }))).toBe('owner');
  const accounts = (await platform().accounts.all()).length;
  for (const refused of [
    { user: 'new', assignmentId },
    { user: 'new', assignmentId, teaches: true },
    { user: 'teacher', assignmentId },
    { user: 'teacher', teaches: true },
  ])
    expect((await stepOf(await launch(refused))).message).toMatch(/^This class is archived/);
  expect([klass().value, members.pagesRead, (await platform().accounts.all()).length]).toEqual([
    before,
    pages,
    accounts,
  ]);
  const listed = await as('listed');
  expect(await listed.ok('GET', '/api/assignments')).toMatchObject([{ points: 9, exercises: [{ lessonId: LESSON }] }]);
});

test('a learner who was removed by hand gets their score again when they return to the LMS', async () => {
  const { lms, teacher, assignmentId, as, override, sent, base, idOf } = await listedCourse('moodle', ['one']);
  await override('one', assignmentId, 9);
  await sent('one', assignmentId);
  await teacher.ok('DELETE', `${base()}/students/${idOf('one')}`);
  // Moodle drops the grade of someone who is unenrolled.
  lms.gradebook.cell(assignmentId, 'one').points = null;
  await as('one');
  await sent('one', assignmentId);
  expect(lms.gradebook.shown(assignmentId, 'one')).toBe(9);
});

test('a solution that was opened in an assignment still counts after its learner has dropped the course', async () => {
  const { members, assignmentId, as, read, grade, idOf, klass, platform } = await listedCourse('moodle', [
    'one',
    'two',
  ]);
  await as('one');
  await grade('one', assignmentId, 12);
  await platform().records.coursework.update(idOf('one'), ({ attempts }) => (attempts[0].solutionSeen = true));
  members.unenrol('one');
  await read();
  const { learnerId } = klass().value.students.find(({ leftLms }) => leftLms);
  expect(await solutionsOpenedBy(learnerId, platform())).toMatchObject([{ lessonId: LESSON }]);
});

test('nobody can mark a learner who has left while their class is being deleted', async () => {
  const { members, teacher, assignmentId, read, base, idOf, platform } = await listedCourse('moodle', ['one', 'two']);
  members.unenrol('one');
  await read();
  const mark = { assignmentId, lessonId: LESSON, feedback: 'Too late', seen: 0 };
  let refusal;
  vi.spyOn(platform().pins, 'removeAll').mockImplementationOnce(async () => {
    refusal = await teacher.refusal('POST', `${base()}/students/${idOf('one')}/marks`, mark);
  });
  await teacher.ok('DELETE', base());
  expect(refusal).toMatch(/^404 This class has no such learner/);
  expect(await platform().records.coursework.ids()).toEqual([]);
});
