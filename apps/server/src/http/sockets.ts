import type { WebSocket } from '@fastify/websocket';

// Below the 60 seconds after which many proxies drop a quiet connection.
const PING_MS = 20_000;

/** Pings a socket, and drops it when the other end has gone without saying so. */
export function keepAlive(socket: WebSocket): void {
  let answered = true;
  socket.on('pong', () => (answered = true));
  const timer = setInterval(() => {
    if (answered) socket.ping();
    else socket.terminate();
    answered = false;
  }, PING_MS);
  socket.on('close', () => {
    clearInterval(timer);
  });
}

/** A function that sends the current value as JSON. A slow page gets the latest value, never a backlog. */
export function latestValueSender(socket: WebSocket, current: () => unknown): () => void {
  let sending = false;
  let outdated = false;
  const send = (): void => {
    outdated = sending;
    if (sending || socket.readyState !== socket.OPEN) return;
    sending = true;
    socket.send(JSON.stringify(current()), () => {
      sending = false;
      if (outdated) send();
    });
  };
  return send;
}
