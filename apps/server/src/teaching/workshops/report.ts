import type { Report } from '#protocol/workshop';
import type { Course } from '../../course/lessons/course.ts';
import type { Workshop } from '../../data/records/workshops.ts';
import { phraseFor } from './phrases.ts';

function spread(times: number[]): Report['lessons'][number]['seconds'] {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (index: number): number => sorted[index] ?? 0;
  const last = sorted.length - 1;
  if (last < 0) return null;
  const median = (at(Math.floor(last / 2)) + at(Math.ceil(last / 2))) / 2;
  return { fastest: Math.round(at(0)), median: Math.round(median), slowest: Math.round(at(last)) };
}

/** Those who were removed or are rehearsing are left out. Those who left are not. */
export function reportOn(workshop: Workshop, course: Pick<Course, 'find'>): Report {
  const { title, createdAt, endedAt = null, lessonIds } = workshop;
  const members = workshop.members
    .filter(({ gone, rehearsal }) => gone !== 'removed' && !rehearsal)
    .map(({ id, name }) => ({ id, name, tallies: new Map(Object.entries(workshop.tallies[id] ?? {})) }));

  const madeBy = new Map<string, number>();
  for (const { tallies } of members) {
    for (const id of new Set([...tallies.values()].flatMap(({ mistakes }) => mistakes)))
      madeBy.set(id, (madeBy.get(id) ?? 0) + 1);
  }
  return {
    title,
    createdAt,
    endedAt,
    lessons: lessonIds.map((id) => {
      const started = members.flatMap(({ tallies }) => tallies.get(id) ?? []);
      const times = started.filter(({ done }) => done).map(({ seconds }) => seconds);
      const title = course.find(id)?.title ?? id;
      return { id, title, started: started.length, completed: times.length, seconds: spread(times) };
    }),
    mistakes: [...madeBy]
      .map(([id, learners]) => ({ id, phrase: phraseFor(id), learners }))
      .sort((a, b) => b.learners - a.learners),
    learners: members.map(({ id, name, tallies }) => ({
      id,
      name,
      completed: lessonIds.filter((lessonId) => tallies.get(lessonId)?.done),
    })),
  };
}
