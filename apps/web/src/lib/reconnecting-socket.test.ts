import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { listen } from '../../../../test/support/loopback.ts';
import { connection } from './connection/connection.svelte';
import { ReconnectingSocket } from './reconnecting-socket';

const lostListeners = vi.hoisted(() => new Set());
vi.mock('./connection/connection.svelte', () => ({
  connection: {
    check: vi.fn(),
    heard: vi.fn(),
    on: (_change, listener) => {
      lostListeners.add(listener);
      return () => lostListeners.delete(listener);
    },
  },
}));

// As in a browser, an error that nobody listens for is not thrown.
class BrowserSocket extends WebSocket {
  static made = 0;
  static latest;

  constructor(url) {
    super(url);
    this.on('error', () => undefined);
    BrowserSocket.made++;
    BrowserSocket.latest = this;
  }
}

const until = (read) => expect.poll(read, { timeout: 20_000, interval: 5 });
const loseServer = () => [...lostListeners].forEach((listener) => listener());

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.clearAllMocks();
});

/** `next` gives the next attempt to connect, which waits until the test accepts or refuses it. */
async function start() {
  const attempts = [];
  const upgrader = new WebSocketServer({ noServer: true });
  const server = createServer().on('upgrade', (request, raw, early) => {
    raw.on('error', () => undefined);
    attempts.push({
      path: request.url,
      refuse: () => raw.end('HTTP/1.1 403 Forbidden\r\n\r\n'),
      accept: () => new Promise((resolve) => upgrader.handleUpgrade(request, raw, early, resolve)),
    });
  });
  vi.stubGlobal('location', { origin: `http://127.0.0.1:${await listen(server)}` });
  vi.stubGlobal('WebSocket', BrowserSocket);

  const messages = [];
  const losses = [];
  let count = 0;
  const socket = new ReconnectingSocket({
    path: () => `/live?attempt=${++count}`,
    onMessage: (data) => messages.push(data),
    onLost: (failures, reason) => losses.push([failures, reason]),
  });
  onTestFinished(() => socket.close());

  async function next() {
    await until(() => attempts.length).toBeGreaterThan(0);
    return attempts.shift();
  }
  async function greet(attempt) {
    const before = messages.length;
    const peer = await attempt.accept();
    peer.send('hello');
    await until(() => messages.length).toBe(before + 1);
    return peer;
  }
  return { socket, messages, losses, next, greet };
}

test('text arrives as a string and bytes as an ArrayBuffer', async () => {
  const { messages, next, greet } = await start();
  (await greet(await next())).send(Uint8Array.of(0, 255));
  await until(() => messages).toEqual(['hello', Uint8Array.of(0, 255).buffer]);
  expect(connection.heard).toHaveBeenCalledTimes(2);
});

test('what is sent while the socket is down is never delivered', async () => {
  const { socket, losses, next, greet } = await start();
  socket.send('before the first attempt');
  (await greet(await next())).terminate();
  await until(() => losses.length).toBe(1);
  socket.send('between attempts');
  const attempt = await next();
  socket.send('during an attempt');
  const peer = await attempt.accept();
  const first = once(peer, 'message');
  peer.ping();
  await once(peer, 'pong');
  socket.send('connected');
  expect(String((await first)[0])).toBe('connected');
});

test('each loss is told once, with its reason and the attempts in a row that brought no message', async () => {
  const { losses, next, greet } = await start();
  (await next()).refuse();
  (await (await next()).accept()).close(1013, 'Too many terminals');
  (await greet(await next())).close(1000, 'The shell ended');
  const fourth = await next();
  fourth.refuse();
  await next();
  expect(fourth.path).toBe('/live?attempt=4');
  expect(losses).toEqual([
    [1, ''],
    [2, 'Too many terminals'],
    [0, 'The shell ended'],
    [1, ''],
  ]);
  expect(connection.check).toHaveBeenCalledTimes(4);
});

test.each([
  ['is never answered', () => undefined],
  ['is accepted and then silent', (attempt) => attempt.accept()],
])('an attempt that %s is given up', async (_, answer) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  const { losses, next, greet } = await start();
  const peer = await answer(await next());
  peer?.ping();
  if (peer) await once(peer, 'pong');
  await vi.advanceTimersByTimeAsync(7000);
  await greet(await next());
  // A socket that has brought a message may then be silent for as long as it likes.
  await vi.advanceTimersByTimeAsync(60_000);
  expect(losses).toEqual([[1, '']]);
});

test('when the server is lost, an open socket is dropped and takes no more keys', async () => {
  const { socket, messages, losses, next, greet } = await start();
  const peer = await greet(await next());
  const keys = [];
  peer.on('message', (data) => keys.push(data));
  loseServer();
  socket.send('too late');
  peer.send('too late');
  await once(peer, 'close');
  await greet(await next());
  expect([losses, keys, messages]).toEqual([[[0, '']], [], ['hello', 'hello']]);
});

test('when the server is lost, a socket that has not finished closing is told as lost too', async () => {
  const { losses, next, greet } = await start();
  const peer = await greet(await next());
  // The peer never reads the reply, and so never ends the connection.
  peer.pause();
  peer.close();
  await until(() => BrowserSocket.latest.readyState).toBe(WebSocket.CLOSING);
  loseServer();
  await greet(await next());
  expect([losses, lostListeners.size]).toEqual([[[0, '']], 1]);
});

test('losing the server between attempts is not another failure', async () => {
  const { losses, next, greet } = await start();
  (await next()).refuse();
  await until(() => losses.length).toBe(1);
  loseServer();
  await greet(await next());
  expect(losses).toEqual([[1, '']]);
});

test.each([
  ['at once', () => undefined],
  ['during an attempt', ({ next }) => next()],
  ['while open', async ({ next, greet }) => greet(await next())],
  [
    'between attempts',
    async ({ next, losses }) => {
      (await next()).refuse();
      await until(() => losses.length).toBe(1);
    },
  ],
])('a socket that is closed %s stays closed and tells nothing', async (_, reach) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  const started = await start();
  await reach(started);
  const before = [BrowserSocket.made, started.losses.length];
  started.socket.close();
  loseServer();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([BrowserSocket.made, started.losses.length]).toEqual(before);
  expect(lostListeners.size).toBe(0);
});
