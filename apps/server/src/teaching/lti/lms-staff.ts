import type { Class } from '../../data/records/classes.ts';
import type { LmsStaff } from '../../data/records/lms-roster.ts';
import { dropFromStaff } from '../staff/changes.ts';
import { storedRoleIn } from '../staff/roles.ts';
import type { CourseRole } from './lms-user.ts';

// The roles that an LMS gives in a class: its teachers are owners, and its teaching assistants are assistants. Only a
// launch gives a role. A reading of the list lowers one or takes it away. These change a class in place.

// An LMS's admin is in no course's list, and keeps the class this long after a launch.
const UNLISTED_STAFF_MS = 24 * 3600_000;
// A reading follows a teacher's launch within this time, so both describe the same enrolment.
const SAME_ENROLMENT_MS = 10 * 60_000;

/** Whether the LMS has given them their role. It gives every owner's. */
export const hasLmsRole = ({ ownerIds, staff }: Class, learnerId: string): boolean =>
  ownerIds.includes(learnerId) || (staff ?? []).some((member) => member.learnerId === learnerId && member.fromLms);

const launchedWithin = ({ launchedAt }: LmsStaff, ms: number): boolean =>
  launchedAt !== undefined && Date.now() - Date.parse(launchedAt) < ms;

/** What is noted of someone on the staff. It is added if they are new. */
export function lmsStaffEntry(klass: Class, userId: string, learnerId: string): LmsStaff {
  const roster = (klass.lmsRoster ??= {});
  // The notes of those who were removed in Slipway, or have deleted their account, go here.
  roster.staff = (roster.staff ?? []).filter((entry) => storedRoleIn(klass, entry.learnerId));
  const known = roster.staff.find((entry) => entry.learnerId === learnerId);
  const entry = known ?? { userId, learnerId, ...(klass.ownerIds.includes(learnerId) && { earlierOwner: true }) };
  if (!known) roster.staff.push(entry);
  return entry;
}

function removeRole(klass: Class, learnerId: string, invitedAs: LmsStaff['invitedAs']): void {
  if (!hasLmsRole(klass, learnerId)) return;
  klass.ownerIds = klass.ownerIds.filter((id) => id !== learnerId);
  dropFromStaff(klass, learnerId);
  if (invitedAs) (klass.staff ??= []).push({ learnerId, role: invitedAs });
}

function makeOwner(klass: Class, entry: LmsStaff): void {
  const { learnerId } = entry;
  const member = klass.staff?.find((each) => each.learnerId === learnerId);
  if (member && !member.fromLms) entry.invitedAs = member.role;
  if (member) klass.staff = klass.staff?.filter((other) => other !== member);
  if (!klass.ownerIds.includes(learnerId)) klass.ownerIds.push(learnerId);
}

function makeAssistant(klass: Class, entry: LmsStaff): void {
  const { learnerId, earlierOwner, invitedAs } = entry;
  if (earlierOwner) return;
  if (klass.ownerIds.includes(learnerId)) removeRole(klass, learnerId, invitedAs);
  delete entry.invitedAs;
  if (!storedRoleIn(klass, learnerId)) (klass.staff ??= []).push({ learnerId, role: 'assistant', fromLms: true });
}

/** For a launch as a teacher or a teaching assistant. */
export function giveLmsRole(klass: Class, userId: string, learnerId: string, role: CourseRole | undefined): void {
  const entry = lmsStaffEntry(klass, userId, learnerId);
  entry.launchedAt = new Date().toISOString();
  delete entry.listed;
  if (role === 'instructor') makeOwner(klass, entry);
  else makeAssistant(klass, entry);
  // A launch from Moodle does not tell a teacher from a non-editing teacher.
  if (role === 'instructor' && !klass.lmsRoster?.isMoodle) delete entry.earlierOwner;
}

/** A role that they were given in Slipway stays. */
export function takeLmsRole(klass: Class, learnerId: string): void {
  const { lmsRoster: roster } = klass;
  removeRole(klass, learnerId, roster?.staff?.find((entry) => entry.learnerId === learnerId)?.invitedAs);
  if (roster?.staff) roster.staff = roster.staff.filter((entry) => entry.learnerId !== learnerId);
}

/** Whether Moodle's "Learner" for this person can be its word for a non-editing teacher. */
const mayNotEdit = (klass: Class, entry: LmsStaff): boolean =>
  klass.lmsRoster?.isMoodle === true &&
  (!klass.ownerIds.includes(entry.learnerId) ||
    entry.earlierOwner === true ||
    launchedWithin(entry, SAME_ENROLMENT_MS));

/** Follows what the list says of someone on the staff. `listed` is undefined if it does not have them. */
export function followList(klass: Class, entry: LmsStaff, listed: { role: CourseRole | undefined } | undefined): void {
  const role = listed?.role === 'learner' && mayNotEdit(klass, entry) ? 'assistant' : listed?.role;
  if (listed) entry.listed = true;
  if (role === 'instructor') delete entry.earlierOwner;
  else if (role === 'assistant') makeAssistant(klass, entry);
  else if (entry.listed || !launchedWithin(entry, UNLISTED_STAFF_MS)) takeLmsRole(klass, entry.learnerId);
}
