import { once } from 'node:events';
import { get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Learner, TestTerminal } from '../support/learner.ts';
import { launcher } from '../support/lms-launcher.ts';
import { Lms } from '../support/lms.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { previewAt, startPeer, via } from '../support/servers.ts';
import { hostDocker, slipway } from '../support/slipway.ts';
import {
  adminLink,
  firstAdmin,
  follow,
  newAssignment,
  newWorkshop,
  PASSWORD,
  withAccount,
} from '../support/teaching.ts';

// Two servers on one database and one engine. Someone is at home where their first request came in.

const postgres = usePostgres();
const CAPACITY = 3;
const SOLVE = 'docker run -d --name web -p 8080:80 nginx';
let database: string;
let [one, two, admin] = [];

beforeAll(async () => {
  database = await postgres.database();
  [one, two] = await Promise.all([1, 2].map(() => startPeer(database, ['--max-sandboxes', String(CAPACITY)])));
  admin = await firstAdmin(one);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

/** For each container, the server that started it. */
async function holders() {
  const [{ id }] = await sql(
    database,
    `SELECT body::json->>'id' AS id FROM slipway_records WHERE collection = 'instance'`,
  );
  const all = await hostDocker().listContainers({ all: true, filters: { label: [`dev.slipway.instance=${id}`] } });
  return all.map(({ Labels }) => Labels['dev.slipway.holder']);
}

const end = async (learner: Learner) => learner.ok('DELETE', `/api/sandboxes/${(await learner.state()).id}`);

async function member(server, code: string, name: string) {
  const learner = await Learner.join(server.url);
  await learner.ok('POST', '/api/join', { code, name });
  return learner;
}

test("one server's first link works, and uses up the other's", async () => {
  const token = (await adminLink(two)).split('/').at(-1);
  expect(await (await withAccount(two.url)).refusal('POST', '/api/invitation', { token })).toMatch(/^404/);
});

test('a workshop is one room, whichever server each person is on', async () => {
  const { base, code } = await newWorkshop(admin, ['publish-a-port']);
  await admin.ok('PUT', `${base}/preparation`, { learners: 3 });
  await expect.poll(() => admin.ok('GET', `${base}/preparation`)).toMatchObject({ wanted: 3, ready: 3 });
  const board = follow(via(two, admin), `${base}/live`);
  const [near, far] = [await member(one, code, 'Near'), await member(two, code, 'Far')];
  await Promise.all([near.open('publish-a-port'), far.open('publish-a-port'), admin.open(null)]);
  const { sandboxes, servers } = await admin.ok('GET', '/api/admin/hosts');
  expect(sandboxes.at(-1)).toMatchObject({ id: (await far.state()).id, server: two.id });
  expect(servers.map(({ inUse }) => inUse).sort()).toEqual([1, 2]);

  const terminal = await via(one, far).terminal();
  for (const own of [terminal, await near.terminal()]) await own.run('docker run -d --name web -p 80:8080 nginx');
  await expect.poll(() => board.value?.mistakes.map(({ learnerIds }) => learnerIds.length)).toEqual([2]);
  await terminal.run(`docker rm -f web; ${SOLVE}`);
  await expect.poll(() => board.value.learners[1]).toMatchObject({ name: 'Far', status: 'done' });
  expect(await previewAt(one, far, 8080)).toContain('nginx');

  await new TestTerminal(admin.socket(`${base}/members/${board.value.learners[1].id}/terminals/1`)).shows(SOLVE);
  await far.until({ overseen: { watchedBy: ['Admin'] } });
  await (await admin.terminal()).run('echo on stage');
  const room = follow(far, '/api/room/live');
  await admin.ok('PATCH', base, { showTerminal: true });
  await admin.ok('POST', `${base}/messages`, { text: 'Look here' });
  await expect.poll(() => room.value?.room).toMatchObject({ showsTerminal: true, messages: [{ text: 'Look here' }] });
  await new TestTerminal(far.socket('/api/room/terminal')).shows('on stage');

  await admin.ok('POST', `${base}/end`);
  for (const learner of [near, far])
    expect(await learner.state()).toMatchObject({ message: 'The workshop has ended.' });
  await expect.poll(async () => (await admin.ok('GET', `${base}/report`)).lessons).toMatchObject([{ completed: 1 }]);
  await end(admin);
});

test('there is one capacity and one queue, in the order of asking', async () => {
  const people = await Promise.all([two, two, two, one, two, one].map(({ url }) => Learner.join(url)));
  const [seated, queued] = [people.slice(0, CAPACITY), people.slice(CAPACITY)];
  await Promise.all(seated.map((learner) => learner.open(null)));
  for (const [index, learner] of queued.entries()) {
    await learner.ok('POST', '/api/sandbox', { lessonId: null });
    await learner.until({ phase: 'queued', place: index + 1 });
  }
  expect([(await holders()).length, (await admin.ok('GET', '/api/admin/hosts')).queued]).toEqual([CAPACITY, 3]);

  await admin.ok('DELETE', `/api/admin/sandboxes/${(await seated[0].state()).id}`);
  await queued[0].until({ phase: 'ready' });
  await Promise.all([queued[1].until({ phase: 'queued', place: 1 }), queued[2].until({ phase: 'queued', place: 2 })]);
  await Promise.all([...seated.slice(1), queued[0]].map(end));
  for (const learner of queued.slice(1)) await learner.until({ phase: 'ready' }).then(() => end(learner));
});

test("a guest's sandbox goes with them to an account of the other server, and logging out ends sockets everywhere", async () => {
  const account = await withAccount(one.url, 'Mover');
  await account.state();
  const guest = await Learner.join(two.url);
  const { id } = await guest.open(null);
  await guest.ok('POST', '/api/account/log-in', { name: 'Mover', password: PASSWORD });
  expect(await account.state()).toMatchObject({ phase: 'ready', id });

  const { socket } = await account.terminal();
  await Promise.all([once(socket, 'close'), account.ok('POST', '/api/account/log-out')]);
  await end(guest);
});

test("through another server, a download goes at its reader's pace, and typing is use of a session", async () => {
  const home = await withAccount(one.url, 'Reader');
  const base = `/api/sandboxes/${(await home.open(null)).id}`;
  const learner = via(two, home);
  const terminal = await learner.terminal();
  const download = async () =>
    (await once(get(`${two.url}${base}/workspace.tar.gz`, { headers: { cookie: learner.cookie } }), 'response'))[0];
  const packers = () => terminal.run("grep -la 'no-[r]ecursion' /proc/[0-9]*/cmdline 2>/dev/null | wc -l");

  // More than the sockets on the way can hold.
  await terminal.run('head -c 45M /dev/urandom >big; echo last >small');
  const abandoned = await download();
  expect(await packers()).not.toBe('0');
  abandoned.destroy();
  await expect.poll(packers).toBe('0');

  // A file that shrinks while it is being packed makes tar fail.
  const failing = await download();
  await terminal.run('truncate -s 1M big');
  await expect(buffer(failing)).rejects.toThrow('aborted');

  expect(gunzipSync(await buffer(await download())).includes('last\n')).toBe(true);
  await terminal.run('truncate -s 51M big');
  expect(await learner.refusal('GET', `${base}/workspace.tar.gz`)).toMatch(/^413 .*larger than the 50 MB/);

  const row = `collection = 'accounts' AND body::json->>'name' = 'Reader'`;
  const backdate = (field: string, days: number) => {
    const time = new Date(Date.now() - days * 24 * 3600_000).toISOString();
    const body = `jsonb_set(body::jsonb, '{sessions,0,${field}}', '"${time}"')`;
    return sql(database, `UPDATE slipway_records SET body = ${body}::text WHERE ${row}`);
  };
  const idleMs = async () => {
    const [{ body }] = await sql(database, `SELECT body FROM slipway_records WHERE ${row}`);
    return Date.now() - Date.parse(JSON.parse(body).sessions[0].usedAt);
  };
  await backdate('usedAt', 13);
  const [typing, late] = [1, 1].map((number) => new TestTerminal(learner.socket(`${base}/terminals/${number}`)));
  await Promise.all([typing.shows(' $'), late.shows(' $')]);
  expect(await idleMs()).toBeGreaterThan(3600_000);
  typing.type('\r');
  await expect.poll(idleMs).toBeLessThan(3600_000);

  await backdate('startedAt', 31);
  late.type('\r');
  expect((await once(late.socket, 'close'))[0]).toBe(1008);
  expect(await learner.refusal('GET', '/api/sandbox')).toMatch(/^401 Your session has expired/);
  await learner.ok('POST', '/api/account/log-in', { name: 'Reader', password: PASSWORD });
  await learner.ok('DELETE', base);
});

test('wrong guesses count across servers, and nobody can pass for a server', async () => {
  const guessers = await Promise.all([one, two].map(({ url }) => Learner.join(url)));
  const statuses = [];
  for (let guess = 0; guess < 9; guess++) {
    const forged = {
      'x-slipway-peer': 'guess',
      'x-slipway-client': btoa(
        JSON.stringify({ ip: `192.0.2.${guess}`, protocol: 'http', host: 'localhost', hops: 0 }),
      ),
    };
    statuses.push(
      (await guessers[guess % 2].fetch('POST', '/api/account/log-in', { name: 'Mover', password: 'wrong' }, forged))
        .status,
    );
  }
  expect(statuses).toEqual([...Array(8).fill(403), 429]);
  expect(await admin.refusal('POST', '/peer/overview', { input: null })).toMatch(/^403/);
});

test('an LTI launch can begin on one server and end on the other, once, and launches together make one class', async () => {
  const lms = await new Lms(one.url).start();
  await admin.ok('POST', '/api/admin/lti/platforms', lms.registration);
  const post = ({ url }, path: string, fields: object, headers = {}) =>
    fetch(url + path, { method: 'POST', body: new URLSearchParams({ ...fields }), headers, redirect: 'manual' });
  const launches = ['first', 'second', 'third'].map(async (user) => {
    const visit = { user, teaches: true };
    const begun = await post(two, '/lti/login', lms.loginFields(visit));
    const { state, nonce } = Object.fromEntries(new URL(begun.headers.get('location')!).searchParams);
    const [fields, cookie] = [
      { state, id_token: await lms.token(visit, nonce) },
      begun.headers.getSetCookie()[0].split(';')[0],
    ];
    const answers = await Promise.all([one, two].map((server) => post(server, '/lti/launch', fields, { cookie })));
    return answers.map(({ status }) => status).sort();
  });
  expect(await Promise.all(launches).finally(() => lms.stop())).toEqual(Array(3).fill([200, 403]));
  expect((await admin.ok('GET', '/api/teach')).classes).toHaveLength(1);
});

test('scores that two servers change at once leave the LMS with the last', async () => {
  const lms = await new Lms(one.url).start();
  onTestFinished(() => lms.stop());
  await admin.ok('POST', '/api/admin/lti/platforms', lms.registration);
  const { link, enter } = launcher(() => lms);
  const assignmentId = await link({ choice: 'lesson:publish-a-port' });
  await enter({ user: 'student', assignmentId });
  // Each instructor's requests are answered by the server that they first ask.
  const teachers = [];
  for (const { url } of [one, two]) {
    const teacher = Object.assign(await enter({ user: url, teaches: true, assignmentId }), { url });
    teachers.push(teacher);
  }
  const base = `/api${teachers[0].page}`;
  const [{ id }] = (await admin.ok('GET', base)).students;
  for (let points = 1; points <= 6; points++) {
    const override = { assignmentId, lessonId: 'publish-a-port', points, comment: 'Seen' };
    await teachers[points % 2].ok('POST', `${base}/students/${id}/overrides`, override);
  }
  await expect.poll(async () => (await admin.ok('GET', `${base}/gradebook`)).rows[0].cells[0].unsent).toBeNull();
  expect([lms.gradebook.shown(assignmentId, 'student'), lms.refusedScores]).toEqual([6, 0]);
});

test('a place that is given to someone on the other server takes its open attempt along', async () => {
  const assignment = await newAssignment(admin, 'publish-a-port', { attempts: 1 });
  const start = ['POST', assignment.attempts, { lessonId: 'publish-a-port' }] as const;
  const { id } = await assignment.learner.ok(...start);
  await admin.ok('POST', `${assignment.student}/link`);
  const heir = await withAccount(two.url);
  await heir.ok('POST', '/api/join', {
    code: (await admin.ok('GET', assignment.base)).students[0].joinUrl.split('/').at(-1),
  });
  expect(await heir.ok(...start)).toEqual({ id });
  await heir.ok('POST', `/api/attempts/${id}/submit`);
  await expect
    .poll(async () => (await heir.ok('GET', '/api/assignments'))[0].exercises[0].attempts)
    .toMatchObject([{ phase: 'graded' }]);
});

test('a server with no preview domain does not join others', async () => {
  const { code, stderr } = await slipway(['serve', '--port', '0'], { env: { SLIPWAY_DATABASE_URL: database } });
  expect([code, stderr]).toEqual([2, expect.stringContaining('need --preview-domain')]);
});

test('a server stops even while it is passing sockets on', async () => {
  const passing = await startPeer(database, ['--max-sandboxes', String(CAPACITY), '--warm-sandboxes', '0']);
  const feed = follow(via(passing, admin), '/api/sandbox/live');
  await expect.poll(() => feed.messages).toBe(1);
  await passing.stop();
  await expect.poll(() => feed.socket.readyState).toBe(feed.socket.CLOSED);
});

// Last, as it leaves one server.
test('the learners of a server that is killed keep their sandboxes and attempts, and each is counted once', async () => {
  const [working, away] = [
    await newAssignment(admin, 'publish-a-port', { attempts: 1 }),
    await newAssignment(admin, 'named-volumes'),
  ];
  const start = ['POST', working.attempts, { lessonId: 'publish-a-port' }] as const;
  const [first, second] = await Promise.all([one, two].map((server) => via(server, working.learner).ok(...start)));
  expect(second).toEqual(first);
  await working.learner.state();
  const attempt = await working.start();
  await away.learner.ok('POST', away.attempts, { lessonId: 'named-volumes' });
  await (await working.learner.terminal()).run(SOLVE);
  const { id } = await working.learner.until({ grading: { recordedScore: 3 } });
  const [{ server: home }] = (await admin.ok('GET', '/api/admin/hosts')).sandboxes;
  const [lost, left] = home === one.id ? [one, two] : [two, one];
  await expect.poll(holders).toHaveLength(CAPACITY);
  await lost.stop('SIGKILL');

  const [learner, instructor] = [via(left, working.learner), via(left, admin)];
  await learner.until({ phase: 'ready', id, attemptId: first.id });
  expect(await (await learner.terminal()).run(`docker ps --format '{{.Names}}'`)).toBe('web');
  await Promise.all([1, 2].map(() => learner.ok('POST', `${attempt}/submit`)));
  const standing = async ({ student }) => (await instructor.ok('GET', student)).assignments[0].exercises[0];
  await expect
    .poll(() => standing(working))
    .toMatchObject({ points: 10, attemptsLeft: 0, attempts: [{ phase: 'graded' }] });

  // Its learner never comes back.
  const closed = {
    title: 'Closed',
    exercises: [{ lessonId: 'named-volumes', points: 10 }],
    dueAt: new Date(0).toISOString(),
  };
  await instructor.ok('PUT', `${away.base}/assignments/${away.id}`, closed);
  await expect.poll(() => standing(away)).toMatchObject({ attempts: [{ phase: 'graded' }] });
  // The lost server's warm sandbox goes too.
  await expect.poll(holders).toEqual([`server-${left.id}`]);
  await left.stop();
  expect(await holders()).toEqual([]);
});
