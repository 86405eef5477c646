import { once } from 'node:events';
import { request } from 'node:http';
import { connect, createServer, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { Learner } from './learner.ts';
import { startServer, type Server } from './slipway.ts';

export const PREVIEW_DOMAIN = 'preview.class.test';

/** One of several on a database. */
export async function startPeer(databaseUrl: string, args: string[] = []) {
  const server = await startServer(['--preview-domain', PREVIEW_DOMAIN, '--access', 'open', ...args], {
    env: { SLIPWAY_DATABASE_URL: databaseUrl },
  });
  return { ...server, id: Number(/This is server (\d+)/.exec(server.output.stderr)![1]) };
}

/** The same person, whose requests come in at another server. */
export const via = ({ url }: Pick<Server, 'url'>, { cookie }: Learner) => Object.assign(new Learner(url), { cookie });

/** Gives each connection to the next target that takes it. It knows nothing of who is asking. */
export async function startBalancer(targets: { host: string; port: number }[], port = 0) {
  const sockets = new Set<Socket>();
  let turn = 0;
  const balancer = createServer({ pauseOnConnect: true }, async (client) => {
    sockets.add(client.on('error', () => undefined).on('close', () => sockets.delete(client)));
    const first = turn++ % targets.length;
    for (const target of [...targets.slice(first), ...targets.slice(0, first)]) {
      const upstream = connect(target).on('error', () => undefined);
      if (!(await once(upstream, 'connect').catch(() => false))) continue;
      upstream.on('close', () => client.end());
      client.on('close', () => upstream.destroy());
      return void client.pipe(upstream).pipe(client);
    }
    client.destroy();
  });
  await once(balancer.listen(port, '127.0.0.1'), 'listening');
  const close = () => {
    balancer.close();
    for (const socket of sockets) socket.destroy();
  };
  return { url: `http://127.0.0.1:${balancer.address().port}`, close };
}

/** Opens a port's preview as a browser would, with every request going to `server`. */
export async function previewAt({ port: serverPort }: Pick<Server, 'port'>, learner: Learner, port: number) {
  const { url } = await learner.ok('POST', `/api/sandboxes/${(await learner.state()).id}/previews/${port}`, {});
  const { host, pathname, search } = new URL(`http:${url}`);
  const get = async (path: string, cookie = '') =>
    (
      await once(request({ host: '127.0.0.1', port: serverPort, path, headers: { host, cookie } }).end(), 'response')
    )[0];
  const entered = (await get(pathname + search)).resume();
  return text(await get('/', entered.headers['set-cookie'][0].split(';')[0]));
}
