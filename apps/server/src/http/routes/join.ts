import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { CodeLimit } from '../../accounts/code-limit.ts';
import type { Place } from '../../assignments/classes.ts';
import { claim } from '../../assignments/enrolment.ts';
import { takeOverGuest } from '../../classroom/learner-data.ts';
import { SlipwayError } from '../../errors.ts';
import type { Member } from '../../store/workshops.ts';
import { invitationTokenSchema, roleSchema } from '../../wire/account.ts';
import { codeSchema, doorSchema, joinSchema, type Door } from '../../wire/join.ts';
import type { Room } from '../../workshops/room.ts';
import { remember, sessionOf } from '../identity.ts';
import type { App, Services } from '../services.ts';

type Opening = Place | { room: Room; member?: Member };

function doorOf(opening: Opening, learnerId: string): Door {
  if ('klass' in opening) return { kind: 'class', title: opening.klass.value.title, name: opening.student.name };
  const { room, member } = opening;
  const name = (member ?? room.memberFor(learnerId))?.name ?? null;
  return { kind: member ? 'rejoin' : 'workshop', title: room.workshop.title, name };
}

export function joinRoutes(app: App, services: Services): void {
  const { instance, workshops, classes, invitations, sockets, peers } = services;
  const limit = new CodeLimit(peers);
  const response = { 200: doorSchema };

  function open({ learnerId, ip }: FastifyRequest, code: string): Promise<Opening> {
    const opening: Opening | undefined = workshops.byCode(code) ?? classes.byCode(code);
    // A class's codes are too long to guess.
    const atHome = opening !== undefined && ('klass' in opening || opening.room.addresses.has(ip));
    return limit.judge(learnerId, ip, opening, atHome);
  }

  app.post(
    '/api/join/look',
    { schema: { summary: 'Says what a code opens', body: codeSchema, response } },
    async (request) => doorOf(await open(request, request.body.code), request.learnerId),
  );

  app.post(
    '/api/join',
    { schema: { summary: 'Joins or rejoins a workshop, or takes a place in a class', body: joinSchema, response } },
    async (request, reply) => {
      const { learnerId, session, body, ip } = request;
      const opening = await open(request, body.code);
      if ('klass' in opening) {
        await claim(opening, request);
        return doorOf(opening, learnerId);
      }
      const { room, member } = opening;
      if (!member) {
        await workshops.join(room, request, body.name);
      } else if (member.learnerId !== learnerId) {
        if (session) throw new SlipwayError('A rejoin code is for a guest. Log out first.', 'conflict');
        await workshops.rejoin({ room, member });
        // A neighbour who lends their laptop keeps their own place and work.
        if (!workshops.membershipOf(learnerId)) await takeOverGuest(services, learnerId, member.learnerId);
        remember(reply, instance, member.learnerId);
        await sockets.drop([learnerId, member.learnerId]);
      }
      room.addresses.add(ip);
      return doorOf(opening, learnerId);
    },
  );

  const schema = { body: invitationTokenSchema, response: { 200: z.object({ role: roleSchema }) } };
  app.post('/api/invitation/look', { schema: { summary: 'Says what role a link gives', ...schema } }, ({ body }) => ({
    role: invitations.roleFor(body.token),
  }));

  app.post(
    '/api/invitation',
    { schema: { summary: "Gives a link's role to the asker's account", ...schema } },
    async (request) => ({
      role: await invitations.accept(request.body.token, sessionOf(request)),
    }),
  );
}
