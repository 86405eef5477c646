import type { RateLimiterAbstract } from 'rate-limiter-flexible';
import type { z } from 'zod';

/** Short-lived values, such as a login that is under way. Whichever server is asked has them. */
export interface Tickets<T> {
  put(key: string, value: T): Promise<void>;
  get(key: string): Promise<T | undefined>;
  /** Of all who ask, only one gets it. */
  take(key: string): Promise<T | undefined>;
}

export interface TicketLimits {
  /** Beyond this the oldest are dropped. */
  max: number;
  seconds: number;
}

/**
 * The servers of an installation, this one included. Each learner is at home on one of them, which holds their seat and
 * their open attempts, and answers their requests.
 */
export interface Peers {
  /** This server's number. */
  readonly id: number;
  readonly mayHaveOthers: boolean;
  /** `key` is a learner's id, or that of a place in a class which no learner has. */
  isHome(key: string): boolean;
  /** Makes this server their home unless another is, and says whether it now is. */
  claim(key: string): Promise<boolean>;
  /** The same, after asking their home to let them go, which it does unless they have a sandbox there. */
  moveHere(learnerId: string): Promise<boolean>;
  /** Gives a function that runs `work` on every server, and returns what each says. Both go as JSON. */
  everywhere<Input, Output>(
    name: string,
    input: z.ZodType<Input>,
    work: (input: Input) => Output | Promise<Output>,
  ): (input: Input) => Promise<Output[]>;
  /** Runs `work` while no other of this name runs on any server, and after what the last one stored has been read. */
  exclusively<T>(name: string, work: () => Promise<T>): Promise<T>;
  limiter(name: string, limits: { points: number; duration: number }): RateLimiterAbstract;
  /** Values go as JSON. */
  tickets<T extends object>(name: string, limits: TicketLimits): Tickets<T>;
}
