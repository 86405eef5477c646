import type { Class, Student } from '../../data/records/classes.ts';
import type { LmsRoster, RosterProblem } from '../../data/records/lms-roster.ts';
import { enrolledIn } from '../classes/classes.ts';
import { MAX_STUDENTS } from '../roster/read-roster.ts';
import { staffIdsOf, storedRoleIn } from '../staff/roles.ts';
import { followList, hasLmsRole, lmsStaffEntry, takeLmsRole } from './lms-staff.ts';
import type { LmsUser } from './lms-user.ts';
import type { MemberList } from './member-client.ts';
import { addLmsStudent, bringBack, studentFor, takeDetails } from './roles.ts';
import { TELL_LMS_ADMIN } from './roster-problems.ts';

// What a reading of the LMS's list does to a class.

// A smaller group can really lose most of its learners between two readings.
const MANY_LEAVERS = 5;
const NAMES_SHOWN = 10;

export interface Reading extends MemberList {
  /** By the LMS's id: the accounts of members who may be on the staff without a note of it. */
  learnerIds: Map<string, string>;
  /** So many may leave, however much of the class that is. */
  mayRemove: number;
}

const learns = (user: LmsUser | undefined): boolean => user?.role === 'learner' && !user.isTestUser;
const counted = (count: number, one: string, many: string): string => `${String(count)} ${count === 1 ? one : many}`;

/** Those in the class list whom the LMS's list no longer has. */
export function leaversIn(klass: Class, { members }: MemberList): Student[] {
  const launched = new Set(klass.lmsRoster?.launchedMeanwhile);
  return enrolledIn(klass).filter(({ lmsUserId, learnerId }) => {
    if (lmsUserId === undefined || launched.has(lmsUserId)) return false;
    const role = members.get(lmsUserId)?.role;
    // If they have launched and now teach, their next launch decides, by whether they have work.
    return role === undefined || (role !== 'learner' && learnerId === undefined);
  });
}

/** Why nobody may be removed on the word of this reading. */
function doubtAbout(klass: Class, reading: Reading): RosterProblem | undefined {
  const { members, unreadable, mayRemove } = reading;
  if (unreadable > 0) {
    const entries = counted(unreadable, 'entry', 'entries');
    return { cause: `Slipway cannot read ${entries} in the LMS's list, so it removed nobody.`, remedy: TELL_LMS_ADMIN };
  }
  const ended = 'An LMS may hide the learners of a course that has not begun or has ended.';
  if (members.size === 0) {
    const remedy = `${ended} If the course has ended, archive this class.`;
    return { cause: "The LMS's list is empty, so Slipway removed nobody.", remedy };
  }
  const [leaving, all] = [leaversIn(klass, reading).length, enrolledIn(klass).length];
  const suspicious = ![...members.values()].some(learns) || (leaving >= MANY_LEAVERS && leaving > all / 2);
  if (!suspicious || leaving <= mayRemove) return undefined;
  return {
    cause: `The LMS's list lacks ${String(leaving)} of this class's ${counted(all, 'learner', 'learners')}, so Slipway removed nobody.`,
    remedy: `${ended} Check the course there. If it has ended, archive this class. If they have left, remove them.`,
    wouldRemove: leaving,
  };
}

/** Gives how many have lost their role. */
function updateStaff(klass: Class, { members, learnerIds }: Reading, mayTake: boolean): number {
  const before = staffIdsOf(klass).length;
  for (const [userId, learnerId] of learnerIds)
    if (hasLmsRole(klass, learnerId) && members.has(userId)) lmsStaffEntry(klass, userId, learnerId);
  for (const entry of [...(klass.lmsRoster?.staff ?? [])]) {
    const listed = members.get(entry.userId);
    if (klass.lmsRoster?.launchedMeanwhile?.includes(entry.userId) || !hasLmsRole(klass, entry.learnerId)) continue;
    if (listed || mayTake) followList(klass, entry, listed);
    if (!listed || !learns(listed) || storedRoleIn(klass, entry.learnerId)) continue;
    // Their place was removed when they joined the staff, and not by hand. So it can come back.
    const place = studentFor(klass, listed);
    if (place?.removed && !place.unlisted) place.leftLms = true;
  }
  // An owner from an earlier release who is still not noted is nowhere in the list.
  const noted = new Set(klass.lmsRoster?.staff?.map(({ learnerId }) => learnerId));
  if (mayTake) for (const learnerId of klass.ownerIds.filter((id) => !noted.has(id))) takeLmsRole(klass, learnerId);
  return before - staffIdsOf(klass).length;
}

function addLearners(klass: Class, reading: Reading): { added: Student[]; returned: Student[]; noRoom: number } {
  const result = { added: [] as Student[], returned: [] as Student[], noRoom: 0 };
  const places = new Map(klass.students.map((student) => [student.lmsUserId, student]));
  const launched = new Set(klass.lmsRoster?.launchedMeanwhile);
  const staff = new Set(staffIdsOf(klass));
  const accounts = new Map(reading.learnerIds);
  for (const { userId, learnerId } of klass.lmsRoster?.staff ?? []) accounts.set(userId, learnerId);

  for (const user of [...reading.members.values()].filter(learns)) {
    const place = places.get(user.id);
    if (launched.has(user.id) || place?.unlisted || staff.has(accounts.get(user.id) ?? '')) continue;
    if (!place && klass.students.length >= MAX_STUDENTS) result.noRoom++;
    else if (!place) result.added.push(addLmsStudent(klass, user));
    else if (takeDetails(place, user).leftLms) {
      bringBack(klass, place);
      result.returned.push(place);
    }
  }
  return result;
}

const some = (students: Student[]): NonNullable<LmsRoster['changes']>['added'] => ({
  count: students.length,
  studentIds: students.slice(0, NAMES_SHOWN).map(({ id }) => id),
});

/** Changes `klass` in place, and gives those who have left. */
export function applyReading(klass: Class, reading: Reading): Student[] {
  const roster = (klass.lmsRoster ??= {});
  const doubt = doubtAbout(klass, reading);
  const left = doubt ? [] : leaversIn(klass, reading);
  for (const student of left) Object.assign(student, { removed: true, leftLms: true });
  const staffLeft = updateStaff(klass, reading, !doubt);
  const { added, returned, noRoom } = addLearners(klass, reading);

  const at = new Date().toISOString();
  if (added.length + returned.length + left.length + staffLeft > 0)
    roster.changes = { at, added: some(added), returned: some(returned), left: some(left), staffLeft };
  const full = {
    cause: `A class holds ${String(MAX_STUDENTS)} learners at most, so ${String(noRoom)} could not be added.`,
    remedy: 'Split the course in the LMS.',
  };
  Object.assign(roster, { readAt: at, triedAt: at, problem: doubt ?? (noRoom > 0 ? full : undefined) });
  delete roster.launchedMeanwhile;
  return left;
}
