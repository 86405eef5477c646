import type { Course } from '../lessons/course.ts';
import type { Member } from '../store/workshops.ts';
import type { Board, BoardLearner, RoomPage } from '../wire/workshop.ts';
import { groupByMistake } from './mistake-groups.ts';
import type { Room } from './room.ts';
import { waitOf } from './tracker.ts';

// A room as its instructor sees it, and as a learner does.

const REJOINED = 'Your rejoin code has been used. If that was not you, tell your instructor.';

function boardLearner(room: Room, member: Member): BoardLearner {
  const tracker = room.tracker(member);
  const lifetime = room.seatOf(member.id)?.workbench?.lifetime;
  return {
    id: member.id,
    name: member.name,
    status: member.help ? 'help' : tracker.status(room.openLessonIds, Date.now()),
    lessonId: tracker.lessonId,
    minutesLeft: lifetime ? Math.ceil(lifetime.secondsLeft / 60) : null,
    waitsFor: waitOf(room.seatOf(member.id)?.state),
    lessons: Object.fromEntries(Object.entries(tracker.tallies).map(([id, { marks, done }]) => [id, { marks, done }])),
    help: member.help ?? null,
  };
}

export function boardOf(room: Room, course: Course): Board {
  const { id, title, joinable, released, messages, lessonIds } = room.workshop;
  const { members } = room;
  const troubles = members.map((member) => {
    const { lessonId, wrong } = room.tracker(member);
    return { id: member.id, lessonId, wrong };
  });
  return {
    id,
    title,
    joinable,
    released,
    messages,
    ended: !room.running,
    showTerminal: room.showTerminal,
    hasTerminal: room.instructorWorkbench?.findTerminal(1) !== undefined,
    lessons: lessonIds.map((lessonId) => {
      const lesson = course.find(lessonId);
      return {
        id: lessonId,
        title: lesson?.title ?? lessonId,
        checks: lesson?.checks.map((check) => check.title) ?? [],
      };
    }),
    learners: members.map((member) => boardLearner(room, member)),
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
    helpPlace: help ? room.members.filter((other) => other.help && other.help.at < help.at).length + 1 : null,
    showsTerminal: room.showTerminal,
    sandbox: workbench ? { id: workbench.id, overseen: workbench.oversight.state } : null,
  };
}
