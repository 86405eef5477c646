import rateLimit from '@fastify/rate-limit';
import type { FastifyRequest } from 'fastify';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { SlipwayError } from '../common/errors.ts';
import type { Instance } from '../data/instance.ts';
import { readCookie } from './identity.ts';
import type { App } from './route-types.ts';

// Requests are counted by the cookie wherever there is one, because a whole room may share one address.

const ROUTES_PER_MINUTE = {
  learner: 1200,
  // A page makes about five that name nobody, and 200 people may each load several pages in a minute.
  address: 12_000,
};
// A first visit also fetches about 60 of the site's files, before it has a cookie.
const ALL_PER_MINUTE = { learner: 3000, address: 60_000 };

const tooMany = (wait: string): SlipwayError =>
  new SlipwayError(`Too many requests. Try again in ${wait}.`, 'too-many');

/** Counts every request before anything else looks at it: the site's files and those that will be refused too. */
export function limitAllRequests(app: App, instance: Instance): void {
  const learners = new RateLimiterMemory({ points: ALL_PER_MINUTE.learner, duration: 60 });
  const addresses = new RateLimiterMemory({ points: ALL_PER_MINUTE.address, duration: 60 });
  app.addHook('onRequest', async (request, reply) => {
    const { id } = readCookie(request, instance);
    await (id ? learners.consume(id) : addresses.consume(request.ip)).catch((refusal: unknown) => {
      const seconds = String(Math.ceil((refusal as RateLimiterRes).msBeforeNext / 1000));
      reply.header('retry-after', seconds);
      throw tooMany(`${seconds} seconds`);
    });
  });
}

/** The lower limit on the routes that are added after this. A route can set its own. */
export async function limitRoutes(app: App, instance: Instance): Promise<void> {
  const keyOf = (request: FastifyRequest): string =>
    request.learnerId || (readCookie(request, instance).id ?? request.ip);
  await app.register(rateLimit, {
    max: (request, key) => (key === request.ip ? ROUTES_PER_MINUTE.address : ROUTES_PER_MINUTE.learner),
    timeWindow: 60_000,
    keyGenerator: keyOf,
    errorResponseBuilder: (_request, { after }) => tooMany(after),
  });
}

/** For a route that hashes a password. Enough for a large room behind one address, all in the same minute. */
export const passwordConfig = {
  rateLimit: { max: 300, timeWindow: 60_000, keyGenerator: (request: FastifyRequest): string => request.ip },
};
