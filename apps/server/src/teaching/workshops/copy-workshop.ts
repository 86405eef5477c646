import type { WorkshopCopy } from '#protocol/workshop';
import type { Accounts, Requester } from '../../accounts/accounts.ts';
import { atLeast } from '../../accounts/invitations.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Workshop } from '../../data/records/workshops.ts';
import type { Room } from './room.ts';
import type { Workshops } from './workshops.ts';

interface Dependencies {
  workshops: Workshops;
  course: Pick<Course, 'find'>;
  accounts: Pick<Accounts, 'all'>;
}

/** Workshops of earlier releases did not store it. Their form started a paced workshop with one lesson. */
function paceAtStart({ releasedAtStart, released }: Workshop): number | null {
  if (releasedAtStart !== undefined) return releasedAtStart;
  return released === null ? null : 1;
}

/** The owner becomes a co-teacher. The record still names one who has deleted their account, or may no longer teach. */
async function staffOf(
  { ownerId, staff = [] }: Workshop,
  accounts: Dependencies['accounts'],
): Promise<NonNullable<Workshop['staff']>> {
  const owner = (await accounts.all()).find(({ account }) => account.learnerId === ownerId)?.account;
  return atLeast(owner?.role, 'instructor') ? [{ learnerId: ownerId, role: 'teacher' }, ...staff] : staff;
}

/**
 * Makes a new workshop with this one's plan, and nothing of what happened in it. The requester owns the copy.
 * `leftOut` are the lessons that the course no longer has.
 */
export async function copyWorkshop(
  original: Workshop,
  { learnerId, session }: Requester,
  { title = original.title, withStaff }: WorkshopCopy,
  { workshops, course, accounts }: Dependencies,
): Promise<{ room: Room; leftOut: string[] }> {
  if (!atLeast(session?.role, 'instructor'))
    throw new SlipwayError('Only an instructor can create a workshop. Ask the admin for that role.', 'forbidden');
  const lessonIds = original.lessonIds.filter((id) => course.find(id));
  if (lessonIds.length === 0)
    throw new SlipwayError("The course no longer has any of this workshop's lessons.", 'conflict');

  const staff = withStaff ? await staffOf(original, accounts) : [];
  const room = await workshops.create(
    learnerId,
    { title, lessonIds, released: paceAtStart(original) },
    { staff: staff.filter((person) => person.learnerId !== learnerId) },
  );
  return { room, leftOut: original.lessonIds.filter((id) => !lessonIds.includes(id)) };
}
