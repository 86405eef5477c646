import { request, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';

// Passes a client's request on to another server, over a connection that is used for nothing else.

export function forwardRequest(
  incoming: IncomingMessage,
  response: ServerResponse,
  peer: Socket,
  added: OutgoingHttpHeaders = {},
): void {
  const { method, url: path, headers } = incoming;
  const outgoing = request({ createConnection: () => peer, method, path, headers: { ...headers, ...added } });
  outgoing.on('response', (answer) => {
    response.writeHead(answer.statusCode ?? 502, answer.rawHeaders);
    pipeline(answer, response, () => peer.destroy());
  });
  outgoing.on('error', () => {
    if (response.headersSent) return;
    const error = 'The server that has your sandbox stopped answering. Try again in a moment.';
    response.writeHead(503, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
  });
  response.on('close', () => peer.destroy());
  incoming.pipe(outgoing);
}

export function forwardUpgrade(
  { method = 'GET', url = '/', headers }: IncomingMessage,
  client: Duplex,
  peer: Socket,
  added: OutgoingHttpHeaders = {},
): void {
  const lines = Object.entries({ ...headers, ...added }).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => `${name}: ${String(value)}`),
  );
  peer.write([`${method} ${url} HTTP/1.1`, ...lines, '', ''].join('\r\n'), 'latin1');
  pipeline(client, peer, client, () => {
    client.destroy();
    peer.destroy();
  });
}
