import { once } from 'node:events';
import { connect, createServer, type NetConnectOpts, type Socket } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { tempFolder } from './folders.ts';

/** Passes connections on to a real service, until the test cuts it off. */
async function relay(address: { path: string } | { host: string; port: number }, target: NetConnectOpts) {
  const sockets = new Set<Socket>();
  const rules = { refusing: undefined as RegExp | undefined, refusals: 0 };
  const server = createServer({ allowHalfOpen: true }, (client) => {
    const upstream = connect({ ...target, allowHalfOpen: true });
    for (const socket of [client, upstream]) {
      sockets.add(socket);
      socket.on('close', () => sockets.delete(socket));
      socket.on('error', () => [client, upstream].forEach((end) => end.destroy()));
    }
    client.on('data', (bytes) => {
      if (!rules.refusing?.test(bytes.toString())) return;
      rules.refusals++;
      client.destroy(new Error('refused'));
    });
    client.pipe(upstream).pipe(client);
  });
  const restore = async () => {
    await once(server.listen(address), 'listening');
    if ('port' in address) address.port = server.address().port;
  };
  const cut = async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of sockets) socket.destroy();
    await closed;
  };
  await restore();
  onTestFinished(cut);
  return { cut, restore, rules };
}

export const relayTo = {
  /** `env` makes Slipway take the relay for the user's own engine. */
  async engine() {
    const path = join(tempFolder(), 'docker.sock');
    const env = {
      DOCKER_HOST: `unix://${path}`,
      SLIPWAY_ENGINE: 'user',
      PATH: dirname(inject('client')) + delimiter + process.env.PATH,
    };
    return { env, ...(await relay({ path }, { path: inject('endpoint').host.replace('unix://', '') })) };
  },

  async server(port: string) {
    const address = { host: '127.0.0.1', port: 0 };
    const controls = await relay(address, { host: '127.0.0.1', port: Number(port) });
    return { url: `http://127.0.0.1:${address.port}`, ...controls };
  },
};
