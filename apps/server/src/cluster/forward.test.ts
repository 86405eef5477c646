import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, test } from 'vitest';
import { dial, head, listen, silentServer, Wire } from '../../../../test/support/loopback.ts';
import { forwardRequest, forwardUpgrade } from './forward.ts';

const ADDED = { 'x-peer': 'token' };
const UPGRADE = ['Connection: Upgrade', 'Upgrade: websocket'];
const SWITCHED = head('HTTP/1.1 101 Switching Protocols', ...UPGRADE);
const CHUNKED = 'Transfer-Encoding: chunked';
const PATHS = ['//a/../b%2F', '/a\\b/%2e%2e/{c}?d="e"&f=?', '/%', '/font.eot?'];

/** Sends a request to a server that forwards it. Gives the client's end, the peer's, and the server's own sockets. */
async function send(line, headers = [], body = '') {
  const upstream = await silentServer();
  const held = {};
  const server = createServer(async (request, response) => {
    forwardRequest(request, response, await dial(upstream.port), ADDED);
  }).on('upgrade', async (request, socket, early) => {
    socket.on('error', () => socket.destroy());
    const peer = await dial(upstream.port);
    Object.assign(held, { client: socket, peer });
    if (early.length > 0) socket.unshift(early);
    forwardUpgrade(request, socket, peer, ADDED);
  });
  const client = new Wire(await dial(await listen(server)));
  client.send(head(`${line} HTTP/1.1`, 'Host: slipway.test', ...headers) + body);
  return { client, peer: await upstream.next(), held };
}

describe('a request', () => {
  test.each(PATHS)('keeps the path %s', async (path) => {
    const { peer } = await send(`GET ${path}`);
    expect(peer.received.split('\r\n')[0]).toBe(`GET ${path} HTTP/1.1`);
  });

  test('keeps its headers, and cannot choose the added ones', async () => {
    const { peer } = await send('GET /', ['Cookie: a=1', 'Cookie: b=2', 'X-Peer: forged', 'X-Name: caf\xe9']);
    expect(['host', 'cookie', 'x-peer', 'x-name'].map((name) => peer.header(name))).toEqual([
      ['slipway.test'],
      ['a=1; b=2'],
      ['token'],
      ['caf\xe9'],
    ]);
  });

  test.each([
    ['POST', []],
    ['DELETE', []],
    ['OPTIONS', []],
    ['DELETE', ['Expect: 100-continue']],
  ])('keeps a chunked body as the body of %s %j', async (method, headers) => {
    const { peer } = await send(`${method} /`, [CHUNKED, ...headers], '5\r\nhello\r\n0\r\n\r\n');
    expect([peer.header('transfer-encoding'), peer.header('content-length')]).toEqual([['chunked'], []]);
    await peer.receives('5\r\nhello\r\n0\r\n\r\n');
  });

  test('is forwarded though it announces a trailer that it cannot have', async () => {
    const { client, peer } = await send('GET /', ['Trailer: x-sum']);
    peer.send(head('HTTP/1.1 204 No Content'));
    await client.receives('HTTP/1.1 204');
  });

  test('gets the answer as it comes, with its repeated headers, and then frees the connection', async () => {
    const { client, peer } = await send('GET /');
    const repeated = ['Set-Cookie: a=1', 'Set-Cookie: b=2', 'Link: </a>', 'Link: </b>'];
    peer.send(`${head('HTTP/1.1 404 Not Found', ...repeated, 'Content-Length: 11')}first`);
    await client.receives('first');
    peer.send('second');
    await client.receives('firstsecond');
    expect(client.received).toMatch(/^HTTP\/1.1 404 /);
    expect([client.header('set-cookie'), client.header('link')]).toEqual([
      ['a=1', 'b=2'],
      ['</a>', '</b>'],
    ]);
    await peer.closed;
  });

  test.each([
    ['nothing', ''],
    ['another protocol', '-ERR unknown command\r\n'],
    ['status 000', head('HTTP/1.1 000 OK', 'Content-Length: 0')],
  ])('gets 503 if the peer answers with %s', async (_, answer) => {
    const { client, peer } = await send('GET /');
    peer.send(answer).socket.end();
    await client.receives('stopped answering');
    expect(client.received).toMatch(/^HTTP\/1.1 503 /);
  });

  test('is cut, and does not look complete, if the peer goes away during the answer', async () => {
    const { client, peer } = await send('GET /');
    peer.send(`${head('HTTP/1.1 200 OK', CHUNKED)}4\r\nhalf\r\n`);
    await client.receives('half');
    peer.socket.destroy();
    await client.closed;
    expect(client.received).toMatch(/half\r\n$/);
  });

  test('frees the connection if the client goes away during its body', async () => {
    const { client, peer } = await send('PUT /', ['Content-Length: 8'], 'half');
    client.socket.destroy();
    await peer.closed;
  });

  test('frees the connection if the client goes away during the answer', async () => {
    const { client, peer } = await send('GET /');
    peer.send(`${head('HTTP/1.1 200 OK', 'Content-Length: 8')}half`);
    await client.receives('half');
    client.socket.destroy();
    await peer.closed;
  });
});

describe('an upgrade', () => {
  test.each(PATHS)('keeps the path %s', async (path) => {
    const { peer } = await send(`GET ${path}`, UPGRADE);
    expect(peer.received.split('\r\n')[0]).toBe(`GET ${path} HTTP/1.1`);
  });

  test('keeps the bytes that come with it, in both directions', async () => {
    const { client, peer } = await send('GET /', [...UPGRADE, 'X-Peer: forged'], 'early\xff');
    expect(peer.header('x-peer')).toEqual(['token']);
    peer.send(`${SWITCHED}welcome\xff`);
    await client.receives('\r\n\r\nwelcome\xff');
    client.send('later');
    await peer.receives('\r\n\r\nearly\xfflater');
  });

  test('keeps the headers of its answer byte for byte', async () => {
    const { client, peer } = await send('GET /', UPGRADE);
    peer.send(head('HTTP/1.1 101 Switching Protocols', ...UPGRADE, 'Set-Cookie: a=caf\xc3\xa9', 'Set-Cookie: b=2'));
    await client.receives('\r\n\r\n');
    expect(client.header('set-cookie')).toEqual(['a=caf\xc3\xa9', 'b=2']);
  });

  test('may be to another protocol than WebSocket', async () => {
    const { peer } = await send('POST /', ['Connection: Upgrade', 'Upgrade: tcp']);
    expect([peer.received.split('\r\n')[0], peer.header('upgrade')]).toEqual(['POST / HTTP/1.1', ['tcp']]);
  });

  test("gets the peer's refusal", async () => {
    const { client, peer } = await send('GET /', UPGRADE);
    peer.send(`${head('HTTP/1.1 403 Forbidden', 'Content-Length: 2')}no`).socket.end();
    await client.closed;
    expect(client.received).toMatch(/^HTTP\/1.1 403 .*\r\n\r\nno$/s);
  });

  test("gets the peer's refusal that has no length", async () => {
    const { client, peer } = await send('GET /', UPGRADE);
    peer.send(`${head('HTTP/1.1 502 Bad Gateway', 'Connection: close')}no app`).socket.end();
    await client.closed;
    expect(client.received).toMatch(/^HTTP\/1.1 502 .*no app/s);
  });

  test('gets all that the peer sent before it closed', async () => {
    const { client, peer } = await send('GET /', UPGRADE);
    const output = 'a'.repeat(8_000_000);
    peer.send(SWITCHED + output).socket.end();
    await client.closed;
    expect(client.received.split('\r\n\r\n')[1].length).toBe(output.length);
  });

  test('is closed when this server cuts the peer, though the client never closes its side', async () => {
    const { client, peer, held } = await send('GET /', UPGRADE);
    client.socket.allowHalfOpen = true;
    peer.send(SWITCHED);
    await client.receives('\r\n\r\n');
    held.peer.destroy();
    await expect.poll(() => held.client.destroyed, { timeout: 10_000 }).toBe(true);
  });

  test('frees the connection if the client went away while the peer was dialled', async () => {
    const peer = await dial((await silentServer()).port);
    const server = createServer();
    new Wire(await dial(await listen(server))).send(head('GET / HTTP/1.1', 'Host: slipway.test', ...UPGRADE));
    const [request, socket] = await once(server, 'upgrade');
    await once(socket.destroy(), 'close');
    forwardUpgrade(request, socket, peer);
    await expect.poll(() => peer.destroyed, { timeout: 10_000 }).toBe(true);
  });

  describe.each([
    ['before the answer', ''],
    ['during a refusal', `${head('HTTP/1.1 403 Forbidden', 'Content-Length: 8')}half`],
    ['after the switch', SWITCHED],
  ])('%s', (_, answer) => {
    test.each([
      ['client', 'destroy', 'peer'],
      ['client', 'resetAndDestroy', 'peer'],
      ['peer', 'destroy', 'client'],
      ['peer', 'resetAndDestroy', 'client'],
    ])('ends when the %s goes away (%s)', async (leaving, how, other) => {
      const ends = await send('GET /', UPGRADE);
      ends.peer.send(answer);
      if (answer) await ends.client.receives('\r\n\r\n');
      ends[leaving].socket[how]();
      await ends[other].closed;
    });
  });
});
