import type { WorkshopChange } from '#protocol/workshop';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Member, StaffMember } from '../../data/records/workshops.ts';
import type { LearnerSandbox } from '../../learner/seat/learner-sandbox.ts';
import type { Seat } from '../../learner/seat/seat.ts';
import { endPresentation } from '../presentation/polls.ts';
import type { Room } from './room.ts';

// What an instructor does to a room.

// Every learner's page is sent all of them.
const KEPT_MESSAGES = 20;

export function checkLessons(lessonIds: string[], course: Course): void {
  for (const [index, id] of lessonIds.entries()) {
    const { title } = course.get(id);
    if (lessonIds.indexOf(id) !== index) throw new SlipwayError(`“${title}” is in the list twice.`, 'invalid');
  }
}

export async function changeWorkshop(
  room: Room,
  stored: Omit<WorkshopChange, 'showTerminal'>,
  course: Course,
): Promise<void> {
  checkLessons(stored.lessonIds ?? [], course);
  await room.change((workshop) => Object.assign(workshop, stored));
}

export function sendMessage(room: Room, text: string): Promise<void> {
  return room.change((workshop) => {
    workshop.messages = [...workshop.messages, { text, at: new Date().toISOString() }].slice(-KEPT_MESSAGES);
  });
}

export function sandboxOf(room: Room, memberId: string): { seat: Seat; learnerSandbox: LearnerSandbox } {
  const { name } = room.member(memberId);
  const seat = room.seatOf(memberId);
  if (!seat?.learnerSandbox) throw new SlipwayError(`${name} has no sandbox running.`, 'conflict');
  return { seat, learnerSandbox: seat.learnerSandbox };
}

/** Notes who has seen the code, so that it can be replaced when they leave the staff. */
export async function lookUpRejoinCode(room: Room, memberId: string, reader: StaffMember): Promise<string | null> {
  if (room.member(memberId).rejoinCode === null) return null;
  let code: string | null = null;
  await room.changeMember(memberId, (member) => {
    const others = (member.rejoinCodeSeenBy ?? []).filter(({ learnerId }) => learnerId !== reader.learnerId);
    member.rejoinCodeSeenBy = [...others, reader];
    code = member.rejoinCode;
  });
  return code;
}

/** Makes a change and ends these seats. They end even if the change cannot be saved, since they may be what fills the disk. */
async function endingSeats(
  room: Room,
  members: () => Member[],
  message: string,
  save: () => Promise<unknown>,
): Promise<void> {
  try {
    await save();
  } catch {
    await room.endSeats(members(), message);
    await save();
  }
  await room.endSeats(members(), message);
}

export function removeMember(room: Room, memberId: string): Promise<void> {
  const member = room.member(memberId);
  return endingSeats(
    room,
    () => (room.running ? [member] : []),
    'The instructor has removed you from the workshop.',
    () => room.changeMember(memberId, (removed) => Object.assign(removed, { gone: 'removed', help: undefined })),
  );
}

/** They can then come back with the join code, as who they were. */
export function readmit(room: Room, memberId: string): Promise<void> {
  return room.change(({ members }) => {
    const member = members.find(({ id, gone }) => id === memberId && gone === 'removed');
    if (!member) throw new SlipwayError('No such learner has been removed.', 'not-found');
    member.gone = 'left';
  });
}

/**
 * Resolves when its learners' sandboxes are gone, and their files saved. Ending it again does nothing. Someone who was
 * rehearsing keeps their sandbox, as the rest of the staff do.
 */
export async function endWorkshop(room: Room): Promise<void> {
  if (!room.running) return;
  await endingSeats(
    room,
    () => room.members,
    'The workshop has ended.',
    () =>
      room.update((workshop) => {
        workshop.endedAt ??= new Date().toISOString();
        endPresentation(workshop);
        workshop.members = workshop.members.filter(({ rehearsal }) => !rehearsal);
        for (const member of workshop.members)
          Object.assign(member, { help: undefined, rejoinCode: null, rejoinCodeSeenBy: undefined });
      }),
  );
}
