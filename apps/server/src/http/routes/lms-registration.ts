import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { lmsStatusSchema, newRegistrationLinkSchema } from '#protocol/admin';
import type { Log } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { LmsError } from '../../teaching/lti/lms-error.ts';
import { productOf } from '../../teaching/lti/platforms.ts';
import { dropLink, issueLink, openLinks, requireLink } from '../../teaching/lti/registration/links.ts';
import { Registrations, type RegistrationDependencies } from '../../teaching/lti/registration/registrations.ts';
import { remedyFor } from '../../teaching/lti/remedies.ts';
import { originFor } from '../origin.ts';
import { refusalFor } from '../refusals.ts';
import { done, type App } from '../route-types.ts';
import { ltiPages } from '../site.ts';

interface Dependencies extends RegistrationDependencies {
  settings: Settings;
  log: Log;
}

const querystring = z.object({
  link: z.string().max(100).default(''),
  openid_configuration: z
    .url({ protocol: /^https?$/, error: "The LMS's configuration must be at an http:// or https:// address." })
    .max(8192)
    .optional(),
  registration_token: z
    .string()
    .regex(/^[!-~]{0,8192}$/, { error: "The LMS's registration token is not valid." })
    .optional(),
});

// With a valid link, each request makes Slipway ask another server.
const rateLimit = { max: 60, timeWindow: 60_000, keyGenerator: (request: FastifyRequest): string => request.ip };

function warningAbout({ origin, loopbackOnly }: ReturnType<typeof originFor>): string | null {
  const remedy = 'Put Slipway behind a TLS proxy, and start it with `--public-url https://NAME`.';
  if (loopbackOnly) return `This address works only for an LMS and a browser on this machine. ${remedy}`;
  return origin.startsWith('https:') ? null : `An LMS on https cannot show this address in its frame. ${remedy}`;
}

/** The page that an LMS opens in a frame. It has no cookie there, so the link is its only proof. */
async function registrationPage(app: App, dependencies: Dependencies): Promise<void> {
  const { settings, site, log } = dependencies;
  const show = await ltiPages();
  const registrations = new Registrations(dependencies);

  app.setErrorHandler((error, request, reply) => {
    const { status, message } = refusalFor(error, request, log);
    const remedy =
      error instanceof LmsError
        ? `${remedyFor({ activity: 'registration', problem: error.problem, cause: message }, undefined)} The link can be used again.`
        : status === 403
          ? "Ask Slipway's admin for a new link."
          : 'Start the registration again in the LMS.';
    // A proxy may replace the page of a 503 with its own.
    return show(reply.code(error instanceof LmsError ? 400 : status), { step: 'not-registered', message, remedy });
  });

  app.get(
    '/lti/register',
    {
      config: { public: true, rateLimit },
      exposeHeadRoute: false,
      schema: { summary: 'Where an LMS begins a dynamic registration', querystring },
    },
    async (request, reply) => {
      const { link, openid_configuration: address, registration_token: token } = request.query;
      if (address === undefined) {
        requireLink(site.value, link);
        return show(reply, {
          step: 'not-registered',
          message: 'This link is for your LMS to open. It has not been used.',
          remedy:
            'In Moodle, paste it as “Tool URL” under “Manage tools”, and press “Add LTI Advantage”. In Canvas, paste it as “Dynamic Registration URL”.',
        });
      }
      const { origin } = originFor(request, settings);
      const asked = { link, configurationUrl: new URL(address), token: token === '' ? undefined : token, origin };
      return show(reply, await registrations.register(asked));
    },
  );
}

export function lmsRegistrationRoutes(app: App, dependencies: Dependencies): void {
  const { settings, site, lmsFailures } = dependencies;

  app.get(
    '/api/admin/lti',
    { schema: { summary: 'LMSs, registration links and the latest failures', response: { 200: lmsStatusSchema } } },
    async () => {
      const stored = await lmsFailures.list();
      const { platforms } = site.value;
      const failures = stored.map((failure) => {
        const lms = platforms.find(({ id }) => id === failure.lmsId);
        return { ...failure, lms: lms?.name ?? failure.lmsName, remedy: remedyFor(failure, lms && productOf(lms)) };
      });
      return { platforms, links: openLinks(site.value), failures };
    },
  );

  app.delete(
    '/api/admin/lti/failures',
    { schema: { summary: 'Empties the list of LMS failures' } },
    (_request, reply) => done(reply, lmsFailures.clear()),
  );

  app.post(
    '/api/admin/lti/links',
    {
      schema: { summary: 'Makes a one-time link that registers an LMS', response: { 200: newRegistrationLinkSchema } },
    },
    async (request) => {
      const ours = originFor(request, settings);
      const { token, ...link } = await issueLink(site);
      return { ...link, url: `${ours.origin}/lti/register?link=${token}`, warning: warningAbout(ours) };
    },
  );

  app.delete(
    '/api/admin/lti/links/:id',
    { schema: { summary: 'Withdraws a registration link', params: z.object({ id: z.string() }) } },
    ({ params }, reply) =>
      done(
        reply,
        site.update((draft) => {
          dropLink(draft, params.id);
        }),
      ),
  );

  // In a scope of its own, since its errors are pages.
  void app.register((scope: App) => registrationPage(scope, dependencies));
}
