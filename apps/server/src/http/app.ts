import { createServer } from 'node:http';
import cookie from '@fastify/cookie';
import websocket from '@fastify/websocket';
import Fastify from 'fastify';
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { CALLS_PATH } from '../cluster/servers.ts';
import { guardRoutes } from './access.ts';
import type { AppParts } from './app-parts.ts';
import { trustForwardedRequests, routeToHomes } from './home-routing.ts';
import { requireLearner } from './identity.ts';
import { describeRoutes } from './openapi.ts';
import { limitAllRequests, limitRoutes } from './rates.ts';
import { containSocketFaults, refusalFor, refuseSocket } from './refusals.ts';
import { registerRoutes } from './register-routes.ts';
import type { App } from './route-types.ts';
import { checkHost, checkOrigin } from './same-origin.ts';
import { tieSocketsToSessions } from './session-sockets.ts';
import { serveSite } from './site.ts';

// The page sends a long paste in pieces smaller than this.
const MAX_FRAME_BYTES = 64 * 1024;
// The largest JSON is an assignment of 100 exercises. Routes that take a file set their own.
const MAX_BODY_BYTES = 128 * 1024;
// For the whole of a request to arrive: the largest upload, on a slow network.
const REQUEST_TIMEOUT_MS = 120_000;

/** Builds the app without listening, so that tests can inject requests. */
export async function buildApp(parts: AppParts): Promise<App> {
  const { settings, instance, previews, cluster, log } = parts;
  // Requests for the preview domain are taken off before Fastify. This never listens: it is told of the other upgrades.
  const platformUpgrades = createServer();
  const app: App = Fastify({
    forceCloseConnections: true,
    bodyLimit: MAX_BODY_BYTES,
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    serverFactory: (handle) =>
      createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, (request, response) => {
        if (!previews.claimRequest(request, response)) handle(request, response);
      }).on('upgrade', (request, socket, head) => {
        if (!previews.claimUpgrade(request, socket, head)) platformUpgrades.emit('upgrade', request, socket, head);
      }),
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);

  app.setErrorHandler((error, request, reply) => {
    const { status, message } = refusalFor(error, request, log);
    return reply.code(status).send({ error: message });
  });

  // By the route and not the address, which can hold a join code or a one-time link.
  app.addHook('onResponse', ({ method, routeOptions, ip }, { statusCode, elapsedTime }, done) => {
    // Servers call each other several times a second, and every open page asks whether this one is alive.
    if (statusCode !== 200 || !(routeOptions.url?.startsWith(CALLS_PATH) || routeOptions.url === '/livez'))
      log.event('request', {
        method,
        route: routeOptions.url ?? null,
        status: statusCode,
        ms: Math.round(elapsedTime),
        ip,
      });
    done();
  });

  // First, because its hook is what closes the connection of an upgrade that a later hook refuses.
  await app.register(websocket, {
    options: { maxPayload: MAX_FRAME_BYTES, server: platformUpgrades },
    errorHandler: (error, socket, request) => {
      refuseSocket(error, socket, request, log);
    },
  });
  containSocketFaults(app, log);
  if (cluster) trustForwardedRequests(app, cluster);
  const publicName = settings.publicUrl === undefined ? [] : [new URL(settings.publicUrl).hostname];
  const hostNames = [settings.host, ...settings.allowedHosts, ...publicName];
  app.addHook('onRequest', (request, reply, done) => {
    checkHost(request.headers, hostNames);
    // By the route that matched, since a URL can spell the same path in many ways.
    if (request.routeOptions.url?.startsWith('/api/')) {
      checkOrigin(request.headers);
      reply.header('cache-control', 'no-store');
    }
    done();
  });
  await app.register(cookie, { secret: instance.cookieSecret });
  limitAllRequests(app, instance);
  requireLearner(app, parts);
  tieSocketsToSessions(app, parts);
  if (cluster) routeToHomes(app, parts, cluster);
  guardRoutes(app, parts);
  await serveSite(app, parts);
  await limitRoutes(app, instance);

  app.addContentTypeParser('application/octet-stream', { parseAs: 'buffer' }, (_request, body, done) => {
    done(null, body);
  });

  await describeRoutes(app, parts);
  await registerRoutes(app, parts);
  return app;
}
