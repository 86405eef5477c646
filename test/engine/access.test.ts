import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Learner } from '../support/learner.ts';
import { startServer, type Server } from '../support/slipway.ts';

let server: Server;
let owner: Learner;
let base: string;
beforeAll(async () => {
  server = await startServer();
  owner = await Learner.join(server.url);
  base = `/api/sandboxes/${(await owner.open('publish-a-port')).id}`;
});
afterAll(() => server.stop());

const ROUTES = [
  ['POST', '/check'],
  ['POST', '/extend'],
  ['DELETE', '/terminals/1'],
  ['GET', '/files'],
  ['GET', '/file?path=a'],
  ['PUT', '/file?path=a&replaces=any'],
  ['DELETE', '/file?path=a'],
  ['GET', '/workspace.tar.gz'],
  ['GET', `/containers/${'a'.repeat(64)}`],
  ['GET', `/images/${'a'.repeat(64)}/layers`],
  ['POST', '/previews/80'],
  ['DELETE', '/previews/80'],
  ['DELETE', ''],
];

async function statuses(caller: Learner, headers = {}) {
  const answers = await Promise.all(
    ROUTES.map(([method, path]) => caller.fetch(method, base + path, undefined, headers)),
  );
  return new Set([
    ...answers.map(({ status }) => status),
    await caller.upgradeStatus(`${base}/terminals/1`, headers),
    await caller.upgradeStatus(`${base}/view`, headers),
  ]);
}

test('a stranger, or a forged cookie, is turned away', async () => {
  const stranger = new Learner(server.url);
  expect(await statuses(stranger)).toEqual(new Set([401]));
  expect(await stranger.upgradeStatus('/api/sandbox/live')).toBe(401);
  stranger.cookie = owner.cookie.replace(/\..*/, '.forged');
  expect(await statuses(stranger)).toEqual(new Set([401]));
});

test('another learner cannot find the sandbox', async () => {
  const other = await Learner.join(server.url);
  expect(await statuses(other)).toEqual(new Set([404]));
  expect(await other.state()).toEqual({ phase: 'none' });
});

test("another website cannot use the owner's cookie", async () => {
  for (const origin of ['http://other.test', 'http://127.0.0.1:1']) {
    expect(await statuses(owner, { origin })).toEqual(new Set([403]));
    expect(await owner.upgradeStatus('/api/sandbox/live', { origin })).toBe(403);
  }
});

test('a rebound host name gets nothing', async () => {
  const host = `rebound.test:${server.port}`;
  expect(await owner.upgradeStatus(`${base}/terminals/1`, { host, origin: `http://${host}` })).toBe(403);
  const page = await new Promise((resolve) =>
    get(server.url, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
  );
  expect(page).toBe(403);
});

test('the owner gets in, and still has the sandbox', async () => {
  expect(await owner.upgradeStatus(`${base}/terminals/1`, { origin: server.url })).toBe(101);
  expect((await owner.fetch('POST', `${base}/check`)).status).toBe(200);
});

test("the cookie is out of scripts' reach, and a lesson's page carries no check, hint or answer", async () => {
  expect((await owner.fetch('POST', '/api/session')).headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  const lesson = await owner.json('GET', '/api/lessons/cmd-vs-entrypoint');
  expect(Object.keys(lesson.checks[2])).toEqual(['id', 'title', 'onRequest']);
  expect(JSON.stringify(lesson)).not.toMatch(
    /\{\{random|ENTRYPOINT \[\\"echo|"correct"|Which words are the same|takes the place of all/,
  );
});
