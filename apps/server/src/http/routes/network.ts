import { z } from 'zod';
import { allowedNameSchema, namesPageSchema, reachSchema } from '#protocol/network';
import type { Settings } from '../../common/settings/schema.ts';
import type { HostNames } from '../../operations/host-names.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  settings: Settings;
  hostNames: HostNames;
}

export function networkRoutes(app: App, { settings: { network, images }, hostNames }: Dependencies): void {
  app.get('/api/network', { schema: { summary: 'What sandboxes can reach', response: { 200: reachSchema } } }, () => ({
    network,
    images,
  }));

  app.get(
    '/api/admin/names',
    {
      schema: {
        summary: 'The hosts that sandboxes may reach, and those that they were refused',
        response: { 200: namesPageSchema },
      },
    },
    () => hostNames.page(),
  );

  const body = z.strictObject({ name: allowedNameSchema, allowed: z.boolean() });
  app.put(
    '/api/admin/names',
    { schema: { summary: 'Lets sandboxes reach a host, or takes that back', body } },
    ({ body: { name, allowed } }, reply) => done(reply, allowed ? hostNames.allow(name) : hostNames.disallow(name)),
  );
}
