import { z } from 'zod';
import { roleSchema } from '#protocol/account';
import { adminPageSchema, changeAccountSchema, newLmsSchema } from '#protocol/admin';
import type { AccessPolicy } from '../../accounts/access-policy.ts';
import type { Accounts } from '../../accounts/accounts.ts';
import type { Invitations } from '../../accounts/invitations.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Site } from '../../data/records/site.ts';
import type { ToolKeys } from '../../teaching/lti/keys.ts';
import { registerLms, removeLms } from '../../teaching/lti/platforms.ts';
import type { Staffing } from '../../teaching/staffing.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { originFor } from '../origin.ts';
import { done, type App } from '../route-types.ts';
import type { OpenSockets } from '../sockets.ts';

interface Dependencies {
  settings: Settings;
  site: CachedRecord<Site>;
  accessPolicy: AccessPolicy;
  accounts: Accounts;
  invitations: Invitations;
  toolKeys: ToolKeys;
  sockets: OpenSockets;
  workshops: Workshops;
  staffing: Staffing;
}

export function adminRoutes(
  app: App,
  { settings, site, accessPolicy, accounts, invitations, toolKeys, sockets, workshops, staffing }: Dependencies,
): void {
  app.get(
    '/api/admin',
    { schema: { summary: 'Access, accounts and LMSs', response: { 200: adminPageSchema } } },
    async (request) => {
      const { origin } = originFor(request, settings);
      const all = await accounts.all();
      return {
        access: accessPolicy.access,
        accounts: all
          .map(({ key, account }) => ({ ...account, key, you: key === request.session?.key }))
          .sort((a, b) => a.name.localeCompare(b.name)),
        lti: {
          loginUrl: `${origin}/lti/login`,
          launchUrl: `${origin}/lti/launch`,
          jwksUrl: `${origin}/lti/jwks`,
          platforms: site.value.platforms,
        },
      };
    },
  );

  app.put(
    '/api/admin/access',
    { schema: { summary: 'Opens sandboxes to anyone, or closes them', body: z.strictObject({ open: z.boolean() }) } },
    ({ body }, reply) => done(reply, accessPolicy.setOpen(body.open)),
  );

  const params = z.object({ key: z.string().regex(/^[0-9a-f]{32}$/) });
  app.patch(
    '/api/admin/accounts/:key',
    { schema: { summary: "Changes an account's role, or lets it in", params, body: changeAccountSchema } },
    async (request, reply) => {
      if (request.params.key === request.session?.key)
        throw new SlipwayError('Another admin must change your role, so that there is always one.', 'conflict');
      const { learnerId, role } = await accounts.change(request.params.key, request.body);
      await sockets.drop([learnerId]);
      if (role === 'learner') await workshops.endAllOf(learnerId);
      if (role === 'instructor')
        await Promise.all([workshops.dropFormerAdmin(learnerId), staffing.cancelAdminLinks(learnerId)]);
      // A learner's account can be an assistant, so only a change of role ends that.
      if (request.body.role === 'learner') await staffing.removeEverywhere(learnerId);
      return done(reply);
    },
  );

  app.post(
    '/api/admin/invitations',
    {
      schema: {
        summary: 'Makes a one-time link that gives a role',
        body: z.strictObject({ role: roleSchema }),
        response: { 200: z.object({ url: z.string() }) },
      },
    },
    async (request) => ({
      url: `${originFor(request, settings).origin}/invite/${await invitations.issue(request.body.role)}`,
    }),
  );

  app.post(
    '/api/admin/lti/platforms',
    { schema: { summary: 'Registers an LMS', body: newLmsSchema } },
    ({ body }, reply) => done(reply, registerLms(site, body)),
  );

  app.delete(
    '/api/admin/lti/platforms/:id',
    { schema: { summary: 'Forgets an LMS, and keeps its classes', params: z.object({ id: z.string() }) } },
    (request, reply) => done(reply, removeLms(site, request.params.id)),
  );

  app.post('/api/admin/lti/keys', { schema: { summary: "Replaces Slipway's signing key" } }, (_request, reply) =>
    done(reply, toolKeys.rotate()),
  );
}
