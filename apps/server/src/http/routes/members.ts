import { z } from 'zod';
import { claimHelpSchema } from '#protocol/workshop';
import type { Requester } from '../../accounts/accounts.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import { claimHelp, clearHelp, releaseHelp } from '../../teaching/workshops/help-queue.ts';
import { lookUpRejoinCode, readmit, removeMember, sandboxOf } from '../../teaching/workshops/instructor-actions.ts';
import { staffMemberOf } from '../../teaching/workshops/staff-members.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { roomFor } from '../access.ts';
import { done, type App } from '../route-types.ts';
import { FOR_ASSISTANTS, workshopParams } from './workshops.ts';

interface Dependencies {
  course: Course;
  workshops: Workshops;
}

export const memberParams = workshopParams.extend({ memberId: z.string() });
export type MemberRequest = Requester & { params: z.infer<typeof memberParams> };

/** What the staff do for one learner of a workshop. */
export function memberRoutes(app: App, { course, workshops }: Dependencies): void {
  const base = '/api/teach/workshops/:workshopId/members/:memberId';
  const params = memberParams;
  const sandboxFor = (request: MemberRequest): ReturnType<typeof sandboxOf> =>
    sandboxOf(roomFor(request, workshops), request.params.memberId);

  app.post(
    `${base}/reset`,
    { config: FOR_ASSISTANTS, schema: { summary: 'Gives the learner a fresh sandbox, with their files', params } },
    (request, reply) => {
      const { seat, learnerSandbox } = sandboxFor(request);
      const { lessonId } = learnerSandbox.state;
      seat.open(lessonId === null ? undefined : course.get(lessonId), { replace: true, freshFiles: false });
      return done(reply);
    },
  );

  app.post(
    `${base}/extend`,
    { config: FOR_ASSISTANTS, schema: { summary: "Puts off the end of the learner's sandbox", params } },
    (request, reply) => {
      const { learnerSandbox } = sandboxFor(request);
      if (!learnerSandbox.state.extendable)
        throw new SlipwayError('This sandbox has reached the longest life that the server allows.', 'conflict');
      return done(reply, learnerSandbox.extend());
    },
  );

  app.delete(
    `${base}/help`,
    { config: FOR_ASSISTANTS, schema: { summary: 'Takes the learner off the help queue', params } },
    (request, reply) => done(reply, clearHelp(roomFor(request, workshops), request.params.memberId)),
  );

  app.put(
    `${base}/help/claim`,
    {
      config: FOR_ASSISTANTS,
      schema: { summary: "Claims the learner's request for help", params, body: claimHelpSchema },
    },
    (request, reply) => {
      const room = roomFor(request, workshops);
      const helper = staffMemberOf(request, room.workshop);
      return done(reply, claimHelp(room, request.params.memberId, helper, request.body.takeOver));
    },
  );

  app.delete(
    `${base}/help/claim`,
    { config: FOR_ASSISTANTS, schema: { summary: "Releases the requester's claim", params } },
    (request, reply) =>
      done(reply, releaseHelp(roomFor(request, workshops), request.params.memberId, request.learnerId)),
  );

  app.get(
    `${base}/rejoin-code`,
    {
      schema: {
        summary: 'The code with which the learner rejoins',
        params,
        response: { 200: z.object({ code: z.string().nullable() }) },
      },
    },
    async (request) => {
      const room = roomFor(request, workshops);
      return { code: await lookUpRejoinCode(room, request.params.memberId, staffMemberOf(request, room.workshop)) };
    },
  );

  app.post(`${base}/readmit`, { schema: { summary: 'Lets a removed learner join again', params } }, (request, reply) =>
    done(reply, readmit(roomFor(request, workshops), request.params.memberId)),
  );

  app.delete(base, { schema: { summary: 'Removes the learner, and ends their sandbox', params } }, (request, reply) =>
    done(reply, removeMember(roomFor(request, workshops), request.params.memberId)),
  );
}
