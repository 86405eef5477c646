import type { FastifyReply } from 'fastify';
import type { Session } from '../accounts/accounts.ts';
import { takeOverGuest } from '../classroom/learner-data.ts';
import { remember } from './identity.ts';
import type { Services } from './services.ts';

/** Ends what a browser that may no longer be signed in still has open. */
export function disconnect({ sockets, seats }: Services, learnerId: string): void {
  sockets.drop(learnerId);
  seats.of(learnerId).workbench?.closePreviews();
}

/** Makes a browser an account's. If it was a guest, what the guest has done goes with it. */
export async function enterAccount(
  services: Services,
  reply: FastifyReply,
  session: Session,
  guestId: string | undefined,
): Promise<void> {
  const { workshops, instance } = services;
  if (guestId !== undefined && !workshops.areTwoPeople(guestId, session.learnerId)) {
    await takeOverGuest(services, guestId, session.learnerId);
    await workshops.handOver(guestId, session.learnerId);
  }
  remember(reply, instance, session);
  for (const learnerId of [guestId, session.learnerId]) if (learnerId !== undefined) disconnect(services, learnerId);
}
