import type { Lms } from '#protocol/admin';
import type { Accounts, Session } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import { storedRoleIn } from '../staff/roles.ts';
import type { Launch } from './claims.ts';
import { studentFor } from './roles.ts';

interface Arrival {
  lms: Lms;
  launch: Launch;
  klass: CachedRecord<Class>;
}

const archived = (more: string): SlipwayError => new SlipwayError(`This class is archived${more}`, 'conflict');

/** Lets those who were in an archived class see it. Nobody is enrolled, and no role, date or column changes. */
export async function admitToArchived(arrival: Arrival, accounts: Accounts): Promise<Arrival & { session: Session }> {
  const { lms, launch, klass } = arrival;
  const { user } = launch;
  if (launch.deepLink) throw archived('. Restore it in Slipway before you add an assignment.');
  const enter = (): Promise<Session> => accounts.enterFromLms(lms.issuer, user.id, user.name, false);

  if (user.teaches) {
    const learnerId = await accounts.learnerIdFromLms(lms.issuer, user.id);
    if (learnerId !== undefined && storedRoleIn(klass.value, learnerId)) return { ...arrival, session: await enter() };
    throw archived(", and you were not on its staff. One of its teachers, or Slipway's admin, can restore it.");
  }

  const place = studentFor(klass.value, user);
  if (!place || place.removed) throw archived(', and you were not in it. Ask your instructor.');
  const session = await enter();
  // Someone who was listed and never launched may still have been given a score.
  await klass.update((draft) => Object.assign(studentFor(draft, user) ?? {}, { learnerId: session.learnerId }));
  return { ...arrival, session };
}
