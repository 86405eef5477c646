import { RateLimiterRes, type RateLimiterAbstract } from 'rate-limiter-flexible';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../common/errors.ts';

const WINDOW_SECONDS = 15 * 60;

/** Limits wrong guesses. A room may share one address, so that limit is wide, and a name's own is narrow. */
export class GuessLimit {
  readonly #byNameAndAddress: RateLimiterAbstract;
  readonly #byName: RateLimiterAbstract;
  readonly #byAddress: RateLimiterAbstract;

  constructor(peers: Peers) {
    this.#byNameAndAddress = peers.limiter('guesses-by-both', { points: 8, duration: WINDOW_SECONDS });
    this.#byName = peers.limiter('guesses-by-name', { points: 50, duration: WINDOW_SECONDS });
    this.#byAddress = peers.limiter('guesses-by-address', { points: 500, duration: WINDOW_SECONDS });
  }

  /** Counts the attempt before it runs, so that many at once cannot slip through, and forgives it if it succeeds. */
  async attempt<T>(key: string, address: string, guess: () => Promise<T>): Promise<T> {
    const counters = [
      [this.#byNameAndAddress, `${key} ${address}`],
      [this.#byAddress, address],
      [this.#byName, key],
    ] as const;
    try {
      for (const [limiter, name] of counters) await limiter.consume(name);
    } catch (refusal) {
      if (!(refusal instanceof RateLimiterRes)) throw refusal;
      throw new SlipwayError(
        `Too many wrong attempts. Try again in ${String(Math.ceil(refusal.msBeforeNext / 60_000))} min.`,
        'too-many',
      );
    }
    const result = await guess();
    for (const [limiter, name] of counters) await limiter.reward(name);
    return result;
  }
}
