import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Learner, TestTerminal } from '../support/learner.ts';
import { containersOf, serve, startServer, type Server } from '../support/slipway.ts';
import {
  adminLink,
  firstAdmin,
  follow,
  newInstructor,
  newWorkshop,
  PASSWORD,
  withAccount,
} from '../support/teaching.ts';

let server: Server;
let admin: Learner;
let instructor: Learner;
beforeAll(async () => {
  server = await startServer(['--public-url', 'https://learn.example.test']);
  admin = await firstAdmin(server);
  instructor = await newInstructor(admin, 'Instructor');
});
afterAll(() => server.stop());

const PLAYGROUND = ['POST', '/api/sandbox', { lessonId: null }] as const;

test("the admin's link works once", async () => {
  const late = await withAccount(server.url);
  const token = (await adminLink(server)).split('/').at(-1);
  expect(await late.refusal('POST', '/api/invitation', { token })).toMatch(/^404 This link has been used/);
  expect(await late.ok('GET', '/api/me')).toMatchObject({ role: 'learner' });
});

test('on a shared server, neither a guest nor a self-made account gets a sandbox until the admin says so', async () => {
  const guest = await Learner.join(server.url);
  const selfMade = await withAccount(server.url, 'Self-made');
  for (const person of [guest, selfMade]) expect(await person.refusal(...PLAYGROUND)).toMatch(/^403 .*join code/);

  const { key } = (await admin.ok('GET', '/api/admin')).accounts.find(({ name }) => name === 'Self-made');
  await admin.ok('PATCH', `/api/admin/accounts/${key}`, { needsCode: false });
  await selfMade.ok('DELETE', `/api/sandboxes/${(await selfMade.open(null)).id}`);
  await admin.ok('PUT', '/api/admin/access', { open: true });
  await guest.ok('DELETE', `/api/sandboxes/${(await guest.open(null)).id}`);
  await admin.ok('PUT', '/api/admin/access', { open: false });
  expect(await guest.refusal(...PLAYGROUND)).toMatch(/^403/);
});

test('the board and the report show a mistake, and not the steps of a right answer beside it', async () => {
  const workshop = await newWorkshop(instructor, ['exit-codes']);
  const { learner } = await workshop.join('Slow typist');
  const { id } = await learner.open('exit-codes');
  const terminal = await learner.terminal();
  // It is yet to be killed. That has lasted longer than the mistake, by the time that the mistake shows.
  await terminal.run('docker run -d --name stubborn busybox sleep 600');
  await terminal.run('docker run --name quitter busybox exit 3');

  const mistakesIn = async (path: string) => (await instructor.ok('GET', path)).mistakes.map((group) => group.id);
  await expect.poll(() => mistakesIn(workshop.base)).toContain('exit-is-no-program');
  expect((await instructor.ok('GET', workshop.base)).learners[0].lessons['exit-codes'].marks).toBe('x..');
  expect(await mistakesIn(`${workshop.base}/report`)).toEqual(['exit-is-no-program']);
  await learner.ok('DELETE', `/api/sandboxes/${id}`);
});

test('a learner rejoins from another device, into the same sandbox, and an account takes the place over', async () => {
  const workshop = await newWorkshop(instructor, ['publish-a-port']);
  expect((await instructor.ok('GET', `${workshop.base}/invitation`)).url).toBe(
    `https://learn.example.test/join/${workshop.code}`,
  );
  const { learner, member } = await workshop.join('Zoë');
  const { id } = await learner.open(null);
  const phone = await Learner.join(server.url);
  expect(await phone.refusal('POST', '/api/join', { code: workshop.code, name: ' zoë ' })).toMatch(
    /^409 .*rejoin code/,
  );

  const { rejoinCode } = (await learner.ok('GET', '/api/room')).room;
  expect(await instructor.ok('GET', `${member}/rejoin-code`)).toEqual({ code: rejoinCode });
  await phone.ok('POST', '/api/join', { code: rejoinCode.toLowerCase().replaceAll('-', ' ') });
  expect(await phone.state()).toMatchObject({ phase: 'ready', id });
  const { room } = await learner.ok('GET', '/api/room');
  expect(room.messages).toMatchObject([{ text: expect.stringContaining('rejoin code has been used') }]);
  expect(await learner.refusal('POST', '/api/join', { code: rejoinCode })).toMatch(/^404/);

  // The instructor logs in on her laptop, and takes nothing of hers.
  await Object.assign(new Learner(server.url), { cookie: learner.cookie }).ok('POST', '/api/account/log-in', {
    name: 'Instructor',
    password: PASSWORD,
  });
  expect(await phone.state()).toMatchObject({ phase: 'ready', id });

  await phone.ok('POST', '/api/account', { name: 'zoe', password: PASSWORD });
  expect((await phone.ok('GET', '/api/room')).room).toMatchObject({ name: 'Zoë', rejoinCode: null });
  expect(await learner.refusal('POST', '/api/join', { code: room.rejoinCode })).toMatch(/^404/);

  await instructor.ok('DELETE', member);
  expect(await phone.state()).toMatchObject({ phase: 'ended', message: expect.stringContaining('removed you') });
  expect(await phone.refusal(...PLAYGROUND)).toMatch(/^403/);
  expect(await phone.refusal('POST', '/api/join', { code: workshop.code, name: 'Back' })).toMatch(/^403 .*removed/);
  await instructor.ok('POST', `${member}/readmit`);
  await instructor.ok('PATCH', workshop.base, { joinable: false });
  await phone.ok('POST', '/api/join', { code: workshop.code, name: 'Back' });
  expect((await instructor.ok('GET', `${workshop.base}/report`)).learners).toMatchObject([{ name: 'Back' }]);
  await instructor.ok('POST', `${workshop.base}/end`);
});

test('a held lesson gives neither its text, its help nor its sandbox', async () => {
  const workshop = await newWorkshop(instructor, ['publish-a-port', 'named-volumes'], 1);
  const { learner } = await workshop.join('Eager');
  const requests = [
    ['GET', '/api/lessons/named-volumes'],
    ['POST', '/api/lessons/named-volumes/hints/1'],
    ['POST', '/api/sandbox', { lessonId: 'named-volumes' }],
  ] as const;
  for (const request of requests) expect(await learner.refusal(...request)).toMatch(/^403 .*not released/);
  await instructor.ok('PATCH', workshop.base, { released: 2 });
  for (const request of requests) await learner.ok(...request);
  await instructor.ok('POST', `${workshop.base}/end`);
  expect(await learner.state()).toMatchObject({ phase: 'ended', message: 'The workshop has ended.' });
});

test("an instructor's keys count only with consent, which ends with the watching", async () => {
  const workshop = await newWorkshop(instructor, ['publish-a-port']);
  const { learner, member } = await workshop.join('Watched');
  const typing = `/api/sandboxes/${(await learner.open('publish-a-port')).id}/typing`;
  const own = await learner.terminal();
  expect(await learner.refusal('PUT', typing, { allowed: true })).toMatch(/^409/);
  expect(await instructor.refusal('GET', `${member}/containers/${'a'.repeat(64)}`)).toMatch(/^409 Watch/);

  const watching = new TestTerminal(instructor.socket(`${member}/terminals/1`));
  await watching.shows(' $');
  await learner.until({ overseen: { watchedBy: ['Instructor'], typist: null } });
  // A pong follows all that was sent before it, so by then those keys have been taken or dropped.
  async function tryTyping(word: string) {
    watching.type(`touch ${word}\r`);
    watching.send({ type: 'resize', cols: 20, rows: 5 });
    watching.socket.ping();
    await once(watching.socket, 'pong');
  }
  await tryTyping('unasked');
  await instructor.ok('PUT', `${member}/typing`, { wanted: true });
  await tryTyping('unanswered');
  await learner.ok('PUT', typing, { allowed: true });
  await tryTyping('allowed');
  await learner.ok('PUT', typing, { allowed: false });
  await tryTyping('revoked');
  expect(await own.run('ls; stty size')).toBe('allowed\n30 120');

  // An onlooker who draws nothing holds nothing back.
  watching.acknowledging = false;
  own.type('seq 200000; echo "end"ed\r');
  await own.shows('ended');
  expect(watching.receivedBytes).toBeLessThan(own.receivedBytes / 2);

  await instructor.ok('PUT', `${member}/typing`, { wanted: true });
  await learner.ok('PUT', typing, { allowed: true });
  watching.socket.close();
  await learner.until({ overseen: { watchedBy: [], typist: null } });
  await instructor.ok('POST', `${workshop.base}/end`);
});

test("the room sees the instructor's terminal only while it is shown, and cannot type there", async () => {
  const workshop = await newWorkshop(instructor, ['publish-a-port']);
  const { learner } = await workshop.join('Audience');
  await instructor.open(null);
  const own = await instructor.terminal();
  const early = new TestTerminal(learner.socket('/api/room/terminal'));
  await once(early.socket, 'close');
  expect(early.text).toBe('');

  await instructor.ok('PATCH', workshop.base, { showTerminal: true });
  await instructor.until({ overseen: { shownToRoom: true } });
  const shown = new TestTerminal(learner.socket('/api/room/terminal'));
  await shown.shows(' $');
  shown.type('touch heckled\r');
  shown.socket.ping();
  await once(shown.socket, 'pong');
  expect(await own.run('ls; echo "look"ing')).toBe('looking');
  await shown.shows('looking');

  const closed = once(shown.socket, 'close');
  await instructor.ok('PATCH', workshop.base, { showTerminal: false });
  await own.run('echo "sec"ret');
  await closed;
  expect(shown.text).not.toContain('secret');
  await instructor.ok('POST', `${workshop.base}/end`);
});

test('a room of 200 joins at once from an address where someone is guessing codes', async () => {
  const workshop = await newWorkshop(instructor, ['publish-a-port']);
  const board = follow(instructor, `${workshop.base}/live`);
  const answers = [];
  for (let guesser = 0; guesser < 15; guesser++) {
    const person = await Learner.join(server.url);
    for (let guess = 0; guess < 16; guess++)
      answers.push((await person.fetch('POST', '/api/join/look', { code: 'AAAA-AAAA' })).status);
  }
  expect(answers.slice(14, 17)).toEqual([404, 429, 404]);
  expect(new Set(answers.slice(-16))).toEqual(new Set([429]));

  await Promise.all(
    Array.from({ length: 200 }, async (_, index) =>
      (await Learner.join(server.url)).ok('POST', '/api/join', { code: workshop.code, name: `Learner ${index}` }),
    ),
  );
  await expect.poll(() => board.value?.learners.length).toBe(200);
  await instructor.ok('POST', `${workshop.base}/end`);
});

test('sandboxes are started ahead as far as they fit, a workshop survives a crash, and its end frees them all', async () => {
  const args = ['--warm-sandboxes', '0', '--max-sandboxes', '3'];
  const first = await serve(args);
  const host = await firstAdmin(first);
  const workshop = await newWorkshop(host, ['publish-a-port']);
  const { findings } = await host.ok('PUT', `${workshop.base}/preparation`, { learners: 5 });
  expect(findings.filter(({ ok }) => !ok)).toMatchObject([
    { topic: 'capacity', text: expect.stringContaining('--max-sandboxes 7') },
  ]);
  await expect.poll(() => host.ok('GET', `${workshop.base}/preparation`)).toMatchObject({ wanted: 3, ready: 3 });
  const ahead = (await containersOf(first.dataDir)).map(({ Labels }) => Object.values(Labels)).flat();

  const { learner } = await workshop.join('Survivor');
  const { id } = await learner.open('publish-a-port');
  expect(ahead).toContain(id);
  await (await learner.terminal()).run('docker run -d --name web -p 8080:80 nginx');
  await learner.until({ grading: { complete: true } });
  await learner.ok('PUT', '/api/room/help', { note: 'Still here?' });
  await first.stop('SIGKILL');

  const second = await serve(args, { dataDir: first.dataDir });
  host.url = learner.url = second.url;
  expect(second.output.stdout).not.toContain('one-time link');
  await learner.until({ phase: 'ready', id });
  expect((await host.ok('GET', workshop.base)).learners).toMatchObject([
    { name: 'Survivor', status: 'help', help: { note: 'Still here?' }, lessons: { 'publish-a-port': { done: true } } },
  ]);
  await host.ok('PUT', `${workshop.base}/preparation`, { learners: 2 });
  await expect.poll(() => host.ok('GET', `${workshop.base}/preparation`)).toMatchObject({ wanted: 1, ready: 1 });
  await host.ok('POST', `${workshop.base}/end`);
  await expect.poll(() => containersOf(first.dataDir)).toEqual([]);
  expect((await host.ok('GET', `${workshop.base}/report`)).lessons).toMatchObject([{ started: 1, completed: 1 }]);
});
