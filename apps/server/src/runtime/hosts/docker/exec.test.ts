import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../engine/endpoint.ts';
import { startExec } from './exec.ts';

const answer = (status: number, body: string) =>
  `HTTP/1.1 ${status} X\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;

test('an exec that the engine refuses to start leaves no connection to keep the process alive', async () => {
  const starts: Socket[] = [];
  // As dockerd does when the container has stopped since the exec was made: it refuses, and keeps listening.
  const engine = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .on('data', (bytes) => {
        if (bytes.includes('POST /containers/'))
          socket.end(answer(201, '{"Id":"one"}').replace('\r\n', '\r\nConnection: close\r\n'));
        if (!bytes.includes('POST /exec/')) return;
        starts.push(socket);
        socket.write(answer(500, '{"message":"not running"}'));
      }),
  );
  await once(engine.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of starts) socket.destroy();
    engine.close();
  });

  const docker = connect({ host: `tcp://127.0.0.1:${(engine.address() as AddressInfo).port}` });
  await expect(startExec(docker.getContainer('box'), ['true'])).rejects.toThrow('not running');
  await expect.poll(() => starts.map(({ destroyed }) => destroyed), { timeout: 10_000 }).toEqual([true]);
});
