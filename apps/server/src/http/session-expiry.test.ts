import { once } from 'node:events';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { lessonText, tempFolder } from '../../../../test/support/folders.ts';
import { Learner } from '../../../../test/support/learner.ts';
import { recordingLog } from '../../../../test/support/log.ts';
import { loadSettings } from '../common/settings/load.ts';
import { createPlatform, type Platform } from '../platform.ts';

const DAY = 24 * 3600_000;
const PASSWORD = 'a few plain words';
const EXPIRED = '401 Your session has expired. Log in again.';
let platform: Platform;
let url: string;

beforeAll(async () => {
  const lessons = tempFolder({ '1-u/1-a/lesson.md': lessonText('A'), '1-u/1-a/hints.yaml': 'hints: [One]' });
  platform = await createPlatform(await loadSettings({ dataDir: tempFolder(), lessons }, {}), recordingLog().log);
  url = await platform.app.listen({ port: 0, host: '127.0.0.1' });
});
afterAll(() => platform.close());
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());

const pass = (ms: number) => vi.setSystemTime(Date.now() + ms);

async function withProgress(name?: string) {
  const learner = await Learner.join(url);
  await learner.ok('POST', '/api/lessons/a/hints/1');
  if (name) await learner.ok('POST', '/api/account', { name, password: PASSWORD });
  return learner;
}

const hintsSeen = async (learner: Learner) => (await learner.ok('GET', '/api/lessons/a/study')).help.hintsHtml.length;

async function socketOf(learner: Learner) {
  const socket = learner.socket('/api/course/live');
  await once(socket, 'message');
  return socket;
}

test('an expired learner is told so, does not become a guest, and has everything after logging in', async () => {
  const learner = await withProgress('returning');
  pass(15 * DAY);
  const expired = { logInWith: 'password' };
  expect(await learner.ok('POST', '/api/session')).toEqual({ name: null, expired });
  expect(await learner.refusal('GET', '/api/progress')).toBe(EXPIRED);
  expect(await learner.json('DELETE', '/api/my-data', {})).toMatchObject({ expired });
  expect(await learner.upgradeStatus('/api/course/live')).toBe(401);
  expect(await learner.refusal('POST', '/api/account/log-in', { name: 'returning', password: 'no' })).toMatch(/^403/);
  await learner.ok('POST', '/api/account/log-in', { name: 'returning', password: PASSWORD });
  expect(await hintsSeen(learner)).toBe(1);
});

test('an expired browser can go on as a new guest, and a guest never expires', async () => {
  const [learner, guest] = [await withProgress('leaving'), await withProgress()];
  pass(399 * DAY);
  await learner.ok('POST', '/api/account/log-out');
  expect(await guest.ok('POST', '/api/session')).toEqual({ name: null });
  expect([await hintsSeen(learner), await hintsSeen(guest)]).toEqual([0, 1]);
});

test('what a page does by itself is not use, and its socket closes when the session expires', async () => {
  const learner = await withProgress('away');
  pass(14 * DAY + 3600_000 - 300);
  expect((await learner.fetch('GET', '/api/me', undefined, { 'x-slipway-unattended': 'true' })).status).toBe(200);
  const socket = await socketOf(learner);
  socket.send(JSON.stringify({ type: 'ack', bytes: 1 }));
  socket.ping();
  await once(socket, 'pong');
  pass(300);
  expect((await once(socket, 'close')).map(String)).toEqual(['1008', 'Your session has expired. Log in again.']);
  expect(await learner.refusal('GET', '/api/me')).toBe(EXPIRED);
});

test('a socket stays open while its session is used elsewhere, until that is too old', async () => {
  const learner = await withProgress('busy');
  pass(14 * DAY + 3600_000 - 100);
  const socket = await socketOf(learner);
  await learner.ok('GET', '/api/me');
  const reads = vi.spyOn(platform.sessions, 'find');
  pass(14 * DAY);
  await vi.waitFor(() => expect(reads).toHaveResolved(), 20_000);
  socket.ping();
  await once(socket, 'pong');

  pass(2 * DAY);
  socket.send(Buffer.from('k'));
  expect((await once(socket, 'close'))[0]).toBe(1008);
});
