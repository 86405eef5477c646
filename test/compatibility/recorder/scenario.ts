import { Person, until } from './server.ts';

const PASSWORD = 'an example password';
const DAY_MS = 24 * 3600_000;

/** What a store could damage: every byte value, Windows line ends, and names and text outside ASCII. */
const FILES = {
  'bytes.bin': Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  'café/two lines.txt': Buffer.from("It's a \\ and a ✓\r\nwith no last line end"),
};

const lastPart = (url: string) => url.split('/').at(-1);
const inDays = (days: number) => new Date(Date.now() + days * DAY_MS).toISOString();

async function guest(url: string) {
  const person = new Person(url);
  await person.ask('POST', '/api/session');
  return person;
}

async function saveFiles(person: Person, sandbox: string) {
  for (const [path, content] of Object.entries(FILES))
    await person.ask('PUT', `${sandbox}/file?replaces=any&path=${encodeURIComponent(path)}`, content);
}

/** Solves the lesson `note`, or with `whole` false only its first check. */
async function solve(person: Person, sandbox: string, page: { checks: { title: string }[] }, whole: boolean) {
  const word = /says (\w+)/.exec(page.checks[0].title)![1];
  await saveFiles(person, sandbox);
  await person.run(sandbox, `echo ${word} >note.txt${whole ? '; docker run --name job busybox true' : ''}`);
  await person.ask('POST', `${sandbox}/check`);
}

async function takeLesson(person: Person) {
  const sandbox = await person.openSandbox('/api/sandbox', { lessonId: 'note' });
  await person.ask('POST', '/api/lessons/note/hints/1');
  await solve(person, sandbox, await person.ask('GET', '/api/lessons/note'), true);
  await until('completion', async () => (await person.ask('GET', '/api/progress')).lessons.note.completedAt);
  for (const [question, answer] of Object.entries({ one: [1], several: [0, 2], engine: 'exited' }))
    await person.ask('POST', `/api/lessons/note/questions/${question}`, { answer });
  await person.ask('POST', '/api/lessons/note/questions/one', { answer: [0] });
  await person.ask('DELETE', sandbox);
}

async function beginDrill(person: Person) {
  const sandbox = await person.openSandbox('/api/sandbox', { lessonId: 'drill' });
  for (const help of ['hints/1', 'hints/2', 'solution']) await person.ask('POST', `/api/lessons/drill/${help}`);
  await person.ask('DELETE', sandbox);
}

async function holdWorkshop(instructor: Person, member: Person) {
  const plan = { title: 'Workshop One', lessonIds: ['note', 'drill'], released: 1 };
  const workshop = `/api/teach/workshops/${(await instructor.ask('POST', '/api/teach/workshops', plan)).id}`;
  const { code } = await instructor.ask('GET', `${workshop}/invitation`);
  await member.ask('POST', '/api/join', { code, name: 'Guest One' });
  await takeLesson(member);
  await instructor.ask('POST', `${workshop}/messages`, { text: 'Welcome.' });
  await member.ask('PUT', '/api/room/help', { note: 'What comes next?' });
  const [{ id }] = (await instructor.ask('GET', workshop)).learners;
  return [workshop, `${workshop}/invitation`, `${workshop}/report`, `${workshop}/members/${id}/rejoin-code`];
}

async function makeAttempt(learner: Person, assignmentId: string, whole: boolean) {
  const { id } = await learner.ask('POST', `/api/assignments/${assignmentId}/attempts`, { lessonId: 'note' });
  const attempt = `/api/attempts/${id}`;
  const sandbox = await learner.openSandbox(`${attempt}/sandbox`, {});
  await learner.ask('POST', `${attempt}/hints/1`);
  await solve(learner, sandbox, (await learner.ask('GET', attempt)).lesson, whole);
  await learner.ask('POST', `${attempt}/questions/one`, { answer: [whole ? 0 : 1] });
  await learner.ask('POST', `${attempt}/questions/part`, { answer: 'docker ps' });
  await learner.ask('POST', `${attempt}/submit`);
  await until('a grade', async () => (await learner.ask('GET', attempt)).phase === 'graded');
  return attempt;
}

/** One learner hands in two late attempts. The other never joins, and has an extension and an override. */
async function teachClass(instructor: Person, learner: Person) {
  const klass = `/api/teach/classes/${(await instructor.ask('POST', '/api/teach/classes', { title: 'Class One' })).id}`;
  await instructor.ask('POST', `${klass}/students`, { name: 'Learner One', email: 'one@example.org' });
  await instructor.ask('POST', `${klass}/students`, { name: 'Learner Two', email: 'two@example.org' });
  const { students } = await instructor.ask('GET', klass);
  await learner.ask('POST', '/api/join', { code: lastPart(students[0].joinUrl) });
  const { id: assignmentId } = await instructor.ask('POST', `${klass}/assignments`, {
    title: 'Homework',
    exercises: [{ lessonId: 'note', points: 10 }],
    opensAt: inDays(-7),
    dueAt: inDays(-0.5),
    lateUntil: inDays(7),
    latePenaltyPercent: 10,
    timeLimitMinutes: 60,
    attempts: 3,
    counts: 'last',
    solutions: true,
    questions: true,
  });
  const attempts = [await makeAttempt(learner, assignmentId, false), await makeAttempt(learner, assignmentId, true)];
  const [first, second] = students.map(({ id }) => `${klass}/students/${id}`);
  const extension = { dueAt: inDays(3), extraMinutes: 15, extraAttempts: 1 };
  await instructor.ask('PUT', `${second}/extensions/${assignmentId}`, extension);
  await instructor.ask('POST', `${second}/overrides`, { assignmentId, lessonId: 'note', points: 4, comment: 'Oral' });
  const pages = ['', '/gradebook', '/gradebook.csv', '/links.csv'].map((page) => klass + page);
  return { attempts, classPages: [...pages, first, second] };
}

/** Uses a new server as people would. Gives their secrets, and the paths at which each can read what was stored. */
export async function playScenario({ url, adminToken }: { url: string; adminToken?: string }) {
  const [admin, instructor, learner, member] = await Promise.all(Array.from({ length: 4 }, () => guest(url)));
  const signUp = async (person: Person, name: string) => ({
    ...(await person.ask('POST', '/api/account', { name, password: PASSWORD })),
    password: PASSWORD,
  });
  const invite = async () => lastPart((await admin.ask('POST', '/api/admin/invitations', { role: 'instructor' })).url);

  await signUp(admin, 'Admin One');
  await admin.ask('POST', '/api/invitation', { token: adminToken });
  await signUp(instructor, 'Instructor One');
  await instructor.ask('POST', '/api/invitation', { token: await invite() });
  await admin.ask('PUT', '/api/admin/access', { open: true });
  await admin.ask('POST', '/api/admin/lti/platforms', {
    name: 'LMS One',
    issuer: 'https://lms.example.org',
    clientId: 'client-one',
    deploymentIds: ['deployment-one'],
    authUrl: 'https://lms.example.org/auth',
    tokenUrl: 'https://lms.example.org/token',
    jwksUrl: 'https://lms.example.org/jwks',
  });
  const account = await signUp(learner, 'Learner One');

  await takeLesson(learner);
  await beginDrill(learner);
  const workshopPages = await holdWorkshop(instructor, member);
  const { attempts, classPages } = await teachClass(instructor, learner);

  const own = ['/api/me', '/api/progress', '/api/my-data', '/api/lessons/note', '/api/lessons/note/study'];
  const evidence = attempts.flatMap((attempt) =>
    ['', '/files.tar.gz', '/recordings/1'].map((part) => `${attempt}/evidence${part}`),
  );
  return {
    account,
    unusedInvitation: await invite(),
    files: Object.fromEntries(Object.entries(FILES).map(([path, content]) => [path, content.toString('base64')])),
    cookies: { admin: admin.cookie, instructor: instructor.cookie, learner: learner.cookie, member: member.cookie },
    paths: {
      admin: ['/api/me', '/api/admin'],
      instructor: ['/api/me', '/api/teach', ...workshopPages, ...classPages, ...evidence],
      learner: [...own, '/api/lessons/drill/study', '/api/assignments', ...attempts],
      member: [...own, '/api/room'],
    },
  };
}
