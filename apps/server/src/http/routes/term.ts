import { z } from 'zod';
import {
  archiveEffectsSchema,
  assignmentsCopySchema,
  classCopySchema,
  copyReportSchema,
  ownAssignmentSchema,
} from '#protocol/term';
import type { Accounts } from '../../accounts/accounts.ts';
import { atLeast } from '../../accounts/invitations.ts';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { OpenAttempts } from '../../teaching/attempts/open-attempts.ts';
import { archiveClass, archiveEffectsOf, restoreClass } from '../../teaching/classes/archiving.ts';
import { assignmentIn, type Classes } from '../../teaching/classes/classes.ts';
import { copyAssignments, copyClass } from '../../teaching/classes/copying.ts';
import { assignmentsAt } from '../../teaching/classes/own-assignments.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import {
  endRehearsal,
  rehearsalAt,
  rehearsalOf,
  rehearsalPlaceOf,
  startRehearsal,
} from '../../teaching/classes/rehearsals.ts';
import { classFor, requireRole } from '../access.ts';
import { sessionOf } from '../identity.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  accounts: Accounts;
  classes: Classes;
  course: Course;
  openAttempts: OpenAttempts;
  records: WorkRecords;
  peers: Peers;
}

const base = '/api/teach/classes/:classId';
const params = z.object({ classId: z.string() });

function copyRoutes(app: App, dependencies: Dependencies): void {
  const { classes, course } = dependencies;
  const response = { 200: copyReportSchema };

  app.post(
    `${base}/copy`,
    {
      config: { whenArchived: true },
      schema: {
        summary: 'Makes a class with the same assignments and moved dates. The requester owns it',
        params,
        body: classCopySchema,
        response,
      },
    },
    (request) => {
      if (!atLeast(request.session?.role, 'instructor'))
        throw new SlipwayError('Only an instructor can make a class. Ask the owner to copy it.', 'forbidden');
      return copyClass(classFor(request, classes).value, request.learnerId, request.body, dependencies);
    },
  );

  app.post(
    `${base}/copied-assignments`,
    {
      schema: {
        summary: 'Adds copies of assignments, from this class or another, with moved dates',
        params,
        body: assignmentsCopySchema,
        response,
      },
    },
    (request) => {
      const { learnerId, session, body } = request;
      const source = classFor({ learnerId, session, params: { classId: body.fromClassId } }, classes).value;
      requireRole(request, source, 'teacher');
      return copyAssignments(source, classFor(request, classes), body, course);
    },
  );
}

function archiveRoutes(app: App, dependencies: Dependencies): void {
  const { classes, records } = dependencies;
  const path = `${base}/archive`;

  app.get(
    path,
    {
      schema: {
        summary: 'What archiving or restoring it would affect',
        params,
        response: { 200: archiveEffectsSchema },
      },
    },
    (request) => archiveEffectsOf(classFor(request, classes).value, records),
  );

  app.put(path, { schema: { summary: 'Archives it, and submits its open attempts', params } }, (request, reply) =>
    done(reply, archiveClass(classFor(request, classes), dependencies)),
  );

  app.delete(path, { config: { whenArchived: true }, schema: { summary: 'Restores it', params } }, (request, reply) =>
    done(reply, restoreClass(classFor(request, classes))),
  );
}

function rehearsalRoutes(app: App, dependencies: Dependencies): void {
  const { classes, openAttempts } = dependencies;
  const path = `${base}/assignments/:assignmentId/rehearsal`;
  const assignmentParams = params.extend({ assignmentId: z.string() });
  const config = { staff: 'assistant' } as const;

  app.get(
    `${base}/rehearsal`,
    {
      schema: {
        summary: 'Which assignment the requester is rehearsing',
        params,
        response: { 200: z.object({ assignmentId: z.string().nullable() }) },
      },
    },
    (request) => {
      const klass = classFor(request, classes);
      const student = rehearsalPlaceOf(klass.value, request.learnerId);
      return { assignmentId: (student && rehearsalAt({ klass, student })?.assignmentId) ?? null };
    },
  );

  app.put(
    path,
    {
      config,
      schema: {
        summary: "Starts or continues the requester's rehearsal. `again` erases its work first",
        params: assignmentParams,
        querystring: z.object({ again: z.stringbool().default(false) }),
      },
    },
    (request, reply) => {
      const { learnerId, name } = sessionOf(request);
      const who = { learnerId, name, again: request.query.again };
      return done(reply, startRehearsal(classFor(request, classes), request.params.assignmentId, who, dependencies));
    },
  );

  app.get(
    path,
    {
      schema: {
        summary: 'What /api/assignments would give a learner who has only this assignment',
        params: assignmentParams,
        response: { 200: z.array(ownAssignmentSchema) },
      },
    },
    (request) =>
      assignmentsAt(
        rehearsalOf(classFor(request, classes), request.params.assignmentId, request.learnerId),
        dependencies,
      ),
  );

  app.post(
    `${path}/attempts`,
    {
      config,
      schema: {
        summary: 'Starts an attempt in the rehearsal, or names the one that is unfinished',
        params: assignmentParams,
        body: z.strictObject({ lessonId: z.string() }),
        response: { 200: z.object({ id: z.string() }) },
      },
    },
    async (request) => {
      const { assignmentId } = request.params;
      const place = rehearsalOf(classFor(request, classes), assignmentId, request.learnerId);
      return { id: await openAttempts.start(place, assignmentId, request.body.lessonId) };
    },
  );

  app.delete(
    path,
    { config, schema: { summary: "Ends the requester's rehearsal, and erases its work", params: assignmentParams } },
    (request, reply) => {
      const klass = classFor(request, classes);
      const { id } = assignmentIn(klass.value, request.params.assignmentId);
      return done(reply, endRehearsal(klass, request.learnerId, dependencies, id));
    },
  );
}

/** Copying, archiving and rehearsing. */
export function termRoutes(app: App, dependencies: Dependencies): void {
  copyRoutes(app, dependencies);
  archiveRoutes(app, dependencies);
  rehearsalRoutes(app, dependencies);
}
