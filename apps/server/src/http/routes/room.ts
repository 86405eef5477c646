import { z } from 'zod';
import { askForHelpSchema, roomStateSchema, type RoomState } from '#protocol/workshop';
import type { AccessPolicy } from '../../accounts/access-policy.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import { askForHelp, clearHelp } from '../../teaching/workshops/help-queue.ts';
import { roomPageOf } from '../../teaching/workshops/views.ts';
import type { Membership } from '../../teaching/workshops/workshops.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { done, type App } from '../route-types.ts';
import { changedValueSender, whileOpen } from '../sockets.ts';
import type { OpenSockets } from '../sockets.ts';
import { relay } from '../terminal-relay.ts';
import { sandboxParams } from './sandbox.ts';

interface Dependencies {
  course: Course;
  workshops: Workshops;
  seats: Seats;
  sockets: OpenSockets;
  accessPolicy: AccessPolicy;
}

/** A workshop from a learner's side. */
export function roomRoutes(app: App, { course, workshops, seats, sockets, accessPolicy }: Dependencies): void {
  function stateOf(learnerId: string): RoomState {
    const membership = workshops.membershipOf(learnerId);
    return { room: membership ? roomPageOf(membership.room, membership.member, course) : null };
  }

  function membershipOf(learnerId: string): Membership {
    const membership = workshops.membershipOf(learnerId);
    if (membership) return membership;
    throw new SlipwayError('You are not in a workshop. It may have ended.', 'not-found');
  }

  app.get(
    '/api/room',
    { schema: { summary: "The requester's workshop", response: { 200: roomStateSchema } } },
    ({ learnerId }) => stateOf(learnerId),
  );

  app.get(
    '/api/room/live',
    { websocket: true, schema: { summary: 'Sends it as it changes' } },
    (socket, { learnerId, ip }) => {
      sockets.admit(learnerId, socket);
      const send = changedValueSender(socket, () => stateOf(learnerId));
      const membership = workshops.membershipOf(learnerId);
      send();
      if (!membership) return;
      membership.room.addresses.add(ip);
      socket.on('close', membership.room.attend(membership.member));
      whileOpen(socket, membership.room, 'change', send);
    },
  );

  app.delete(
    '/api/room',
    { schema: { summary: 'Leaves the workshop, or ends a rehearsal' } },
    async (request, reply) => {
      await workshops.leave(membershipOf(request.learnerId));
      // Or a join code would buy a sandbox that no instructor can see or end.
      if (!accessPolicy.admits(request))
        await seats.find(request.learnerId)?.end('closed', 'You left the workshop.', true);
      return done(reply);
    },
  );

  app.put(
    '/api/room/help',
    { schema: { summary: 'Joins the help queue', body: askForHelpSchema } },
    ({ learnerId, body }, reply) => {
      const { room, member } = membershipOf(learnerId);
      return done(reply, askForHelp(room, member.id, body.note));
    },
  );

  app.delete('/api/room/help', { schema: { summary: 'Leaves the help queue' } }, ({ learnerId }, reply) => {
    const { room, member } = membershipOf(learnerId);
    return done(reply, clearHelp(room, member.id));
  });

  app.get(
    '/api/room/terminal',
    { websocket: true, schema: { summary: "The instructor's terminal, read-only, while it is shown" } },
    (socket, { learnerId }) => {
      const { room } = membershipOf(learnerId);
      const presenterId = room.showing?.learnerId ?? '';
      const shown = (): boolean => room.showsTerminalOf(presenterId) && room.memberFor(learnerId) !== undefined;
      const terminal = shown() ? room.seatOfLearner(presenterId)?.workbench?.findTerminal(1) : undefined;
      if (!terminal) throw new SlipwayError('The instructor has no terminal open just now.', 'not-found');
      sockets.admit(learnerId, socket);
      relay(socket, terminal, { onlooker: true });
      whileOpen(socket, room, 'access', () => {
        if (!shown()) socket.terminate();
      });
    },
  );

  app.put(
    '/api/sandboxes/:sandboxId/typing',
    {
      schema: {
        summary: 'Lets an instructor who has asked type here, or stops them',
        params: sandboxParams,
        body: z.strictObject({ allowed: z.boolean() }),
      },
    },
    ({ learnerId, params, body }, reply) => {
      seats.workbench(learnerId, params.sandboxId).watchers.answer(body.allowed);
      return done(reply);
    },
  );
}
