import { z } from 'zod';
import { openSandboxSchema, sandboxStateSchema } from '#protocol/sandbox';
import { givenAnswerSchema, helpSchema } from '#protocol/study';
import { ownAssignmentSchema, ownAttemptSchema, ownEvidenceSchema, type OwnAttempt } from '#protocol/term';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import { answerQuestion, attemptPage, revealHint, revealSolution } from '../../teaching/attempts/attempt-study.ts';
import { evidencePage } from '../../teaching/attempts/evidence-page.ts';
import type { LessonPins } from '../../teaching/attempts/lesson-pins.ts';
import type { OpenAttempts } from '../../teaching/attempts/open-attempts.ts';
import { assignmentIn } from '../../teaching/classes/classes.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { listIfFormerInstructor } from '../../teaching/classes/enrolment.ts';
import { assignmentsAt } from '../../teaching/classes/own-assignments.ts';
import { attemptIn } from '../../teaching/classes/records.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import { rehearsalAt } from '../../teaching/classes/rehearsals.ts';
import { enrolmentForAssignment, enrolmentForAttempt, teaches } from '../access.ts';
import { sendPicture } from '../pictures.ts';
import type { App } from '../route-types.ts';
import { terminalNumber } from '../terminal-relay.ts';

interface Dependencies {
  classes: Classes;
  course: Course;
  openAttempts: OpenAttempts;
  pins: LessonPins;
  records: WorkRecords;
  seats: Seats;
}

const params = z.object({ attemptId: z.string().regex(/^[0-9a-f]{32}$/) });

/** Assignments from a learner's side. */
export function attemptRoutes(app: App, dependencies: Dependencies): void {
  const { classes, course, openAttempts, pins, records, seats } = dependencies;
  const base = '/api/attempts/:attemptId';
  const page = { 200: ownAttemptSchema };
  const help = { 200: helpSchema };

  async function pageOf(request: Requester & { params: z.infer<typeof params> }): Promise<OwnAttempt> {
    const { attemptId } = request.params;
    const { klass, student } = enrolmentForAttempt(request, classes, 'work');
    const open = openAttempts.find(attemptId);
    const stored = open?.stored ?? attemptIn(await records.coursework.get(student.id), attemptId);
    const evidence = stored.submission ? {} : await records.evidence.get(attemptId);
    const assignment = assignmentIn(klass.value, stored.assignmentId);
    return {
      ...(await attemptPage({ stored, assignment, open, evidence }, course)),
      rehearsal: rehearsalAt({ klass, student }),
    };
  }

  app.get(
    '/api/assignments',
    { schema: { summary: "The requester's assignments", response: { 200: z.array(ownAssignmentSchema) } } },
    async ({ learnerId }) => {
      const all = classes.enrolmentsOf(learnerId).map((enrolment) => assignmentsAt(enrolment, dependencies));
      return (await Promise.all(all)).flat();
    },
  );

  app.post(
    '/api/assignments/:assignmentId/attempts',
    {
      schema: {
        summary: 'Starts an attempt, or names the one that is unfinished',
        params: z.object({ assignmentId: z.string() }),
        body: z.strictObject({ lessonId: z.string() }),
        response: { 200: z.object({ id: z.string() }) },
      },
    },
    async (request) => {
      const enrolment = enrolmentForAssignment(request, classes);
      await listIfFormerInstructor(enrolment);
      return { id: await openAttempts.start(enrolment, request.params.assignmentId, request.body.lessonId) };
    },
  );

  app.get(base, { schema: { summary: 'Its task, clock and help', params, response: page } }, pageOf);

  app.get(
    `${base}/images/*`,
    { schema: { summary: 'A picture of the lesson that it began with', params: params.extend({ '*': z.string() }) } },
    (request, reply) => sendPicture(reply, openAttempts.get(request.params.attemptId).lesson, request.params['*']),
  );

  app.post(
    `${base}/sandbox`,
    {
      schema: {
        summary: 'Asks for its sandbox',
        params,
        body: openSandboxSchema.omit({ lessonId: true }),
        response: { 200: sandboxStateSchema },
      },
    },
    ({ learnerId, params: { attemptId }, body }) => {
      const assigned = openAttempts.get(attemptId);
      const seat = seats.of(learnerId);
      seat.open(assigned.lesson, { ...body, assigned });
      return seat.state;
    },
  );

  app.post(
    `${base}/submit`,
    { schema: { summary: 'Submits it. The answer comes once the work is on disk', params, response: page } },
    async (request) => {
      await openAttempts.submit(request.params.attemptId);
      return pageOf(request);
    },
  );

  app.post(
    `${base}/hints/:number`,
    {
      schema: {
        summary: 'Opens the next hint',
        params: params.extend({ number: z.coerce.number().int().min(1) }),
        response: help,
      },
    },
    (request) => revealHint(openAttempts.get(request.params.attemptId), request.params.number),
  );

  app.post(
    `${base}/solution`,
    { schema: { summary: 'Opens the solution, if the rules allow', params, response: help } },
    (request) => revealSolution(openAttempts.get(request.params.attemptId)),
  );

  app.post(
    `${base}/questions/:questionId`,
    {
      schema: {
        summary: 'Saves an answer, and does not say whether it is right',
        params: params.extend({ questionId: z.string() }),
        body: z.strictObject({ answer: givenAnswerSchema }),
        response: { 200: z.object({ given: givenAnswerSchema }) },
      },
    },
    async ({ params: { attemptId, questionId }, body }) => {
      await answerQuestion(openAttempts.get(attemptId), questionId, body.answer);
      return { given: body.answer };
    },
  );

  app.get(
    `${base}/evidence`,
    { schema: { summary: 'Its checks, answers and files', params, response: { 200: ownEvidenceSchema } } },
    async (request) => {
      const enrolment = enrolmentForAttempt(request, classes, 'read');
      const rehearsal = enrolment.student.learnerId === request.learnerId ? rehearsalAt(enrolment) : null;
      // A rehearsal shows what a learner sees while the assignment is open.
      const showKey = (lessonId: string): boolean =>
        !rehearsal && (teaches(request, enrolment.klass.value) || !classes.withheldOf(lessonId).includes('questions'));
      const evidence = await evidencePage(enrolment, request.params.attemptId, { records, course, pins, showKey });
      return { ...evidence, rehearsal };
    },
  );

  app.get(
    `${base}/evidence/files.tar.gz`,
    { schema: { summary: 'Its workspace, as submitted', params } },
    async (request, reply) => {
      const files = (await records.evidence.get(request.params.attemptId)).submitted?.files;
      if (!files) throw new SlipwayError('This attempt has no submitted files.', 'not-found');
      return reply
        .type('application/gzip')
        .header('content-disposition', 'attachment; filename="files.tar.gz"')
        .send(Buffer.from(files.archive, 'base64'));
    },
  );

  app.get(
    `${base}/evidence/recordings/:number`,
    {
      schema: { summary: "A terminal's recording, as asciicast 2", params: params.extend({ number: terminalNumber }) },
    },
    async ({ params: { attemptId, number } }, reply) => {
      if (!(await records.recordings.sizes(attemptId)).has(number))
        throw new SlipwayError('This terminal has no recording.', 'not-found');
      return reply
        .type('application/x-asciicast')
        .header('content-disposition', 'attachment; filename="terminal.cast"')
        .send(await records.recordings.read(attemptId, number));
    },
  );
}
