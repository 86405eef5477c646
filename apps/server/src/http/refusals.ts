import type { IncomingMessage } from 'node:http';
import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod';
import { codeOf, messageOf, SlipwayError, statusOf, traceOf, type ErrorKind } from '../common/errors.ts';
import { containListeners } from '../common/listener-errors.ts';
import type { Log, LogIds } from '../common/log.ts';
import type { App } from './route-types.ts';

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

const INTERNAL_ERROR = 1011;

/** An id that comes from the address is logged only if it looks like one. */
function idsOf({ learnerId, params }: FastifyRequest): LogIds {
  const named = (name: string): string | undefined => {
    const value = (params as Record<string, unknown> | undefined)?.[name];
    return typeof value === 'string' && /^[0-9a-f]{16,32}$/.test(value) ? value : undefined;
  };
  return {
    learner: learnerId || undefined,
    sandbox: named('sandboxId'),
    attempt: named('attemptId'),
    student: named('studentId'),
    class: named('classId'),
    workshop: named('workshopId'),
  };
}

const failureOf = ({ method, routeOptions }: FastifyRequest, error: unknown): string =>
  `${method} ${routeOptions.url ?? ''} failed: ${traceOf(error)}`;

/** What to tell whoever asked. A fault of our own goes to the log instead. */
export function refusalFor(error: unknown, request: FastifyRequest, log: Log): { status: number; message: string } {
  if (error instanceof SlipwayError) {
    // The other kinds are the requester's to correct.
    if (error.kind === 'unavailable') log.warn(failureOf(request, error), idsOf(request));
    return { status: STATUS[error.kind], message: error.message };
  }
  const status = statusOf(error) ?? 500;
  if (status === STATUS['too-large'])
    return {
      status,
      message: `That is too large. This takes ${String(request.routeOptions.bodyLimit / 1024)} kB at most.`,
    };
  // A schema words whole sentences for the fields that people type in. Those need no path in front.
  const sentence =
    hasZodFastifySchemaValidationErrors(error) && error.validation.find(({ message }) => message?.endsWith('.'));
  if (status < 500) return { status, message: (sentence ? sentence.message : undefined) ?? messageOf(error) };
  log.error(failureOf(request, error), idsOf(request));
  return { status: 500, message: "Something went wrong in Slipway. Try again; the server's log has the details." };
}

/** The same for a socket, which is closed. Its page connects again. */
export function refuseSocket(error: unknown, socket: WebSocket, request: FastifyRequest, log: Log): void {
  // The library reports a frame that breaks the protocol, or a broken connection, in the same way.
  if (!(error instanceof SlipwayError) && codeOf(error) === undefined)
    log.error(failureOf(request, error), idsOf(request));
  socket.close(INTERNAL_ERROR, error instanceof SlipwayError ? error.message.slice(0, 100) : undefined);
}

/** A fault in handling a socket's message ends that socket, and nothing else. */
export function containSocketFaults(app: App, log: Log): void {
  const requests = new WeakMap<IncomingMessage, FastifyRequest>();
  app.addHook('onRequest', (request, _reply, done) => {
    if (request.ws) requests.set(request.raw, request);
    done();
  });
  app.websocketServer.on('connection', (socket, raw) => {
    const request = requests.get(raw);
    if (!request) return;
    containListeners(socket, (error) => {
      refuseSocket(error, socket, request, log);
    });
  });
}
