import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import { usePostgres } from '../support/postgres.ts';
import { PASSWORD } from '../support/teaching.ts';

const postgres = usePostgres();
const lessons = tempFolder({ '1-unit/1-alpha/lesson.md': lessonText('Alpha') });
const KINDS = {
  class: ['/api/teach/classes', { title: 'Taught' }],
  workshop: ['/api/teach/workshops', { title: 'Taught', lessonIds: ['alpha'] }],
};

async function school(flags: object, kind = 'class') {
  const server = await startInProcess({ ...flags, lessons });
  const { platform, browser } = server;

  async function person(name: string, role?: string) {
    const ask = browser();
    await ask('POST', '/api/session');
    await ask('POST', '/api/account', { name, password: PASSWORD });
    if (role) await ask('POST', '/api/invitation', { token: await platform.invitations.issue(role) });
    return ask;
  }

  const owner = await person('Owner', 'instructor');
  const [path, body] = KINDS[kind];
  const base = `${path}/${(await owner('POST', path, body)).body.id}`;
  const link = async (role: string, by = owner) => ({
    token: (await by('POST', `${base}/staff/invitations`, { role })).body.url.split('/').at(-1),
  });
  async function joined(name: string, role: string, serverRole?: string) {
    const ask = await person(name, serverRole);
    expect((await ask('POST', '/api/staff-invitation', await link(role))).status).toBe(200);
    const { people } = (await ask('GET', `${base}/staff`)).body;
    return Object.assign(ask, { path: `${base}/staff/${people.find(({ you }) => you).id}` });
  }
  const roles = async (ask = owner) =>
    Object.fromEntries((await ask('GET', `${base}/staff`)).body.people.map(({ name, role }) => [name, role]));
  return { ...server, person, owner, base, link, joined, roles };
}

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test.each(Object.keys(KINDS))('a %s is handed over, and its staff is the same after a restart', async (kind) => {
    const flags = await newStore();
    const { owner, base, joined, roles, close } = await school(flags, kind);
    const assistant = await joined('Assistant', 'assistant');
    const teacher = await joined('Teacher', 'teacher', 'instructor');
    expect(await owner('POST', `${assistant.path}/hand-over`)).toMatchObject({
      status: 409,
      body: { error: expect.stringContaining('Only an instructor can own') },
    });
    expect((await owner('POST', `${teacher.path}/hand-over`)).status).toBe(204);
    expect((await owner('DELETE', base)).status).toBe(403);
    expect((await teacher('DELETE', teacher.path)).status).toBe(409);
    await close();

    const { browser } = await startInProcess({ ...flags, lessons });
    expect(await roles(browser(assistant.cookie))).toEqual({
      Teacher: 'owner',
      Owner: 'teacher',
      Assistant: 'assistant',
    });
    expect((await browser(teacher.cookie)('GET', base)).body.role).toBe('owner');
  });

  test('of two people who race for a link, one gets in', async () => {
    const { person, link, roles } = await school(await newStore());
    const [token, ...people] = [await link('assistant'), await person('One'), await person('Two')];
    const answers = await Promise.all(people.map((ask) => ask('POST', '/api/staff-invitation', token)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
    expect(Object.values(await roles())).toEqual(['owner', 'assistant']);
  });
});

const [[, newFolder]] = eachStore(postgres);

test('an assistant gets a sandbox and their class, but no role on the server', async () => {
  const { owner, person, link } = await school(await newFolder());
  await owner('POST', '/api/teach/classes', { title: 'Another' });
  const ask = await person('Assistant');
  expect((await ask('GET', '/api/me')).body).toMatchObject({ teaches: false, mayStartSandbox: false });
  await ask('POST', '/api/staff-invitation', await link('assistant'));
  expect((await ask('GET', '/api/me')).body).toMatchObject({ role: 'learner', teaches: true, mayStartSandbox: true });
  expect((await ask('GET', '/api/teach')).body.classes).toMatchObject([{ title: 'Taught', role: 'assistant' }]);
  expect((await ask('POST', '/api/teach/classes', { title: 'Mine' })).status).toBe(403);
});

test('a link stays unused for a guest, a learner of the class and its own sender', async () => {
  const { owner, base, person, browser, link } = await school(await newFolder());
  const token = await link('teacher');
  const guest = browser();
  await guest('POST', '/api/session');
  await owner('POST', `${base}/students`, { name: 'Learner', email: 'learner@example.test' });
  const learner = await person('Learner');
  await learner('POST', '/api/join', { code: (await owner('GET', base)).body.students[0].joinUrl.split('/').at(-1) });
  for (const [ask, error] of [
    [guest, /not logged in/],
    [learner, /You are a learner in this class/],
    [owner, /on this staff already/],
  ])
    expect((await ask('POST', '/api/staff-invitation', token)).body.error).toMatch(error);
  expect((await guest('POST', '/api/staff-invitation/look', token)).body).toMatchObject({
    title: 'Taught',
    role: 'teacher',
  });
  expect(Object.keys((await owner('GET', `${base}/staff`)).body.invitations[0])).toEqual(['id', 'role', 'expiresAt']);
});

test('a link ends after a week, when it is cancelled, and when its sender may no longer invite', async () => {
  const { owner, base, link, joined } = await school(await newFolder());
  const works = async (token) => (await owner('POST', '/api/staff-invitation/look', token)).status === 200;
  const teacher = await joined('Teacher', 'teacher');
  const [theirs, cancelled, old] = [await link('assistant', teacher), await link('teacher'), await link('assistant')];
  const { invitations } = (await owner('GET', `${base}/staff`)).body;
  expect((await teacher('DELETE', `${base}/staff/invitations/${invitations[1].id}`)).status).toBe(403);
  await owner('DELETE', `${base}/staff/invitations/${invitations[1].id}`);
  expect([await works(theirs), await works(cancelled)]).toEqual([true, false]);

  await owner('PATCH', teacher.path, { role: 'assistant' });
  await owner('PATCH', teacher.path, { role: 'teacher' });
  expect([await works(theirs), await works(old)]).toEqual([false, true]);

  vi.setSystemTime(Date.now() + 7 * 24 * 3600 * 1000);
  onTestFinished(() => void vi.useRealTimers());
  const later = await owner('POST', '/api/account/log-in', { name: 'Owner', password: PASSWORD });
  expect([later.status, (await owner('POST', '/api/staff-invitation/look', old)).status]).toEqual([200, 404]);
});

test('each role manages only the roles below it, and anyone can leave', async () => {
  const { base, joined, roles } = await school(await newFolder());
  const [teacher, otherTeacher] = [await joined('Teacher', 'teacher'), await joined('Other teacher', 'teacher')];
  const [assistant, other] = [await joined('Assistant', 'assistant'), await joined('Other assistant', 'assistant')];
  const refused = [
    await teacher('POST', `${base}/staff/invitations`, { role: 'teacher' }),
    await teacher('DELETE', otherTeacher.path),
    await assistant('DELETE', other.path),
    await assistant('DELETE', teacher.path),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  await teacher('DELETE', other.path);
  await assistant('DELETE', assistant.path);
  await otherTeacher('DELETE', '/api/my-data', { password: PASSWORD });
  expect(await roles()).toEqual({ Owner: 'owner', Teacher: 'teacher' });
  expect((await other('GET', base)).status).toBe(403);
});

test.each(['instructor', 'learner'])("an admin's link stops working when their role becomes %s", async (role) => {
  const { person, link } = await school(await newFolder());
  const [admin, former] = [await person('Admin', 'admin'), await person('Former', 'admin')];
  const tokens = [await link('teacher', former), await link('teacher', admin)];
  const { key } = (await admin('GET', '/api/admin')).body.accounts.find(({ name }) => name === 'Former');
  await admin('PATCH', `/api/admin/accounts/${key}`, { role });
  const answers = await Promise.all(tokens.map((token) => former('POST', '/api/staff-invitation/look', token)));
  expect(answers.map(({ status }) => status)).toEqual([404, 200]);
});

test('whom the admin makes a learner stops teaching, and their links stop working', async () => {
  const { person, base, link, joined, roles } = await school(await newFolder());
  const admin = await person('Admin', 'admin');
  await joined('Teacher', 'teacher', 'instructor');
  const heir = await joined('Heir', 'assistant', 'instructor');
  const token = await link('teacher');
  const { accounts } = (await admin('GET', '/api/admin')).body;
  for (const { key } of accounts.filter(({ name }) => ['Owner', 'Teacher'].includes(name)))
    await admin('PATCH', `/api/admin/accounts/${key}`, { role: 'learner' });
  expect((await admin('POST', '/api/staff-invitation/look', token)).status).toBe(404);
  await admin('POST', `${heir.path}/hand-over`);
  expect(await roles(heir)).toEqual({ Heir: 'owner' });
  expect((await heir('DELETE', base)).status).toBe(204);
});
