import type { StudentEntry } from '#protocol/class';
import type { StaffRole } from '#protocol/staff';
import type { Student } from '../../data/records/classes.ts';
import { allows } from '../staff/roles.ts';
import { detailsOf } from './identity.ts';

/** A learner as a member of staff sees them. Whoever opens an unused link takes the place, so an assistant gets none. */
export function entryOf(student: Student, origin: string, role: StaffRole): StudentEntry {
  const { id, name, code, learnerId, lmsUserId, leftLms = false } = student;
  return {
    id,
    name,
    ...detailsOf(student),
    joinUrl: code !== undefined && allows(role, 'teacher') ? `${origin}/join/${code}` : null,
    joined: learnerId !== undefined,
    leftLms,
    fromLms: lmsUserId !== undefined,
  };
}
