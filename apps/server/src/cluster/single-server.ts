import { LRUCache } from 'lru-cache';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { KeyedQueue } from '../common/keyed-queue.ts';
import type { Peers, TicketLimits, Tickets } from './peers.ts';

/** The peers of a server that has a data folder to itself. */
export function singleServer(): Peers {
  const turns = new KeyedQueue();
  return {
    id: 0,
    mayHaveOthers: false,
    isHome: () => true,
    claim: () => Promise.resolve(true),
    moveHere: () => Promise.resolve(true),
    everywhere: (_name, _input, work) => async (input) => [await work(input)],
    exclusively: (name, work) => turns.run(name, work),
    limiter: (_name, limits) => new RateLimiterMemory(limits),
    tickets<T extends object>(_name: string, { max, seconds }: TicketLimits): Tickets<T> {
      const held = new LRUCache<string, T>({ max, ttl: seconds * 1000 });
      return {
        put: (key, value) => Promise.resolve(void held.set(key, value)),
        get: (key) => Promise.resolve(held.get(key)),
        take(key): Promise<T | undefined> {
          const value = held.get(key);
          held.delete(key);
          return Promise.resolve(value);
        },
      };
    },
  };
}
