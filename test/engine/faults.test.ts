import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { freemem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { containersOf, serve, slipway } from '../support/slipway.ts';
import { firstAdmin, newAssignment, newWorkshop } from '../support/teaching.ts';

const LESSON = 'publish-a-port';

test(
  'killed again and again in mid-class, the server keeps all that it acknowledged, and leaves no orphan',
  { timeout: 400_000 },
  async () => {
    const args = ['--warm-sandboxes', '1'];
    let server = await serve(args);
    const { dataDir, port } = server;
    const instructor = await firstAdmin(server);
    const workshop = await newWorkshop(instructor, [LESSON]);
    const assignment = await newAssignment(instructor, 'named-volumes');
    const { learner: steady } = await workshop.join('Steady');
    const { learner: restless } = await workshop.join('Restless');
    const { id: steadyId } = await steady.open(LESSON);
    await (await steady.terminal()).run('docker run -d --name web -p 8080:80 nginx');
    await steady.until({ grading: { complete: true } });

    const acknowledged = { joined: [], comments: [], submitted: [] };
    let count = 0;
    const post = async (person: Learner, path: string, body?: object) => {
      const response = await person.fetch('POST', path, body);
      if (!response.ok) throw new Error(await response.text());
      return response.status === 204 ? undefined : response.json();
    };
    const activities = [
      async () => {
        const name = `Newcomer ${count++}`;
        await post(await Learner.join(server.url), '/api/join', { code: workshop.code, name });
        acknowledged.joined.push(name);
      },
      async () => {
        const comment = `Comment ${count++}`;
        await post(instructor, `${assignment.student}/overrides`, {
          assignmentId: assignment.id,
          lessonId: 'named-volumes',
          points: null,
          comment,
        });
        acknowledged.comments.push(comment);
      },
      () => post(restless, '/api/sandbox', { lessonId: LESSON, replace: true }),
      async () => {
        const { id } = await post(assignment.learner, assignment.attempts, { lessonId: 'named-volumes' });
        if ((await post(assignment.learner, `/api/attempts/${id}/sandbox`, {})).phase !== 'ready') return;
        await post(assignment.learner, `/api/attempts/${id}/submit`);
        acknowledged.submitted.push(id);
      },
    ];
    let busy = true;
    // A request that fails has acknowledged nothing, and is the very thing under test.
    const working = activities.map(async (activity) => {
      while (busy) await Promise.all([activity().catch(() => undefined), sleep(250)]);
    });

    // It dies during its start-up too, while it is taking the sandboxes back.
    for (const afterMs of fc.sample(fc.integer({ min: 0, max: 4000 }), { seed: 6, numRuns: 10, unbiased: true })) {
      await sleep(afterMs);
      await server.stop('SIGKILL');
      server = await serve([...args, '--port', port], { dataDir, ready: false });
    }
    const before = acknowledged.submitted.length;
    await expect.poll(() => acknowledged.submitted.length).toBeGreaterThan(before);
    busy = false;
    await Promise.all(working);

    const { learners } = await instructor.ok('GET', workshop.base);
    expect(learners.map(({ name }) => name)).toEqual(expect.arrayContaining(acknowledged.joined));
    expect((await assignment.standing()).overrides.map(({ comment }) => comment)).toEqual(
      expect.arrayContaining(acknowledged.comments),
    );
    expect(Math.min(acknowledged.joined.length, acknowledged.comments.length)).toBeGreaterThan(10);
    await expect
      .poll(async () =>
        (await assignment.standing()).attempts.filter(({ phase }) => phase === 'graded').map(({ id }) => id),
      )
      .toEqual(expect.arrayContaining(acknowledged.submitted));
    await steady.until({ phase: 'ready', id: steadyId, grading: { complete: true } });
    expect((await steady.ok('GET', '/api/progress')).lessons[LESSON].completedAt).toBeDefined();

    // All that may be left is what someone holds, and the warm one.
    await expect
      .poll(async () => {
        const states = await Promise.all([steady, restless, assignment.learner].map((person) => person.state()));
        return (await containersOf(dataDir)).length - states.filter(({ phase }) => phase === 'ready').length;
      })
      .toBe(1);
    await server.stop();
    expect(await containersOf(dataDir)).toEqual([]);
  },
);

test('while memory is low a newcomer waits, and a learner who is running goes on and can reset', async () => {
  const first = await serve();
  const running = await Learner.join(first.url);
  const { id } = await running.open(null);
  await first.stop('SIGKILL');
  const moreThanThereIs = String(Math.ceil(freemem() / 1024 / 1024) * 10);
  const server = await serve(['--min-free-memory-mb', moreThanThereIs, '--warm-sandboxes', '1'], {
    dataDir: first.dataDir,
  });
  running.url = server.url;
  // The one that the server started to prove its host is running already, so it is handed out.
  await (await Learner.join(server.url)).open(null);
  const newcomer = await Learner.join(server.url);
  await newcomer.ok('POST', '/api/sandbox', { lessonId: null });
  await newcomer.until({ phase: 'queued', waitingFor: 'memory' });
  await running.until({ phase: 'ready', id });
  expect((await running.open(null, true)).id).not.toBe(id);
  expect(await newcomer.state()).toMatchObject({ phase: 'queued' });
});

test('what is too large or too fast is refused with a reason, and others go on', async () => {
  const server = await serve();
  const [learner, other] = [await Learner.join(server.url), await Learner.join(server.url)];
  await learner.open(null);
  expect(await learner.refusal('POST', '/api/join', { code: 'x'.repeat(200_000) })).toMatch(/^413 .*128 kB/);

  async function closedBy(send: (socket) => void) {
    const { socket } = await learner.terminal();
    const closed = once(socket, 'close');
    send(socket);
    return (await closed).join(' ');
  }
  expect(await closedBy((socket) => socket.send(Buffer.alloc(65 * 1024)))).toMatch(/^1009/);
  const ack = JSON.stringify({ type: 'ack', bytes: 1 });
  expect(await closedBy((socket) => Array.from({ length: 30_000 }, () => socket.send(ack)))).toMatch(/^1008 Too much/);
  expect(await (await learner.terminal()).run('echo still here')).toBe('still here');

  const statuses = [];
  while (statuses.length < 3000 && !statuses.includes(429))
    statuses.push(
      ...(await Promise.all(
        Array.from({ length: 50 }, async () => (await learner.fetch('GET', '/api/network')).status),
      )),
    );
  expect(await learner.refusal('GET', '/api/network')).toMatch(/^429 Too many requests. Try again in/);
  await other.ok('GET', '/api/network');
  // Public routes count by the cookie too, since everyone may come through one proxy.
  expect((await learner.fetch('POST', '/api/session')).status).toBe(429);
  await other.ok('POST', '/api/session');

  // So do pages, and requests that lead nowhere or are refused.
  const paths = ['/playground', '/_app/immutable/none.js', '/api/none', '/api/admin', '/healthz'];
  const ask = async (person: Learner, path: string) => {
    const response = await person.fetch('GET', path);
    await response.arrayBuffer();
    return response.status;
  };
  const round = (person: Learner) => Promise.all(paths.map((path) => ask(person, path)));
  let last = await round(learner);
  for (let count = 0; count < 2000 && last.some((status) => status !== 429); count++) last = await round(learner);
  expect(last).toEqual([429, 429, 429, 429, 429]);
  expect(await round(other)).toEqual([200, 404, 404, 403, 200]);
});

test('a backup that is taken beside a busy server restores beside it, whole', async () => {
  const server = await serve();
  const instructor = await firstAdmin(server);
  const assignment = await newAssignment(instructor, LESSON);
  const attempt = await assignment.start();
  await (await assignment.learner.terminal()).run('echo mine >notes.txt; docker run -d --name web nginx');
  await assignment.learner.ok('POST', `${attempt}/submit`);
  await expect.poll(assignment.standing).toMatchObject({ points: 3.33 });
  const { id } = await assignment.learner.open(null);
  const evidence = await instructor.ok('GET', `${attempt}/evidence`);

  const file = join(tempFolder(), 'backup.tar.gz');
  let backup;
  const backingUp = slipway(['backup', file, '--json'], { dataDir: server.dataDir }).then(
    (result) => (backup = result),
  );
  for (let count = 0; !backup && count < 500; count++)
    await Promise.all([instructor.ok('PATCH', assignment.base, { title: `Class ${count}` }), sleep(20)]);
  expect(await backingUp).toMatchObject({ code: 0 });

  const restore = (dataDir: string, ...args: string[]) => slipway(['restore', ...args], { dataDir });
  expect(await restore(server.dataDir, file, '--replace')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Stop it first'),
  });
  const dataDir = tempFolder();
  expect(await restore(dataDir, file)).toMatchObject({ code: 0 });
  expect(await restore(dataDir, file)).toMatchObject({ code: 2, stderr: expect.stringContaining('--replace') });
  const cut = join(tempFolder(), 'cut.tar.gz');
  writeFileSync(cut, readFileSync(file).subarray(0, -20));
  expect(await restore(dataDir, cut, '--replace')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Nothing has been changed'),
  });
  const { earlierData } = JSON.parse((await restore(dataDir, file, '--replace', '--json')).stdout);
  expect(readFileSync(join(earlierData, 'site.json'))).toEqual(readFileSync(join(dataDir, 'site.json')));

  const copy = await serve([], { dataDir });
  instructor.url = copy.url;
  expect(await instructor.ok('GET', `${attempt}/evidence`)).toEqual(evidence);
  await copy.stop();
  expect(await (await assignment.learner.terminal()).run('echo untouched')).toBe('untouched');
  expect(await assignment.learner.state()).toMatchObject({ id });
});
