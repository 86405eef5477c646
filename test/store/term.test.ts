import { describe, expect, test, vi } from 'vitest';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import { usePostgres } from '../support/postgres.ts';
import { PASSWORD } from '../support/teaching.ts';

const postgres = usePostgres();
const lesson = (id: string, number: number) => ({
  [`1-unit/${number}-${id}/lesson.md`]: lessonText(id),
  [`1-unit/${number}-${id}/checks.yaml`]: 'checks:\n  - { id: c, title: T, kind: file, path: a.txt }\n',
  [`1-unit/${number}-${id}/questions.yaml`]: "questions:\n  - { id: q, kind: typed, prompt: 'Yes?', is: 'yes' }\n",
});
const lessons = tempFolder({ ...lesson('alpha', 1), ...lesson('beta', 2) });
const exercises = (...ids: string[]) => ids.map((lessonId) => ({ lessonId, points: 10 }));
const UNMOVED = { move: { days: 0 }, timeZone: 'UTC' };
const refusal = (status: number, text: string) => ({ status, body: { error: expect.stringContaining(text) } });

async function school(flags: object = { dataDir: tempFolder() }) {
  const server = await startInProcess({ ...flags, lessons });
  const { platform, browser } = server;

  async function person(name: string, role?: string) {
    const ask = browser();
    const ok = async (method: string, url: string, payload?: object) => {
      const { status, body } = await ask(method, url, payload);
      expect(status, `${method} ${url}: ${body.error}`).toBeLessThan(300);
      return body;
    };
    await ok('POST', '/api/session');
    await ok('POST', '/api/account', { name, password: PASSWORD });
    if (role) await ok('POST', '/api/invitation', { token: await platform.invitations.issue(role) });
    return Object.assign(ask, { ok });
  }

  const owner = await person('Owner', 'instructor');
  const { id: classId } = await owner.ok('POST', '/api/teach/classes', { title: 'Spring' });
  const base = `/api/teach/classes/${classId}`;
  const stored = (id = classId) => platform.classes.find(id)!.value;
  const assign = async (rules = {}) =>
    (await owner.ok('POST', `${base}/assignments`, { title: 'Homework', exercises: exercises('alpha'), ...rules })).id;
  const invite = async (role: string, to = base) => ({
    token: (await owner.ok('POST', `${to}/staff/invitations`, { role })).url.split('/').at(-1),
  });
  async function staff(name: string, role: string, serverRole?: string) {
    const ask = await person(name, serverRole);
    await ask.ok('POST', '/api/staff-invitation', await invite(role));
    return ask;
  }
  async function place(name: string) {
    await owner.ok('POST', `${base}/students`, { name, email: `${name}@example.test` });
    return stored().students.find((each) => each.name === name)!;
  }
  async function learner(name: string) {
    const [{ id, code }, ask] = [await place(name), await person(name)];
    await ask.ok('POST', '/api/join', { code });
    return Object.assign(ask, { path: `${base}/students/${id}` });
  }
  return { ...server, person, owner, classId, base, stored, assign, invite, staff, place, learner };
}

async function submitNothing(ask, attempts: string, lessonId = 'alpha') {
  const { id } = await ask.ok('POST', attempts, { lessonId });
  await ask.ok('POST', `/api/attempts/${id}/submit`);
  await expect.poll(async () => (await ask.ok('GET', `/api/attempts/${id}`)).phase).toBe('graded');
  return id;
}

const withheld = async (ask) => (await ask.ok('GET', '/api/lessons/alpha/study')).help.withheld;

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test('a copy of a class has its rules with moved dates, and nothing of its learners', async () => {
    const flags = await newStore();
    const { owner, base, stored, assign, invite, staff, learner, platform, close } = await school(flags);
    const dates = { opensAt: '2090-01-09T08:00:00Z', dueAt: '2090-01-15T22:59:00Z', lateUntil: '2090-04-02T21:59:00Z' };
    const id = await assign({ ...dates, latePenaltyPercent: 5, attempts: 2, hints: false });
    await owner.ok('PUT', `${(await learner('ada')).path}/extensions/${id}`, { extraAttempts: 1 });
    await owner.ok('PUT', `${base}/assignments/${id}/rehearsal`);
    const colleague = await staff('Colleague', 'teacher', 'instructor');
    await staff('Helper', 'assistant');
    await invite('assistant');

    const request = { title: 'Autumn', move: { firstDate: '2090-09-04' }, timeZone: 'Europe/Berlin', staff: true };
    const preview = await colleague.ok('POST', `${base}/copy`, { ...request, preview: true });
    const after = {
      opensAt: '2090-09-04T07:00:00.000Z',
      dueAt: '2090-09-10T21:59:00.000Z',
      lateUntil: '2090-11-26T22:59:00.000Z',
    };
    expect(preview).toMatchObject({ classId: null, days: 238, firstDate: '2090-01-09', problem: null });
    expect(preview.assignments).toMatchObject([{ id: null, after, outcome: 'upcoming' }]);
    expect(platform.classes.all).toHaveLength(1);

    const { classId, assignments } = await colleague.ok('POST', `${base}/copy`, request);
    const { people } = await colleague.ok('GET', `/api/teach/classes/${classId}/staff`);
    expect(people.map(({ name, role }) => `${name} ${role}`)).toEqual([
      'Colleague owner',
      'Owner teacher',
      'Helper assistant',
    ]);
    const alone = await colleague.ok('POST', `${base}/copy`, { ...request, staff: false });
    expect((await owner('GET', `/api/teach/classes/${alone.classId}`)).status).toBe(404);

    const rules = { ...stored().assignments[0].rules, ...after };
    await close();
    const copy = (await startInProcess({ ...flags, lessons })).platform.classes.find(classId)!.value;
    expect(copy).toMatchObject({ title: 'Autumn', students: [] });
    expect(copy.staffInvitations).toBeUndefined();
    expect(copy.assignments).toEqual([
      { id: assignments[0].id, rules, copiedFrom: [id], extensions: {}, lineItems: [], resendTo: [] },
    ]);
  });

  test('an archived class affects nobody and keeps everything, until it is restored', async () => {
    const { owner, base, assign, learner, place, person, staff } = await school(await newStore());
    const id = await assign({ attempts: 3, hints: false });
    await assign({ title: 'Never opened', opensAt: '2090-01-01T00:00:00Z' });
    const [ada, stranger, { code }] = [await learner('ada'), await person('stranger'), await place('grace')];
    const helper = await staff('Helper', 'assistant');
    const attempts = `/api/assignments/${id}/attempts`;
    const override = { assignmentId: id, lessonId: 'alpha', points: 7, comment: 'Seen' };
    await owner.ok('POST', `${ada.path}/overrides`, override);
    const attempt = await ada.ok('POST', attempts, { lessonId: 'alpha' });
    const practice = async () => (await ada('POST', '/api/sandbox', { lessonId: 'alpha' })).body.error;
    expect(await withheld(stranger)).toEqual(['questions', 'hints', 'solution']);
    expect(await withheld(helper)).toBeUndefined();
    expect(await practice()).toContain('is part of “Homework”');
    expect(await owner.ok('GET', `${base}/archive`)).toEqual({ attemptsInProgress: 1, openAssignments: ['Homework'] });

    expect((await helper('PUT', `${base}/archive`)).status).toBe(403);
    await owner.ok('PUT', `${base}/archive`);
    await expect.poll(async () => (await ada.ok('GET', `/api/attempts/${attempt.id}`)).phase).toBe('graded');
    expect(await withheld(stranger)).toBeUndefined();
    expect(await practice()).toContain('a sandbox takes a join code');
    expect(await ada('POST', attempts, { lessonId: 'alpha' })).toMatchObject(refusal(409, 'archived'));
    for (const path of ['/api/join/look', '/api/join'])
      expect(await stranger('POST', path, { code })).toMatchObject(refusal(409, '“Spring” is archived'));
    expect(await ada.ok('GET', '/api/assignments')).toMatchObject([
      { title: 'Homework', state: 'closed', archived: true, points: 7 },
    ]);
    expect((await helper.ok('GET', `${base}/gradebook`)).rows[0].total).toBe(7);
    await helper.ok('GET', `/api/attempts/${attempt.id}/evidence`);
    await owner.ok('POST', `${base}/copy`, { ...UNMOVED, title: 'Copy', assignmentIds: [] });

    await owner.ok('DELETE', `${base}/archive`);
    await stranger.ok('POST', '/api/join', { code });
    expect((await ada.ok('GET', '/api/assignments'))[0]).toMatchObject({ state: 'open', archived: false, points: 7 });
    expect(await withheld(stranger)).toContain('questions');
  });

  test('a rehearsal is seen only by its holder, and is erased when they leave the staff', async () => {
    const { owner, base, classId, assign, learner, staff, stored, platform } = await school(await newStore());
    const id = await assign({ opensAt: '2090-01-01T00:00:00Z', attempts: 1, questions: true });
    const [ada, helper] = [await learner('ada'), await staff('Helper', 'assistant')];
    const rehearsal = `${base}/assignments/${id}/rehearsal`;
    const seen = () =>
      Promise.all(
        ['', '/gradebook', '/gradebook.csv', '/links.csv', '/marking', `/marking/${id}`, '/progress', '/archive'].map(
          async (path) => {
            const { statusCode, body } = await platform.app.inject({
              url: base + path,
              headers: { cookie: owner.cookie },
            });
            expect(statusCode, path).toBe(200);
            return body;
          },
        ),
      );
    const before = await seen();
    expect(await helper('GET', rehearsal)).toMatchObject(refusal(404, 'Press Rehearse'));
    expect((await ada('PUT', rehearsal)).status).toBe(403);

    await helper.ok('PUT', rehearsal);
    const attemptId = await submitNothing(helper, `${rehearsal}/attempts`);
    expect(await helper('POST', `${rehearsal}/attempts`, { lessonId: 'alpha' })).toMatchObject(
      refusal(403, 'used all'),
    );
    expect(await helper.ok('GET', `/api/attempts/${attemptId}/evidence`)).toMatchObject({
      rehearsal: { classId, assignmentId: id },
      questions: [{ correct: null }],
    });
    await helper.ok('PUT', rehearsal);
    expect(await helper.ok('GET', rehearsal)).toMatchObject([{ state: 'open', points: 0 }]);
    expect((await helper.ok('GET', '/api/my-data')).rehearsals).toMatchObject([{ title: 'Homework' }]);
    expect(await seen()).toEqual(before);
    expect(await helper.ok('GET', '/api/me')).toMatchObject({ inClass: false });
    expect(await helper.ok('GET', '/api/assignments')).toEqual([]);
    expect(await withheld(ada)).toBeUndefined();
    expect((await owner('GET', rehearsal)).status).toBe(404);

    const { people } = await helper.ok('GET', `${base}/staff`);
    await owner.ok('DELETE', `${base}/staff/${people.find(({ you }) => you).id}`);
    expect(stored().students).toMatchObject([{ name: 'ada' }]);
    expect(await platform.records.coursework.ids()).toEqual([]);
    expect(await platform.records.evidence.ids()).toEqual([]);
  });
});

test('a copy leaves out lessons that have gone, and is refused whole if any of it cannot be made', async () => {
  const { owner, base, classId, assign, stored, platform } = await school();
  const ids = [
    await assign({ title: 'x'.repeat(120), exercises: exercises('alpha', 'beta'), dueAt: '2090-01-01T00:00:00Z' }),
    await assign({ title: 'Gone', exercises: exercises('beta'), dueAt: '2000-01-01T00:00:00Z' }),
    await assign({ title: 'Far', opensAt: '2090-02-01T00:00:00Z', dueAt: '2999-12-30T00:00:00Z' }),
  ];
  await platform.classes.all[0].update(({ assignments }) => {
    for (const exercise of assignments.flatMap(({ rules }) => rules.exercises))
      if (exercise.lessonId === 'beta') exercise.lessonId = 'removed';
  });
  const copy = (more: object) =>
    owner('POST', `${base}/copied-assignments`, { ...UNMOVED, fromClassId: classId, assignmentIds: ids, ...more });

  expect((await copy({ move: { weeks: 1 }, preview: true })).body).toMatchObject({
    firstDate: '2090-01-01',
    problem: expect.stringContaining('“Far (copy)” would have a date outside'),
    assignments: [
      { outcome: 'open', missingLessons: ['removed'] },
      { outcome: 'left-out' },
      { outcome: 'out-of-range' },
    ],
  });
  for (const [more, status, text] of [
    [{ move: { weeks: 1 } }, 400, 'outside the years'],
    [{ move: { firstDate: '0001-01-01' } }, 400, 'outside the years'],
    [{ move: { firstDate: '9999-12-31' } }, 400, 'outside the years'],
    [{ move: { firstDate: '2090-02-30' } }, 400, 'date'],
    [{ move: { days: 1.5 } }, 400, 'whole number'],
    [{ timeZone: 'Mars/Olympus' }, 400, 'time zone'],
    [{ title: 'One' }, 400, 'one assignment'],
    [{ assignmentIds: [ids[0], 'none'] }, 404, 'no such assignment'],
    [{ assignmentIds: [ids[1]] }, 409, 'nothing to copy'],
  ])
    expect(await copy(more), JSON.stringify(more)).toMatchObject(refusal(status, text));
  expect(stored().assignments).toHaveLength(3);

  for (const suffix of [' (copy)', ' (copy 2)']) {
    await copy({ assignmentIds: [ids[0], ids[0], ids[1]] });
    const title = 'x'.repeat(120 - suffix.length) + suffix;
    expect(stored().assignments.at(-1)!.rules).toMatchObject({ title, exercises: exercises('alpha') });
  }
  await platform.classes.all[0].update(({ assignments }) => {
    while (assignments.length < 199) assignments.push({ ...assignments[0], id: String(assignments.length) });
  });
  expect(await copy({})).toMatchObject(refusal(413, 'this would make 201'));
  expect(stored().assignments).toHaveLength(199);
});

test('copying needs a co-teacher in both classes, and an instructor for a new class', async () => {
  const { owner, base, classId, assign, staff, person } = await school();
  const request = { ...UNMOVED, fromClassId: classId, assignmentIds: [await assign()] };
  for (const [ask, status] of [
    [await person('Outsider', 'instructor'), 404],
    [await staff('Helper', 'assistant', 'instructor'), 403],
    [await staff('Colleague', 'teacher', 'instructor'), 200],
  ]) {
    const own = `/api/teach/classes/${(await ask.ok('POST', '/api/teach/classes', { title: 'Own' })).id}`;
    expect((await ask('POST', `${own}/copied-assignments`, request)).status).toBe(status);
    expect((await owner('POST', `${own}/copied-assignments`, request)).status).toBe(404);
  }
  const guest = await staff('Guest teacher', 'teacher');
  expect(await guest('POST', `${base}/copy`, { ...UNMOVED, title: 'Mine' })).toMatchObject(refusal(403, 'instructor'));
  await owner.ok('PUT', `${base}/archive`);
  expect(await owner('POST', `${base}/copied-assignments`, request)).toMatchObject(refusal(409, 'archived'));
});

test('a rehearsal follows a change of the rules, and ends if its work would be dropped', async () => {
  const { owner, base, assign, stored } = await school();
  const [id, other] = [await assign({ exercises: exercises('alpha', 'beta') }), await assign()];
  const rehearsal = `${base}/assignments/${id}/rehearsal`;
  const keep = (...ids: string[]) =>
    owner.ok('PUT', `${base}/assignments/${id}`, { title: 'Changed', exercises: exercises(...ids) });
  await owner.ok('PUT', rehearsal);
  await submitNothing(owner, `${rehearsal}/attempts`);
  await keep('alpha');
  // A page that was left open must not end the rehearsal of another assignment.
  await owner.ok('DELETE', `${base}/assignments/${other}/rehearsal`);
  expect(await owner.ok('GET', rehearsal)).toMatchObject([{ title: 'Changed', points: 0 }]);
  await keep('beta');
  expect(stored().students).toEqual([]);

  await Promise.all([id, other, id, other].map((each) => owner.ok('PUT', `${base}/assignments/${each}/rehearsal`)));
  expect(stored().students).toHaveLength(1);
  await owner.ok('DELETE', '/api/my-data', { password: PASSWORD });
  expect(stored().students).toEqual([]);
});

test('an attempt that archiving cut short stays free if the class is restored before it is graded', async () => {
  const { owner, base, assign, learner, platform } = await school();
  const id = await assign({ attempts: 1 });
  const ada = await learner('ada');
  const attempt = await ada.ok('POST', `/api/assignments/${id}/attempts`, { lessonId: 'alpha' });
  // As it is once it has had a sandbox.
  await platform.openAttempts.get(attempt.id).update((stored) => (stored.interrupted = false));
  const { evidence } = platform.records;
  const update = evidence.update.bind(evidence);
  vi.spyOn(evidence, 'update').mockImplementationOnce(async (...args) => {
    await owner.ok('DELETE', `${base}/archive`);
    return update(...args);
  });
  await owner.ok('PUT', `${base}/archive`);
  await expect
    .poll(() => ada.ok('GET', '/api/assignments'))
    .toMatchObject([{ archived: false, exercises: [{ attemptsLeft: 1, attempts: [{ phase: 'graded' }] }] }]);
});

test("a learner's export has no assignment that had not opened when its class was archived", async () => {
  const { assign, learner, platform } = await school();
  await assign();
  await assign({ title: 'Never opened', opensAt: '2020-02-01T00:00:00Z' });
  const ada = await learner('ada');
  await platform.classes.all[0].update((klass) => (klass.archivedAt = '2020-01-01T00:00:00.000Z'));
  expect((await ada.ok('GET', '/api/my-data')).assignments).toMatchObject([{ title: 'Homework', state: 'closed' }]);
});

test("a learner's export names no mistake that an open assignment keeps from them", async () => {
  const { owner, base, assign, learner, platform } = await school();
  const [ada, grace] = [await learner('ada'), await learner('grace')];
  const id = await assign({ exercises: exercises('alpha', 'beta') });
  for (const lessonId of ['alpha', 'beta']) {
    const attempt = await ada.ok('POST', `/api/assignments/${id}/attempts`, { lessonId });
    await platform.openAttempts.get(attempt.id).update((stored) => (stored.activity = { seconds: 1, mistakes: ['m'] }));
  }
  const mistakes = async () => (await ada.ok('GET', '/api/my-data')).activity.map((attempt) => attempt.mistakes);
  // A drill keeps its fault to itself, even with hints.
  platform.course.get('beta').advice = 'declared';
  expect(await mistakes()).toEqual([['m'], null]);

  const closed = { title: 'Closed', exercises: exercises('alpha', 'beta'), dueAt: '2020-01-01T00:00:00Z' };
  await owner.ok('PUT', `${base}/assignments/${id}`, { ...closed, hints: false });
  await owner.ok('PUT', `${grace.path}/extensions/${id}`, { dueAt: '2090-01-01T00:00:00Z' });
  expect(await mistakes()).toEqual([null, null]);
  await owner.ok('PUT', `${base}/archive`);
  expect(await mistakes()).toEqual([['m'], ['m']]);
});
