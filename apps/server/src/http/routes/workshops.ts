import { z } from 'zod';
import {
  boardSchema,
  changeWorkshopSchema,
  invitationSchema,
  newMessageSchema,
  newWorkshopSchema,
  prepareSchema,
  readinessSchema,
  reportSchema,
} from '#protocol/workshop';
import { staffRoleSchema } from '#protocol/staff';
import { SlipwayError } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Course } from '../../course/lessons/course.ts';
import { changeWorkshop, endWorkshop, sendMessage } from '../../teaching/workshops/instructor-actions.ts';
import type { Preparations } from '../../teaching/workshops/preparations.ts';
import { reportOn } from '../../teaching/workshops/report.ts';
import { boardOf } from '../../teaching/workshops/views.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { requireRole, roomFor } from '../access.ts';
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
}

export const workshopParams = z.object({ workshopId: z.string() });

export function workshopRoutes(app: App, { course, workshops, preparations, settings, sockets }: Dependencies): void {
  const base = '/api/teach/workshops/:workshopId';
  const params = workshopParams;
  const board = { 200: boardSchema };

  app.post(
    '/api/teach/workshops',
    { schema: { summary: 'Starts a workshop', body: newWorkshopSchema, response: board } },
    async ({ learnerId, body }) => boardOf(await workshops.create(learnerId, body), course),
  );

  app.get(
    base,
    {
      schema: {
        summary: "The board, and the requester's role",
        params,
        response: { 200: boardSchema.extend({ role: staffRoleSchema }) },
      },
    },
    (request) => {
      const room = roomFor(request, workshops);
      return { ...boardOf(room, course), role: requireRole(request, room.workshop, 'assistant') };
    },
  );

  app.get(
    `${base}/live`,
    { websocket: true, schema: { summary: 'Sends the board as it changes', params } },
    (socket, request) => {
      const room = roomFor(request, workshops);
      sockets.admit(request.learnerId, socket);
      room.addresses.add(request.ip);
      whileOpen(
        socket,
        room,
        'change',
        changedValueSender(socket, () => boardOf(room, course)),
      );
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
      if (show && request.learnerId !== room.workshop.ownerId)
        throw new SlipwayError("Only the workshop's own instructor can show their terminal.", 'forbidden');
      await changeWorkshop(room, stored, course);
      if (show !== undefined) await workshops.showTerminal({ workshopId: room.workshop.id, show });
      return boardOf(room, course);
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
    { config: { staff: 'assistant' }, schema: { summary: 'Sends the room a message', params, body: newMessageSchema } },
    (request, reply) => done(reply, sendMessage(roomFor(request, workshops), request.body.text)),
  );

  app.post(
    `${base}/end`,
    { schema: { summary: "Ends it, and its learners' sandboxes", params, response: board } },
    async (request) => {
      const room = roomFor(request, workshops);
      await endWorkshop(room);
      workshops.markShown(room.workshop.ownerId);
      return boardOf(room, course);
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
