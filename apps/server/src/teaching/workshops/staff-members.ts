import type { Requester } from '../../accounts/accounts.ts';
import type { StaffMember, Workshop } from '../../data/records/workshops.ts';
import { allows, staffIdsOf, storedRoleIn } from '../staff/roles.ts';
import { replaceRejoinCode } from './admission.ts';

// A workshop's staff can change while it runs. What someone does as staff lasts only while they are.

type Person = Pick<StaffMember, 'learnerId' | 'admin'>;

const leads = (workshop: Workshop, learnerId: string): boolean => allows(storedRoleIn(workshop, learnerId), 'teacher');

export function staffMemberOf({ learnerId, session }: Requester, workshop: Workshop): StaffMember {
  const asAdmin = session?.role === 'admin' && !leads(workshop, learnerId);
  return { learnerId, name: session?.name ?? '', ...(asAdmin && { admin: true }) };
}

const isStaff = ({ learnerId, admin }: Person, workshop: Workshop): boolean =>
  admin === true || staffIdsOf(workshop).includes(learnerId);

export const mayPresent = ({ learnerId, admin }: Person, workshop: Workshop): boolean =>
  admin === true || leads(workshop, learnerId);

function presenterOf({ presentation }: Workshop): Person | undefined {
  const { presenterId: learnerId, presenterIsAdmin: admin } = presentation ?? {};
  return learnerId === undefined ? undefined : { learnerId, admin };
}

/** Whether `dropStaff` would change anything. */
export function hasPartIn(workshop: Workshop, matches: (person: Person) => boolean): boolean {
  const people = workshop.members.flatMap((member) =>
    member.rehearsal ? [member] : [member.help?.claim, ...(member.rejoinCodeSeenBy ?? [])],
  );
  return [...people, presenterOf(workshop)].some((person) => person && matches(person));
}

/** Ends the claims, rehearsals and presenting of these people, and replaces the rejoin codes that they have seen. */
export function dropStaff(draft: Workshop, matches: (person: Person) => boolean): void {
  draft.members = draft.members.filter((member) => !(member.rehearsal && matches(member)));
  for (const member of draft.members) {
    if (member.help?.claim && matches(member.help.claim)) delete member.help.claim;
    if (member.rejoinCodeSeenBy?.some(matches)) replaceRejoinCode(member);
  }
  stopPresenter(draft, matches);
}

function stopPresenter(draft: Workshop, matches: (person: Person) => boolean): void {
  const presenter = presenterOf(draft);
  if (presenter && matches(presenter)) delete draft.presentation?.presenterId;
}

export function dropFormerStaff(draft: Workshop): void {
  dropStaff(draft, (person) => !isStaff(person, draft));
  stopPresenter(draft, (person) => !mayPresent(person, draft));
}

export function deleteRehearsal(draft: Workshop, learnerId: string): void {
  draft.members = draft.members.filter((member) => !(member.rehearsal && member.learnerId === learnerId));
}
