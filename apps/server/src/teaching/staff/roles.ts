import type { StaffRole } from '#protocol/staff';
import type { Requester } from '../../accounts/accounts.ts';
import type { Staff } from '../../data/records/staff.ts';

/** A workshop has one owner. A class has several if it comes from an LMS. */
export type Staffed = Staff & ({ ownerId: string } | { ownerIds: string[] });

const RANK: Record<StaffRole, number> = { assistant: 0, teacher: 1, owner: 2 };

export const allows = (role: StaffRole | undefined, needed: StaffRole): boolean =>
  role !== undefined && RANK[role] >= RANK[needed];

export const ownersOf = (taught: Staffed): string[] => ('ownerId' in taught ? [taught.ownerId] : taught.ownerIds);

/** The owners, co-teachers and assistants. */
export const staffIdsOf = (taught: Staffed): string[] => [
  ...ownersOf(taught),
  ...(taught.staff ?? []).map(({ learnerId }) => learnerId),
];

/** The role that the record gives, whatever their account may do. */
export const storedRoleIn = (taught: Staffed, learnerId: string): StaffRole | undefined =>
  ownersOf(taught).includes(learnerId) ? 'owner' : taught.staff?.find((each) => each.learnerId === learnerId)?.role;

/** Whether someone in `role` may invite or remove someone in the `other` role. */
export const outranks = (role: StaffRole | undefined, other: StaffRole): boolean =>
  role !== undefined && RANK[role] > RANK[other];

/** An owner must be an instructor. Co-teachers and assistants need only an account, so inviting one gives no role on the server. */
export function roleIn(taught: Staffed, { learnerId, session }: Requester): StaffRole | undefined {
  if (!session) return undefined;
  if (session.role === 'admin' || (session.role === 'instructor' && ownersOf(taught).includes(learnerId)))
    return 'owner';
  return taught.staff?.find((member) => member.learnerId === learnerId)?.role;
}
