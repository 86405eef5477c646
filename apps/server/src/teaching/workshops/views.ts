import type { Board, RoomPage } from '#protocol/workshop';
import type { Requester } from '../../accounts/accounts.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Member, StaffMember } from '../../data/records/workshops.ts';
import { roleIn } from '../staff/roles.ts';
import { placeInQueue } from './help-queue.ts';
import { groupByMistake } from './mistake-groups.ts';
import type { Room } from './room.ts';

// A room as one of its staff sees it, and as a learner does.

const REJOINED = 'Your rejoin code has been used. If that was not you, tell your instructor.';

/** This runs on the viewer's home server, which has their terminal. */
export function boardOf(room: Room, course: Course, viewer: Requester): Board {
  const colleague = (person: StaffMember | undefined): Board['shownTerminal'] =>
    person ? { name: person.name, mine: person.learnerId === viewer.learnerId } : null;
  const { id, title, joinable, released, messages, lessonIds } = room.workshop;
  const seen = room.members.map((member) => ({ member, ...room.summary(member) }));
  const troubles = seen.map(({ member, lessonId, wrong, failure }) => ({ id: member.id, lessonId, wrong, failure }));
  return {
    id,
    title,
    joinable,
    released,
    messages,
    ended: !room.running,
    role: roleIn(room.workshop, viewer) ?? 'assistant',
    rehearsing: room.memberFor(viewer.learnerId)?.rehearsal === true,
    showTerminal: room.showing !== undefined,
    shownTerminal: colleague(room.showing),
    hasTerminal: room.seatOfLearner(viewer.learnerId)?.workbench?.findTerminal(1) !== undefined,
    lessons: lessonIds.map((lessonId) => {
      const lesson = course.find(lessonId);
      return {
        id: lessonId,
        title: lesson?.title ?? lessonId,
        checks: lesson?.checks.map((check) => check.title) ?? [],
      };
    }),
    learners: seen.map(({ member: { id, name, help }, status, lessonId, minutesLeft, waitsFor, lessons }) => ({
      id,
      name,
      status: help ? 'help' : status,
      lessonId,
      minutesLeft,
      waitsFor,
      lessons,
      help: help ? { note: help.note, at: help.at, claim: colleague(help.claim) } : null,
    })),
    removed: room.workshop.members.filter(({ gone }) => gone === 'removed').map(({ id, name }) => ({ id, name })),
    mistakes: room.running ? groupByMistake(troubles) : [],
  };
}

export function roomPageOf(room: Room, member: Member, course: Course): RoomPage {
  const { title, messages, lessonIds } = room.workshop;
  const { name, rejoinCode, rejoinedAt, help } = member;
  const workbench = room.seatOf(member.id)?.workbench;
  const rejoined = rejoinedAt ? [{ at: rejoinedAt, text: REJOINED }] : [];
  const open = room.openLessonIds;
  const tracker = room.tracker(member);
  return {
    title,
    name,
    rejoinCode,
    messages: [...messages, ...rejoined].sort((a, b) => a.at.localeCompare(b.at)),
    lessons: lessonIds.map((id) => ({
      id,
      title: course.find(id)?.title ?? id,
      released: open.includes(id),
      done: tracker.hasDone(id),
    })),
    helpPlace: placeInQueue(member, room.members),
    helper: help?.claim?.name ?? null,
    showsTerminal: room.showing !== undefined,
    rehearsal: member.rehearsal ? { workshopId: room.workshop.id } : null,
    sandbox: workbench ? { id: workbench.id, overseen: workbench.watchers.state } : null,
  };
}
