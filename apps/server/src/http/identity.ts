import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Expiry } from '#protocol/account';
import { UNATTENDED_HEADER } from '#protocol/unattended';
import type { Session } from '../accounts/accounts.ts';
import type { SessionState } from '../accounts/sessions.ts';
import type { Sessions } from '../accounts/sessions.ts';
import { SlipwayError } from '../common/errors.ts';
import type { Instance } from '../data/instance.ts';
import { newLearnerId } from '../data/records/learners.ts';
import { COOKIE_PREFIX, cookieValues } from '../learner/preview/headers.ts';
import type { App } from './route-types.ts';

interface Dependencies {
  instance: Instance;
  sessions: Sessions;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Opts a route out of needing a learner. It then does not learn who is asking, unless it calls `identify`. */
    public?: boolean;
    /** Lets in a browser whose session has expired, so that it can log in or out. Its `learnerId` is empty. */
    allowExpired?: boolean;
  }
  interface FastifyRequest {
    learnerId: string;
    /** Undefined for a guest. */
    session: Session | undefined;
    sessionState: SessionState | undefined;
  }
}

export const SESSION_EXPIRED = 'Your session has expired. Log in again.';

// The longest that browsers keep a cookie. Each visit renews it. A guest's is their only key to their progress, and an
// account's outlasts its session, so that the browser is told to log in again.
const COOKIE_SECONDS = 400 * 24 * 3600;
// A guest's learner id, or an account's key and a session token.
const COOKIE_VALUE = /^([0-9a-f]{32})(?:-([0-9a-f]{48}))?$/;

// Cookies ignore ports, so two installations on one machine need different names.
export const cookieName = ({ id }: Instance): string => COOKIE_PREFIX + id;

/** What the cookie says, if Slipway signed it. A session that it names may have ended. */
export function readCookie(request: FastifyRequest, instance: Instance): { id?: string; token?: string } {
  // The last, because a preview's script can add a cookie of the same name only with a longer path, which comes first.
  const cookie = cookieValues(request.headers.cookie, cookieName(instance)).at(-1);
  const [, id, token] = COOKIE_VALUE.exec((cookie && request.unsignCookie(cookie).value) ?? '') ?? [];
  return { id, token };
}

/** Fills in `learnerId` and `session` from the cookie, if it is good. */
export async function identify(request: FastifyRequest, { instance, sessions }: Dependencies): Promise<void> {
  const { id, token } = readCookie(request, instance);
  if (id && token) {
    const found = await sessions.find(id, token);
    // A page opens its sockets again by itself.
    const unattended = request.ws || UNATTENDED_HEADER in request.headers;
    const state = (request.sessionState = unattended ? found : await sessions.use(found));
    request.session = state.kind === 'active' ? state.session : undefined;
  }
  request.learnerId = (token ? request.session?.learnerId : id) ?? '';
}

export const expiryOf = ({ sessionState }: FastifyRequest): Expiry['expired'] =>
  sessionState?.kind === 'expired' ? { logInWith: sessionState.logInWith } : undefined;

/** Turns strangers away from every route that is not public. */
export function requireLearner(app: App, dependencies: Dependencies): void {
  app.decorateRequest('learnerId', '');
  app.decorateRequest('session', undefined);
  app.decorateRequest('sessionState', undefined);
  app.addHook('onRequest', async (request, reply) => {
    const { config } = request.routeOptions;
    if (request.is404 || config.public) return;
    await identify(request, dependencies);
    const expired = expiryOf(request);
    if (expired && !config.allowExpired) return reply.code(401).send({ error: SESSION_EXPIRED, expired });
    if (!request.learnerId && !expired)
      throw new SlipwayError(
        'Slipway does not know who you are. Allow its cookie and reload the page.',
        'unauthenticated',
      );
  });
}

/** The id of the guest who is asking, if it is a guest. */
export const guestIdOf = ({ learnerId, sessionState }: FastifyRequest): string | undefined =>
  sessionState ? undefined : learnerId;

export function sessionOf({ session }: FastifyRequest): Session {
  if (!session) throw new SlipwayError('You are not logged in.', 'forbidden');
  return session;
}

/** Sets the cookie: for an account's session, for a known guest, or for a new one. */
export function setIdentityCookie(
  reply: FastifyReply,
  instance: Instance,
  who: Session | string = newLearnerId(),
): void {
  reply.setCookie(cookieName(instance), typeof who === 'string' ? who : `${who.key}-${who.token}`, {
    signed: true,
    httpOnly: true,
    sameSite: 'strict',
    secure: 'auto',
    path: '/',
    maxAge: COOKIE_SECONDS,
    // A signature is base64, which a cookie can hold as it is.
    encode: (value) => value,
  });
}
