import type { InvitedRole } from '#protocol/staff';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import { hashToken } from '../../common/secrets.ts';
import type { Class } from '../../data/records/classes.ts';
import type { Staff } from '../../data/records/staff.ts';
import { validInvitations } from './invitations.ts';
import { outranks, ownersOf, roleIn, type Staffed } from './roles.ts';

// These change a record in place, and so are called inside its `update`.

type StaffMember = NonNullable<Staff['staff']>[number];

/** What pages and routes call a person, since a learner id is never shown. */
export const personIdOf = (learnerId: string): string => hashToken(`staff ${learnerId}`).slice(0, 16);

export function staffMemberIn(taught: Staffed, personId: string): StaffMember {
  const is = (learnerId: string): boolean => personIdOf(learnerId) === personId;
  const member = taught.staff?.find(({ learnerId }) => is(learnerId));
  if (member) return member;
  if (ownersOf(taught).some(is)) throw new SlipwayError('This person is the owner. Hand it over first.', 'conflict');
  throw new SlipwayError('This person is not on the staff.', 'not-found');
}

/** Their links go with them, so that none works again if they return. */
export function dropFromStaff(taught: Staffed, learnerId: string): void {
  taught.staff &&= taught.staff.filter((member) => member.learnerId !== learnerId);
  taught.staffInvitations &&= taught.staffInvitations.filter(({ by }) => by !== learnerId);
  // Otherwise the role from before an LMS made them an owner would come back when they leave its course.
  const { lmsRoster } = taught as Partial<Class>;
  for (const entry of lmsRoster?.staff ?? []) if (entry.learnerId === learnerId) delete entry.invitedAs;
}

/** Anyone may leave. Gives the learner id of whoever was removed. */
export function removeFromStaff(taught: Staffed, requester: Requester, personId: string): string {
  const { learnerId, role } = staffMemberIn(taught, personId);
  if (learnerId !== requester.learnerId && !outranks(roleIn(taught, requester), role)) {
    throw new SlipwayError(
      role === 'teacher' ? 'Only the owner can remove a co-teacher.' : 'An assistant cannot remove someone else.',
      'forbidden',
    );
  }
  dropFromStaff(taught, learnerId);
  return learnerId;
}

/** A role that was chosen here is no longer the LMS's to take away. Gives their learner id. */
export function changeRole(taught: Staffed, personId: string, role: InvitedRole): string {
  const member = staffMemberIn(taught, personId);
  member.role = role;
  delete member.fromLms;
  taught.staffInvitations &&= validInvitations(taught);
  return member.learnerId;
}

/** Makes someone on the staff the only owner. The former owners in `staying` become co-teachers. */
export function handOver(taught: Staffed, personId: string, staying: string[]): void {
  const { learnerId } = staffMemberIn(taught, personId);
  const former = ownersOf(taught).filter((id) => staying.includes(id));
  taught.staff = [
    ...(taught.staff ?? []).filter((member) => member.learnerId !== learnerId),
    ...former.map((id) => ({ learnerId: id, role: 'teacher' as const })),
  ];
  if ('ownerId' in taught) taught.ownerId = learnerId;
  else taught.ownerIds = [learnerId];
  taught.staffInvitations &&= validInvitations(taught);
}
