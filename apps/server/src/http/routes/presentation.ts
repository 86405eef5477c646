import { z } from 'zod';
import {
  audienceStateSchema,
  changePollSchema,
  lessonStepsSchema,
  moveSchema,
  newPollSchema,
  pollListSchema,
  presenterStateSchema,
  voteSchema,
  type AudienceState,
  type PresenterState,
} from '#protocol/presentation';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { lessonPoll, ownPoll } from '../../teaching/presentation/new-poll.ts';
import { moveTo, stopPresenting } from '../../teaching/presentation/place.ts';
import { addPoll, changePoll, currentPoll } from '../../teaching/presentation/polls.ts';
import { PresentedLessons } from '../../teaching/presentation/presented-lessons.ts';
import { audienceStateOf, pollReportOf, presenterStateOf } from '../../teaching/presentation/views.ts';
import { Votes } from '../../teaching/presentation/votes.ts';
import { allows, roleIn } from '../../teaching/staff/roles.ts';
import type { Room } from '../../teaching/workshops/room.ts';
import { staffMemberOf } from '../../teaching/workshops/staff-members.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { roomFor, withheldFrom } from '../access.ts';
import { done, type App } from '../route-types.ts';
import { changedValueSender, whileOpen, type OpenSockets } from '../sockets.ts';
import { workshopParams } from './workshops.ts';

interface Dependencies {
  course: Course;
  learners: LearnerRepository;
  workshops: Workshops;
  classes: Classes;
  sockets: OpenSockets;
}

/** Presenting a lesson and asking the room, from the teacher's side and from the learners'. */
export function presentationRoutes(app: App, { course, learners, workshops, classes, sockets }: Dependencies): void {
  // What a presenter has is on the projector, so an instructor gets no exception here.
  const isWithheld = (lessonId: string): boolean => classes.withheldOf(lessonId).includes('questions');
  const lessons = new PresentedLessons(course, learners, isWithheld);
  const votes = new Votes();
  const base = '/api/teach/workshops/:workshopId';
  const params = workshopParams;
  const config = { staff: 'teacher' } as const;
  const response = { 200: presenterStateSchema };
  const stateOf = (room: Room, learnerId: string): PresenterState =>
    presenterStateOf(room, learnerId, course, isWithheld);

  function refuseIfWithheld(lessonId: string | undefined): void {
    if (lessonId === undefined || !isWithheld(lessonId)) return;
    throw new SlipwayError(
      'An open assignment uses this lesson, and holds back its questions until it closes.',
      'conflict',
    );
  }

  function audienceOf(learnerId: string): AudienceState {
    const room = workshops.membershipOf(learnerId)?.room;
    return room ? audienceStateOf(room, isWithheld) : { place: null, poll: null };
  }

  app.get(
    `${base}/presentation`,
    { config, schema: { summary: "The presenter's place, and the present poll", params, response } },
    (request) => stateOf(roomFor(request, workshops), request.learnerId),
  );

  app.get(
    `${base}/presentation/live`,
    { config, websocket: true, schema: { summary: 'Sends them as they change', params } },
    (socket, request) => {
      const room = roomFor(request, workshops);
      sockets.admit(request.learnerId, socket);
      const send = changedValueSender(socket, () => stateOf(room, request.learnerId));
      // This event does not wait, and comes with every change to the workshop's record.
      whileOpen(socket, room, 'access', () => {
        if (allows(roleIn(room.workshop, request), 'teacher')) send();
        else socket.terminate();
      });
    },
  );

  app.get(
    `${base}/presentation/lessons/:lessonId`,
    {
      config,
      schema: {
        summary: "A lesson's steps, with the requester's own values",
        params: params.extend({ lessonId: z.string() }),
        response: { 200: lessonStepsSchema },
      },
    },
    (request) => lessons.stepsFor(roomFor(request, workshops), request.params.lessonId, request.learnerId),
  );

  app.put(
    `${base}/presentation/place`,
    { schema: { summary: 'Presents a step', params, body: moveSchema, response } },
    async (request) => {
      const room = roomFor(request, workshops);
      const steps = await lessons.sampleSteps(room, request.body.lessonId);
      await moveTo(room, staffMemberOf(request, room.workshop), steps, request.body);
      return stateOf(room, request.learnerId);
    },
  );

  app.delete(
    `${base}/presentation/place`,
    { schema: { summary: 'Stops presenting', params, response } },
    async (request) => {
      const room = roomFor(request, workshops);
      await stopPresenting(room);
      return stateOf(room, request.learnerId);
    },
  );

  app.get(
    `${base}/polls`,
    { schema: { summary: 'Its polls and their totals', params, response: { 200: pollListSchema } } },
    (request) =>
      pollReportOf(roomFor(request, workshops).workshop, (lessonId) =>
        withheldFrom(request, lessonId, classes).includes('questions'),
      ),
  );

  app.post(
    `${base}/polls`,
    { schema: { summary: "Asks the room a lesson's question, or a poll", params, body: newPollSchema, response } },
    async (request) => {
      const { body, learnerId } = request;
      const room = roomFor(request, workshops);
      const poll =
        body.kind === 'lesson'
          ? await lessonPoll(await lessons.lessonFor(room, body.lessonId, learnerId), body.questionId)
          : ownPoll(body);
      refuseIfWithheld(poll.question?.lessonId);
      await room.change((workshop) => {
        addPoll(workshop, poll);
      });
      return stateOf(room, learnerId);
    },
  );

  app.patch(
    `${base}/polls/:pollId`,
    {
      schema: {
        summary: 'Closes a poll, shows its results or its right answer, or dismisses it',
        params: params.extend({ pollId: z.string() }),
        body: changePollSchema,
        response,
      },
    },
    async (request) => {
      const room = roomFor(request, workshops);
      await room.change((workshop) => {
        if (request.body.revealed) refuseIfWithheld(currentPoll(workshop)?.question?.lessonId);
        changePoll(workshop, request.params.pollId, request.body);
      });
      return stateOf(room, request.learnerId);
    },
  );

  app.get(
    '/api/room/presentation',
    { schema: { summary: "The instructor's place, and the present poll", response: { 200: audienceStateSchema } } },
    ({ learnerId }) => audienceOf(learnerId),
  );

  app.get(
    '/api/room/presentation/live',
    { websocket: true, schema: { summary: 'Sends them as they change' } },
    (socket, { learnerId }) => {
      sockets.admit(learnerId, socket);
      const send = changedValueSender(socket, () => audienceOf(learnerId));
      const room = workshops.membershipOf(learnerId)?.room;
      if (room) whileOpen(socket, room, 'change', send);
      else send();
    },
  );

  app.put(
    '/api/room/polls/:pollId/answer',
    {
      schema: {
        summary: 'Answers a poll, or changes the answer',
        params: z.object({ pollId: z.string() }),
        body: voteSchema,
      },
    },
    ({ learnerId, params: { pollId }, body }, reply) => {
      const membership = workshops.membershipOf(learnerId);
      if (!membership) throw new SlipwayError('You are not in a workshop. It may have ended.', 'not-found');
      return done(reply, votes.cast(membership.room, membership.member, pollId, body.answer));
    },
  );
}
