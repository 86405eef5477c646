import type { Requester } from '../../accounts/accounts.ts';
import type { StaffMember, Workshop } from '../../data/records/workshops.ts';
import { staffIdsOf } from '../staff/roles.ts';

// A workshop's staff can change while it runs. What someone does as staff lasts only while they are.

/** The requester must have a role in the workshop. If they are not on its staff, they have it as an admin. */
export function staffMemberOf({ learnerId, session }: Requester, workshop: Workshop): StaffMember {
  return { learnerId, name: session?.name ?? '', ...(staffIdsOf(workshop).includes(learnerId) ? {} : { admin: true }) };
}

const isStaff = ({ learnerId, admin }: StaffMember, workshop: Workshop): boolean =>
  admin === true || staffIdsOf(workshop).includes(learnerId);

export const mayPresent = ({ learnerId, admin }: StaffMember, { ownerId, staff = [] }: Workshop): boolean =>
  admin === true ||
  learnerId === ownerId ||
  staff.some((other) => other.learnerId === learnerId && other.role === 'teacher');

/** Releases the claims of these people, and deletes their rehearsals. */
export function dropStaff(draft: Workshop, matches: (person: StaffMember) => boolean): void {
  draft.members = draft.members.filter((member) => !(member.rehearsal && matches(member)));
  for (const { help } of draft.members) if (help?.claim && matches(help.claim)) delete help.claim;
}

export function dropFormerStaff(draft: Workshop): void {
  dropStaff(draft, (person) => !isStaff(person, draft));
}

export function deleteRehearsal(draft: Workshop, learnerId: string): void {
  draft.members = draft.members.filter((member) => !(member.rehearsal && member.learnerId === learnerId));
}
