import { once } from 'node:events';
import websocket from '@fastify/websocket';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { recordingLog } from '../../../../test/support/log.ts';
import { containSocketFaults } from './refusals.ts';

test("a fault in handling one socket's message closes that socket, and is logged with its ids", async () => {
  const { log, lines } = recordingLog();
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(websocket);
  containSocketFaults(app, log);
  app.get('/:sandboxId', { websocket: true }, (socket) => {
    socket.on('message', (frame) => socket.send(JSON.parse(frame).echo.toUpperCase()));
  });
  await app.ready();
  const sandbox = 'a'.repeat(16);
  const [faulty, other] = [await app.injectWS(`/${sandbox}`), await app.injectWS(`/${sandbox}`)];

  faulty.send('{}');
  expect((await once(faulty, 'close'))[0]).toBe(1011);
  expect(lines).toMatchObject([{ level: 'error', sandbox, message: expect.stringContaining('TypeError') }]);
  other.send('{"echo":"here"}');
  expect(String((await once(other, 'message'))[0])).toBe('HERE');
  other.terminate();
});
