import { createServer } from 'node:http';
import cookie from '@fastify/cookie';
import rateLimit from '@fastify/rate-limit';
import websocket from '@fastify/websocket';
import Fastify from 'fastify';
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { messageOf, SlipwayError, statusOf, type ErrorKind } from '../errors.ts';
import { requireLearner } from './identity.ts';
import { courseRoutes } from './routes/course.ts';
import { fileRoutes } from './routes/files.ts';
import { inspectorRoutes } from './routes/inspector.ts';
import { learnerRoutes } from './routes/learner.ts';
import { networkRoutes } from './routes/network.ts';
import { previewRoutes } from './routes/preview.ts';
import { sandboxParams, sandboxRoutes } from './routes/sandbox.ts';
import { studyRoutes } from './routes/study.ts';
import { terminalRoutes } from './routes/terminal.ts';
import { checkHost, checkOrigin } from './same-origin.ts';
import type { App, Services } from './services.ts';
import { serveSite } from './site.ts';

const STATUS: Record<ErrorKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
  unavailable: 503,
};

// The page sends a long paste in pieces smaller than this.
const MAX_FRAME_BYTES = 64 * 1024;
// Counted per learner, not per address, because a whole room may share one address.
const REQUESTS_PER_MINUTE = 1200;

/** Builds the app without listening, so that tests can inject requests. */
export async function buildApp(services: Services): Promise<App> {
  const { settings, instance, supply, seats, previews, log } = services;
  // Requests for the preview domain are taken off before Fastify. This never listens: it is told of the other upgrades.
  const platformUpgrades = createServer();
  const app: App = Fastify({
    forceCloseConnections: true,
    serverFactory: (handle) =>
      createServer((request, response) => {
        if (!previews.claimRequest(request, response)) handle(request, response);
      }).on('upgrade', (request, socket, head) => {
        if (!previews.claimUpgrade(request, socket, head)) platformUpgrades.emit('upgrade', request, socket, head);
      }),
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);

  app.setErrorHandler((error, request, reply) => {
    const status = error instanceof SlipwayError ? STATUS[error.kind] : (statusOf(error) ?? 500);
    if (error instanceof SlipwayError || status < 500) return reply.code(status).send({ error: messageOf(error) });
    log(
      `${request.method} ${request.routeOptions.url ?? ''} failed: ${error instanceof Error ? String(error.stack) : String(error)}`,
    );
    return reply
      .code(500)
      .send({ error: "Something went wrong in Slipway. Try again; the server's log has the details." });
  });

  // First, because its hook is what closes the connection of an upgrade that a later hook refuses.
  await app.register(websocket, {
    options: { maxPayload: MAX_FRAME_BYTES, server: platformUpgrades },
    errorHandler: (error, socket) => {
      socket.close(1011, error instanceof SlipwayError ? error.message.slice(0, 100) : undefined);
    },
  });
  app.addHook('onRequest', (request, reply, done) => {
    checkHost(request.headers, [settings.host, ...settings.allowedHosts]);
    // By the route that matched, since a URL can spell the same path in many ways.
    if (request.routeOptions.url?.startsWith('/api/')) {
      checkOrigin(request.headers);
      reply.header('cache-control', 'no-store');
    }
    done();
  });
  await app.register(cookie, { secret: instance.cookieSecret });
  requireLearner(app, services);
  // For every route about a sandbox, and before any body is read or any socket opened.
  app.addHook('onRequest', (request, _reply, done) => {
    const sandboxId = sandboxParams.safeParse(request.params).data?.sandboxId;
    if (sandboxId !== undefined) seats.workbench(request.learnerId, sandboxId);
    done();
  });
  await serveSite(app, services);
  await app.register(rateLimit, {
    max: REQUESTS_PER_MINUTE,
    timeWindow: 60_000,
    keyGenerator: (request) => request.learnerId,
    allowList: (request) => request.learnerId === '',
  });

  app.get('/healthz', { config: { public: true } }, (_request, reply) =>
    reply.code(supply.status.status === 'ready' ? 200 : 503).send(supply.status),
  );
  for (const routes of [
    courseRoutes,
    studyRoutes,
    learnerRoutes,
    sandboxRoutes,
    networkRoutes,
    terminalRoutes,
    fileRoutes,
    inspectorRoutes,
    previewRoutes,
  ])
    routes(app, services);
  return app;
}
