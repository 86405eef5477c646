import type { Account } from '../data/records/accounts.ts';

/** A group gives the instructor's role only to a learner, and takes back only what it gave. Undefined changes nothing. */
export function withGroupRole(account: Account, inInstructorGroup: boolean | undefined): Account {
  const { roleFromGroup, ...rest } = account;
  if (inInstructorGroup && account.role === 'learner') return { ...rest, role: 'instructor', roleFromGroup: true };
  return inInstructorGroup === false && roleFromGroup ? { ...rest, role: 'learner' } : account;
}
