import type { WebSocket } from '@fastify/websocket';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  boardSchema,
  changeWorkshopSchema,
  copiedWorkshopSchema,
  copyWorkshopSchema,
  invitationSchema,
  newMessageSchema,
  newWorkshopSchema,
  prepareSchema,
  projectorSchema,
  readinessSchema,
  rehearseSchema,
  reportSchema,
} from '#protocol/workshop';
import type { Accounts } from '../../accounts/accounts.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import { copyWorkshop } from '../../teaching/workshops/copy-workshop.ts';
import { changeWorkshop, endWorkshop, sendMessage } from '../../teaching/workshops/instructor-actions.ts';
import type { Preparations } from '../../teaching/workshops/preparations.ts';
import { projectorOf } from '../../teaching/workshops/projector.ts';
import { rehearse } from '../../teaching/workshops/rehearsal.ts';
import { reportOn } from '../../teaching/workshops/report.ts';
import type { Room } from '../../teaching/workshops/room.ts';
import { boardOf } from '../../teaching/workshops/views.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { roomFor, teaches } from '../access.ts';
import { originFor } from '../origin.ts';
import { done, type App } from '../route-types.ts';
import { changedValueSender, whileOpen } from '../sockets.ts';
import type { OpenSockets } from '../sockets.ts';

interface Dependencies {
  course: Course;
  workshops: Workshops;
  preparations: Preparations;
  settings: Settings;
  sockets: OpenSockets;
  accounts: Accounts;
  seats: Seats;
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
}

export const workshopParams = z.object({ workshopId: z.string() });
/** The config of a route that changes something, and that assistants need in order to help. */
export const FOR_ASSISTANTS = { staff: 'assistant' } as const;

export function workshopRoutes(app: App, dependencies: Dependencies): void {
  const { course, workshops, preparations, settings, sockets } = dependencies;
  const base = '/api/teach/workshops/:workshopId';
  const params = workshopParams;
  const board = { 200: boardSchema };

  /** Sends a view of the room as it changes, for as long as the requester is on its staff. */
  function follow(socket: WebSocket, request: FastifyRequest, room: Room, view: () => unknown): void {
    sockets.admit(request.learnerId, socket);
    room.addresses.add(request.ip);
    whileOpen(socket, room, 'access', () => {
      if (!teaches(request, room.workshop)) socket.terminate();
    });
    whileOpen(socket, room, 'change', changedValueSender(socket, view));
  }

  app.post(
    '/api/teach/workshops',
    { schema: { summary: 'Starts a workshop', body: newWorkshopSchema, response: board } },
    async (request) => boardOf(await workshops.create(request.learnerId, request.body), course, request),
  );

  app.get(base, { schema: { summary: "The board, and the requester's role", params, response: board } }, (request) =>
    boardOf(roomFor(request, workshops), course, request),
  );

  app.get(
    `${base}/live`,
    { websocket: true, schema: { summary: 'Sends the board as it changes', params } },
    (socket, request) => {
      const room = roomFor(request, workshops);
      follow(socket, request, room, () => boardOf(room, course, request));
    },
  );

  app.get(
    `${base}/projector`,
    {
      schema: {
        summary: "The room's progress and mistakes, with no names",
        params,
        response: { 200: projectorSchema },
      },
    },
    (request) => projectorOf(roomFor(request, workshops), course),
  );

  app.get(
    `${base}/projector/live`,
    { websocket: true, schema: { summary: "Sends the projector's view as it changes", params } },
    (socket, request) => {
      const room = roomFor(request, workshops);
      follow(socket, request, room, () => projectorOf(room, course));
    },
  );

  app.post(
    `${base}/rehearsal`,
    {
      config: FOR_ASSISTANTS,
      schema: {
        summary: "Gives the requester a learner's place that is counted nowhere",
        params,
        body: rehearseSchema,
      },
    },
    (request, reply) => done(reply, rehearse(roomFor(request, workshops), request, request.body, dependencies)),
  );

  app.post(
    `${base}/copy`,
    {
      schema: {
        summary: 'Starts a new workshop with its lessons, and none of its learners',
        params,
        body: copyWorkshopSchema,
        response: { 200: copiedWorkshopSchema },
      },
    },
    async (request) => {
      const { workshop } = roomFor(request, workshops);
      const { room, leftOut } = await copyWorkshop(workshop, request, request.body, dependencies);
      return { ...boardOf(room, course, request), leftOut };
    },
  );

  app.patch(
    base,
    {
      schema: {
        summary: 'Changes its lessons, pace, joining or shown terminal',
        params,
        body: changeWorkshopSchema,
        response: board,
      },
    },
    async (request) => {
      const room = roomFor(request, workshops);
      const { showTerminal: show, ...stored } = request.body;
      await changeWorkshop(room, stored, course);
      if (show !== undefined) await workshops.showTerminal(room, request, show);
      return boardOf(room, course, request);
    },
  );

  app.delete(
    base,
    { config: { staff: 'owner' }, schema: { summary: 'Deletes an ended workshop and its report', params } },
    (request, reply) => done(reply, workshops.remove(roomFor(request, workshops))),
  );

  app.get(
    `${base}/invitation`,
    { schema: { summary: 'Its join code and link', params, response: { 200: invitationSchema } } },
    (request) => {
      const room = roomFor(request, workshops);
      room.addresses.add(request.ip);
      const { origin, loopbackOnly } = originFor(request, settings);
      return { code: room.workshop.code, url: `${origin}/join/${room.workshop.code}`, loopbackOnly };
    },
  );

  const readiness = { 200: readinessSchema };
  app.get(
    `${base}/preparation`,
    { schema: { summary: 'How far preparing has got', params, response: readiness } },
    (request) => preparations.readiness(roomFor(request, workshops)),
  );

  app.put(
    `${base}/preparation`,
    {
      schema: {
        summary: 'Checks the machine, and starts sandboxes ahead',
        params,
        body: prepareSchema,
        response: readiness,
      },
    },
    (request) => preparations.prepare(roomFor(request, workshops), request.body.learners),
  );

  app.post(
    `${base}/messages`,
    { config: FOR_ASSISTANTS, schema: { summary: 'Sends the room a message', params, body: newMessageSchema } },
    (request, reply) => done(reply, sendMessage(roomFor(request, workshops), request.body.text)),
  );

  app.post(
    `${base}/end`,
    { schema: { summary: "Ends it, and its learners' sandboxes", params, response: board } },
    async (request) => {
      const room = roomFor(request, workshops);
      await endWorkshop(room);
      return boardOf(room, course, request);
    },
  );

  app.get(
    `${base}/report`,
    { schema: { summary: 'Completion, times and mistakes', params, response: { 200: reportSchema } } },
    (request) => {
      const room = roomFor(request, workshops);
      return reportOn({ ...room.workshop, tallies: room.tallies }, course);
    },
  );
}
