import { spawn } from 'node:child_process';
import dns from 'node:dns/promises';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { digestOf, standIn, testGateway } from '../../../../../../test/support/gateway.ts';
import { pinsInMemory } from '../../../../../../test/support/internet.ts';

const [FIRST, SECOND] = ['a'.repeat(100_000), 'b'.repeat(100_000)];
const LAYER = `/v2/a/b/blobs/${digestOf(FIRST + SECOND)}`;
const soon = { timeout: 20_000 };

/** An upstream that sends half of a layer, and waits for the test. */
async function slowUpstream(headers = { 'content-length': FIRST.length + SECOND.length }, more = {}) {
  const responses = [];
  const upstream = await standIn({
    [LAYER]: (_, response) => {
      responses.push(response);
      response.writeHead(200, headers).write(FIRST);
    },
  });
  const cacheDir = tempFolder();
  const gateway = await testGateway({ upstream, settings: { cacheDir }, ...more });
  function read() {
    const reader = { text: '', ended: undefined };
    const request = get({ port: gateway.port, path: LAYER, agent: false }, (response) => {
      response.on('data', (chunk) => (reader.text += chunk)).on('error', () => undefined);
      response.on('close', () => (reader.ended = response.complete ? 'whole' : 'broken'));
    });
    return Object.assign(reader, { leave: () => request.on('error', () => undefined).destroy() });
  }
  const hasHalf = (reader) => expect.poll(() => reader.text.length, soon).toBe(FIRST.length - 1);
  return {
    ...gateway,
    upstream,
    responses,
    read,
    hasHalf,
    cached: () => readdirSync(join(cacheDir, 'gateway/upstream')),
  };
}

test('all who wait get a file as it arrives, even if they come late or the first one leaves', async () => {
  const { read, hasHalf, responses, upstream, ask } = await slowUpstream();
  const first = read();
  await hasHalf(first);
  const others = [read(), read()];
  for (const reader of others) await hasHalf(reader);
  first.leave();
  responses[0].end(SECOND);
  for (const reader of others)
    await expect.poll(() => reader, soon).toMatchObject({ text: FIRST + SECOND, ended: 'whole' });
  expect((await ask(LAYER)).text).toBe(FIRST + SECOND);
  expect(upstream.asked).toHaveLength(1);
});

test.each([
  ['is wrong', undefined, (response) => response.end(FIRST), 'checksum is wrong'],
  ['is wrong, and has no stated length', {}, (response) => response.end(FIRST), 'checksum is wrong'],
  ['breaks off', undefined, (response) => response.destroy(), 'broke off'],
])('a streamed file that %s is never completed or cached', async (_fault, headers, finish, words) => {
  const { read, hasHalf, responses, cached, logged } = await slowUpstream(headers);
  const reader = read();
  await hasHalf(reader);
  finish(responses[0]);
  await expect.poll(() => reader.ended, soon).toBe('broken');
  expect(reader.text.length).toBeLessThan(FIRST.length + SECOND.length);
  expect(cached()).toEqual([]);
  expect(logged).toEqual([expect.stringContaining(words)]);
});

test('a streamed file is pinned before it is complete', async () => {
  const { recording, pins } = pinsInMemory();
  let textWhenPinned: string;
  const keep = async (key, answer) => {
    await sleep(100);
    textWhenPinned = reader.text;
    await recording.keep(key, answer);
  };
  const { read, hasHalf, responses } = await slowUpstream(undefined, { pins: { ...recording, keep } });
  const reader = read();
  await hasHalf(reader);
  responses[0].end(SECOND);
  await expect.poll(() => reader.ended, soon).toBe('whole');
  expect(textWhenPinned.length).toBeLessThan(reader.text.length);
  expect((await (await testGateway({ pins })).ask(LAYER)).text).toBe(FIRST + SECOND);
});

test('an upstream is reached when its first address is slow to answer and its second refuses', async () => {
  // While the server is stopped and its backlog is full, the kernel drops new connections. They try again in a second.
  const program = `const server = require('http').createServer((_, response) => response.end('deb'));
    server.listen({ host: '127.0.0.1', port: 0, backlog: 1 }, () => console.log(server.address().port));`;
  const server = spawn(process.execPath, ['-e', program]);
  onTestFinished(() => void server.kill('SIGKILL'));
  const port = Number(String((await once(server.stdout, 'data'))[0]));
  const { ask } = await testGateway({ upstream: { ...(await standIn()), url: `http://slow.invalid:${port}` } });
  server.kill('SIGSTOP');
  const waiting = [connect(port, '127.0.0.1'), connect(port, '127.0.0.1')];
  onTestFinished(() => waiting.forEach((socket) => socket.destroy()));
  await Promise.all(waiting.map((socket) => once(socket, 'connect')));

  const lookup = vi.spyOn(dns, 'lookup').mockImplementation(async () => {
    setTimeout(() => server.kill('SIGCONT'), 500);
    return ['127.0.0.1', '127.0.0.2'].map((address) => ({ address, family: 4 }));
  });
  onTestFinished(() => lookup.mockRestore());
  expect((await ask('/apt/debian/pool/main/a.deb')).text).toBe('deb');
});
