import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import { createServer as createTcpServer, type Server } from 'node:net';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import tar from 'tar-stream';
import { onTestFinished, vi } from 'vitest';
import { settingsSchema } from '../../apps/server/src/common/settings/schema.ts';
import { GATEWAY_ADDRESS, GATEWAY_PORT } from '../../apps/server/src/runtime/gateway/address.ts';
import { Authority } from '../../apps/server/src/runtime/gateway/tls/authority.ts';
import { tempFolder } from './folders.ts';

export const sha256 = (bytes: string | Buffer) => createHash('sha256').update(bytes).digest('hex');
export const digestOf = (bytes: string | Buffer) => `sha256:${sha256(bytes)}`;

export function tarOf(entries: Record<string, string | Buffer | { link: string }>) {
  const pack = tar.pack();
  for (const [name, content] of Object.entries(entries)) {
    if (typeof content === 'object' && 'link' in content) pack.entry({ name, type: 'symlink', linkname: content.link });
    else pack.entry({ name }, content);
  }
  pack.finalize();
  return buffer(pack);
}

export const npmTarball = async (name: string, version: string) =>
  gzipSync(await tarOf({ 'package/package.json': JSON.stringify({ name, version }) }));

/** What `docker save` gives since Docker 25. */
export function savedImage(config: string, layers: Buffer[]) {
  const pathOf = (bytes: string | Buffer) => `blobs/sha256/${sha256(bytes)}`;
  return tarOf({
    ...Object.fromEntries([config, ...layers].map((bytes) => [pathOf(bytes), bytes])),
    'manifest.json': JSON.stringify([{ Config: pathOf(config), Layers: layers.map(pathOf) }]),
  });
}

/** Listens on loopback until the test ends. */
export async function listening(server: Server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(stop);
  return { port: server.address().port, stop };
}

/** An upstream on loopback. `pages` can be changed as the test goes on. */
export async function standIn(pages: Record<string, string | Buffer | RequestListener> = {}) {
  vi.stubEnv('no_proxy', '*');
  onTestFinished(() => void vi.unstubAllEnvs());
  const asked: { path: string; headers: IncomingHttpHeaders }[] = [];
  const { port, stop } = await listening(
    createServer((incoming, response) => {
      asked.push({ path: incoming.url, headers: incoming.headers });
      const page = pages[incoming.url.replace(/\?.*/, '')];
      if (typeof page === 'function') page(incoming, response);
      else response.writeHead(page === undefined ? 404 : 200).end(page);
    }),
  );
  return { url: `http://127.0.0.1:${port}`, pages, asked, paths: () => asked.map(({ path }) => path), stop };
}

/** The settings that send every kind of request to one stand-in. */
export const allUpstreamsAt = (url: string) => ({
  network: 'registries',
  upstreamRegistry: url,
  upstreamApt: `${url}/debian`,
  upstreamPip: `${url}/simple`,
  upstreamNpm: `${url}/npm`,
});

export const NO_PINS = { find: async () => undefined, blob: async () => undefined, digests: async () => [] };

/** A world in which no name exists, so that a test's gateway connects to nothing but its stand-ins. */
export const NO_INTERNET = {
  ownAddresses: () => [],
  resolve: (name: string) => Promise.reject(Object.assign(new Error(name), { code: 'ENOTFOUND' })),
  dial: () => Promise.reject(new Error('there is no internet')),
};

/** A gateway with made-up course assets, as one sandbox sees it. It is offline unless it is given an upstream. */
export async function testGateway({ images = {}, packages = {}, upstream, settings = {}, ...more } = {}) {
  const files = Object.entries(packages).map(([path, content]) => [`packages/${path}`, content]);
  const saved = { ...images, packages: await savedImage('{}', [await tarOf(Object.fromEntries(files))]) };
  const exports: string[] = [];
  const getImage = (tagOrId: string) => {
    const name = tagOrId.replace('sha256:', '');
    const get = async () => {
      exports.push(name);
      return Readable.from([saved[name]]);
    };
    return { inspect: async () => ({ Id: `sha256:${name}` }), get };
  };
  const assets = {
    docker: { getImage, version: async () => ({ Arch: 'amd64' }) },
    tagsOf: (name: string) => (Object.hasOwn(images, name) ? ['latest', '1'] : []),
    image: async (name: string) => name,
    packages: async () => 'packages',
    hasPackages: async () => true,
  };

  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const logged: string[] = [];
  const network = upstream ? allUpstreamsAt(upstream.url) : { network: 'offline' };
  const { createGateway } = await import('../../apps/server/src/runtime/gateway/gateway.ts');
  const authority = new Authority(tempFolder());
  const handler = createGateway({
    assets,
    settings: settingsSchema.parse({ cacheDir: tempFolder(), ...network, ...settings }),
    log: (message) => logged.push(message),
    signal: closing.signal,
    pins: NO_PINS,
    authority,
    outside: NO_INTERNET,
    ...more,
  }).admit('sandbox');

  /** A loopback port that stands for an address in the sandbox's network. */
  const portFor = async (target: { address: string; port: number }) => {
    const onConnection = (socket) => handler.connection(socket, target).catch(() => socket.destroy());
    return (await listening(createTcpServer({ allowHalfOpen: true }, onConnection))).port;
  };
  const port = await portFor({ address: GATEWAY_ADDRESS, port: GATEWAY_PORT });

  /** The path is sent as it is written. */
  async function ask(path: string, options = {}) {
    const sent = request({ host: '127.0.0.1', port, path, agent: false, ...options }).end();
    const [response, socket] = await once(sent, options.method === 'CONNECT' ? 'connect' : 'response');
    const body = socket ? Buffer.alloc(0) : await buffer(response);
    const { statusCode: status, statusMessage: reason, headers } = response;
    return { status, reason, headers, body, socket, text: body.toString(), json: () => JSON.parse(body.toString()) };
  }
  return { ask, port, portFor, handler, authority, exports, logged };
}
