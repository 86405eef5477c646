import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  changePasswordSchema,
  credentialsSchema,
  expirySchema,
  identitySchema,
  meSchema,
  recoverySchema,
  resetPasswordSchema,
} from '#protocol/account';
import { pathChoiceSchema, progressSchema } from '#protocol/course';
import type { AccessPolicy } from '../../accounts/access-policy.ts';
import type { Session } from '../../accounts/accounts.ts';
import type { Accounts } from '../../accounts/accounts.ts';
import { atLeast } from '../../accounts/invitations.ts';
import type { Sessions } from '../../accounts/sessions.ts';
import { hashToken } from '../../common/secrets.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Instance } from '../../data/instance.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Certificates } from '../../learner/certificates/certificates.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { isOnStaff } from '../access.ts';
import { enterAccount } from '../enter-account.ts';
import { expiryOf, guestIdOf, identify, setIdentityCookie, sessionOf } from '../identity.ts';
import { passwordConfig } from '../rates.ts';
import type { App } from '../route-types.ts';
import type { OpenSockets } from '../sockets.ts';

interface Dependencies {
  settings: Settings;
  accounts: Accounts;
  accessPolicy: AccessPolicy;
  classes: Classes;
  sessions: Sessions;
  workshops: Workshops;
  instance: Instance;
  sockets: OpenSockets;
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  seats: Seats;
  certificates: Certificates;
  course: Course;
}

export function learnerRoutes(app: App, dependencies: Dependencies): void {
  const { settings, instance, learners, accounts, accessPolicy, workshops, classes, sockets } = dependencies;
  const identity = { 200: identitySchema };
  const recovery = { 200: recoverySchema };

  async function enter(request: FastifyRequest, reply: FastifyReply, session: Session): Promise<void> {
    await enterAccount(dependencies, reply, session, guestIdOf(request));
    if (request.session) await sockets.disconnect([request.learnerId]);
  }

  app.post(
    '/api/session',
    {
      config: { public: true },
      schema: { summary: 'Sets or renews the cookie', response: { 200: identitySchema.extend(expirySchema.shape) } },
    },
    async (request, reply) => {
      await identify(request, dependencies);
      const expired = expiryOf(request);
      // It does not become a guest unasked, or its owner would go on working apart from their account.
      if (!expired) setIdentityCookie(reply, instance, request.session ?? (request.learnerId || undefined));
      return { name: request.session?.name ?? null, expired };
    },
  );

  app.get(
    '/api/me',
    { schema: { summary: 'What the requester may do here', response: { 200: meSchema } } },
    (request) => ({
      name: request.session?.name ?? null,
      role: request.session?.role ?? 'learner',
      fromLms: request.session?.fromLms ?? false,
      fromSignOn: request.session?.fromSignOn ?? false,
      signOn: settings.oidcIssuer === undefined ? null : settings.oidcName,
      mayStartSandbox: accessPolicy.admits(request),
      inWorkshop: workshops.membershipOf(request.learnerId) !== undefined,
      inClass: classes.enrolmentsOf(request.learnerId).length > 0,
      teaches: atLeast(request.session?.role, 'instructor') || isOnStaff(request, dependencies),
      draftKey: hashToken(`drafts ${request.learnerId}`),
    }),
  );

  app.get(
    '/api/progress',
    { schema: { summary: "The requester's progress", response: { 200: progressSchema } } },
    (request) => learners.get(request.learnerId),
  );

  app.put(
    '/api/progress/path',
    {
      schema: {
        summary: 'Chooses a path through the course',
        body: pathChoiceSchema,
        response: { 200: progressSchema },
      },
    },
    (request) => {
      const { id } = dependencies.course.getPath(request.body.path);
      return learners.update(request.learnerId, (learner) => (learner.path = id));
    },
  );

  app.post(
    '/api/account',
    { config: passwordConfig, schema: { summary: 'Makes an account', body: credentialsSchema, response: recovery } },
    async (request, reply) => {
      // If the guest's progress cannot be read, say so before there is an account whose recovery code nobody has seen.
      await learners.get(request.learnerId);
      const { session, recoveryCode } = await accounts.signUp(
        request.body.name,
        request.body.password,
        !accessPolicy.access.open,
      );
      await enter(request, reply, session);
      return { name: session.name, recoveryCode };
    },
  );

  app.post(
    '/api/account/log-in',
    {
      config: { ...passwordConfig, allowExpired: true },
      schema: { summary: 'Logs in', body: credentialsSchema, response: identity },
    },
    async (request, reply) => {
      const session = await accounts.logIn(request.body.name, request.body.password, request.ip);
      await enter(request, reply, session);
      return { name: session.name };
    },
  );

  app.post(
    '/api/account/log-out',
    { config: { allowExpired: true }, schema: { summary: 'Logs out', response: identity } },
    async (request, reply) => {
      const { sessionState } = request;
      if (sessionState?.kind === 'expired') {
        await accounts.logOut(sessionState);
      } else {
        await accounts.logOut(sessionOf(request));
        await sockets.disconnect([request.learnerId]);
      }
      setIdentityCookie(reply, instance);
      return { name: null };
    },
  );

  app.post(
    '/api/account/password',
    {
      config: passwordConfig,
      schema: { summary: 'Changes the password', body: changePasswordSchema, response: identity },
    },
    async (request, reply) => {
      const session = await accounts.changePassword(
        sessionOf(request),
        request.body.password,
        request.body.newPassword,
        request.ip,
      );
      await enter(request, reply, session);
      return { name: session.name };
    },
  );

  app.post(
    '/api/account/reset',
    {
      config: { ...passwordConfig, allowExpired: true },
      schema: { summary: 'Sets a password with a recovery code', body: resetPasswordSchema, response: recovery },
    },
    async (request, reply) => {
      const { name, recoveryCode: code, newPassword } = request.body;
      const { session, recoveryCode } = await accounts.resetPassword(name, code, newPassword, request.ip);
      await enter(request, reply, session);
      return { name: session.name, recoveryCode };
    },
  );
}
