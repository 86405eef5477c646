import type { FastifyRequest } from 'fastify';
import { isLoopback, sharedOrigin } from '../common/settings/addresses.ts';
import type { Settings } from '../common/settings/schema.ts';

/** Where other people, and an LMS, find this server. */
export function originFor(request: FastifyRequest, settings: Settings): { origin: string; loopbackOnly: boolean } {
  const origin = sharedOrigin(settings, `${request.protocol}://${request.host}`);
  return { origin, loopbackOnly: isLoopback(new URL(origin).hostname) };
}
