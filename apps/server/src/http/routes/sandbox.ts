import { z } from 'zod';
import { openSandboxSchema, sandboxStateSchema } from '#protocol/sandbox';
import { verdictSchema } from '#protocol/verdict';
import type { AccessPolicy } from '../../accounts/access-policy.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import { without } from '../../learner/progress/study.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { withheldFrom } from '../access.ts';
import type { App } from '../route-types.ts';
import { latestValueSender } from '../sockets.ts';
import type { OpenSockets } from '../sockets.ts';

interface Dependencies {
  course: Course;
  learners: LearnerRepository;
  seats: Seats;
  sockets: OpenSockets;
  accessPolicy: AccessPolicy;
  workshops: Workshops;
  classes: Classes;
}

export const sandboxParams = z.object({ sandboxId: z.string() });

export function sandboxRoutes(
  app: App,
  { course, learners, seats, sockets, accessPolicy, workshops, classes }: Dependencies,
): void {
  const response = { 200: sandboxStateSchema };

  app.get(
    '/api/sandbox',
    { schema: { summary: "The state of the requester's sandbox", response } },
    (request) => seats.of(request.learnerId).state,
  );

  app.post(
    '/api/sandbox',
    { schema: { summary: 'Asks for a sandbox', body: openSandboxSchema, response } },
    async (request) => {
      const { learnerId, body } = request;
      const lesson = body.lessonId === null ? undefined : course.get(body.lessonId);
      // A learner whose progress cannot be read, and so cannot be saved, should hear that before doing the work.
      await learners.get(learnerId);
      accessPolicy.require(request);
      if (lesson) workshops.requireReleased(learnerId, lesson.id);
      if (lesson) classes.requireUnassigned(learnerId, lesson.id);
      const seat = seats.of(learnerId);
      seat.open(lesson && without(lesson, withheldFrom(request, lesson.id, classes)), body);
      return seat.state;
    },
  );

  app.get(
    '/api/sandbox/live',
    { websocket: true, schema: { summary: 'Sends its state as it changes' } },
    (socket, request) => {
      sockets.admit(request.learnerId, socket);
      const seat = seats.of(request.learnerId);
      const send = latestValueSender(socket, () => seat.state);
      seat.on('change', send);
      socket.on('close', () => {
        seat.off('change', send);
        seat.changedAt = Date.now();
      });
      send();
    },
  );

  app.post(
    '/api/sandboxes/:sandboxId/check',
    { schema: { summary: 'Runs every check', params: sandboxParams, response: { 200: verdictSchema } } },
    (request) => seats.workbench(request.learnerId, request.params.sandboxId).check(),
  );

  app.post(
    '/api/sandboxes/:sandboxId/stages/:number',
    {
      schema: {
        summary: "Starts the lesson's next stage",
        params: sandboxParams.extend({ number: z.coerce.number().int().min(1) }),
        response,
      },
    },
    async ({ learnerId, params }) => {
      const workbench = seats.workbench(learnerId, params.sandboxId);
      await workbench.enterStage(params.number);
      workbench.used({ changed: true });
      const seat = seats.of(learnerId);
      // A server that crashed now must not start the stage again.
      await seat.learnerSandbox?.record.save();
      return seat.state;
    },
  );

  app.post(
    '/api/sandboxes/:sandboxId/extend',
    { schema: { summary: 'Puts off its end', params: sandboxParams, response } },
    async ({ learnerId, params }) => {
      seats.workbench(learnerId, params.sandboxId);
      const seat = seats.of(learnerId);
      await seat.learnerSandbox?.extend();
      return seat.state;
    },
  );

  app.post(
    '/api/sandboxes/:sandboxId/sleep',
    { schema: { summary: 'Puts it to sleep', params: sandboxParams, response } },
    async ({ learnerId, params }) => {
      seats.workbench(learnerId, params.sandboxId);
      const seat = seats.of(learnerId);
      await seat.pause();
      return seat.state;
    },
  );

  app.delete(
    '/api/sandboxes/:sandboxId',
    { schema: { summary: 'Ends it', params: sandboxParams, response } },
    async ({ learnerId, params }) => {
      seats.workbench(learnerId, params.sandboxId);
      const seat = seats.of(learnerId);
      await seat.end('closed', 'You ended your sandbox.', true);
      return seat.state;
    },
  );
}
