import { Agent, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { finished, pipeline, type Duplex } from 'node:stream';
import { createProxyServer, type ProxyServer } from 'http-proxy-3';

// Passes a client's request on to another server, over a connection that is used for nothing else.

function proxyOver(peer: Socket, { url = '/' }: IncomingMessage, headers: Record<string, string>): ProxyServer {
  const agent = Object.assign(new Agent(), { createConnection: () => peer });
  // The agent ignores the target. `toProxy` stops the library from tidying the path, but it still drops a final `?`.
  return createProxyServer({ target: 'http://peer.invalid', agent, headers, toProxy: true })
    .on('proxyReq', (outgoing) => (outgoing.path = url))
    .on('proxyReqWs', (outgoing) => (outgoing.path = url));
}

export function forwardRequest(
  incoming: IncomingMessage,
  response: ServerResponse,
  peer: Socket,
  added: Record<string, string> = {},
): void {
  const fail = (): void => {
    if (response.headersSent) return;
    const error = 'The server that has your sandbox stopped answering. Try again in a moment.';
    response.writeHead(503, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
  };
  const encoding = incoming.headers['transfer-encoding'];
  // Node has already answered this header, and the library skips `proxyReq` for a request that has it.
  delete incoming.headers.expect;
  response.on('close', () => peer.destroy());
  proxyOver(peer, incoming, added)
    .on('error', fail)
    .on('proxyReq', (outgoing) => {
      // The library gives a chunked DELETE or OPTIONS a length of 0. The peer would read its body as another request.
      if (encoding) outgoing.setHeader('transfer-encoding', encoding).removeHeader('content-length');
    })
    // By itself the library throws at an invalid status, and leaves the client waiting if the answer is cut.
    .on('proxyRes', (answer) => {
      try {
        pipeline(answer, response.writeHead(answer.statusCode ?? 502, answer.rawHeaders), () => peer.destroy());
      } catch {
        fail();
      }
    })
    .web(incoming, response, { selfHandleResponse: true });
}

export function forwardUpgrade(
  incoming: IncomingMessage,
  client: Duplex,
  peer: Socket,
  added: Record<string, string> = {},
): void {
  // The library ties the two connections together only after the switch, and then waits for the client to close.
  finished(client, { writable: false }, (error) => (error ? peer.destroy() : peer.end()));
  client.on('close', () => peer.destroy());
  peer.on('close', () => (peer.readableEnded ? client.end(() => client.destroy()) : client.destroy()));
  // It cuts any upgrade but a GET for a WebSocket. The peer should decide that, so the real ones go in as options.
  const { method, headers } = incoming;
  Object.assign(incoming, { method: 'GET', headers: { ...headers, upgrade: 'websocket' } });
  proxyOver(peer, incoming, { ...added, upgrade: headers.upgrade ?? '' })
    .on('error', () => client.destroy())
    .on('proxyReqWs', (outgoing) => {
      // Node reads headers as Latin-1, and the library writes these as UTF-8.
      const decode = (value: string): string => Buffer.from(value, 'latin1').toString();
      outgoing.on('upgrade', (answer) => {
        for (const [name, values = []] of Object.entries(answer.headersDistinct))
          answer.headers[name] = values.map(decode);
      });
    })
    .ws(incoming, client, Buffer.alloc(0), { method });
}
