import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tempFile } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { containersOf, hostDocker, serve, slipway, startServer, type Server } from '../support/slipway.ts';
import { firstAdmin, newAssignment } from '../support/teaching.ts';

let server: Server;
let instructor: Learner;
beforeAll(async () => {
  server = await startServer();
  instructor = await firstAdmin(server);
});
afterAll(() => server.stop());

const SOLVE = 'docker run -d --name web -p 8080:80 nginx';
const HALF = 'docker run -d --name web nginx';
const ANSWER = [
  'FROM debian',
  'RUN apt-get update && apt-get install -y jq && rm -rf /var/lib/apt/lists/*',
  'COPY stock.json /data/',
  'COPY low-stock.sh /usr/local/bin/',
  'CMD ["low-stock.sh"]',
];
const WRITE_DOCKERFILE = `printf '%s\\n' '${ANSWER.join("' '")}' >Dockerfile; docker build -q -t stock:1.0 .`;
const inHours = (hours: number) => new Date(Date.now() + hours * 3600_000).toISOString();

async function work(learner: Learner, command: string, recordedScore: number) {
  const terminal = await learner.terminal();
  await terminal.run(command);
  await learner.until({ grading: { recordedScore } });
  return terminal;
}

test('what an assignment withholds cannot be had from its attempt, nor from the lesson by anyone, until it closes', async () => {
  const lesson = '/api/lessons/named-volumes';
  const guest = await Learner.join(server.url);
  const [question] = (await guest.ok('GET', lesson)).questions;
  const answer = ['POST', `${lesson}/questions/${question.id}`, { answer: [0] }] as const;
  const { hintCount } = await guest.ok('POST', `${lesson}/hints/1`);
  for (let number = 2; number <= hintCount; number++) await guest.ok('POST', `${lesson}/hints/${number}`);
  await guest.ok('POST', `${lesson}/solution`);
  await guest.ok(...answer);
  const before = await guest.ok('GET', `${lesson}/study`);

  const assignment = await newAssignment(instructor, 'named-volumes', { hints: false, questions: true, attempts: 1 });
  const { learner } = assignment;
  for (const person of [guest, learner]) {
    expect((await person.ok('GET', lesson)).questions).toEqual([]);
    expect(await person.ok('GET', `${lesson}/study`)).toEqual({
      help: { hintCount: 0, hintsHtml: [], solution: 'none', withheld: ['questions', 'hints', 'solution'] },
      answers: {},
    });
    for (const request of [answer, ['POST', `${lesson}/hints/1`], ['POST', `${lesson}/solution`]] as const)
      expect(await person.refusal(...request)).toMatch(/^403 An open assignment/);
  }
  expect(await learner.refusal('POST', '/api/sandbox', { lessonId: 'named-volumes' })).toMatch(/^403 .*Homework/);

  const attempt = await assignment.start();
  for (const path of ['hints/1', 'solution'])
    expect(await learner.refusal('POST', `${attempt}/${path}`)).toMatch(/^403/);
  for (const choice of question.choicesHtml.keys())
    expect(await learner.ok('POST', `${attempt}/questions/${question.id}`, { answer: [choice] })).toEqual({
      given: [choice],
    });
  await (await learner.terminal()).run('docker run -d --name notes -v ./notes-data:/data busybox sleep 600');
  const verdict = await learner.ok('POST', `/api/sandboxes/${(await learner.state()).id}/check`);
  expect(verdict.checks.some(({ status }) => status === 'failed')).toBe(true);
  expect(JSON.stringify([verdict, await learner.ok('GET', attempt)])).not.toMatch(
    /"(mistake|correct|explanation\w*|solutionHtml|weight)"/,
  );

  await learner.ok('POST', `${attempt}/submit`);
  await expect.poll(assignment.standing).toMatchObject({ attempts: [{ phase: 'graded' }] });
  const marks = async (person: Learner) =>
    (await person.ok('GET', `${attempt}/evidence`)).questions.map(({ correct }) => typeof correct);
  expect(new Set(await marks(learner))).toEqual(new Set(['object']));
  expect(new Set(await marks(instructor))).toEqual(new Set(['boolean']));

  await assignment.change({ dueAt: inHours(-1) });
  expect(await guest.ok('GET', `${lesson}/study`)).toEqual(before);
  expect(await marks(learner)).toEqual(await marks(instructor));
});

test('times, attempts, the late penalty and extensions are enforced, and a double click counts once', async () => {
  const assignment = await newAssignment(instructor, 'publish-a-port', { opensAt: inHours(1), attempts: 1 });
  const { learner, attempts } = assignment;
  const start = ['POST', attempts, { lessonId: 'publish-a-port' }] as const;
  const extend = (extension: object) =>
    instructor.ok('PUT', `${assignment.student}/extensions/${assignment.id}`, extension);
  expect(await learner.refusal(...start)).toBe('403 This assignment has not opened yet.');
  await assignment.change({ opensAt: null, dueAt: inHours(-30) });
  expect(await learner.refusal(...start)).toBe('403 This assignment has closed.');

  await assignment.change({ opensAt: null, dueAt: inHours(-30), lateUntil: inHours(1), latePenaltyPercent: 15 });
  const [one, two] = await Promise.all([learner.ok(...start), learner.ok(...start)]);
  expect(one).toEqual(two);
  const attempt = await assignment.start();
  await work(learner, SOLVE, 3);
  await Promise.all([learner.ok('POST', `${attempt}/submit`), learner.ok('POST', `${attempt}/submit`)]);
  await expect
    .poll(assignment.standing)
    .toMatchObject({ points: 7, attemptsLeft: 0, attempts: [{ penaltyPercent: 30 }] });
  expect(await learner.ok('POST', `${attempt}/submit`)).toMatchObject({ phase: 'graded' });
  expect(await learner.refusal('POST', `${attempt}/sandbox`, {})).toMatch(/^409/);
  expect(await learner.refusal(...start)).toMatch(/^403 You have used all/);
  expect(await instructor.refusal('DELETE', `${assignment.base}/assignments/${assignment.id}`)).toMatch(
    /^409 Student has work/,
  );

  await extend({ dueAt: inHours(5), extraAttempts: 1 });
  expect(await assignment.standing()).toMatchObject({ points: 10, attemptsLeft: 1 });
  expect((await learner.ok('GET', '/api/progress')).lessons).toEqual({});
});

test('time running out submits the work as it is', async () => {
  const assignment = await newAssignment(instructor, 'publish-a-port', { timeLimitMinutes: 60 });
  const { learner } = assignment;
  const { id } = await learner.ok('POST', assignment.attempts, { lessonId: 'publish-a-port' });
  expect(await learner.ok('GET', `/api/attempts/${id}`)).toMatchObject({ lesson: null, secondsLeft: null });
  const attempt = await assignment.start();
  await work(learner, `echo mine >notes.txt; ${HALF}`, 1);
  expect((await learner.state()).idleSecondsLeft).toBeGreaterThan(3500);

  await assignment.change({ timeLimitMinutes: 0.01 });
  await expect.poll(assignment.standing).toMatchObject({ points: 3.33, attempts: [{ submittedBy: 'clock' }] });
  expect(await learner.state()).toMatchObject({ phase: 'ended', message: 'Your work has been submitted.' });
  expect(await instructor.ok('GET', `${attempt}/evidence`)).toMatchObject({
    source: 'sandbox',
    files: [{ path: 'notes.txt', text: 'mine\n' }],
    verdict: {
      checks: [{ passed: true }, { expected: expect.any(String), found: expect.any(String) }, { passed: false }],
    },
  });
  const cast = await (await instructor.fetch('GET', `${attempt}/evidence/recordings/1`)).text();
  const [header, ...events] = cast
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(header).toMatchObject({ version: 2, width: 120, height: 30 });
  expect(events.map(([, , data]) => data).join('')).toContain('echo mine');
});

test('a lost sandbox costs no attempt: the clock starts afresh, and the files and the score so far are kept', async () => {
  const assignment = await newAssignment(instructor, 'publish-a-port', { timeLimitMinutes: 60, attempts: 1 });
  const { learner } = assignment;
  async function lose() {
    const { id } = await learner.state();
    const container = (await containersOf(server.dataDir)).find(({ Labels }) => Object.values(Labels).includes(id));
    await hostDocker().getContainer(container!.Id).kill();
  }
  const attempt = await assignment.start();
  await work(learner, `touch kept; ${HALF}`, 1);
  // An export saves the files at once.
  await learner.ok('GET', '/api/my-data');
  await lose();
  await expect
    .poll(() => learner.ok('GET', attempt))
    .toMatchObject({ phase: 'open', losses: 1, secondsLeft: null, keptPercent: 33 });

  await assignment.openSandbox(attempt);
  expect(await (await learner.terminal()).run('ls')).toBe('kept');
  await lose();
  await expect.poll(() => learner.ok('GET', attempt)).toMatchObject({ losses: 2 });
  await assignment.change({ dueAt: new Date().toISOString() });
  await expect
    .poll(assignment.standing)
    .toMatchObject({ points: 3.33, attemptsLeft: 1, attempts: [{ interrupted: true }] });
});

test('giving a sandbox up does not stop the clock', async () => {
  const assignment = await newAssignment(instructor, 'publish-a-port', { timeLimitMinutes: 60 });
  const { learner } = assignment;
  const attempt = await assignment.start();
  const { secondsLeft } = await learner.ok('GET', attempt);
  expect(await learner.refusal('POST', '/api/sandbox', { lessonId: null })).toMatch(/^409/);
  await learner.open(null, true);
  await learner.ok('POST', `${attempt}/sandbox`, { replace: true });
  await learner.ok(
    'DELETE',
    `/api/sandboxes/${(await learner.until({ phase: 'ready', lessonId: 'publish-a-port' })).id}`,
  );
  await assignment.openSandbox(attempt);
  const page = await learner.ok('GET', attempt);
  expect(page.losses).toBe(0);
  expect(page.secondsLeft).toBeLessThan(secondsLeft);
});

test('work that is left unchecked is graded as it is left, and counts with the files that it had then', async () => {
  const assignment = await newAssignment(instructor, 'first-dockerfile');
  const { learner } = assignment;
  const attempt = await assignment.start();
  await (await learner.terminal()).run(WRITE_DOCKERFILE);
  await learner.ok('POST', `${attempt}/sandbox`, { replace: true, freshFiles: true });
  await learner.until({ phase: 'ready' });
  expect(await (await learner.terminal()).run('ls')).not.toContain('Dockerfile');
  expect(await learner.ok('GET', attempt)).toMatchObject({ keptPercent: 100, losses: 0 });
  await learner.ok('POST', `${attempt}/submit`);
  await expect.poll(assignment.standing).toMatchObject({ points: 10 });
  expect(await learner.ok('GET', `${attempt}/evidence`)).toMatchObject({ source: 'saved', rebuilt: true });
});

describe('a score survives a crash of the server while its sandbox is being given up', () => {
  async function halfDone() {
    const first = await serve();
    const assignment = await newAssignment(await firstAdmin(first), 'publish-a-port');
    const { learner } = assignment;
    const attempt = await assignment.start();
    const terminal = await work(learner, HALF, 1);
    const { id } = await learner.state();
    const giveUp = () => learner.fetch('DELETE', `/api/sandboxes/${id}`).catch(() => undefined);
    const stored = () => readFileSync(join(first.dataDir, 'coursework', `${assignment.studentId}.json`), 'utf8');
    async function expectScoreInNextServer() {
      learner.url = (await serve([], { dataDir: first.dataDir })).url;
      await learner.until({ phase: 'ready', id });
      expect(await learner.ok('GET', attempt)).toMatchObject({ keptPercent: 33, losses: 0 });
    }
    return { first, learner, terminal, id, giveUp, stored, expectScoreInNextServer };
  }

  test('during its last grading', async () => {
    const { first, learner, terminal, id, giveUp, stored, expectScoreInNextServer } = await halfDone();
    // The last grading now waits for the engine, which holds the server in the middle of it.
    await terminal.run('pkill -STOP dockerd');
    void giveUp();
    await learner.until({ phase: 'ended' });
    await first.stop('SIGKILL');
    expect(stored()).toContain(id);
    await expectScoreInNextServer();
  });

  test('after its attempt has let go of it', async () => {
    const { first, learner, id, giveUp, stored, expectScoreInNextServer } = await halfDone();
    // A file in the place of a folder fails the last save, which holds the server before it removes the sandbox.
    const workspaces = join(first.dataDir, 'workspaces');
    rmSync(workspaces, { recursive: true, force: true });
    writeFileSync(workspaces, '');
    void giveUp();
    await learner.until({ phase: 'ended', savingWork: true });
    await first.stop('SIGKILL');
    expect(stored()).not.toContain(id);
    rmSync(workspaces);
    await expectScoreInNextServer();
  });
});

test('an attempt that never got a sandbox costs nothing', async () => {
  const assignment = await newAssignment(instructor, 'publish-a-port', { attempts: 1 });
  await assignment.learner.ok('POST', assignment.attempts, { lessonId: 'publish-a-port' });
  await assignment.change({ dueAt: new Date().toISOString() });
  await expect
    .poll(assignment.standing)
    .toMatchObject({ attemptsLeft: 1, attempts: [{ phase: 'graded', interrupted: true }] });
});

test('an answer in files counts only if it can be rebuilt, and an acknowledged submission survives kill -9', async () => {
  const first = await serve();
  const teacher = await firstAdmin(first);
  const assignment = await newAssignment(teacher, 'first-dockerfile', {
    solutions: true,
    hints: false,
    counts: 'last',
  });
  const { learner } = assignment;
  async function solve(afterwards: string) {
    const attempt = await assignment.start();
    const { id } = await learner.state();
    await (await learner.terminal()).run(`${WRITE_DOCKERFILE}; ${afterwards}`);
    expect(await learner.ok('POST', `/api/sandboxes/${id}/check`)).toMatchObject({ passed: true });
    await learner.ok('POST', `${attempt}/submit`);
    return attempt;
  }

  const honest = await solve('true');
  await first.stop('SIGKILL');
  const second = await serve([], { dataDir: first.dataDir });
  teacher.url = learner.url = second.url;
  await expect
    .poll(assignment.standing)
    .toMatchObject({ points: 10, attempts: [{ submittedBy: 'learner', losses: 0 }] });
  expect(await teacher.ok('GET', `${honest}/evidence`)).toMatchObject({
    rebuilt: true,
    values: { item: expect.any(String) },
  });

  // This Dockerfile builds only from an image that was made by hand, and is in no file.
  const forged = await solve(
    `docker tag stock:1.0 by-hand; printf '%s\\n' 'FROM by-hand' '${ANSWER[3]}' >Dockerfile; docker build -q -t stock:1.0 .`,
  );
  await expect.poll(assignment.standing).toMatchObject({ points: 0, attempts: [{ points: 10 }, { points: 0 }] });
  expect((await teacher.ok('GET', `${forged}/evidence`)).verdict.checks[0].message).toContain(
    'not when rebuilt from your files',
  );
});

test('`roster check` prints the people, or says what is wrong', async () => {
  const check = (content: string) => slipway(['roster', 'check', tempFile(content, 'class.csv'), '--json']);
  const good = await check('E-mail;Name\r\na@example.test;Zoë\r\n');
  expect([good.code, JSON.parse(good.stdout)]).toEqual([0, [{ name: 'Zoë', email: 'a@example.test' }]]);
  expect(await check('Name,Email\nZoë,\n')).toMatchObject({ code: 1, stderr: 'Row 2: `Zoë` has no email address.\n' });
  expect(await slipway(['roster', 'check', 'missing.csv'])).toMatchObject({ code: 2 });
});
