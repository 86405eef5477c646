import type { Seat } from '../classroom/seat.ts';
import type { Tenancy } from '../classroom/tenancy.ts';
import { SlipwayError } from '../errors.ts';
import type { Course } from '../lessons/course.ts';
import type { WorkshopChange } from '../wire/workshop.ts';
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
  { showTerminal, ...stored }: WorkshopChange,
  course: Course,
): Promise<void> {
  checkLessons(stored.lessonIds ?? [], course);
  await room.change((workshop) => Object.assign(workshop, stored));
  if (showTerminal !== undefined) room.showTerminal = showTerminal;
}

export function sendMessage(room: Room, text: string): Promise<void> {
  return room.change((workshop) => {
    workshop.messages = [...workshop.messages, { text, at: new Date().toISOString() }].slice(-KEPT_MESSAGES);
  });
}

export function sandboxOf(room: Room, memberId: string): { seat: Seat; tenancy: Tenancy } {
  const { name } = room.member(memberId);
  const seat = room.seatOf(memberId);
  if (!seat?.tenancy) throw new SlipwayError(`${name} has no sandbox running.`, 'conflict');
  return { seat, tenancy: seat.tenancy };
}

export async function removeMember(room: Room, memberId: string): Promise<void> {
  const seat = room.seatOf(memberId);
  await room.changeMember(memberId, (member) => Object.assign(member, { gone: 'removed', help: undefined }));
  await seat?.end('closed', 'The instructor has removed you from the workshop.');
}

/** Resolves when its learners' sandboxes are gone, and their files saved. Ending it again does nothing. */
export async function endWorkshop(room: Room): Promise<void> {
  const seats = await room.update((workshop) => {
    // Taken in the same turn as the ending, so that nobody can join in between and keep a sandbox.
    const held = room.members.map(({ id }) => room.seatOf(id));
    workshop.endedAt ??= new Date().toISOString();
    for (const member of workshop.members) Object.assign(member, { help: undefined, rejoinCode: null });
    return held;
  });
  await Promise.all(seats.map(async (seat) => seat?.end('closed', 'The workshop has ended.')));
}
