import { teachPageSchema } from '#protocol/teach';
import { enrolledIn, type Classes } from '../../teaching/classes/classes.ts';
import { roleIn } from '../../teaching/staff/roles.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import type { App } from '../route-types.ts';

interface Dependencies {
  workshops: Workshops;
  classes: Classes;
}

const newestFirst = (a: { createdAt: string }, b: { createdAt: string }): number =>
  b.createdAt.localeCompare(a.createdAt);

export function teachRoutes(app: App, { workshops, classes }: Dependencies): void {
  app.get(
    '/api/teach',
    { schema: { summary: "The requester's workshops and classes", response: { 200: teachPageSchema } } },
    (request) => ({
      workshops: workshops.all
        .flatMap(({ workshop, running, members }) => {
          const role = roleIn(workshop, request);
          const learners = members.filter(({ rehearsal }) => !rehearsal).length;
          return role ? [{ ...workshop, role, ended: !running, learners }] : [];
        })
        .sort(newestFirst),
      classes: classes.all
        .flatMap(({ value: klass }) => {
          const role = roleIn(klass, request);
          const counts = { learners: enrolledIn(klass).length, assignments: klass.assignments.length };
          return role ? [{ ...klass, ...counts, role, archived: klass.archivedAt !== undefined }] : [];
        })
        .sort(newestFirst),
    }),
  );
}
