import { request, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';

// Passes a client's request on to another server, over a connection that is used for nothing else.
//
// This does not use http-proxy-3, which cuts every upgrade that is not a WebSocket, and has no option or hook to change
// that. A preview's app may use any protocol. See "may be to another protocol than WebSocket" in forward.test.ts.

export function forwardRequest(
  incoming: IncomingMessage,
  response: ServerResponse,
  peer: Socket,
  added: OutgoingHttpHeaders = {},
): void {
  const fail = (): void => {
    if (response.headersSent) return;
    const error = 'The server that has your sandbox stopped answering. Try again in a moment.';
    response.writeHead(503, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
  };
  const headers = { ...incoming.headers, ...added };
  // Trailers are not passed on, and Node throws if a request with no chunked body announces one.
  delete headers.trailer;
  const outgoing = request({ createConnection: () => peer, method: incoming.method, path: incoming.url, headers });
  outgoing.on('error', fail).on('response', (answer) => {
    try {
      response.writeHead(answer.statusCode ?? 502, answer.rawHeaders);
      pipeline(answer, response, () => peer.destroy());
    } catch {
      // Node reads some answers that it refuses to write, such as one with the status 000.
      fail();
    }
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
