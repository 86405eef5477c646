import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { backUp } from '../../apps/server/src/data/backup.ts';
import { importDataFolder } from '../../apps/server/src/data/postgres/import-data-folder.ts';
import { lessonProgressSchema } from '../../apps/server/src/data/records/learners.ts';
import { restore } from '../../apps/server/src/data/restore.ts';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import { usePostgres } from '../support/postgres.ts';

const postgres = usePostgres();
const CHECKS = 'checks:\n  - { id: one, title: One, kind: volume, name: data }\n';
const pathsText = (lessons: string) =>
  `paths:\n  - { id: short, title: Short, lessons: ${lessons} }\n  - { id: reading, title: Reading, lessons: [text] }\n`;
const newCourse = () =>
  tempFolder({
    '1-one/1-alpha/lesson.md': lessonText('Alpha'),
    '1-one/1-alpha/checks.yaml': CHECKS,
    '1-one/2-beta/lesson.md': lessonText('Beta'),
    '1-one/2-beta/checks.yaml': CHECKS,
    '2-two/1-text/lesson.md': lessonText('Text'),
    '2-two/2-gamma/lesson.md': lessonText('Gamma'),
    '2-two/2-gamma/checks.yaml': CHECKS,
    '3-exam/1-exam/lesson.md': '---\nformat: 1\ntitle: Exam\nexam: { minutes: 5 }\n---\n',
    '3-exam/1-exam/checks.yaml': CHECKS,
    'paths.yaml': pathsText('[alpha, text, gamma]'),
  });
const day = (number: number) => `2026-03-0${number}T12:00:00.000Z`;
const FINISHED = {
  alpha: { completedAt: day(2), solutionSeenAt: day(1) },
  text: {},
  gamma: { completedAt: day(4), solutionSeenAt: day(5) },
  beta: { solutionSeenAt: day(1) },
};
const ACCOUNT = { name: 'Account', password: 'correct horse' };

async function start(flags: object) {
  const { platform, settings, browser, close } = await startInProcess(flags);

  async function guest(lessons: Record<string, object> = {}) {
    const ask = browser();
    await ask('POST', '/api/session');
    const id = /=([0-9a-f]{32})/.exec(ask.cookie)![1];
    const record = (more: Record<string, object>) =>
      platform.learners.update(id, (learner) => {
        for (const [lessonId, progress] of Object.entries(more))
          learner.lessons[lessonId] = lessonProgressSchema.parse({ openedAt: day(1), ...progress });
      });
    await record(lessons);
    const issue = (name = 'A Name', pathId = 'short') => ask('POST', '/api/certificates', { pathId, name });
    return { id, ask, record, issue };
  }

  const verify = (code: string) => browser()('GET', `/api/certificates/${code}`);
  const reload = async () => platform.course.replaceWith(await loadCourse(settings.lessons));
  return { platform, guest, verify, reload, close };
}

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test('a finished path gives one certificate, which a stranger can verify and cannot change', async () => {
    const { guest, verify } = await start({ ...(await newStore()), lessons: newCourse() });
    const { ask, record, issue } = await guest({ alpha: FINISHED.alpha, gamma: {} });
    expect(await issue()).toEqual({ status: 409, body: { error: expect.stringContaining('“Text” and 1 more') } });
    expect((await ask('GET', '/api/certificates')).body).toEqual([]);

    await record(FINISHED);
    const [{ body }, twice] = await Promise.all([issue(), issue()]);
    const { code } = body;
    expect(twice.body).toEqual(body);
    expect((await verify(code.toUpperCase())).body).toEqual({
      code: expect.stringMatching(/^[0-9a-f]{24}$/),
      url: `https://learn.example.test/certificates/${code}`,
      name: 'A Name',
      path: { id: 'short', title: 'Short' },
      lessons: ['Alpha', 'Text', 'Gamma'].map((title) => ({ id: title.toLowerCase(), title })),
      exercises: 2,
      solutionsOpened: 2,
      solutionsOpenedAfterwards: 1,
      completedAt: day(4),
      issuedAt: expect.any(String),
      supervised: false,
      nameChecked: false,
      loopbackOnly: false,
      own: false,
    });

    const address = `/api/certificates/${code}`;
    const other = await guest(FINISHED);
    expect((await other.ask('PATCH', address, { name: 'Other' })).status).toBe(404);
    expect((await other.ask('DELETE', address)).status).toBe(404);
    expect((await other.ask('GET', address)).body).toMatchObject({ name: 'A Name', own: false });
    await ask('PATCH', address, { name: 'Corrected' });
    expect((await verify(code)).body).toEqual({
      ...body,
      own: false,
      name: 'Corrected',
      renamedAt: expect.any(String),
    });

    await ask('DELETE', address);
    expect((await verify(code)).status).toBe(404);
    expect((await issue()).body.code).not.toBe(code);
  });

  test("a guest's certificates and path go to their account, into its export, and away with its data", async () => {
    const { guest, verify } = await start({ ...(await newStore()), lessons: newCourse() });
    const [first, second] = [await guest(FINISHED), await guest(FINISHED)];
    const codes = [(await first.issue()).body.code, (await second.issue()).body.code];
    await first.ask('PUT', '/api/progress/path', { path: 'short' });
    await second.ask('PUT', '/api/progress/path', { path: 'reading' });
    await first.ask('POST', '/api/account', ACCOUNT);
    await second.ask('POST', '/api/account/log-in', ACCOUNT);

    expect((await first.ask('GET', `/api/certificates/${codes[1]}`)).body.own).toBe(true);
    expect((await second.ask('GET', '/api/my-data')).body).toMatchObject({
      path: 'short',
      certificates: codes.map((code) => ({ code, name: 'A Name' })),
    });
    await second.ask('DELETE', '/api/my-data', { password: ACCOUNT.password });
    for (const code of codes) expect((await verify(code)).status).toBe(404);
  });
});

test('a certificate outlasts changes to the course, a restore, and a move to PostgreSQL with two servers', async () => {
  const [dataDir, lessons] = [tempFolder(), newCourse()];
  const { guest, verify, reload, close } = await start({ dataDir, lessons });
  const { ask, record, issue } = await guest(FINISHED);
  const { code } = (await issue()).body;
  const issued = await verify(code);

  writeFileSync(join(lessons, 'paths.yaml'), pathsText('[alpha, beta]'));
  rmSync(join(lessons, '2-two/2-gamma'), { recursive: true });
  await reload();
  expect(await verify(code)).toEqual(issued);
  expect((await issue()).status).toBe(409);
  await record({ beta: { completedAt: day(6) } });
  await issue();
  expect((await ask('GET', '/api/certificates')).body).toMatchObject([{ code, current: false }, { current: true }]);
  await close();

  const { signal } = new AbortController();
  const [backup, restored, databaseUrl] = [
    join(tempFolder(), 'backup.tar.gz'),
    tempFolder(),
    await postgres.database(),
  ];
  await backUp(dataDir, backup, signal);
  await restore(backup, restored, false, signal);
  expect(await importDataFolder(restored, databaseUrl, signal)).toMatchObject({
    certificates: 2,
    'certificate-lists': 1,
  });
  for (let server = 0; server < 2; server++)
    expect(
      await (
        await start({ dataDir: tempFolder(), databaseUrl, lessons, previewDomain: 'preview.example.test' })
      ).verify(code),
    ).toEqual(issued);
});

test('there is no certificate for a path with a broken lesson, with no exercise, or with no name', async () => {
  const lessons = newCourse();
  const { guest, verify, reload } = await start({ dataDir: tempFolder(), lessons });
  const { ask, issue } = await guest(FINISHED);
  expect((await issue('A Name', 'reading')).body.error).toContain('has no exercises');
  expect((await issue('A Name', 'unknown')).status).toBe(404);
  expect((await ask('POST', '/api/certificates', { pathId: 'short', name: 'A', solutionsOpened: 0 })).status).toBe(400);
  for (const name of [' ', '\u200b', '\u3164', '...', 'a\u202eb', 'a\0', 'a'.repeat(121)])
    expect(await issue(name), name).toEqual({ status: 400, body: { error: expect.stringMatching(/^Give a name/) } });
  for (const name of ['名前', 'نام\u200cخانوادگی', 'नाम', '<b>"&amp;"</b>'])
    expect((await issue(name)).body.name).toBe(name);
  for (const code of ['a'.repeat(24), '..%2Finstance', '%00']) expect((await verify(code)).status, code).toBe(404);

  writeFileSync(join(lessons, '2-two/2-gamma/lesson.md'), 'No front matter');
  await reload();
  expect((await (await guest({ alpha: FINISHED.alpha, text: {} })).issue()).body.error).toContain(
    '`gamma` of this path is broken',
  );
  const statuses = await Promise.all(Array.from({ length: 30 }, async () => (await issue()).status));
  expect(statuses).toContain(429);
});

test('a solution that was opened in an assignment counts', async () => {
  const { platform, guest } = await start({ dataDir: tempFolder(), lessons: newCourse() });
  const { id, issue } = await guest({ ...FINISHED, alpha: { completedAt: day(2) } });
  const klass = await platform.classes.create('Class', ['a'.repeat(32)]);
  await klass.update(({ students }) =>
    students.push({ id: 'b'.repeat(16), learnerId: id, name: 'Student', email: '' }),
  );
  await platform.records.coursework.update('b'.repeat(16), ({ attempts }) =>
    attempts.push({
      id: 'c',
      assignmentId: 'd',
      lessonId: 'alpha',
      number: 1,
      seed: '',
      createdAt: day(1),
      solutionSeen: true,
    }),
  );
  expect((await issue()).body).toMatchObject({ solutionsOpened: 2, solutionsOpenedAfterwards: 1 });
});

test('the export has the result of an exam that has ended, and nothing that gives away its answers', async () => {
  const { platform, guest } = await start({ dataDir: tempFolder(), lessons: newCourse() });
  const { id, ask } = await guest();
  await platform.learners.update(id, ({ attempts }) => {
    const ending = { at: day(2), by: 'learner', answers: {}, sandboxAnswers: { port: '8080' } };
    attempts.exam = { number: 2, seed: 'secret', startedAt: day(1), bestScore: 1, ending };
    attempts.alpha = { number: 1, seed: 'secret' };
  });
  expect((await ask('GET', '/api/my-data')).body.exams).toEqual({
    exam: { number: 2, startedAt: day(1), endedAt: day(2), bestScore: 1, answers: {} },
  });
});

test("a lesson's links follow the chosen path, and each learner's own", async () => {
  const { guest } = await start({ dataDir: tempFolder(), lessons: newCourse() });
  const [chooser, other] = [await guest(), await guest()];
  expect((await chooser.ask('PUT', '/api/progress/path', { path: 'unknown' })).status).toBe(404);
  await chooser.ask('PUT', '/api/progress/path', { path: 'short' });
  const links = async ({ ask }, id: string) => {
    const { previous, next, recap, path } = (await ask('GET', `/api/lessons/${id}`)).body;
    return [previous?.id, next?.id, recap?.id, path?.number];
  };
  expect(await links(chooser, 'alpha')).toEqual([undefined, 'text', 'one', 1]);
  expect(await links(other, 'alpha')).toEqual([undefined, 'beta', undefined, undefined]);
  expect(await links(chooser, 'beta')).toEqual(['alpha', 'text', 'one', undefined]);
  expect(await links(chooser, 'gamma')).toEqual(['text', undefined, 'two', 3]);
  expect(await links(chooser, 'exam')).toEqual(['gamma', undefined, undefined, undefined]);
});
