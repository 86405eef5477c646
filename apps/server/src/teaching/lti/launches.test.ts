import { describe, expect, test } from 'vitest';
import { LESSON, lmsCourse, soon } from '../../../../../test/support/lms-course.ts';
import { stepOf } from '../../../../../test/support/lms-launcher.ts';
import { CLAIM } from '../../../../../test/support/lms.ts';

describe('columns', () => {
  test.each(['moodle', 'canvas'])(
    'in %s, a column follows its activity to other content, and back',
    async (product) => {
      const { lms, assign, enter, override, cell, sent } = await lmsCourse(product);
      const [first, second] = [await assign(), await assign()];
      const column = () => ['one', 'two'].map((user) => lms.gradebook.shown('activity', user));
      for (const user of ['one', 'two']) {
        await enter({ user, assignmentId: first, item: 'activity' });
        await override(user, first, 6);
      }
      await override('two', second, 12);
      await soon(column).toEqual([6, 6]);

      await enter({ user: 'teacher', teaches: true, assignmentId: second, item: 'activity' });
      await soon(column).toEqual([null, 12]);
      await override('two', first, 3);
      expect((await cell('two', first)).unsent).toMatch(/no column/);
      // A learner's scores go in order, so this one comes after any that the first assignment sends.
      await override('two', second, 13);
      await sent('two', second);
      expect(lms.scores.filter(({ scoreGiven }) => scoreGiven === 3)).toEqual([]);

      await enter({ user: 'one', assignmentId: first, item: 'activity' });
      await soon(column).toEqual([6, 3]);
    },
  );

  test('a score that waits is not sent to a column that has gone to another assignment', async () => {
    const { lms, assign, enter, override, cell, sent } = await lmsCourse('moodle');
    const [first, second] = [await assign(), await assign()];
    await enter({ user: 'one', assignmentId: first, item: 'activity' });
    lms.onScore = () => ({ status: 503 });
    await override('one', first, 6);
    await soon(() => lms.refusedScores).toBeGreaterThan(0);
    await enter({ user: 'one', assignmentId: second, item: 'activity' });
    expect((await cell('one', first)).unsent).toMatch(/no column/);
    lms.onScore = (post) => post();
    await override('one', second, 12);
    await sent('one', second);
    expect(lms.scores.map(({ scoreGiven }) => scoreGiven).filter(Boolean)).toEqual([12]);
  });

  test('when the tool is installed again, the new class takes the column from the old one', async () => {
    const { lms, admin, assign, link, enter, override, cell } = await lmsCourse('canvas');
    const old = await assign();
    await enter({ user: 'one', assignmentId: old, item: 'activity' });
    await admin.ok('POST', '/api/admin/lti/platforms', { ...lms.registration, deploymentIds: ['one', 'two'] });
    const again = { [`${CLAIM}deployment_id`]: 'two' };
    const assignmentId = await link({ choice: 'lesson:kinds' }, {}, again);
    await enter({ user: 'one', assignmentId, item: 'activity' }, again);
    await override('one', old, 6);
    expect((await cell('one', old)).unsent).toMatch(/no column/);
  });
});

test("a copied course's link works once its instructor has copied the assignment, with a column of its own", async () => {
  const { assign, enter, launch, page, platform, base } = await lmsCourse('canvas');
  const assignmentId = await assign();
  const visit = { context: 'next-term', assignmentId, item: 'copied' };
  for (const early of [{ user: 'one' }, { user: 'helper', assists: true }])
    expect((await stepOf(await launch({ ...visit, ...early }))).message).toMatch(/copied from another course/);
  const unknown = { ...visit, user: 'teacher', teaches: true, assignmentId: 'unknown' };
  expect((await stepOf(await launch(unknown))).message).toMatch(/was deleted/);

  const teacher = await enter({ ...visit, user: 'teacher', teaches: true });
  const copy = { fromClassId: (await page()).id, move: { weeks: 26 }, timeZone: 'UTC' };
  await teacher.ok('POST', `${base(1)}/copied-assignments`, { ...copy, assignmentIds: [assignmentId] });
  const learner = await enter({ ...visit, user: 'one' });
  const [[old], [copied]] = platform().classes.all.map(({ value }) => value.assignments);
  expect(learner.page).toBe(`/assignments#${copied.id}`);
  expect([old.lineItems, copied.lineItems]).toEqual([[], [expect.stringContaining('/items/copied')]]);
});

describe('dates', () => {
  const START = Date.now();
  const day = (days: number) => new Date(START + days * 24 * 3600_000).toISOString();

  async function open(product, fields = {}) {
    const course = await lmsCourse(product);
    const assignmentId = await course.assign(fields);
    const entry = async () => (await course.page()).assignments[0];
    return {
      ...course,
      assignmentId,
      entry,
      /** The instructor opens the link. Gives the assignment's times afterwards. */
      async timesAfter(dates?: object, item?: string) {
        await course.enter({ user: 'teacher', teaches: true, assignmentId, dates, item });
        const { opensAt, dueAt, lateUntil } = (await entry()).rules;
        return [opensAt, dueAt, lateUntil];
      },
    };
  }

  test('the dates that are given with a new link go to the LMS, and outlast an LMS that sends none back', async () => {
    const { lms, timesAfter, guest } = await open('moodle', { opensAt: day(1), dueAt: day(2) });
    expect(lms.lastLink).toMatchObject({ available: { startDateTime: day(1) }, submission: { endDateTime: day(2) } });
    expect(await timesAfter()).toEqual([day(1), day(2), null]);
    expect((await (await guest()).ok('GET', `/api/lessons/${LESSON}/study`)).help.withheld).toBeUndefined();
  });

  test('a wrong date brings the form back as it was filled in, and it can be sent again', async () => {
    const { launch, post, page } = await lmsCourse('moodle');
    const custom = { [`${CLAIM}custom`]: { slipway_due: day(3) } };
    const { ticket, given } = await stepOf(await launch({ user: 'teacher', teaches: true }, custom));
    expect(given.dueAt).toBe(day(3));
    const fields = { ticket, choice: `lesson:${LESSON}`, points: 7, opensAt: day(2) };
    for (const [dueAt, problem] of [
      [day(1), /due after it opens/],
      ['9999-12-31T23:59:59-12:00', /due time/],
      ['tomorrow', /due time/],
    ]) {
      expect(await stepOf(await post('/lti/choose', { ...fields, dueAt }))).toMatchObject({
        step: 'pick',
        problem: expect.stringMatching(problem),
        given: { choice: fields.choice, points: 7, opensAt: day(2) },
      });
    }
    expect(await stepOf(await post('/lti/choose', { ...fields, dueAt: '' }))).toMatchObject({ step: 'return' });
    expect((await page()).assignments).toMatchObject([{ rules: { opensAt: day(2), dueAt: null } }]);
  });

  test("the LMS's dates are taken when they change there, and a change in Slipway holds until then", async () => {
    const { timesAfter, change, assignmentId } = await open('canvas');
    const dates = { unlockAt: day(1), dueAt: day(5) };
    expect(await timesAfter(dates)).toEqual([day(1), day(5), null]);
    await change(assignmentId, { opensAt: day(2), lateUntil: day(6), latePenaltyPercent: 10 });
    expect(await timesAfter(dates)).toEqual([day(2), day(5), day(6)]);
    expect(await timesAfter({}, 'undated')).toEqual([day(2), day(5), day(6)]);
    expect(await timesAfter({ ...dates, dueAt: day(8) })).toEqual([day(2), day(8), day(9)]);
    expect(await timesAfter({ ...dates, dueAt: day(8), lockAt: day(12) })).toEqual([day(2), day(8), day(12)]);
    expect(await timesAfter({ ...dates, dueAt: day(10), lockAt: day(12) })).toEqual([day(2), day(10), day(12)]);
    expect(await timesAfter({ ...dates, lockAt: day(12), dueAt: '' })).toEqual([day(2), day(12), null]);
    expect(await timesAfter({ dueAt: '2040-06-01T12:00:00+02:00' })).toEqual([null, '2040-06-01T10:00:00.000Z', null]);
    expect(await timesAfter({})).toEqual([null, null, null]);
  });

  test('dates that cannot be used change nothing, and the instructor is told', async () => {
    const { timesAfter, entry, restart } = await open('canvas', { dueAt: day(5) });
    for (const dates of [
      { dueAt: '9999-12-31T23:59:59-12:00' },
      { dueAt: '3500-01-01T00:00:00Z' },
      { dueAt: '1970-01-01T00:00:00Z' },
      { lockAt: '31/12/2040' },
      { unlockAt: day(6) },
    ]) {
      expect(await timesAfter(dates)).toEqual([null, day(5), null]);
      expect((await entry()).lmsDatesProblem).toMatch(/^The LMS's dates were not taken/);
    }
    await restart();
    expect(await timesAfter({ dueAt: day(7) })).toEqual([null, day(7), null]);
    expect((await entry()).lmsDatesProblem).toBeNull();
  });

  test("a learner's own later due time is an extension, which moves nobody else's and corrects their score", async () => {
    const { timesAfter, enter, change, grade, lms, assignmentId, entry } = await open('canvas');
    const dueFor = async (user: string, dueAt: string) =>
      (await (await enter({ user, assignmentId, dates: { dueAt } })).ok('GET', '/api/assignments'))[0].dueAt;
    await timesAfter({ dueAt: day(-1) });
    await change(assignmentId, { dueAt: day(-1.5), lateUntil: day(3), latePenaltyPercent: 25 });
    expect(await dueFor('one', day(-1))).toBe(day(-1.5));
    await grade('one', assignmentId, 20);
    await soon(() => lms.gradebook.shown(assignmentId, 'one')).toBe(10);

    expect([await dueFor('one', day(2)), await dueFor('two', day(-4))]).toEqual([day(2), day(-1.5)]);
    expect((await entry()).rules.dueAt).toBe(day(-1.5));
    await soon(() => lms.gradebook.shown(assignmentId, 'one')).toBe(20);
  });

  test("one learner's later due time in Canvas does not move the class's, when the instructor opens the link", async () => {
    const { timesAfter } = await open('canvas');
    expect(await timesAfter({ dueAt: day(9), earliestDueAt: day(5) })).toEqual([null, day(5), null]);
  });

  test('instructors see what is withheld and until when, and the names of their own assignments only', async () => {
    const course = await open('moodle', { dueAt: day(2) });
    const { admin, base, idOf, enter, link, assign, change, entry, page, assignmentId } = course;
    await enter({ user: 'one', assignmentId });
    await admin.ok('PUT', `${base()}/students/${idOf('one')}/extensions/${assignmentId}`, { dueAt: day(4) });
    await change(assignmentId, { title: 'Mine', hints: false });
    await assign({ opensAt: day(1) });
    await assign({ dueAt: day(-1) });
    await link({ choice: `lesson:${LESSON}` }, { user: 'other', context: 'course-2' });

    const own = { parts: ['questions', 'hints', 'solution'], from: null, until: day(4) };
    const endless = { parts: ['questions', 'solution'], until: null };
    expect((await page()).assignments.map(({ withholds }) => withholds)).toEqual([
      own,
      { ...endless, from: day(1) },
      null,
    ]);
    const teacher = await enter({ user: 'teacher', teaches: true, assignmentId });
    const { id: classId, title: classTitle } = await page();
    expect(await teacher.ok('GET', `/api/teach/withheld/${LESSON}`)).toEqual([
      { ...own, by: { classId, classTitle, title: (await entry()).rules.title } },
      { ...endless, from: null, by: null },
    ]);
  });
});

describe('roles', () => {
  async function open(product) {
    const course = await lmsCourse(product);
    const assignmentId = await course.assign();
    return {
      ...course,
      assignmentId,
      as: (user: string, role = {}) => course.enter({ user, assignmentId, ...role }),
      start: (person) => person.ok('POST', `/api/assignments/${assignmentId}/attempts`, { lessonId: LESSON }),
      /** The class list, which the gradebook and the count of learners must agree with. */
      async names() {
        const names = (await course.page()).students.map(({ name }) => name);
        expect((await course.rows()).map(({ name }) => name)).toEqual(names);
        expect((await course.admin.ok('GET', '/api/teach')).classes[0].learners).toBe(names.length);
        return names;
      },
    };
  }

  test("an instructor who tries Moodle's student view can work as a learner, and leaves no row", async () => {
    const { as, start, names, base, assignmentId } = await open('moodle');
    for (const works of [false, true, true]) {
      const viewing = await as('teacher');
      expect(await viewing.ok('GET', '/api/assignments')).toMatchObject([{ id: assignmentId }]);
      if (works) await start(viewing);
      else expect(await names()).toEqual([]);

      const teacher = await as('teacher', { teaches: true });
      expect(await names()).toEqual([]);
      await teacher.ok('GET', base());
      expect(await teacher.ok('GET', '/api/assignments')).toEqual([]);
      expect((await teacher.ok('GET', `/api/lessons/${LESSON}/study`)).help.withheld).toBeUndefined();
    }
  });

  test("Canvas's test student is never listed, and its score reaches Canvas", async () => {
    const { as, start, names, grade, lms, assignmentId } = await open('canvas');
    await start(await as('test', { testUser: true }));
    await grade('test', assignmentId, 12);
    await soon(() => lms.gradebook.shown(assignmentId, 'test')).toBe(12);
    expect(await names()).toEqual([]);
  });

  test('an instructor who has really become a learner teaches no more, and is listed from their first attempt', async () => {
    const { as, start, names, base } = await open('moodle');
    const person = await as('teacher');
    expect(await person.refusal('GET', base())).toMatch(/^404/);
    await start(person);
    expect(await names()).toEqual(['User teacher']);
    await as('teacher');
    expect(await names()).toEqual(['User teacher']);
  });

  test('a learner who becomes an instructor stays listed only if they have work, also after a student view', async () => {
    const { as, names, grade, rows, assignmentId } = await open('moodle');
    for (const user of ['idle', 'worker']) await as(user);
    await grade('worker', assignmentId, 12);
    for (const role of [{ teaches: true }, {}, { teaches: true }]) {
      for (const user of ['idle', 'worker']) await as(user, role);
      expect(await names()).toEqual(['User worker']);
    }
    expect(await rows()).toMatchObject([{ total: 12, teaches: true }]);
  });
});
