import type { WebSocket } from '@fastify/websocket';
import { z } from 'zod';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../common/errors.ts';
import { TokenBucket } from '../common/token-bucket.ts';
import type { Seats } from '../learner/seat/seats.ts';

// Below the 60 seconds after which many proxies drop a quiet connection.
const PING_MS = 20_000;

/** Pings a socket, and drops it when the other end has gone without saying so. */
function keepAlive(socket: WebSocket): void {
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

// Typing, a mouse in vim and acknowledgements of a flood together come to a few hundred a second.
const MESSAGES_PER_SECOND = 1000;
const MESSAGE_BURST = 5000;
// A message counts once more for each of these.
const BYTES_PER_MESSAGE = 1024;
export const POLICY_VIOLATION = 1008;

/** Closes a socket with a reason, and takes nothing more from it. */
export function closeWithReason(socket: WebSocket, reason: string): void {
  socket.removeAllListeners('message');
  socket.close(POLICY_VIOLATION, reason);
  // The other end need not stop because it has been asked to.
  socket.pause();
  setTimeout(socket.terminate.bind(socket), 1000).unref();
}

function limitRate(socket: WebSocket, bucket: TokenBucket): void {
  const charge = ({ length }: Buffer): void => {
    if (bucket.spend(1 + length / BYTES_PER_MESSAGE) === 0) return;
    socket.off('ping', charge).off('pong', charge);
    closeWithReason(socket, 'Too much was sent too fast. Paste less at once, or upload a file.');
  };
  socket.on('message', charge).on('ping', charge).on('pong', charge);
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

/** The same, for a source that also announces changes which make no difference to this value. */
export function changedValueSender(socket: WebSocket, current: () => unknown): () => void {
  let value: unknown;
  let last: string | undefined;
  const send = latestValueSender(socket, () => value);
  return () => {
    const json = JSON.stringify((value = current()));
    if (json !== last) send();
    last = json;
  };
}

// Ten or so for each tab. Each holds memory for as long as it is open.
const MAX_SOCKETS_PER_LEARNER = 64;

/** Every learner's open sockets. A socket is let in once, so they must be dropped when who-is-who changes. */
export class OpenSockets {
  /** On every server. Pages that still have a good cookie reconnect by themselves. */
  readonly drop: (learnerIds: string[]) => Promise<unknown>;
  /** Also closes their previews, for when some browser may no longer be signed in. */
  readonly disconnect: (learnerIds: string[]) => Promise<unknown>;
  readonly #byLearner = new Map<string, Set<WebSocket>>();
  /** One for all of a learner's sockets. */
  readonly #allowances = new WeakMap<Set<WebSocket>, TokenBucket>();

  constructor(peers: Peers, seats: Seats) {
    this.drop = peers.everywhere('drop-sockets', z.array(z.string()), (learnerIds) => {
      for (const learnerId of learnerIds) this.dropHere(learnerId);
    });
    this.disconnect = peers.everywhere('disconnect', z.array(z.string()), (learnerIds) => {
      for (const learnerId of learnerIds) {
        this.dropHere(learnerId);
        seats.find(learnerId)?.workbench?.closePreviews();
      }
    });
  }

  admit(learnerId: string, socket: WebSocket): void {
    const sockets = this.#byLearner.get(learnerId) ?? new Set();
    if (sockets.size >= MAX_SOCKETS_PER_LEARNER)
      throw new SlipwayError('Slipway is open in too many tabs. Close some.', 'too-many');
    this.#byLearner.set(learnerId, sockets.add(socket));
    keepAlive(socket);
    const bucket = this.#allowances.get(sockets) ?? new TokenBucket(MESSAGES_PER_SECOND, MESSAGE_BURST);
    this.#allowances.set(sockets, bucket);
    limitRate(socket, bucket);
    socket.on('close', () => {
      if (sockets.delete(socket) && sockets.size === 0) this.#byLearner.delete(learnerId);
    });
  }

  dropHere(learnerId: string): void {
    for (const socket of this.#byLearner.get(learnerId) ?? []) socket.terminate();
  }
}

interface Source<Event> {
  on(event: Event, listener: () => void): unknown;
  off(event: Event, listener: () => void): unknown;
}

/** Calls `listener` now, and on each such event for as long as the socket is open. */
export function whileOpen<Event extends string>(
  socket: WebSocket,
  source: Source<NoInfer<Event>>,
  event: Event,
  listener: () => void,
): void {
  source.on(event, listener);
  socket.on('close', () => source.off(event, listener));
  listener();
}
