import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { verdictOf } from '../../apps/server/src/course/grading/verdict.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { newAttempt } from '../../apps/server/src/data/records/coursework.ts';
import { REGRADE_FINDINGS, REGRADES } from '../../apps/server/src/data/records/regrades.ts';
import { FileStorage } from '../../apps/server/src/data/files/file-storage.ts';
import { newAttemptId } from '../../apps/server/src/teaching/classes/records.ts';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import { usePostgres } from '../support/postgres.ts';
import { PASSWORD } from '../support/teaching.ts';

// These checks look at the engine, so no regrade here needs a sandbox. test/teaching has those that do.

const postgres = usePostgres();
const volume = (id: string, more = {}) => ({ id, title: `Volume ${id}`, kind: 'volume', name: `data-${id}`, ...more });
const question = (right: string, order = ['yes', 'no']) => ({
  id: 'q',
  kind: 'one',
  prompt: 'Is it?',
  choices: order.map((text) => ({ text, correct: text === right })),
});
const DUE = '2020-01-10T00:00:00.000Z';

async function school(flags: object) {
  const lessons = tempFolder({
    '1-unit/1-alpha/lesson.md': lessonText('Alpha'),
    '1-unit/1-alpha/checks.yaml': stringify({ checks: ['a', 'b', 'c'].map((id) => volume(id)) }),
    '1-unit/1-alpha/questions.yaml': stringify({ questions: [question('no')] }),
  });
  let server = await startInProcess({ ...flags, lessons });

  async function person(name: string, role?: string) {
    const ask = server.browser();
    await ask('POST', '/api/session');
    await ask('POST', '/api/account', { name, password: PASSWORD });
    if (role) await ask('POST', '/api/invitation', { token: await server.platform.invitations.issue(role) });
    return (method: string, url: string, payload?: object) => server.browser(ask.cookie)(method, url, payload);
  }
  const owner = await person('Owner', 'instructor');
  const read = async (url: string) => (await owner('GET', url)).body;
  const classId = (await owner('POST', '/api/teach/classes', { title: 'Class' })).body.id;
  const base = `/api/teach/classes/${classId}`;
  for (const name of ['Ada', 'Ben']) await owner('POST', `${base}/students`, { name, email: `${name}@example.test` });
  const [ada, ben] = (await read(base)).students;
  const late = { dueAt: DUE, lateUntil: '2020-01-20T00:00:00.000Z', latePenaltyPercent: 50 };
  const rules = { title: 'Homework', exercises: [{ lessonId: 'alpha', points: 12 }], questions: true, ...late };
  const assignmentId = (await owner('POST', `${base}/assignments`, rules)).body.id;
  const regrades = `${base}/assignments/${assignmentId}/regrades`;

  /** Stores an attempt as its grading would have. */
  async function submitted({ id: studentId }, passedIds: string, choice: number, at = DUE) {
    const { course, pins, records } = server.platform;
    const lesson = course.get('alpha');
    const results = lesson.checks.map(({ id, title }) => {
      const passed = passedIds.includes(id);
      return { id, title, passed, status: passed ? 'passed' : 'failed', message: '' };
    });
    const verdict = verdictOf(lesson.checks, results);
    const { correct } = lesson.questions[0].choices[choice];
    const [id, pin] = [newAttemptId(studentId), await pins.pin(classId, lesson)];
    const evidence = { verdict, at, source: 'sandbox', cutOff: false, values: {} };
    await records.evidence.update(id, (draft) => (draft.submitted = evidence));
    const result = { ...verdict, questions: 1, rightAnswers: Number(correct), workedAt: at };
    const work = { answers: { q: { given: [choice], correct, at } }, submission: { at, by: 'learner' }, result };
    await records.coursework.update(studentId, ({ attempts }) => {
      const about = { id, assignmentId, lessonId: 'alpha', pin, number: attempts.length + 1, seed: 's', createdAt: at };
      attempts.push(newAttempt({ ...about, ...work }));
    });
    return id;
  }

  async function edit(file: 'checks' | 'questions', items: object[]) {
    writeFileSync(join(lessons, `1-unit/1-alpha/${file}.yaml`), stringify({ [file]: items }));
    server.platform.course.replaceWith(await loadCourse(lessons, server.settings));
  }

  async function preview() {
    await expect.poll(async () => (await read(regrades)).current.state).toBe('ready');
    const path = `${regrades}/${(await read(regrades)).current.id}`;
    const body = await read(`${regrades}/current/preview`);
    const apply = () => owner('POST', `${path}/apply`, { reason: 'It was wrong.', digest: body.digest });
    return { ...body, apply, undo: () => owner('POST', `${path}/undo`) };
  }

  return {
    ...{ owner, read, person, base, regrades, assignmentId, ada, ben, submitted, edit, preview },
    platform: () => server.platform,
    start: () => owner('POST', regrades, {}).then(preview),
    choose: (choices: object) =>
      owner('PUT', `${regrades}/current/choices`, { onlyRaise: false, remedies: [], ...choices }).then(preview),
    mark: ({ id }, mark: object, by = owner) =>
      by('POST', `${base}/students/${id}/marks`, { assignmentId, lessonId: 'alpha', seen: 0, ...mark }),
    points: async () => (await read(`${base}/gradebook`)).rows.map(({ cells }) => cells[0].points),
    linkToLms: () =>
      server.platform.classes.find(classId).update(({ assignments }) => assignments[0].lineItems.push('column')),
    async restart() {
      await server.close();
      server = await startInProcess({ ...flags, lessons });
    },
  };
}

const remedy = (id: string, chosen: string) => ({ lessonId: 'alpha', kind: 'check', id, remedy: chosen });

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test('of two markers, one is told about the other, and the learner gets the feedback with its history', async () => {
    const { owner, read, person, base, regrades, ada, mark, points, restart } = await school(await newStore());
    const [assistant, learner] = [await person('Assistant'), await person('Ada')];
    const { url } = (await owner('POST', `${base}/staff/invitations`, { role: 'assistant' })).body;
    await assistant('POST', '/api/staff-invitation', { token: url.split('/').at(-1) });
    await learner('POST', '/api/join', { code: ada.joinUrl.split('/').at(-1) });

    const both = await Promise.all([owner, assistant].map((by) => mark(ada, { feedback: 'One\r\n\ttwo ' }, by)));
    expect(both.map(({ status }) => status).sort()).toEqual([204, 409]);
    expect(await points()).toEqual([null, null]);
    expect((await read(`${base}/marking`)).assignments).toMatchObject([{ withWork: 0, withFeedback: 1 }]);
    expect((await mark(ada, { feedback: 'Better', override: { points: 7 }, seen: 1 }, assistant)).status).toBe(204);
    expect((await assistant('POST', regrades, {})).status).toBe(403);

    await restart();
    expect((await learner('GET', '/api/my-data')).body.assignments[0].exercises[0]).toMatchObject({
      points: 7,
      feedback: [{ text: 'One\n\ttwo' }, { text: 'Better', by: 'Assistant' }],
      overrides: [{ points: 7, by: 'Assistant' }],
    });
  });

  test('applying can be repeated after a crash, queues the scores, and can be undone', async () => {
    const s = await school(await newStore());
    const attemptId = await s.submitted(s.ada, 'abc', 0);
    await s.submitted(s.ben, 'abc', 1);
    await s.linkToLms();
    await s.edit('questions', [question('yes', ['no', 'yes'])]);
    const preview = await s.start();
    expect(await s.points()).toEqual([9, 12]);

    const { records } = s.platform();
    const rescore = records.rescore.bind(records);
    const queued = [];
    vi.spyOn(records, 'emit').mockImplementation((_event, studentId) => queued.push(studentId) > 0);
    vi.spyOn(records, 'rescore').mockImplementationOnce(rescore).mockRejectedValueOnce(new Error('The disk is full'));
    expect((await preview.apply()).status).toBe(500);
    expect(queued).toEqual([s.ada.id]);
    await s.restart();
    expect(await s.points()).toEqual([12, 12]);
    expect((await s.read(s.regrades)).current.state).toBe('applying');
    expect((await s.owner('DELETE', `${s.regrades}/current`)).status).toBe(409);

    for (const { status } of await Promise.all([preview.apply(), preview.apply()])) expect(status).toBe(204);
    expect(await s.points()).toEqual([12, 9]);
    expect(await s.read(s.regrades)).toMatchObject({ current: null, history: [{ raised: 1, lowered: 1 }] });
    const evidence = () => s.read(`/api/attempts/${attemptId}/evidence`);
    expect(await evidence()).toMatchObject({
      questions: [{ given: 'yes', correct: true }],
      attempt: { regrades: [{ by: 'Owner', reason: 'It was wrong.', pointsBefore: 9, pointsAfter: 12, undone: null }] },
    });

    for (const { status } of [await preview.undo(), await preview.undo()]) expect(status).toBe(204);
    expect(await s.points()).toEqual([9, 12]);
    expect(await evidence()).toMatchObject({
      questions: [{ correct: false }],
      attempt: { regrades: [{ undone: { by: 'Owner' } }] },
    });
  });
});

const [[, newFolder]] = eachStore(postgres);

test('a bad mark is refused whole, and feedback goes with its assignment', async () => {
  const { owner, base, assignmentId, ada, mark, platform } = await school(await newFolder());
  for (const [bad, error] of [
    [{}, /Give feedback, an override or both/],
    [{ feedback: 'x'.repeat(5001) }, /at most 5000/],
    [{ feedback: 'a\u202eb' }, /no control characters/],
    [{ feedback: 'Fine', override: { points: 13 } }, /worth 12 points/],
    [{ feedback: ' ', override: { points: 1 } }, /says why/],
    [{ feedback: 'Fine', lessonId: 'other' }, /no such exercise/],
  ])
    expect((await mark(ada, bad)).body.error).toMatch(error);
  expect(await platform().records.coursework.ids()).toEqual([]);

  await mark(ada, { feedback: 'Please start.' });
  expect((await owner('DELETE', `${base}/assignments/${assignmentId}`)).status).toBe(204);
  expect((await platform().records.coursework.get(ada.id)).feedback).toEqual([]);
});

test('the preview follows weights, added and removed checks, penalties and the best attempt', async () => {
  const s = await school(await newFolder());
  await s.submitted(s.ada, 'a', 0);
  await s.submitted(s.ada, 'bc', 1, '2020-01-10T01:00:00.000Z');
  await s.submitted(s.ben, 'bc', 0);
  expect(await s.points()).toEqual([4.5, 6]);
  await s.edit('checks', [volume('a', { weight: 4 }), volume('b', { id: 'renamed' }), volume('new')]);

  const preview = await s.start();
  expect(preview.items.map(({ id, change }) => `${id} ${change}`)).toEqual([
    'a reweighted',
    'renamed same',
    'new added',
    'c removed',
    'q same',
  ]);
  expect(preview.learners).toMatchObject([{ after: 8 }, { after: 2 }]);
  expect(preview.learners[0].exercises[0].attempts).toMatchObject([
    { before: 3, after: 8, countedBefore: false, countedAfter: true },
    { before: 4.5, after: 2, penaltyPercent: 50, countedBefore: true, countedAfter: false },
  ]);
  await (await s.choose({ onlyRaise: true })).apply();
  expect(await s.points()).toEqual([8, 6]);
});

test('a check can be given or left out, and a later regrade keeps that until it is taken back', async () => {
  const s = await school(await newFolder());
  await s.submitted(s.ada, 'a', 1);
  const unchanged = await s.start();
  expect((await unchanged.apply()).body.error).toMatch(/change nothing/);
  const first = await s.choose({ remedies: [remedy('b', 'give'), remedy('c', 'leave-out')] });
  await first.apply();
  expect(await s.points()).toEqual([12, null]);

  expect(await s.start()).toMatchObject({ changed: 0 });
  const second = await s.choose({ remedies: [remedy('b', 'give')] });
  await second.apply();
  expect(await s.points()).toEqual([9, null]);
  expect((await first.undo()).body.error).toMatch(/later regrades first/);
  await second.undo();
  await first.undo();
  expect(await s.points()).toEqual([6, null]);
});

test('nothing is applied if work, marks or the lesson have changed since the preview', async () => {
  const flags = await newFolder();
  const s = await school(flags);
  expect((await s.owner('POST', s.regrades, {})).body.error).toMatch(/no graded work/);
  await s.submitted(s.ada, 'abc', 0);
  await s.submitted(s.ada, 'a', 0);
  const update = () => s.owner('POST', `${s.regrades}/current/run`).then(s.preview);
  await s.start();
  let preview = await s.choose({ remedies: [remedy('b', 'give')] });
  for (const [change, error] of [
    [() => s.submitted(s.ben, 'a', 0), /New work/],
    [() => s.edit('questions', [question('yes')]), /lesson has changed/],
    [() => s.mark(s.ben, { override: { points: 1, comment: 'Copied' } }), /since the preview/],
  ]) {
    await change();
    expect((await preview.apply()).body.error).toMatch(error);
    preview = await update();
  }
  expect(await s.points()).toEqual([9, 1]);
  expect(preview.learners[1]).toMatchObject({ after: 1, exercises: [{ overridden: true, attempts: [{ after: 9 }] }] });

  const storage = new FileStorage(flags.dataDir);
  const kept = () => Promise.all([REGRADES, REGRADE_FINDINGS].map((kind) => storage.collection(kind).keys()));
  expect((await kept()).flat()).toHaveLength(3);
  await s.owner('DELETE', s.base);
  expect(await kept()).toEqual([[], []]);
});

test('while an assignment is open, a regrade does not tell a learner which answers were right', async () => {
  const s = await school(await newFolder());
  const learner = await s.person('Ada');
  await learner('POST', '/api/join', { code: s.ada.joinUrl.split('/').at(-1) });
  const attemptId = await s.submitted(s.ada, 'abc', 0);
  const rules = { title: 'Open', exercises: [{ lessonId: 'alpha', points: 12 }], questions: true };
  await s.owner('PUT', `${s.base}/assignments/${s.assignmentId}`, rules);
  await s.edit('questions', [question('yes')]);
  await (await s.start()).apply();
  const kindsShownTo = async (ask) =>
    Object.values((await ask('GET', `/api/attempts/${attemptId}/evidence`)).body.regradeLines)[0].map(
      ({ kind }) => kind,
    );
  expect(await kindsShownTo(learner)).toEqual(['check', 'check', 'check']);
  expect(await kindsShownTo(s.owner)).toContain('question');
});

test('a later regrade does not take the points that an earlier one promised to leave', async () => {
  const s = await school(await newFolder());
  await s.submitted(s.ada, 'abc', 0);
  await s.submitted(s.ben, 'abc', 1);
  await s.edit('questions', [question('yes')]);
  await s.start();
  await (await s.choose({ onlyRaise: true })).apply();
  await s.submitted(s.ada, '', 0);
  expect((await s.start()).learners).toMatchObject([{ after: 12 }, { after: 12 }]);
});

test('a damaged record does not keep a regrade in force for the other learners', async () => {
  const flags = await newFolder();
  const s = await school(flags);
  await s.submitted(s.ada, 'a', 1);
  const attemptId = await s.submitted(s.ben, 'a', 1);
  await s.start();
  const preview = await s.choose({ remedies: [remedy('b', 'give')] });
  await preview.apply();
  const path = join(flags.dataDir, 'coursework', `${s.ada.id}.json`);
  const whole = readFileSync(path);
  for (const damaged of [path, join(flags.dataDir, 'evidence', `${attemptId}.json`)]) writeFileSync(damaged, '{');
  await s.restart();

  expect((await preview.undo()).body.error).toContain(s.ada.id);
  expect((await s.read(`${s.base}/gradebook`)).rows[1].total).toBe(6);
  writeFileSync(path, whole);
  expect((await preview.undo()).status).toBe(204);
  expect(await s.points()).toEqual([6, 6]);
});

test('a column that is linked while a regrade is applied gets the new scores', async () => {
  const s = await school(await newFolder());
  await s.submitted(s.ada, 'a', 1);
  await s.start();
  const preview = await s.choose({ remedies: [remedy('b', 'give')] });
  const { records } = s.platform();
  const update = records.evidence.update.bind(records.evidence);
  vi.spyOn(records.evidence, 'update').mockImplementationOnce((...args) => s.linkToLms().then(() => update(...args)));
  const emit = vi.spyOn(records, 'emit').mockReturnValue(true);
  await preview.apply();
  expect(emit).toHaveBeenCalledWith('unsent', s.ada.id);
});
