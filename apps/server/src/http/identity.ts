import { randomBytes } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SlipwayError } from '../errors.ts';
import type { Instance } from '../store/instance.ts';
import { learnerIdSchema } from '../store/learners.ts';
import type { App } from './services.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Opts a route out of needing a learner. */
    public?: boolean;
  }
  interface FastifyRequest {
    /** Empty on a public route when there is no valid cookie. */
    learnerId: string;
  }
}

// The longest that browsers keep a cookie. Each visit renews it.
const COOKIE_SECONDS = 400 * 24 * 3600;

// Cookies ignore ports, so two installations on one machine need different names.
const cookieName = ({ id }: Instance): string => `slipway-${id}`;

/** Works out who is asking, and turns strangers away from every route that is not public. */
export function requireLearner(app: App, instance: Instance): void {
  app.decorateRequest('learnerId', '');
  app.addHook('onRequest', (request, _reply, done) => {
    const cookie = request.cookies[cookieName(instance)];
    request.learnerId = learnerIdSchema.safeParse(cookie && request.unsignCookie(cookie).value).data ?? '';
    const allowed = request.learnerId !== '' || request.is404 || request.routeOptions.config.public;
    done(
      allowed
        ? undefined
        : new SlipwayError(
            'Slipway does not know who you are. Allow its cookie and reload the page.',
            'unauthenticated',
          ),
    );
  });
}

/** Renews the caller's cookie, or makes them a new guest. */
export function signIn(request: FastifyRequest, reply: FastifyReply, instance: Instance): void {
  request.learnerId ||= randomBytes(16).toString('hex');
  reply.setCookie(cookieName(instance), request.learnerId, {
    signed: true,
    httpOnly: true,
    sameSite: 'strict',
    secure: 'auto',
    path: '/',
    maxAge: COOKIE_SECONDS,
  });
}
