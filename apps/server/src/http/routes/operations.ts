import { z } from 'zod';
import { hostsPageSchema } from '#protocol/hosts';
import { SlipwayError } from '../../common/errors.ts';
import { hashToken } from '../../common/secrets.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Metrics } from '../../operations/metrics.ts';
import type { Overview } from '../../operations/overview.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  settings: Settings;
  supply: SandboxSupply;
  overview: Overview;
  metrics: Metrics;
}

/** For whoever runs the server, and for their monitoring. */
export function operationsRoutes(app: App, { settings, supply, overview, metrics }: Dependencies): void {
  const config = { public: true, rateLimit: false as const };

  for (const path of ['/healthz', '/readyz']) {
    app.get(path, { config, schema: { summary: '200 once sandboxes can start' } }, (_request, reply) =>
      reply.code(supply.status.status === 'ready' ? 200 : 503).send(supply.status),
    );
  }
  app.get('/livez', { config, schema: { summary: '200 while the server answers at all' } }, () => ({
    status: 'alive',
  }));

  app.get(
    '/metrics',
    { config, schema: { summary: 'For Prometheus, with the metrics token' } },
    async (request, reply) => {
      const { metricsToken } = settings;
      if (metricsToken === undefined)
        throw new SlipwayError('There are no metrics until the server has a --metrics-token.', 'not-found');
      // By their hashes, so that the time that this takes tells nothing of the token.
      if (hashToken(request.headers.authorization ?? '') !== hashToken(`Bearer ${metricsToken}`))
        throw new SlipwayError('Send the metrics token, as `Authorization: Bearer TOKEN`.', 'unauthenticated');
      return reply.type(metrics.registry.contentType).send(await metrics.registry.metrics());
    },
  );

  app.get(
    '/api/admin/hosts',
    { schema: { summary: 'The hosts, and the sandboxes on them', response: { 200: hostsPageSchema } } },
    () => overview.page(),
  );

  app.delete(
    '/api/admin/sandboxes/:id',
    { schema: { summary: "Ends someone's sandbox", params: z.object({ id: z.string() }) } },
    ({ params }, reply) => done(reply, overview.endSandbox(params.id)),
  );
}
