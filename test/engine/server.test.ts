import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tempFile } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { relayTo } from '../support/relay.ts';
import { containersOf, eventually, hostDocker, serve, slipway, useServer } from '../support/slipway.ts';

async function complete(learner: Learner) {
  const { id } = await learner.open('publish-a-port');
  await (await learner.terminal()).run('docker run -d --name web -p 8080:80 nginx');
  await learner.until({ grading: { complete: true } });
  return id;
}

const completedAt = async (learner: Learner) =>
  (await learner.json('GET', '/api/progress')).lessons['publish-a-port'].completedAt;

test('after kill -9, progress is there and the sandbox is taken back; Ctrl-C then removes only our own', async () => {
  const first = await serve();
  const learner = await Learner.join(first.url);
  const id = await complete(learner);
  await first.stop('SIGKILL');
  const before = await containersOf(first.dataDir);

  const second = await serve(['--warm-sandboxes', '0'], { dataDir: first.dataDir });
  learner.url = second.url;
  expect(await completedAt(learner)).toBeDefined();
  await learner.until({ id, grading: { complete: true } });
  const terminal = await learner.terminal();
  expect(await terminal.run(`docker ps --format '{{.Names}}'`)).toBe('web');
  expect(await terminal.run('ps -C bash -o pid= | wc -l')).toBe('1');
  expect(await containersOf(first.dataDir)).toHaveLength(1);

  const labels = { ...before[0].Labels, 'dev.slipway.instance': 'someone-else' };
  const bystander = await hostDocker().createContainer({ Image: before[0].Image, Labels: labels });
  onTestFinished(() => bystander.remove({ v: true }));
  expect((await second.stop()).code).toBe(0);
  expect(await containersOf(first.dataDir)).toEqual([]);
  expect((await bystander.inspect()).State.Status).toBe('created');

  learner.url = (await serve([], { dataDir: first.dataDir })).url;
  expect(await completedAt(learner)).toBeDefined();
});

test('beyond the cap a learner queues, and gets a sandbox when one is given up', async () => {
  const { url, dataDir } = await serve(['--max-sandboxes', '1']);
  const [first, second] = await Promise.all([Learner.join(url), Learner.join(url)]);
  const { id } = await first.open(null);
  await second.fetch('POST', '/api/sandbox', { lessonId: null });
  await second.until({ phase: 'queued', place: 1 });
  expect(await containersOf(dataDir)).toHaveLength(1);
  await first.fetch('DELETE', `/api/sandboxes/${id}`);
  await second.until({ phase: 'ready' });
});

test.each([
  ['idle', '--idle-minutes', 'after 3 seconds without use'],
  ['lifetime', '--lifetime-minutes', 'time limit of 3 seconds'],
])('a sandbox ends for the reason %s, and is removed', async (reason, flag, words) => {
  const { url, dataDir } = await serve([flag, '0.05', '--warm-sandboxes', '0']);
  const learner = await Learner.join(url);
  await learner.open(null);
  await learner.until({ phase: 'ended', reason, message: expect.stringContaining(words) });
  await eventually(async () => expect(await containersOf(dataDir)).toEqual([]));
});

test("when the user's engine goes and comes back, the learner is told, and carries on", async () => {
  const relay = await relayTo.engine();
  const server = await serve([], { env: relay.env });
  const learner = await Learner.join(server.url);
  await complete(learner);

  // One refused request is not the end of the engine.
  const { id } = await learner.state();
  relay.rules.refusing = /GET \/containers\/json/;
  await eventually(() => expect(relay.rules.refusals).toBe(1));
  relay.rules.refusing = undefined;
  await (await learner.terminal()).run('sleep 3');
  expect(await learner.state()).toMatchObject({ phase: 'ready', id });

  await relay.cut();
  await learner.until({ phase: 'ended', reason: 'engine' });
  expect((await learner.fetch('GET', '/healthz')).status).toBe(503);
  expect((await learner.fetch('GET', '/api/lessons/named-volumes')).status).toBe(200);
  expect(server.output.stderr).toContain('Docker engine has stopped');

  await relay.restore();
  await learner.open('named-volumes');
  expect((await learner.fetch('GET', '/healthz')).status).toBe(200);
  expect(await completedAt(learner)).toBeDefined();
  await server.stop();
});

describe('on one server with no warm sandbox', () => {
  const server = useServer('--warm-sandboxes', '0');

  // The first two count its sandboxes, so they come before those that leave some running.
  test('a sandbox that dies is reported and reaped', async () => {
    const { url, dataDir } = server;
    const learner = await Learner.join(url);
    await learner.open(null);
    await hostDocker()
      .getContainer((await containersOf(dataDir))[0].Id)
      .kill();
    await learner.until({ phase: 'ended', reason: 'stopped' });
    await eventually(async () => expect(await containersOf(dataDir)).toEqual([]));
  });

  test('a burst of requests leaves a learner with one sandbox', async () => {
    const { url, dataDir } = server;
    const learner = await Learner.join(url);
    for (const lessonId of [null, 'named-volumes', 'named-volumes', null, 'graceful-stop'])
      await learner.fetch('POST', '/api/sandbox', { lessonId, replace: true });
    await learner.until({ phase: 'ready', lessonId: 'graceful-stop' });
    await eventually(async () => expect(await containersOf(dataDir)).toHaveLength(1));
  });

  test('a file written with no engine event turns its check green too', async () => {
    const learner = await Learner.join(server.url);
    await learner.open('named-volumes');
    const terminal = await learner.terminal();
    terminal.type('docker run -it --name notes -v notes-data:/data busybox\r');
    await terminal.shows('/ #');
    await learner.until({ grading: { verdict: { score: 2 } } });
    terminal.type('echo keep me > /data/note.txt\r');
    await learner.until({ grading: { complete: true } });
  });

  test('commands are safe beside a server, and a second server on its folder is refused', async () => {
    const { url, dataDir } = server;
    const learner = await Learner.join(url);
    const { id } = await learner.open(null);
    expect(
      await slipway(['sandbox', 'run', '--script', tempFile('sleep 5; echo survived')], { dataDir }),
    ).toMatchObject({
      code: 0,
      stdout: 'survived\n',
    });
    expect(await slipway(['serve', '--port', '0'], { dataDir })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Another Slipway server is using'),
    });
    expect(await learner.state()).toMatchObject({ phase: 'ready', id });
  });

  test("a learner's damaged file is named and left alone, and harms nobody else", async () => {
    const { url, dataDir } = server;
    const learner = await Learner.join(url);
    const id = await complete(learner);
    const file = readdirSync(join(dataDir, 'learners'))
      .map((name) => join(dataDir, 'learners', name))
      .find((path) => path.endsWith('.json') && readFileSync(path, 'utf8').includes(id));
    const sound = readFileSync(file, 'utf8');
    writeFileSync(file, sound.slice(0, 40));

    expect((await learner.json('POST', '/api/sandbox', { lessonId: null })).error).toContain(`${file} is damaged`);
    await (await Learner.join(url)).open(null);
    expect(readFileSync(file, 'utf8')).toBe(sound.slice(0, 40));
    writeFileSync(file, sound);
    expect(await completedAt(learner)).toBeDefined();
  });
});
