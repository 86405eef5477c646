import { z } from 'zod';
import { assignmentStandingSchema } from '#protocol/assignment';
import { markingListSchema, markingSummarySchema, newMarkSchema } from '#protocol/marking';
import {
  applyRegradeSchema,
  newRegradeSchema,
  regradeChoicesSchema,
  regradePreviewSchema,
  regradeStatusSchema,
} from '#protocol/regrade';
import type { Requester } from '../../accounts/accounts.ts';
import type { Peers } from '../../cluster/peers.ts';
import type { Course } from '../../course/lessons/course.ts';
import { assignmentIn, studentIn, type Classes } from '../../teaching/classes/classes.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import { standingOf } from '../../teaching/classes/scoring.ts';
import { markingList, markingSummary } from '../../teaching/marking/marking-lists.ts';
import { saveMark } from '../../teaching/marking/marks.ts';
import type { Regrades } from '../../teaching/marking/regrades.ts';
import { classFor, requireRole } from '../access.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  classes: Classes;
  course: Course;
  records: WorkRecords;
  regrades: Regrades;
  peers: Peers;
}

const base = '/api/teach/classes/:classId';
const classParams = z.object({ classId: z.string() });
const params = classParams.extend({ assignmentId: z.string() });

const nameOf = ({ session }: Requester): string => session?.name ?? '';

function regradeRoutes(app: App, { classes, regrades }: Dependencies): void {
  const all = `${base}/assignments/:assignmentId/regrades`;
  const regradeParams = params.extend({ regradeId: z.string() });

  app.get(
    all,
    { schema: { summary: 'The current regrade, and past ones', params, response: { 200: regradeStatusSchema } } },
    (request) => regrades.status(classFor(request, classes).value, request.params.assignmentId),
  );

  app.post(
    all,
    { schema: { summary: 'Starts a regrade, which changes no score yet', params, body: newRegradeSchema } },
    (request, reply) => {
      const { assignmentId } = request.params;
      return done(
        reply,
        regrades.start(classFor(request, classes), assignmentId, request.body.lessonId, nameOf(request)),
      );
    },
  );

  app.get(
    `${all}/current/preview`,
    { schema: { summary: 'What it would change', params, response: { 200: regradePreviewSchema } } },
    (request) => regrades.preview(classFor(request, classes).value, request.params.assignmentId),
  );

  app.post(
    `${all}/current/run`,
    { schema: { summary: 'Continues it, with the attempts that it has no result for', params } },
    (request, reply) => done(reply, regrades.resume(classFor(request, classes), request.params.assignmentId)),
  );

  app.put(
    `${all}/current/choices`,
    { schema: { summary: 'Says which checks are given or left out', params, body: regradeChoicesSchema } },
    (request, reply) =>
      done(reply, regrades.choose(classFor(request, classes), request.params.assignmentId, request.body)),
  );

  app.delete(
    `${all}/current`,
    { config: { whenArchived: true }, schema: { summary: 'Stops it, and discards what it found', params } },
    (request, reply) => done(reply, regrades.discard(classFor(request, classes), request.params.assignmentId)),
  );

  app.post(
    `${all}/:regradeId/apply`,
    {
      schema: { summary: 'Changes the scores. It is safe to repeat', params: regradeParams, body: applyRegradeSchema },
    },
    (request, reply) => {
      const { assignmentId, regradeId } = request.params;
      const asked = { ...request.body, regradeId };
      return done(reply, regrades.apply(classFor(request, classes), assignmentId, asked, nameOf(request)));
    },
  );

  app.post(
    `${all}/:regradeId/undo`,
    { schema: { summary: 'Brings back the earlier scores. It is safe to repeat', params: regradeParams } },
    (request, reply) => {
      const { assignmentId, regradeId } = request.params;
      return done(reply, regrades.undo(classFor(request, classes), assignmentId, regradeId, nameOf(request)));
    },
  );
}

export function markingRoutes(app: App, dependencies: Dependencies): void {
  const { classes, course, records } = dependencies;

  app.get(
    `${base}/marking`,
    {
      schema: {
        summary: 'How many learners have work and feedback in each assignment',
        params: classParams,
        response: { 200: markingSummarySchema },
      },
    },
    (request) => markingSummary(classFor(request, classes).value, dependencies),
  );

  app.get(
    `${base}/marking/:assignmentId`,
    { schema: { summary: 'Who has work and feedback in each exercise', params, response: { 200: markingListSchema } } },
    async (request) => {
      const klass = classFor(request, classes).value;
      const list = await markingList(klass, assignmentIn(klass, request.params.assignmentId), dependencies);
      return { ...list, role: requireRole(request, klass, 'assistant') };
    },
  );

  app.get(
    `${base}/marking/:assignmentId/students/:studentId`,
    {
      schema: {
        summary: "One learner's attempts, overrides and feedback",
        params: params.extend({ studentId: z.string() }),
        response: { 200: assignmentStandingSchema },
      },
    },
    async (request) => {
      const klass = classFor(request, classes).value;
      const assignment = assignmentIn(klass, request.params.assignmentId);
      const studentId = studentIn(klass, request.params.studentId).id;
      const work = await records.coursework.get(studentId);
      return standingOf(assignment, { studentId, classTitle: klass.title, work }, course);
    },
  );

  app.post(
    `${base}/students/:studentId/marks`,
    {
      config: { staff: 'assistant' },
      schema: {
        summary: 'Leaves feedback on an exercise, overrides its points, or both',
        params: classParams.extend({ studentId: z.string() }),
        body: newMarkSchema,
      },
    },
    (request, reply) => {
      const { studentId } = request.params;
      return done(reply, saveMark(classFor(request, classes), studentId, request.body, nameOf(request), dependencies));
    },
  );

  regradeRoutes(app, dependencies);
}
