import { afterAll, beforeAll, expect, test } from 'vitest';
import { Learner } from '../support/learner.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { startPeer, via } from '../support/servers.ts';
import { firstAdmin, follow, newAssignment, newInstructor, newWorkshop, withAccount } from '../support/teaching.ts';

// The presenter's place and polls through the API, on two servers.

const postgres = usePostgres();
const AUDIENCE = '/api/room/presentation';
const YES_OR_NO = { kind: 'one', prompt: 'Ready?', choices: ['Yes', 'No'] };
let [one, two, admin, database] = [];

const start = () => startPeer(database, ['--warm-sandboxes', '0']);

beforeAll(async () => {
  database = await postgres.database();
  [one, two] = await Promise.all([start(), start()]);
  admin = await firstAdmin(one);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

async function member(server, code: string, name: string) {
  const learner = await Learner.join(server.url);
  await learner.ok('POST', '/api/join', { code, name });
  return learner;
}

async function staff(base: string, role: string) {
  const person = await withAccount(two.url);
  const { url } = await admin.ok('POST', `${base}/staff/invitations`, { role });
  await person.ok('POST', '/api/staff-invitation', { token: url.split('/').at(-1) });
  return person;
}

async function ask(base: string, body: object, teacher = admin) {
  const { id } = (await teacher.ok('POST', `${base}/polls`, body)).poll;
  const change = async (changed: object) => (await teacher.ok('PATCH', `${base}/polls/${id}`, changed)).poll;
  return { path: `${base}/polls/${id}`, answer: `/api/room/polls/${id}/answer`, change };
}

const question = (questionId: string, lessonId = 'publish-a-port') => ({ kind: 'lesson', lessonId, questionId });

test('a room has one presenter, and learners get only the place in a released lesson', async () => {
  const { base, code } = await newWorkshop(admin, ['publish-a-port', 'named-volumes', 'final-exam'], 1);
  const [teacher, assistant] = [await staff(base, 'teacher'), await staff(base, 'assistant')];
  const learner = await member(two, code, 'Learner');
  const [heard, seen] = [follow(learner, `${AUDIENCE}/live`), follow(teacher, `${base}/presentation/live`)];
  const place = `${base}/presentation/place`;

  await admin.ok('PUT', place, { lessonId: 'publish-a-port', step: 1 });
  await expect.poll(() => heard.value?.place).toMatchObject({ step: 1, title: 'A container has its own ports' });
  await expect.poll(() => seen.value).toMatchObject({ presenter: 'other', place: { step: 1 } });
  const next = { lessonId: 'named-volumes', step: 0 };
  expect(await teacher.refusal('PUT', place, next)).toMatch(/^409 Another teacher is presenting/);
  expect(await assistant.refusal('PUT', place, { ...next, takeOver: true })).toMatch(/^403/);
  expect(await admin.refusal('PUT', place, { ...next, step: 500 })).toMatch(/^400 This lesson has only/);
  expect(await admin.refusal('PUT', place, { ...next, lessonId: 'secrets' })).toMatch(/^404/);

  await teacher.ok('PUT', place, { ...next, takeOver: true });
  expect(await admin.refusal('PUT', place, next)).toMatch(/^409/);
  await expect.poll(() => heard.value.place).toBeNull();
  await admin.ok('PATCH', base, { released: 2 });
  await expect.poll(() => heard.value.place).toMatchObject(next);
  expect(await admin.ok('DELETE', place)).toMatchObject({ presenter: 'nobody', place: next });
  await expect.poll(() => heard.value.place).toBeNull();

  const exam = await admin.ok('GET', `${base}/presentation/lessons/final-exam`);
  expect(exam.steps.filter((step) => step.question)).toEqual([]);
  expect(await admin.refusal('POST', `${base}/polls`, question('any', 'final-exam'))).toMatch(/^403 An exam/);
});

test('the right answer reaches nobody before it is revealed, and bad answers are refused', async () => {
  const { base, code } = await newWorkshop(admin, ['publish-a-port']);
  const [a, b] = [await member(one, code, 'A'), await member(two, code, 'B')];
  const poll = await ask(base, question('side-by-side'));
  const inLesson = ['POST', '/api/lessons/publish-a-port/questions/side-by-side', { answer: [0] }] as const;
  expect(await admin.refusal('POST', `${base}/polls`, YES_OR_NO)).toMatch(/^409 A poll is still open/);
  for (const answer of ['text', [4], []]) expect(await a.refusal('PUT', poll.answer, { answer })).toMatch(/^400/);
  expect(await (await Learner.join(one.url)).refusal('PUT', poll.answer, { answer: [0] })).toMatch(/^404/);
  expect(await a.ok('PUT', poll.answer, { answer: [2, 0, 2] })).toBeUndefined();
  await b.ok('PUT', poll.answer, { answer: [0] });
  expect(await b.refusal(...inLesson)).toMatch(/^409 Your instructor is asking the room/);
  expect(await admin.ok('GET', `${base}/polls`)).toMatchObject([{ results: null, turnout: { answered: 2 } }]);

  expect(await poll.change({ closed: true })).toMatchObject({ open: false, results: null, rightAnswer: null });
  expect(await b.refusal('PUT', poll.answer, { answer: [1] })).toMatch(/^409 This poll has closed/);
  await poll.change({ resultsShown: true });
  expect((await b.ok('GET', AUDIENCE)).poll).toMatchObject({ results: { choices: [2, 0, 1, 0] }, rightAnswer: null });
  await poll.change({ revealed: true });
  expect((await b.ok('GET', AUDIENCE)).poll.rightAnswer).toMatchObject({ choices: [0, 2], right: 1 });
  expect(await a.ok('GET', AUDIENCE)).toEqual(await b.ok('GET', AUDIENCE));
  await b.ok(...inLesson);
});

test('someone who rehearses can answer, and is in no count', async () => {
  const { base, code } = await newWorkshop(admin, ['publish-a-port']);
  const [rehearser, learner] = [await staff(base, 'assistant'), await member(one, code, 'Learner')];
  await rehearser.ok('POST', `${base}/rehearsal`, {});
  const poll = await ask(base, YES_OR_NO);
  expect((await rehearser.ok('GET', AUDIENCE)).poll).toMatchObject({ open: true, choicesHtml: ['Yes', 'No'] });
  await rehearser.ok('PUT', poll.answer, { answer: [0] });
  await learner.ok('PUT', poll.answer, { answer: [1] });
  expect(await poll.change({ resultsShown: true })).toMatchObject({
    turnout: { answered: 1, asked: 1 },
    results: { choices: [0, 1] },
  });
});

test("a typed answer is marked in the learner's own sandbox, and stays hidden until it is shown", async () => {
  const { base, code } = await newWorkshop(admin, ['publish-a-port']);
  const [a, b] = [await member(two, code, 'A'), await member(one, code, 'B')];
  await a.open('publish-a-port');
  await (await a.terminal()).run('docker run -d --name web nginx');
  const poll = await ask(base, question('web-address'));
  await via(one, a).ok('PUT', poll.answer, { answer: '172.17.0.2' });
  await b.ok('PUT', poll.answer, { answer: '<b>no\u202e\nsandbox</b>' });
  expect(await poll.change({ revealed: true })).toMatchObject({
    results: null,
    rightAnswer: { right: 1, unmarked: 1 },
  });
  expect(JSON.stringify(await a.ok('GET', AUDIENCE))).not.toContain('sandbox</b>');
  const { typed } = (await poll.change({ resultsShown: true })).results;
  expect(typed.map(({ text }) => text).sort()).toEqual(['172.17.0.2', '<b>no sandbox</b>']);
  await admin.ok('POST', `${base}/end`);
});

test('an assignment that opens takes its questions out of the steps and the polls', async () => {
  const { base, code } = await newWorkshop(admin, ['named-volumes']);
  const learner = await member(two, code, 'Learner');
  const questions = async () =>
    (await admin.ok('GET', `${base}/presentation/lessons/named-volumes`)).steps.flatMap((step) => step.question ?? []);
  const asked = question((await questions())[0].id, 'named-volumes');
  const poll = await ask(base, asked);
  await newAssignment(await newInstructor(admin), 'named-volumes');

  expect(await questions()).toEqual([]);
  expect((await learner.ok('GET', AUDIENCE)).poll).toBeNull();
  expect(await admin.refusal('PATCH', poll.path, { revealed: true })).toMatch(/^409 An open assignment/);
  await poll.change({ dismissed: true });
  expect(await admin.refusal('POST', `${base}/polls`, asked)).toMatch(/^409 An open assignment/);
  expect(await (await staff(base, 'assistant')).ok('GET', `${base}/polls`)).toEqual([]);
});

test('100 learners answer at once on two servers, and a crash loses neither a vote nor the place', async () => {
  const { base, id, code } = await newWorkshop(admin, ['publish-a-port']);
  const room = await Promise.all(Array.from({ length: 100 }, (_, at) => member(at % 2 ? one : two, code, `L${at}`)));
  await admin.ok('PUT', `${base}/presentation/place`, { lessonId: 'publish-a-port', step: 3 });
  const seen = follow(admin, `${base}/presentation/live`);
  const poll = await ask(base, YES_OR_NO);
  await Promise.all(room.map((learner) => learner.ok('PUT', poll.answer, { answer: [0] })));
  await expect.poll(() => seen.value?.poll?.turnout).toEqual({ answered: 100, asked: 100 });
  await Promise.all(room.slice(0, 30).map((learner) => learner.ok('PUT', poll.answer, { answer: [1] })));

  await Promise.all([one.stop('SIGKILL'), two.stop('SIGKILL')]);
  one = await start();
  admin = via(one, admin);
  expect(await admin.ok('GET', `${base}/presentation`)).toMatchObject({ presenter: 'you', place: { step: 3 } });
  await admin.ok('POST', `${base}/end`);
  expect(await admin.ok('GET', `${base}/polls`)).toMatchObject([{ results: { choices: [70, 30] } }]);
  const rows = await sql(database, `SELECT body FROM slipway_records WHERE collection = 'workshops'`);
  const stored = rows.map(({ body }) => JSON.parse(body)).find((workshop) => workshop.id === id);
  expect(stored.presentation.polls[0].votes).toEqual({});
});
