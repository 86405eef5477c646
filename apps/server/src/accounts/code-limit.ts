import type { RateLimiterAbstract } from 'rate-limiter-flexible';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../common/errors.ts';

const WINDOW_SECONDS = 10 * 60;
const WRONG_PER_BROWSER = 15;
// A room of 200 in which everyone mistypes once.
const WRONG_PER_ADDRESS = 200;

const tooMany = (ms: number): SlipwayError =>
  new SlipwayError(`Too many wrong codes. Try again in ${String(Math.ceil(ms / 60_000))} min.`, 'too-many');

/**
 * Limits the guessing of join codes. A cookie is free, so the address has a limit too. But one person must not lock out
 * a room that shares an address, so a code that is at home there still works when that limit is reached.
 */
export class CodeLimit {
  readonly #byBrowser: RateLimiterAbstract;
  readonly #byAddress: RateLimiterAbstract;

  constructor(peers: Peers) {
    this.#byBrowser = peers.limiter('codes-by-browser', { points: WRONG_PER_BROWSER, duration: WINDOW_SECONDS });
    this.#byAddress = peers.limiter('codes-by-address', { points: WRONG_PER_ADDRESS, duration: WINDOW_SECONDS });
  }

  /** Passes on what a code has `found`. A refusal is the same for a right code and a wrong one. */
  async check<T>(browser: string, address: string, found: T | undefined, atHome: boolean): Promise<T> {
    const counters = [[this.#byBrowser, browser] as const, ...(atHome ? [] : [[this.#byAddress, address] as const])];
    for (const [limiter, key] of counters) {
      // Counted in one step with the test, so that many guesses at once cannot slip through.
      const used = await limiter.penalty(key, found ? 0 : 1);
      if (used.consumedPoints - (found ? 0 : 1) >= limiter.points) throw tooMany(used.msBeforeNext);
    }
    if (found) return found;
    throw new SlipwayError('No workshop or class has this code. Check it, or ask your instructor.', 'not-found');
  }
}
