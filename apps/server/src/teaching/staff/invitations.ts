import type { InvitedRole } from '#protocol/staff';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import { hashToken, newToken } from '../../common/secrets.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { StaffInvitation } from '../../data/records/staff.ts';
import { allows, outranks, roleIn, storedRoleIn, type Staffed } from './roles.ts';

// One-time links to the staff of a workshop or a class. These change a record in place, and so are called inside its `update`.

const VALID_MS = 7 * 24 * 3600 * 1000;
// People and unused links together. The record is rewritten whole, and a large course has a few dozen assistants.
const MAX_STAFF = 100;

export const usedLink = (): SlipwayError =>
  new SlipwayError(
    'This link has been used, was cancelled or has expired. Ask whoever sent it for a new one.',
    'not-found',
  );

/** Someone who is removed from the staff cannot come back through a link that they made earlier. */
export const validInvitations = (taught: Staffed): StaffInvitation[] =>
  (taught.staffInvitations ?? []).filter(
    ({ expiresAt, by, role }) =>
      Date.parse(expiresAt) > Date.now() && (by === undefined || outranks(storedRoleIn(taught, by), role)),
  );

export function invitationFor(taught: Staffed, token: string): StaffInvitation | undefined {
  if (!taught.staffInvitations?.length) return undefined;
  const hash = hashToken(token);
  return validInvitations(taught).find(({ tokenHash }) => tokenHash === hash);
}

export function invite(taught: Staffed, requester: Requester, role: InvitedRole): { id: string; token: string } {
  if (!outranks(roleIn(taught, requester), role))
    throw new SlipwayError('Only the owner can invite a co-teacher.', 'forbidden');
  const others = validInvitations(taught);
  if (others.length + (taught.staff?.length ?? 0) >= MAX_STAFF) {
    throw new SlipwayError(
      `The staff and the unused links can be ${String(MAX_STAFF)} at most. Cancel a link, or remove someone.`,
      'too-large',
    );
  }
  const [id, token] = [newRecordId(), newToken()];
  const expiresAt = new Date(Date.now() + VALID_MS).toISOString();
  const maker = requester.session?.role === 'admin' ? { byAdmin: requester.learnerId } : { by: requester.learnerId };
  taught.staffInvitations = [...others, { id, tokenHash: hashToken(token), role, expiresAt, ...maker }];
  return { id, token };
}

export function cancelInvitation(taught: Staffed, requester: Requester, invitationId: string): void {
  const all = validInvitations(taught);
  const invitation = all.find(({ id }) => id === invitationId);
  if (!invitation) throw new SlipwayError('This link has already been used or cancelled.', 'not-found');
  if (!outranks(roleIn(taught, requester), invitation.role))
    throw new SlipwayError('Only the owner can cancel a link for a co-teacher.', 'forbidden');
  taught.staffInvitations = all.filter((other) => other !== invitation);
}

/** A link that would give nothing stays unused, so that its sender can try it. */
export function acceptInvitation(taught: Staffed, token: string, requester: Requester): void {
  const invitation = invitationFor(taught, token);
  if (!invitation) throw usedLink();
  const { learnerId } = requester;
  if (allows(storedRoleIn(taught, learnerId), invitation.role))
    throw new SlipwayError('You are on this staff already. The link still works for someone else.', 'conflict');
  taught.staffInvitations = validInvitations(taught).filter((other) => other !== invitation);
  const others = (taught.staff ?? []).filter((member) => member.learnerId !== learnerId);
  taught.staff = [...others, { learnerId, role: invitation.role }];
}
