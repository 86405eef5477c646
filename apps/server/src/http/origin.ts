import type { FastifyRequest } from 'fastify';
import { isLoopback, sharedOrigin } from '../settings/addresses.ts';
import type { Settings } from '../settings/schema.ts';

/** Where other people, and an LMS, find this server. */
export function originFor(request: FastifyRequest, settings: Settings): { origin: string; loopbackOnly: boolean } {
  const origin = sharedOrigin(settings, `${request.protocol}://${request.host}`);
  return { origin, loopbackOnly: isLoopback(new URL(origin).hostname) };
}
