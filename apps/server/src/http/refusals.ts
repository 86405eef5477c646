import type { FastifyRequest } from 'fastify';
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod';
import { messageOf, SlipwayError, statusOf, type ErrorKind } from '../errors.ts';
import type { Log } from '../operations/log.ts';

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

/** What to tell whoever asked. A fault of our own goes to the log instead. */
export function refusalFor(
  error: unknown,
  request: FastifyRequest,
  log: Log['say'],
): { status: number; message: string } {
  if (error instanceof SlipwayError) return { status: STATUS[error.kind], message: error.message };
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
  log(
    `${request.method} ${request.routeOptions.url ?? ''} failed: ${error instanceof Error ? String(error.stack) : String(error)}`,
    'error',
  );
  return { status: 500, message: "Something went wrong in Slipway. Try again; the server's log has the details." };
}
