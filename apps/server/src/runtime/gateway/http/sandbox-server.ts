import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { messageOf, SlipwayError } from '../../../common/errors.ts';
import { isDownload } from '../cache/download.ts';
import type { EngineProxy } from './engine-proxy.ts';
import { oneLine, plainRefusal, type Reply, type Route } from './route.ts';

// apt sends ten requests ahead on a connection. Each one waiting can hold a download or a parsed index.
const MAX_REQUESTS_AT_ONCE = 128;
// Longer than any image's or package's name.
const MAX_PATH_LENGTH = 600;
const READ_ONLY = 'The classroom gateway is read-only: nothing can be pushed or published to it.';
const NOTHING_HERE = 'The classroom gateway has nothing at this path. It serves /v2/, /apt/, /pip/simple/ and /npm/.';

/** What answers for the host that a request names. */
export interface VirtualHost {
  routes: Route[];
  /** Sends the request to the real host. If that cannot be reached, it resolves to false, and the routes answer. */
  passOn?: (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;
}

export interface SandboxServerOptions {
  hostOf: (request: IncomingMessage) => Promise<VirtualHost>;
  proxy: EngineProxy;
  log: (message: string) => void;
}

/** One sandbox's view of the gateway. It listens nowhere, and is handed the connections that come from the tunnel. */
export function createSandboxServer({ hostOf, proxy, log }: SandboxServerOptions): Server {
  let requests = 0;

  async function replyTo(request: IncomingMessage, routes: Route[]): Promise<Reply> {
    const path = pathOf(request);
    const route = routes.find((candidate) => candidate.path.test(path));
    try {
      if (request.method !== 'GET' && request.method !== 'HEAD') throw new SlipwayError(READ_ONLY, 'forbidden');
      if (!route) throw new SlipwayError(NOTHING_HERE, 'not-found');
      return await route.answer(route.path.exec(path)?.slice(1) ?? [], request);
    } catch (error) {
      // Other errors can hold the server's paths and addresses.
      if (!(error instanceof SlipwayError)) log(`The gateway could not serve ${oneLine(path)}: ${messageOf(error)}`);
      const refusal =
        error instanceof SlipwayError
          ? error
          : new SlipwayError("The classroom gateway failed. The server's log says why.");
      if (route?.isPull && refusal.kind !== 'forbidden') proxy.pullWasRefused(refusal.message);
      return (route?.refuse ?? plainRefusal)(refusal, request);
    }
  }

  async function replyOrPassOn(request: IncomingMessage, response: ServerResponse): Promise<Reply | undefined> {
    const { routes, passOn } = await hostOf(request);
    return (await passOn?.(request, response)) ? undefined : replyTo(request, routes);
  }

  // Node's timeout starts when an answer has been written. It would reset a client that has not read all of that yet.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    if (requests >= MAX_REQUESTS_AT_ONCE) {
      request.socket.destroy();
      return;
    }
    requests++;
    replyOrPassOn(request, response)
      .finally(() => requests--)
      .then((reply) => reply && send(reply, request, response))
      .catch(() => response.destroy());
  });
  // BuildKit tries TLS first, and turns to plain HTTP when it reads this. Node's own answer would be lost in a reset.
  server.on('clientError', (_error, stream) => {
    if (stream.writable) stream.end('HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n', () => stream.destroy());
  });
  return server.on('connect', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    stream.on('error', () => undefined);
    proxy.connect(request.url ?? '', stream, head).catch(() => stream.destroy());
  });
}

/** Empty, which no route matches, for a path that is malformed. apt asks for a flat repository's files under `./`. */
function pathOf({ url = '' }: IncomingMessage): string {
  try {
    return url.length > MAX_PATH_LENGTH ? '' : decodeURIComponent(url.replace(/\?.*/, '')).replace(/\/(\.\/)+/g, '/');
  } catch {
    return '';
  }
}

async function send(reply: Reply, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { body, type, status = 200, reason, headers } = reply;
  const isInMemory = typeof body === 'string' || Buffer.isBuffer(body);
  if (reason) response.statusMessage = oneLine(reason);
  const length = isInMemory ? Buffer.byteLength(body) : body.size;
  response.writeHead(status, {
    ...headers,
    'content-type': type,
    ...(length !== undefined && { 'content-length': length }),
  });
  if (request.method === 'HEAD') response.end();
  else if (isInMemory) response.end(body);
  else {
    // A reply that queues behind another has no socket yet, and must not hold a file open while it waits.
    if (!response.socket) await new Promise((resolve) => response.once('socket', resolve));
    await pipeline(isDownload(body) ? body.read() : createReadStream(body.path), response);
  }
}
