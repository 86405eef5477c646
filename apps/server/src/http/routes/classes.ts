import { z } from 'zod';
import { assignmentRulesSchema, extensionSchema, newOverrideSchema } from '#protocol/assignment';
import {
  classPageSchema,
  classTitleSchema,
  gradebookSchema,
  lessonWithholdingsSchema,
  studentPageSchema,
} from '#protocol/class';
import type { Peers } from '../../cluster/peers.ts';
import type { Log } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { toCsv } from '../../common/text/csv.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { LessonPins } from '../../teaching/attempts/lesson-pins.ts';
import type { OpenAttempts } from '../../teaching/attempts/open-attempts.ts';
import {
  addAssignment,
  changeAssignment,
  extend,
  override,
  removeAssignment,
} from '../../teaching/classes/assignments.ts';
import { studentIn } from '../../teaching/classes/classes.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { gradebookOf, gradebookTable, standingsOf, studentsByName } from '../../teaching/classes/gradebook.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import { withholdingOf } from '../../teaching/classes/withholding.ts';
import type { Regrades } from '../../teaching/marking/regrades.ts';
import { removeClass } from '../../teaching/remove-class.ts';
import { entryOf } from '../../teaching/roster/student-entry.ts';
import { classFor, requireRole, teaches } from '../access.ts';
import { csvQuery, sendCsv } from '../csv-reply.ts';
import { originFor } from '../origin.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  classes: Classes;
  course: Course;
  openAttempts: OpenAttempts;
  settings: Settings;
  records: WorkRecords;
  pins: LessonPins;
  regrades: Regrades;
  peers: Peers;
  log: Log;
}

const params = z.object({ classId: z.string() });
const studentParams = params.extend({ studentId: z.string() });
const assignmentParams = params.extend({ assignmentId: z.string() });
const created = { 200: z.object({ id: z.string() }) };
export function classRoutes(app: App, dependencies: Dependencies): void {
  const { classes, course, settings } = dependencies;
  const base = '/api/teach/classes/:classId';

  app.post(
    '/api/teach/classes',
    { schema: { summary: 'Makes a class', body: classTitleSchema, response: created } },
    async ({ learnerId, body }) => (await classes.create(body.title, [learnerId])).value,
  );

  app.get(
    base,
    { schema: { summary: 'Its learners and assignments', params, response: { 200: classPageSchema } } },
    (request) => {
      const klass = classFor(request, classes).value;
      const { origin, loopbackOnly } = originFor(request, settings);
      const role = requireRole(request, klass, 'assistant');
      const students = studentsByName(klass).map((student) => entryOf(student, origin, role));
      const assignments = klass.assignments.map((assignment) => ({
        ...assignment,
        withholds: klass.archivedAt === undefined ? withholdingOf(assignment) : null,
        lmsDatesProblem: assignment.lmsDatesProblem ?? null,
      }));
      return {
        ...klass,
        role,
        archivedAt: klass.archivedAt ?? null,
        fromLms: klass.lms !== undefined,
        loopbackOnly,
        students,
        assignments,
      };
    },
  );

  app.get(
    '/api/teach/withheld/:lessonId',
    {
      schema: {
        summary: 'What open assignments hold back of a lesson, and until when',
        params: z.object({ lessonId: z.string() }),
        response: { 200: lessonWithholdingsSchema },
      },
    },
    (request) =>
      classes.openWith(request.params.lessonId).flatMap(({ klass, assignment }) => {
        const withholding = withholdingOf(assignment);
        const by = { classId: klass.id, classTitle: klass.title, title: assignment.rules.title };
        return withholding ? [{ ...withholding, by: teaches(request, klass) ? by : null }] : [];
      }),
  );

  app.patch(base, { schema: { summary: 'Renames it', params, body: classTitleSchema } }, (request, reply) =>
    done(
      reply,
      classFor(request, classes).update((klass) => (klass.title = request.body.title)),
    ),
  );

  app.delete(
    base,
    { config: { staff: 'owner', whenArchived: true }, schema: { summary: 'Deletes it, with all its work', params } },
    (request, reply) => done(reply, removeClass(classFor(request, classes), dependencies)),
  );

  const student = `${base}/students/:studentId`;
  app.get(
    student,
    {
      schema: {
        summary: "A learner's attempts and scores",
        params: studentParams,
        response: { 200: studentPageSchema },
      },
    },
    async (request) => {
      const klass = classFor(request, classes).value;
      const role = requireRole(request, klass, 'assistant');
      const entry = entryOf(studentIn(klass, request.params.studentId), originFor(request, settings).origin, role);
      return { classTitle: klass.title, student: entry, assignments: await standingsOf(klass, entry.id, dependencies) };
    },
  );

  app.put(
    `${student}/extensions/:assignmentId`,
    {
      schema: {
        summary: 'Gives a learner more time or attempts',
        params: studentParams.extend(assignmentParams.shape),
        body: extensionSchema,
      },
    },
    (request, reply) => {
      const { studentId, assignmentId } = request.params;
      return done(reply, extend(classFor(request, classes), studentId, assignmentId, request.body, dependencies));
    },
  );

  app.post(
    `${student}/overrides`,
    {
      config: { staff: 'assistant' },
      schema: { summary: 'Overrides a score, with a comment', params: studentParams, body: newOverrideSchema },
    },
    (request, reply) =>
      done(
        reply,
        override(
          classFor(request, classes),
          request.params.studentId,
          request.body,
          request.session?.name ?? '',
          dependencies,
        ),
      ),
  );

  app.post(
    `${base}/assignments`,
    { schema: { summary: 'Sets an assignment', params, body: assignmentRulesSchema, response: created } },
    async (request) => ({
      id: await addAssignment(classFor(request, classes), request.body, course),
    }),
  );

  const assignment = `${base}/assignments/:assignmentId`;
  app.put(
    assignment,
    { schema: { summary: "Replaces an assignment's rules", params: assignmentParams, body: assignmentRulesSchema } },
    (request, reply) =>
      done(
        reply,
        changeAssignment(classFor(request, classes), request.params.assignmentId, request.body, dependencies),
      ),
  );

  app.delete(
    assignment,
    { schema: { summary: 'Deletes an assignment that has no work', params: assignmentParams } },
    (request, reply) =>
      done(reply, removeAssignment(classFor(request, classes), request.params.assignmentId, dependencies)),
  );

  app.get(
    `${base}/gradebook`,
    { schema: { summary: "Everyone's points", params, response: { 200: gradebookSchema } } },
    (request) => gradebookOf(classFor(request, classes).value, dependencies),
  );

  app.get(
    `${base}/gradebook.csv`,
    { schema: { summary: 'The same, for a spreadsheet', params, querystring: csvQuery } },
    async (request, reply) => {
      const table = gradebookTable(await gradebookOf(classFor(request, classes).value, dependencies));
      return sendCsv(reply, 'gradebook.csv', toCsv(table, request.query.delimiter));
    },
  );
}
