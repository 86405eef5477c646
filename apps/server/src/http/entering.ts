import type { FastifyReply } from 'fastify';
import type { Session } from '../accounts/accounts.ts';
import { takeOverGuest } from '../classroom/learner-data.ts';
import { remember } from './identity.ts';
import type { Services } from './services.ts';

/** Makes a browser an account's. If it was a guest, what the guest has done goes with it. */
export async function enterAccount(
  services: Services,
  reply: FastifyReply,
  session: Session,
  guestId: string | undefined,
): Promise<void> {
  const { workshops, instance, sockets } = services;
  if (guestId !== undefined && !workshops.areTwoPeople(guestId, session.learnerId)) {
    await takeOverGuest(services, guestId, session.learnerId);
    await workshops.handOver(guestId, session.learnerId);
  }
  remember(reply, instance, session);
  await sockets.disconnect([session.learnerId, ...(guestId === undefined ? [] : [guestId])]);
}
