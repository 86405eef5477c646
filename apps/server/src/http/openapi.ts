import swagger from '@fastify/swagger';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { expirySchema } from '#protocol/account';
import { refusalSchema } from '#protocol/course';
import { installation } from '../common/installation.ts';
import type { Instance } from '../data/instance.ts';
import { cookieName } from './identity.ts';
import type { App } from './route-types.ts';

interface Dependencies {
  instance: Instance;
}

const refusal = refusalSchema.extend(expirySchema.shape);

/** Describes every route that is registered after this, from its own schemas. */
export async function describeRoutes(app: App, { instance }: Dependencies): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Slipway', version: installation.version },
      components: { securitySchemes: { cookie: { type: 'apiKey', in: 'cookie', name: cookieName(instance) } } },
    },
    transform: (described) => {
      const { schema, url, route } = described;
      const success = route.websocket || route.wsHandler ? { 101: { description: 'A WebSocket' } } : {};
      const { schema: converted } = jsonSchemaTransform({
        ...described,
        schema: { ...schema, hide: false, response: { ...(schema.response as object), '4xx': refusal } },
      });
      const responses = { ...success, ...(converted.response as object) };
      const answered = Object.keys(responses).length > 1 ? responses : { '2xx': { description: 'Done' }, ...responses };
      return {
        url,
        schema: {
          ...converted,
          // An upload has no zod schema, since its route reads the bytes itself.
          ...(schema.consumes?.includes('application/octet-stream') && { body: { type: 'string', format: 'binary' } }),
          response: answered,
          tags: [url.split('/')[url.startsWith('/api/') ? 2 : 1] ?? ''],
          security: route.config?.public ? [] : [{ cookie: [] }],
        },
      };
    },
  });
  app.get('/api/openapi.json', { config: { public: true }, schema: { summary: 'This description' } }, () =>
    app.swagger(),
  );
}
