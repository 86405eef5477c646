import { z } from 'zod';
import {
  gradeFileCheckSchema,
  gradeFileQuerySchema,
  rosterChoicesSchema,
  rosterEntrySchema,
  rosterPreviewSchema,
  rosterReviewSchema,
  type MoodleMatch,
} from '#protocol/roster';
import { SlipwayError } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { toCsv } from '../../common/text/csv.ts';
import type { Class } from '../../data/records/classes.ts';
import type { OpenAttempts } from '../../teaching/attempts/open-attempts.ts';
import type { ClassDependencies } from '../../teaching/classes/assignments.ts';
import { studentIn, type Classes } from '../../teaching/classes/classes.ts';
import { enrol, enrolListed, renewLink, tryEnrolling } from '../../teaching/classes/enrolment.ts';
import { gradebookOf, studentsByName } from '../../teaching/classes/gradebook.ts';
import { choicesFrom } from '../../teaching/roster/choices.ts';
import { detailColumns } from '../../teaching/roster/detail-columns.ts';
import { canvasFile, moodleFile, type GradeFile } from '../../teaching/roster/grade-files.ts';
import { examineRoster, MAX_ROSTER_BYTES, requireSure } from '../../teaching/roster/read-roster.ts';
import { entryOf } from '../../teaching/roster/student-entry.ts';
import { classFor } from '../access.ts';
import { csvQuery, sendCsv } from '../csv-reply.ts';
import { originFor } from '../origin.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies extends ClassDependencies {
  classes: Classes;
  openAttempts: OpenAttempts;
  settings: Settings;
}

const base = '/api/teach/classes/:classId';
const params = z.object({ classId: z.string() });
const studentParams = params.extend({ studentId: z.string() });

function fileIn(body: unknown): Buffer {
  if (Buffer.isBuffer(body)) return body;
  throw new SlipwayError('Send the file as application/octet-stream.', 'invalid');
}

function importRoutes(app: App, { classes }: Dependencies): void {
  app.post(
    `${base}/roster`,
    {
      bodyLimit: MAX_ROSTER_BYTES,
      schema: {
        summary: 'Reads a class list, sent as application/octet-stream. It is only previewed, unless `save` is true',
        consumes: ['application/octet-stream'],
        params,
        querystring: rosterChoicesSchema.extend({ save: z.stringbool().default(false) }),
        response: { 200: rosterPreviewSchema },
      },
    },
    async (request) => {
      const klass = classFor(request, classes);
      const choices = choicesFrom(request.query);
      const reading = await examineRoster(fileIn(request.body), choices);
      requireSure(reading);
      const changes = request.query.save
        ? await klass.update((draft) => enrolListed(draft, reading.people, choices))
        : enrolListed(structuredClone(klass.value), reading.people, choices);
      return { ...reading, ...changes };
    },
  );

  app.post(
    `${base}/roster/review`,
    {
      bodyLimit: MAX_ROSTER_BYTES,
      schema: {
        summary: 'Shows how a class list is read, with its first rows and all that is unclear in it. It saves nothing',
        consumes: ['application/octet-stream'],
        params,
        querystring: rosterChoicesSchema,
        response: { 200: rosterReviewSchema },
      },
    },
    async (request) => {
      const choices = choicesFrom(request.query);
      const reading = await examineRoster(fileIn(request.body), choices);
      return {
        ...reading,
        ...tryEnrolling(structuredClone(classFor(request, classes).value), reading.people, choices),
      };
    },
  );
}

function learnerRoutes(app: App, { classes, openAttempts, settings }: Dependencies): void {
  app.get(
    `${base}/links.csv`,
    {
      config: { staff: 'teacher' },
      schema: { summary: 'The links that have not been used', params, querystring: csvQuery },
    },
    (request, reply) => {
      const { origin } = originFor(request, settings);
      const students = studentsByName(classFor(request, classes).value).map((each) => entryOf(each, origin, 'teacher'));
      const { headings, cellsOf } = detailColumns(students);
      const rows = students
        .filter(({ joinUrl }) => joinUrl)
        .map((each) => [each.name, each.email, each.joinUrl, ...cellsOf(each)]);
      return sendCsv(
        reply,
        'links.csv',
        toCsv([['Name', 'Email', 'Link', ...headings], ...rows], request.query.delimiter),
      );
    },
  );

  app.post(
    `${base}/students`,
    {
      schema: {
        summary: 'Adds one learner, or updates the one with the same identifier',
        params,
        body: rosterEntrySchema,
      },
    },
    (request, reply) =>
      done(
        reply,
        classFor(request, classes).update((klass) => {
          enrol(klass, [request.body]);
        }),
      ),
  );

  const student = `${base}/students/:studentId`;
  app.delete(
    student,
    { schema: { summary: 'Removes a learner, and keeps their work', params: studentParams } },
    async (request, reply) => {
      const { studentId } = request.params;
      await classFor(request, classes).update((klass) =>
        // Without `leftLms`, the LMS's next list does not bring them back.
        Object.assign(studentIn(klass, studentId), { removed: true, leftLms: undefined }),
      );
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
}

function gradeFileRoutes(app: App, dependencies: Dependencies): void {
  const { classes } = dependencies;
  const input = { params: params.extend({ lms: z.enum(['canvas', 'moodle']) }), querystring: gradeFileQuerySchema };

  async function fileFor(klass: Class, lms: 'canvas' | 'moodle', match: MoodleMatch | undefined): Promise<GradeFile> {
    const book = await gradebookOf(klass, dependencies);
    return lms === 'canvas' ? canvasFile(book) : moodleFile(book, match);
  }

  app.get(
    `${base}/grades-for/:lms`,
    {
      schema: {
        summary: 'Who an LMS cannot match in the file of grades',
        ...input,
        response: { 200: gradeFileCheckSchema },
      },
    },
    async (request) => (await fileFor(classFor(request, classes).value, request.params.lms, request.query.match)).check,
  );

  app.get(
    `${base}/grades-for/:lms/grades.csv`,
    { schema: { summary: 'The grades, in the shape that this LMS imports', ...input } },
    async (request, reply) => {
      const { lms } = request.params;
      const { csv } = await fileFor(classFor(request, classes).value, lms, request.query.match);
      return sendCsv(reply, `grades-for-${lms}.csv`, csv);
    },
  );
}

export function rosterRoutes(app: App, dependencies: Dependencies): void {
  importRoutes(app, dependencies);
  learnerRoutes(app, dependencies);
  gradeFileRoutes(app, dependencies);
}
