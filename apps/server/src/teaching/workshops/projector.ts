import type { Projector } from '#protocol/workshop';
import type { Course } from '../../course/lessons/course.ts';
import { groupByMistake } from './mistake-groups.ts';
import type { Room } from './room.ts';

/** A room as all of it may see it: counts, and the course's own words. Nothing here comes from a learner or a sandbox. */
export function projectorOf(room: Room, course: Course): Projector {
  const { title, joinable, lessonIds } = room.workshop;
  const learners = room.members.map((member) => ({ id: member.id, ...room.summary(member) }));
  const count = (matches: (learner: (typeof learners)[number]) => boolean | undefined): number =>
    learners.filter(matches).length;

  // The title in a learner's verdict can hold their own values, such as a port that only they have.
  const withCourseTitles = learners.map((learner) => {
    const checks = course.find(learner.lessonId ?? '')?.checks ?? [];
    const titleOf = (checkId: string): string => checks.find(({ id }) => id === checkId)?.title ?? checkId;
    return { ...learner, wrong: learner.wrong.map((check) => ({ ...check, title: titleOf(check.id) })) };
  });
  const groups = room.running ? groupByMistake(withCourseTitles) : [];

  return {
    title,
    ended: !room.running,
    joinable,
    learners: learners.length,
    waitingForHelp: room.members.filter(({ help }) => help && !help.claim).length,
    lessons: lessonIds.map((id) => ({
      id,
      title: course.find(id)?.title ?? id,
      released: room.openLessonIds.includes(id),
      working: count(({ lessonId, lessons }) => lessonId === id && !lessons[id]?.done),
      done: count(({ lessons }) => lessons[id]?.done),
    })),
    mistakes: groups.map(({ lessonId, phrase, learnerIds }) => ({ lessonId, phrase, learners: learnerIds.length })),
  };
}
