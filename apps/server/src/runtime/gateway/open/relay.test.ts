import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import dnsPacket from 'dns-packet';
import { expect, test } from 'vitest';
import { listening, standIn, testGateway } from '../../../../../../test/support/gateway.ts';
import { Relay } from './relay.ts';

// Only ever names: whatever is dialled, the connection goes to the stand-in on loopback.
const [PUBLIC, HOST] = ['11.0.0.1', '11.0.0.2'];
const NAMES = { 'site.invalid': ['10.0.0.1', PUBLIC], 'intranet.invalid': ['10.0.0.1'], 'host.invalid': [HOST] };

async function gatewayIn(network: string) {
  // It answers only when the learner has finished, so the test needs half-closed connections to work.
  const shout = async (socket) => socket.end((await text(socket.iterator({ destroyOnReturn: false }))).toUpperCase());
  const { port } = await listening(createServer({ allowHalfOpen: true }, shout));
  const dialled: string[] = [];
  const outside = {
    ownAddresses: () => [HOST],
    async resolve(name: string) {
      if (NAMES[name]) return NAMES[name];
      throw Object.assign(new Error(name), { code: name === 'slow.invalid' ? 'ETIMEOUT' : 'ENOTFOUND' });
    },
    async dial(address: string, to: number) {
      dialled.push(`${address}:${to}`);
      return connect({ host: '127.0.0.1', port, allowHalfOpen: true });
    },
  };
  const gateway = await testGateway({ outside, upstream: await standIn(), settings: { network } });
  const say = async (address: string, to = 443) =>
    text(connect(await gateway.portFor({ address, port: to }), '127.0.0.1').end('hello')).catch(() => '');
  const lookUp = async (name: string, type = 'A') => {
    const query = dnsPacket.encode({ id: 7, questions: [{ name, type }] });
    const { id, rcode, answers } = dnsPacket.decode(await gateway.handler.query(query));
    expect(id).toBe(7);
    return [rcode, ...answers.map(({ data }) => data)].join(' ');
  };
  return { ...gateway, dialled, say, lookUp };
}

test('open relays to public addresses, and to no others', async () => {
  const { say, dialled } = await gatewayIn('open');
  expect(await say(PUBLIC)).toBe('HELLO');
  for (const address of [HOST, '127.0.0.1', '10.0.0.1', '198.18.0.1']) expect(await say(address)).toBe('');
  expect(dialled).toEqual([`${PUBLIC}:443`]);
});

test("open gives names' public addresses, and no others", async () => {
  const { lookUp } = await gatewayIn('open');
  expect(await lookUp('site.invalid')).toBe(`NOERROR ${PUBLIC}`);
  expect(await lookUp('site.invalid', 'AAAA')).toBe('NOERROR');
  for (const name of ['intranet', 'host', 'unknown']) expect(await lookUp(`${name}.invalid`)).toBe('NXDOMAIN');
  expect(await lookUp('slow.invalid')).toBe('SERVFAIL');
});

test("dockerd's proxy follows the same rules", async () => {
  const { ask, dialled } = await gatewayIn('open');
  const { status, socket } = await ask('site.invalid:443', { method: 'CONNECT' });
  expect([status, await text(socket.end('hello'))]).toEqual([200, 'HELLO']);
  for (const host of ['intranet.invalid', 'host.invalid', '127.0.0.1', '[::1]'])
    expect((await ask(`${host}:443`, { method: 'CONNECT' })).status).toBe(403);
  expect(dialled).toEqual([`${PUBLIC}:443`]);
});

test.each(['offline', 'registries'])('%s knows one name, and relays nothing', async (network) => {
  const { say, lookUp, ask, dialled } = await gatewayIn(network);
  expect(await lookUp('Gateway.Slipway.Internal')).toBe('NOERROR 198.18.0.1');
  expect(await lookUp('gateway.slipway.internal', 'AAAA')).toBe('NOERROR');
  expect(await lookUp('site.invalid')).toBe('NXDOMAIN');
  expect(await say(PUBLIC)).toBe('');
  expect((await ask('site.invalid:443', { method: 'CONNECT' })).status).toBe(403);
  expect(dialled).toEqual([]);
});

test('a TLS greeting gets the plain answer that makes BuildKit turn to HTTP', async () => {
  const socket = connect((await gatewayIn('offline')).port, '127.0.0.1');
  socket.write(Buffer.from([0x16, 0x03, 0x01, 0x00, 0x00]));
  expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1\.1 400/);
});

test('a sandbox has only so many dials under way, and gets them back as they end', async () => {
  const giveUp = [];
  const dial = () => new Promise((_, reject) => giveUp.push(reject));
  const relay = new Relay({ dial, resolve: async () => [], ownAddresses: () => [] });
  const waiting = Array.from({ length: 64 }, () => relay.dial(PUBLIC, 80).catch(() => undefined));
  await expect(relay.dial(PUBLIC, 80)).rejects.toThrow('Too many connections');
  giveUp[0](new Error('silent'));
  await waiting[0];
  void relay.dial(PUBLIC, 80);
  expect(giveUp).toHaveLength(65);
});
