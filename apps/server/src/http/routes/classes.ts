import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { assignmentRulesSchema, extensionSchema, newOverrideSchema } from '#protocol/assignment';
import {
  classPageSchema,
  classTitleSchema,
  gradebookSchema,
  lessonWithholdingsSchema,
  rosterEntrySchema,
  rosterPreviewSchema,
  studentPageSchema,
  type StudentEntry,
} from '#protocol/class';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { toCsv } from '../../common/text/csv.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Student } from '../../data/records/classes.ts';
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
import { enrol, renewLink } from '../../teaching/classes/enrolment.ts';
import { gradebookOf, gradebookTable, standingsOf, studentsByName } from '../../teaching/classes/gradebook.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import { withholdingOf } from '../../teaching/classes/withholding.ts';
import { removeClass } from '../../teaching/remove-class.ts';
import { MAX_ROSTER_BYTES, readRoster } from '../../teaching/roster/read-roster.ts';
import { classFor, requireRole, teaches } from '../access.ts';
import { originFor } from '../origin.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  classes: Classes;
  course: Course;
  openAttempts: OpenAttempts;
  settings: Settings;
  records: WorkRecords;
  pins: LessonPins;
  peers: Peers;
  log: Log;
}

const params = z.object({ classId: z.string() });
const studentParams = params.extend({ studentId: z.string() });
const assignmentParams = params.extend({ assignmentId: z.string() });
const created = { 200: z.object({ id: z.string() }) };
const csvQuery = z.object({ delimiter: z.enum(['comma', 'semicolon']).default('comma') });

function entryOf({ id, name, email, code, lmsUserId }: Student, origin: string): StudentEntry {
  return {
    id,
    name,
    email,
    joinUrl: code === undefined ? null : `${origin}/join/${code}`,
    fromLms: lmsUserId !== undefined,
  };
}

const sendCsv = (reply: FastifyReply, name: string, csv: string): FastifyReply =>
  reply.type('text/csv; charset=utf-8').header('content-disposition', `attachment; filename="${name}"`).send(csv);

export function classRoutes(app: App, dependencies: Dependencies): void {
  const { classes, course, openAttempts, settings } = dependencies;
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
      const students = studentsByName(klass).map((student) => entryOf(student, origin));
      const assignments = klass.assignments.map((assignment) => ({
        ...assignment,
        withholds: withholdingOf(assignment),
        lmsDatesProblem: assignment.lmsDatesProblem ?? null,
      }));
      return {
        ...klass,
        role: requireRole(request, klass, 'assistant'),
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

  app.post(
    `${base}/roster`,
    {
      bodyLimit: MAX_ROSTER_BYTES,
      schema: {
        summary: 'Reads a class list, sent as application/octet-stream. It is only previewed, unless `save` is true',
        consumes: ['application/octet-stream'],
        params,
        querystring: z.object({ save: z.stringbool().default(false) }),
        response: { 200: rosterPreviewSchema },
      },
    },
    async (request) => {
      const klass = classFor(request, classes);
      if (!Buffer.isBuffer(request.body))
        throw new SlipwayError('Send the file as application/octet-stream.', 'invalid');
      const { entries, skipped } = readRoster(request.body);
      const changes = request.query.save
        ? await klass.update((draft) => enrol(draft, entries))
        : enrol(structuredClone(klass.value), entries);
      return { ...changes, skipped };
    },
  );

  app.get(
    `${base}/links.csv`,
    { schema: { summary: 'The links that have not been used', params, querystring: csvQuery } },
    (request, reply) => {
      const { origin } = originFor(request, settings);
      const rows = studentsByName(classFor(request, classes).value)
        .map((student) => entryOf(student, origin))
        .flatMap(({ name, email, joinUrl }) => (joinUrl ? [[name, email, joinUrl]] : []));
      return sendCsv(reply, 'links.csv', toCsv([['Name', 'Email', 'Link'], ...rows], request.query.delimiter));
    },
  );

  app.post(
    `${base}/students`,
    { schema: { summary: 'Adds one learner', params, body: rosterEntrySchema } },
    (request, reply) =>
      done(
        reply,
        classFor(request, classes).update((klass) => enrol(klass, [request.body])),
      ),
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
      const entry = entryOf(studentIn(klass, request.params.studentId), originFor(request, settings).origin);
      return { classTitle: klass.title, student: entry, assignments: await standingsOf(klass, entry.id, dependencies) };
    },
  );

  app.delete(
    student,
    { schema: { summary: 'Removes a learner, and keeps their work', params: studentParams } },
    async (request, reply) => {
      const { studentId } = request.params;
      await classFor(request, classes).update((klass) => (studentIn(klass, studentId).removed = true));
      return done(
        reply,
        openAttempts.dismiss({ studentId, message: 'The instructor has removed you from the class.' }),
      );
    },
  );

  app.post(
    `${student}/link`,
    { schema: { summary: "Frees a learner's place, and makes a new link to it", params: studentParams } },
    async (request, reply) => {
      const klass = classFor(request, classes);
      await openAttempts.dismiss({
        studentId: studentIn(klass.value, request.params.studentId).id,
        message: 'The instructor has made a new link to your place.',
      });
      return done(
        reply,
        klass.update((draft) => {
          renewLink(draft, request.params.studentId);
        }),
      );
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
