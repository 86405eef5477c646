import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { SlipwayError } from '../errors.ts';

const WINDOW_SECONDS = 15 * 60;

/** Limits wrong guesses. A room may share one address, so that limit is wide, and a name's own is narrow. */
export class GuessLimit {
  readonly #byNameAndAddress = new RateLimiterMemory({ points: 8, duration: WINDOW_SECONDS });
  readonly #byName = new RateLimiterMemory({ points: 50, duration: WINDOW_SECONDS });
  readonly #byAddress = new RateLimiterMemory({ points: 500, duration: WINDOW_SECONDS });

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
