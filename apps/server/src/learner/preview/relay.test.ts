import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { dial, head, listen, silentServer, Wire } from '../../../../../test/support/loopback.ts';
import { Relay } from './relay.ts';

const UPGRADE = ['Connection: Upgrade', 'Upgrade: websocket'];
const SWITCHING = ['HTTP/1.1 101 Switching Protocols', ...UPGRADE];
const CHUNKED = 'Transfer-Encoding: chunked';
const FORBIDDEN = ['Set-Cookie: slipway-session=forged', 'Clear-Site-Data: "*"'];
const PATHS = ['//a/../b%2F', '/a\\b/%2e%2e/{c}?d="e"&f=?', '/%', '/font.eot?'];

/** Sends a request through a relay. Gives the browser's end, the app's, and the app's later connections. */
async function send(line, headers = [], body = '') {
  const { port, next } = await silentServer();
  const relay = new Relay({ sandbox: { connect: () => dial(port) } }, 8080);
  onTestFinished(() => relay.close());
  const server = createServer((request, response) => relay.request(request, response));
  server.on('upgrade', (request, socket, early) => {
    socket.on('error', () => socket.destroy());
    relay.upgrade(request, socket, early);
  });
  const browser = new Wire(await dial(await listen(server)));
  browser.send(head(`${line} HTTP/1.1`, 'Host: preview.test', ...headers) + body);
  return { browser, app: await next(), next };
}

describe.each([
  ['a request', [], ['HTTP/1.1 200 OK', 'Content-Length: 0']],
  ['an upgrade', UPGRADE, SWITCHING],
])('%s', (_, headers, answer) => {
  test.each(PATHS)('keeps the path %s', async (path) => {
    const { app } = await send(`GET ${path}`, headers);
    expect(app.received.split('\r\n')[0]).toBe(`GET ${path} HTTP/1.1`);
  });

  test("carries the app's cookies, and none of Slipway's", async () => {
    const { browser, app } = await send('GET /', [...headers, 'Cookie: slipway-session=secret', 'Cookie: a=1']);
    expect([app.header('host'), app.header('cookie')]).toEqual([['localhost:8080'], ['a=1']]);
    app.send(head(...answer, 'Set-Cookie: a=2', ...FORBIDDEN, 'Set-Cookie: b=3'));
    await browser.receives('\r\n\r\n');
    expect([browser.header('set-cookie'), browser.header('clear-site-data')]).toEqual([['a=2', 'b=3'], []]);
  });

  test('frees the connection if the browser goes away before the answer', async () => {
    const { browser, app } = await send('GET /', headers);
    browser.socket.resetAndDestroy();
    await app.closed;
  });
});

describe('a request', () => {
  test.each([
    ['bare line feeds', 'HTTP/1.1 200 OK\n\nhello'],
    ['a length that is too short', `${head('HTTP/1.1 200 OK', 'Content-Length: 5')}hello, world`],
  ])('shows a hand-written answer with %s', async (_, answer) => {
    const { browser, app } = await send('GET /', ['Connection: close']);
    app.send(answer).socket.end();
    await browser.closed;
    expect(browser.received).toMatch(/^HTTP\/1.1 200 .*hello/s);
  });

  test.each([
    ['status 000', head('HTTP/1.1 000 OK', 'Content-Length: 0'), 'HTTP does not allow'],
    ['a control character in a header', head('HTTP/1.1 200 OK', 'Odd: a\x01b'), 'HTTP does not allow'],
    ['another protocol', '-ERR unknown command\r\n', 'does not speak HTTP'],
    ['endless headers', `HTTP/1.1 200 OK\r\nLong: ${'a'.repeat(100_000)}`, 'does not speak HTTP'],
    ['nothing', '', 'Nothing listens there'],
  ])('explains an answer of %s', async (_, answer, text) => {
    const { browser, app } = await send('GET /', ['Connection: close']);
    app.send(answer).socket.end();
    await browser.closed;
    expect(browser.received).toMatch(new RegExp(`^HTTP/1.1 502 .*${text}`, 's'));
  });

  test.each([
    ['GET /', [], ''],
    ['PUT /', ['Expect: 100-continue', 'Content-Length: 2'], 'hi'],
  ])('explains an app that stays silent after %s %j', async (line, headers, body) => {
    const timers = vi.spyOn(globalThis, 'setTimeout');
    onTestFinished(() => timers.mockRestore());
    const { browser, app } = await send(line, headers, body);
    const [expire] = timers.mock.calls.find(([, delayMs]) => delayMs === 30_000);
    expire();
    await browser.receives('said nothing for 30 seconds');
    await app.closed;
  });

  test.each(['POST', 'DELETE'])('keeps a chunked body as the body of %s', async (method) => {
    const { app } = await send(`${method} /`, [CHUNKED], '5\r\nhello\r\n0\r\n\r\n');
    expect([app.header('transfer-encoding'), app.header('content-length')]).toEqual([['chunked'], []]);
    await app.receives('5\r\nhello\r\n0\r\n\r\n');
  });

  test('is repeated if the app closes a kept connection just as it is used', async () => {
    const { browser, app, next } = await send('GET /first');
    app.send(`${head('HTTP/1.1 200 OK', 'Content-Length: 3')}one`);
    await browser.receives('one\r\n0\r\n\r\n');
    browser.send(head('GET /second HTTP/1.1', 'Host: preview.test'));
    await app.receives('GET /second');
    app.socket.destroy();
    (await next()).send(`${head('HTTP/1.1 200 OK', 'Content-Length: 3')}two`);
    await browser.receives('two');
  });

  test('is cut, and does not look complete, if the app goes away during the answer', async () => {
    const { browser, app } = await send('GET /');
    app.send(`${head('HTTP/1.1 200 OK', CHUNKED)}4\r\nhalf\r\n`);
    await browser.receives('half');
    app.socket.destroy();
    await browser.closed;
    expect(browser.received).toMatch(/half\r\n$/);
  });

  test('frees the connection if the browser goes away during its body', async () => {
    const { browser, app } = await send('PUT /', ['Content-Length: 8'], 'half');
    browser.socket.destroy();
    await app.closed;
  });

  test('frees the connection if the browser leaves an endless answer', async () => {
    const { browser, app } = await send('GET /');
    app.send(`${head('HTTP/1.1 200 OK')}and on`);
    await browser.receives('and on');
    browser.socket.destroy();
    await app.closed;
  });
});

describe('an upgrade', () => {
  test('keeps the bytes that come with it, in both directions', async () => {
    const { browser, app } = await send('GET /', UPGRADE, 'early\xff');
    app.send(`${head(...SWITCHING)}welcome\xff`);
    await browser.receives('\r\n\r\nwelcome\xff');
    browser.send('later');
    await app.receives('\r\n\r\nearly\xfflater');
  });

  test.each([
    ['a refusal', `${head('HTTP/1.1 403 Forbidden', ...FORBIDDEN, 'Content-Length: 2')}no`],
    ['an endless page', `${head('HTTP/1.1 200 OK', ...FORBIDDEN)}and on`],
    ['another protocol', '-ERR unknown command\r\n'],
  ])("gets 502, and nothing of the app's, in place of %s", async (_, answer) => {
    const { browser, app } = await send('GET /', UPGRADE);
    app.send(answer);
    await browser.closed;
    expect(browser.received).toBe(head('HTTP/1.1 502 Bad Gateway', 'connection: close'));
    await app.closed;
  });

  test.each([
    ['browser', 'destroy', 'app'],
    ['browser', 'resetAndDestroy', 'app'],
    ['app', 'destroy', 'browser'],
    ['app', 'resetAndDestroy', 'browser'],
  ])('ends when the %s goes away (%s)', async (leaving, how, other) => {
    const ends = await send('GET /', UPGRADE);
    ends.app.send(head(...SWITCHING));
    await ends.browser.receives('\r\n\r\n');
    ends[leaving].socket[how]();
    await ends[other].closed;
    expect(ends.browser.received).not.toContain('502');
  });
});
