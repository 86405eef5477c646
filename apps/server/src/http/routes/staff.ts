import { z } from 'zod';
import { invitationTokenSchema } from '#protocol/account';
import { chosenRoleSchema, staffOfferSchema, staffPageSchema } from '#protocol/staff';
import type { Requester } from '../../accounts/accounts.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { cancelInvitation, invite } from '../../teaching/staff/invitations.ts';
import { taughtIn, type Staffing, type Taught } from '../../teaching/staffing.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { classFor, requireRole, roomFor } from '../access.ts';
import { sessionOf } from '../identity.ts';
import { originFor } from '../origin.ts';
import { done, type App } from '../route-types.ts';

interface Dependencies {
  settings: Settings;
  workshops: Workshops;
  classes: Classes;
  staffing: Staffing;
}

type Request = Requester & { params: { workshopId: string } | { classId: string } };

const PLACES = [
  { base: '/api/teach/workshops/:workshopId/staff', params: z.object({ workshopId: z.string() }) },
  { base: '/api/teach/classes/:classId/staff', params: z.object({ classId: z.string() }) },
];

/** A workshop and a class have the same routes for their staff. */
export function staffRoutes(app: App, { settings, workshops, classes, staffing }: Dependencies): void {
  const taughtFor = ({ learnerId, session, params }: Request): Taught =>
    'classId' in params
      ? classFor({ learnerId, session, params }, classes)
      : taughtIn(roomFor({ learnerId, session, params }, workshops));
  // Someone must be able to take over an archived class, and to lose access to it.
  const whenArchived = true;

  for (const { base, params } of PLACES) {
    const personParams = params.extend({ personId: z.string() });

    app.get(
      base,
      { schema: { summary: 'Its owners, co-teachers and assistants', params, response: { 200: staffPageSchema } } },
      (request) => {
        const taught = taughtFor(request);
        return staffing.pageOf(taught, request, requireRole(request, taught.value, 'assistant'));
      },
    );

    app.post(
      `${base}/invitations`,
      {
        config: { whenArchived },
        schema: {
          summary: 'Makes a one-time link to the staff. Only an owner can invite a co-teacher',
          params,
          body: chosenRoleSchema,
          response: { 200: z.object({ id: z.string(), url: z.string() }) },
        },
      },
      async (request) => {
        const { id, token } = await taughtFor(request).update((draft) => invite(draft, request, request.body.role));
        return { id, url: `${originFor(request, settings).origin}/teach/join/${token}` };
      },
    );

    app.delete(
      `${base}/invitations/:invitationId`,
      {
        config: { whenArchived },
        schema: { summary: 'Cancels an unused link', params: params.extend({ invitationId: z.string() }) },
      },
      (request, reply) =>
        done(
          reply,
          taughtFor(request).update((draft) => {
            cancelInvitation(draft, request, request.params.invitationId);
          }),
        ),
    );

    app.patch(
      `${base}/:personId`,
      {
        config: { staff: 'owner', whenArchived },
        schema: { summary: "Changes a person's role", params: personParams, body: chosenRoleSchema },
      },
      (request, reply) =>
        done(reply, staffing.changeRole(taughtFor(request), request.params.personId, request.body.role)),
    );

    app.delete(
      `${base}/:personId`,
      {
        config: { staff: 'assistant', whenArchived },
        schema: { summary: 'Removes the requester, or someone with a lower role', params: personParams },
      },
      (request, reply) => done(reply, staffing.remove(taughtFor(request), request, request.params.personId)),
    );

    app.post(
      `${base}/:personId/hand-over`,
      {
        config: { staff: 'owner', whenArchived },
        schema: { summary: 'Makes this person the owner, and the former owner a co-teacher', params: personParams },
      },
      (request, reply) => done(reply, staffing.handOver(taughtFor(request), request.params.personId)),
    );
  }

  const schema = { body: invitationTokenSchema, response: { 200: staffOfferSchema } };
  app.post(
    '/api/staff-invitation/look',
    { schema: { summary: 'Says what a link invites to', ...schema } },
    ({ body }) => staffing.offerOf(body.token),
  );

  app.post(
    '/api/staff-invitation',
    { schema: { summary: "Puts the requester's account on a staff", ...schema } },
    (request) => staffing.accept(request.body.token, { learnerId: request.learnerId, session: sessionOf(request) }),
  );
}
