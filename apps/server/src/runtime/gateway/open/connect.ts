import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { timeLimit } from '../../../common/time-limit.ts';

// Where packets are dropped without a word, this is how long the first learner waits to hear that there is no internet.
// It allows for two lost packets, and is within the 8 seconds for which a course package waits for the upstream.
export const CONNECT_TIMEOUT_MS = 6000;
// As RFC 8305 recommends.
const NEXT_ADDRESS_AFTER_MS = 250;
const MAX_ADDRESSES = 4;

export async function dialAddress(host: string, port: number, signal: AbortSignal): Promise<Socket> {
  const socket = connect({ host, port, allowHalfOpen: true, noDelay: true, keepAlive: true });
  // It can break before its user listens, who then finds it closed.
  socket.on('error', () => undefined);
  try {
    await once(socket, 'connect', { signal });
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

/**
 * Tries the addresses one after another, and takes the first that answers. Node gives up on an address when it turns
 * to the next, so on a slow link it reaches none. Here, the earlier attempts go on.
 */
export async function dialFirst(
  addresses: string[],
  dial: (address: string, signal: AbortSignal) => Promise<Socket>,
): Promise<Socket> {
  const over = new AbortController();
  const signal = timeLimit(CONNECT_TIMEOUT_MS, over.signal);
  const attempts = addresses.slice(0, MAX_ADDRESSES).map(async (address, index) => {
    if (index > 0) await sleep(index * NEXT_ADDRESS_AFTER_MS, undefined, { signal });
    return dial(address, signal);
  });
  const first = await Promise.any(attempts).catch((error: unknown) => {
    throw (error as AggregateError).errors[0];
  });
  over.abort();
  for (const attempt of attempts)
    attempt.then(
      (other) => other === first || other.destroy(),
      () => undefined,
    );
  return first;
}
