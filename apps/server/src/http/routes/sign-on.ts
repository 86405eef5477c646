import { z } from 'zod';
import type { Accounts, ProviderIdentity } from '../../accounts/accounts.ts';
import { SIGN_ON_SECONDS } from '../../accounts/single-sign-on.ts';
import type { SingleSignOn } from '../../accounts/single-sign-on.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Instance } from '../../data/instance.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Certificates } from '../../learner/certificates/certificates.ts';
import { COOKIE_PREFIX } from '../../learner/preview/headers.ts';
import { sendPage } from '../../learner/preview/page.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Staffing } from '../../teaching/staffing.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { enterAccount } from '../enter-account.ts';
import { guestIdOf } from '../identity.ts';
import { refusalFor } from '../refusals.ts';
import type { App } from '../route-types.ts';
import type { OpenSockets } from '../sockets.ts';

interface Dependencies {
  settings: Settings;
  accounts: Accounts;
  signOn: SingleSignOn;
  log: Log;
  workshops: Workshops;
  staffing: Staffing;
  instance: Instance;
  sockets: OpenSockets;
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  seats: Seats;
  certificates: Certificates;
}

export const SIGN_ON_CALLBACK = '/sso/callback';
const stateCookie = (state: string): string => `${COOKIE_PREFIX}sso-${state}`;

export function signOnRoutes(app: App, dependencies: Dependencies): void {
  const { settings, accounts, signOn, sockets, workshops, staffing, log } = dependencies;

  /** The same as when the admin makes an instructor a learner. */
  async function endTeaching(learnerId: string): Promise<void> {
    await sockets.drop([learnerId]);
    await workshops.endAllOf(learnerId);
    await staffing.removeEverywhere(learnerId);
  }

  async function refuse(identity: ProviderIdentity, details: string): Promise<void> {
    const account = await accounts.shutOut(identity);
    log.warn(`A sign-on was refused. ${details}`, { learner: account?.learnerId });
    if (account?.demoted) await endTeaching(account.learnerId);
    if (account) await sockets.disconnect([account.learnerId]);
  }

  // A browser takes `//host` and `/\host` for another site.
  const next = z
    .string()
    .max(500)
    .regex(/^\/(?![/\\])[!-~]*$/, { error: 'Give a path on this site.' })
    .default('/');
  app.post(
    '/api/account/sign-on',
    {
      config: { allowExpired: true },
      schema: {
        summary: 'Gives the address at which single sign-on begins',
        body: z.strictObject({ next }),
        response: { 200: z.object({ url: z.string() }) },
      },
    },
    async (request, reply) => {
      const redirectUri = new URL(SIGN_ON_CALLBACK, settings.publicUrl ?? `${request.protocol}://${request.host}`).href;
      const guestId = guestIdOf(request);
      const { url, state } = await signOn.begin(redirectUri, { guestId, next: request.body.next });
      // Slipway's own cookie is strict, and so does not come back from the provider's site.
      const options = {
        httpOnly: true,
        sameSite: 'lax',
        secure: 'auto',
        path: SIGN_ON_CALLBACK,
        maxAge: SIGN_ON_SECONDS,
      } as const;
      reply.setCookie(stateCookie(state), '1', options);
      return { url };
    },
  );

  app.get(
    SIGN_ON_CALLBACK,
    {
      config: { public: true },
      schema: {
        summary: 'Where the provider sends a browser back',
        querystring: z.looseObject({ state: z.string().regex(/^[\w-]{1,100}$/) }),
      },
      errorHandler: (error, request, reply) => {
        const { status, message } = refusalFor(error, request, log);
        sendPage(
          reply.hijack().raw,
          status,
          'You are not logged in',
          `${message} Go back to Slipway, and log in again.`,
        );
      },
    },
    async (request, reply) => {
      const { state } = request.query;
      if (!request.cookies[stateCookie(state)])
        throw new SlipwayError('This sign-on is too old, or began in another browser.', 'forbidden');
      const verified = await signOn.finish(state, request.url.slice(request.url.indexOf('?') + 1));
      const { admission } = verified;
      if (admission.kind === 'unknown')
        throw new SlipwayError('The provider did not send the details that decide who can use this server.');
      if (admission.kind === 'refused') {
        await refuse(verified, admission.details);
        const advice = `If you have another account, log out of ${settings.oidcName} and log in with that one. Otherwise, ask your instructor.`;
        sendPage(reply.hijack().raw, 403, 'You cannot log in with this account', `${admission.reason} ${advice}`);
        return reply;
      }
      const { demoted, ...session } = await accounts.enterFromProvider(verified, admission.teaches);
      if (demoted) await endTeaching(session.learnerId);
      await enterAccount(dependencies, reply, session, verified.guestId);
      return reply.clearCookie(stateCookie(state), { path: SIGN_ON_CALLBACK }).redirect(verified.next, 303);
    },
  );
}
