import formBody from '@fastify/formbody';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { LinkChoice, LmsStorage, LtiStep } from '#protocol/lti';
import type { Accounts } from '../../accounts/accounts.ts';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import { newToken } from '../../common/secrets.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Instance } from '../../data/instance.ts';
import type { Site } from '../../data/records/site.ts';
import { COOKIE_PREFIX } from '../../learner/preview/headers.ts';
import type { OpenAttempts } from '../../teaching/attempts/open-attempts.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import { Admissions } from '../../teaching/lti/admissions.ts';
import { chosenAssignment, requireMayChoose } from '../../teaching/lti/choice.ts';
import { utcTimeOf } from '../../teaching/lti/dates.ts';
import { deepLinkResponse } from '../../teaching/lti/deep-link.ts';
import type { LmsFailures } from '../../teaching/lti/failures.ts';
import type { ToolKeys } from '../../teaching/lti/keys.ts';
import { Launches, type AdmittedLaunch } from '../../teaching/lti/launches.ts';
import type { LmsRosters } from '../../teaching/lti/lms-rosters.ts';
import { LOGIN_SECONDS, loginRequestSchema, Logins, type Login, type LoginRequest } from '../../teaching/lti/logins.ts';
import { setIdentityCookie } from '../identity.ts';
import { originFor } from '../origin.ts';
import { refusalFor } from '../refusals.ts';
import type { App } from '../route-types.ts';
import { checkOrigin } from '../same-origin.ts';
import { ltiPages } from '../site.ts';

interface Dependencies {
  settings: Settings;
  instance: Instance;
  site: CachedRecord<Site>;
  accounts: Accounts;
  classes: Classes;
  course: Course;
  toolKeys: ToolKeys;
  peers: Peers;
  openAttempts: OpenAttempts;
  log: Log;
  records: WorkRecords;
  lmsRosters: LmsRosters;
  lmsFailures: LmsFailures;
}

// A whole lecture hall may launch from one address in the same minute, at three requests each.
const config = {
  public: true,
  rateLimit: {
    max: 1500,
    timeWindow: 60_000,
    keyGenerator: (request: FastifyRequest): string => request.ip,
  },
};

const launchSchema = z.object({
  state: z.string().max(100),
  id_token: z
    .string()
    .max(64 * 1024)
    .optional(),
  error: z.string().max(200).optional(),
  /** Only in our own page's second post. */
  proof: z.string().max(100).optional(),
});
const ticketSchema = z.object({ ticket: z.string().max(100) });
const USUAL_POINTS = 10;
const choiceSchema = ticketSchema.extend({
  choice: z.string().max(300),
  points: z.coerce.number().min(0).max(10_000).default(USUAL_POINTS),
  opensAt: z.string().max(100).default(''),
  dueAt: z.string().max(100).default(''),
});

const isFramed = ({ headers }: FastifyRequest): boolean =>
  ['iframe', 'frame'].includes(headers['sec-fetch-dest'] ?? '');
const proofName = ({ state }: Login): string => `${COOKIE_PREFIX}lti-${state}`;

function storageFor(login: Login): LmsStorage | null {
  const target = login.request.lti_storage_target;
  return target ? { target, origin: new URL(login.lms.authUrl).origin, key: proofName(login) } : null;
}

/** LTI 1.3. These routes take forms from an LMS's pages, and answer with pages that it may show in a frame. */
export async function ltiRoutes(app: App, dependencies: Dependencies): Promise<void> {
  const { settings, instance, site, accounts, classes, course, toolKeys, peers, openAttempts, log } = dependencies;
  const show = await ltiPages();
  const logins = new Logins(site, peers);
  const launches = new Launches(accounts, classes, dependencies, peers, openAttempts);
  const admissions = new Admissions({ site, logins, launches, lmsFailures: dependencies.lmsFailures });
  /** Launches that wait for a click. They stand in for the cookie that a frame cannot have. */
  const tickets = peers.tickets<Omit<AdmittedLaunch, 'klass'> & { classId: string }>('lti-launch', {
    max: 5000,
    seconds: 30 * 60,
  });
  const launchUrl = (request: FastifyRequest): string => `${originFor(request, settings).origin}/lti/launch`;

  await app.register(formBody);
  app.setErrorHandler((error, request, reply) => {
    const { status, message } = refusalFor(error, request, log);
    return show(reply.code(status), { step: 'refused', message });
  });

  async function begin(request: FastifyRequest, reply: FastifyReply, asked: LoginRequest): Promise<FastifyReply> {
    const { login, next } = await admissions.begin(asked, launchUrl(request));
    const framed = isFramed(request);
    // In a frame, only a cookie that is kept apart for each site around it gets past a browser's blocking.
    const reach = framed
      ? { sameSite: 'none' as const, secure: true, partitioned: true }
      : { sameSite: 'lax' as const };
    reply.setCookie(proofName(login), login.proof, { httpOnly: true, path: '/lti', maxAge: LOGIN_SECONDS, ...reach });
    if (!framed) return reply.redirect(next);
    return show(reply, { step: 'keep', next, proof: login.proof, storage: storageFor(login), login: asked });
  }

  function enter(reply: FastifyReply, { session, klass, launch, copiedLink }: AdmittedLaunch): FastifyReply {
    setIdentityCookie(reply, instance, session);
    const classPage = `/teach/classes/${klass.value.id}${copiedLink ? '?tab=assignments&copied-link' : ''}`;
    const page = launch.user.teaches ? classPage : `/assignments#${launch.assignmentId ?? ''}`;
    return reply.redirect(page, 303);
  }

  async function held(request: FastifyRequest, ticket: string, use: 'get' | 'take'): Promise<AdmittedLaunch> {
    checkOrigin(request.headers);
    const admitted = await tickets[use](ticket);
    const klass = admitted && classes.find(admitted.classId);
    if (klass) return { ...admitted, klass };
    throw new SlipwayError('This page has been used, or is too old. Open it again from your LMS.', 'forbidden');
  }

  const hold = (ticket: string, { klass, ...rest }: AdmittedLaunch): Promise<void> =>
    tickets.put(ticket, { ...rest, classId: klass.value.id });

  function pick(ticket: string, { klass }: AdmittedLaunch, given: LinkChoice, problem: string | null): LtiStep {
    const assignments = klass.value.assignments.map(({ id, rules }) => ({ id, title: rules.title }));
    const lessons = course.lessons.filter(({ checks }) => checks.length > 0).map(({ id, title }) => ({ id, title }));
    return { step: 'pick', ticket, assignments, lessons, given, problem };
  }

  app.get('/lti/jwks', { config, schema: { summary: "Slipway's public keys" } }, () => toolKeys.keySet());

  const summary = 'Where an LMS begins a launch';
  app.get('/lti/login', { config, schema: { summary, querystring: loginRequestSchema } }, (request, reply) =>
    begin(request, reply, request.query),
  );
  app.post('/lti/login', { config, schema: { summary, body: loginRequestSchema } }, (request, reply) =>
    begin(request, reply, request.body),
  );

  app.post(
    '/lti/launch',
    { config, schema: { summary: 'Where an LMS sends its signed launch', body: launchSchema } },
    async (request, reply) => {
      const { state, id_token: idToken, error, proof } = request.body;
      const login = await logins.find(state);
      if (idToken === undefined) return admissions.refuseWithoutToken(login, error);
      if (request.cookies[proofName(login)] !== login.proof) {
        if (proof === undefined)
          return show(reply, { step: 'prove', launch: { state, id_token: idToken }, storage: storageFor(login) });
        // Whoever began the login knows its proof, and must not be able to post it from a page of their own.
        checkOrigin(request.headers);
        if (proof !== login.proof) {
          admissions.noteMissingProof(login);
          return show(reply.code(403), { step: 'blocked', login: login.request });
        }
      }

      const admitted = await admissions.admit(login, idToken);
      const { launch, klass } = admitted;
      if (!launch.deepLink && !isFramed(request)) return enter(reply, admitted);
      const ticket = newToken();
      await hold(ticket, admitted);
      if (!launch.deepLink) {
        const { title } = klass.value.assignments.find(({ id }) => id === launch.assignmentId)?.rules ?? klass.value;
        return show(reply, { step: 'open', ticket, title });
      }
      const dates = 'dates' in launch.linkDates ? launch.linkDates.dates : undefined;
      const given = { choice: '', points: USUAL_POINTS, opensAt: dates?.opensAt ?? '', dueAt: dates?.dueAt ?? '' };
      return show(reply, pick(ticket, admitted, given, null));
    },
  );

  app.post(
    '/lti/enter',
    { config, schema: { summary: 'Opens a framed launch in a window of its own', body: ticketSchema } },
    async (request, reply) => enter(reply, await held(request, request.body.ticket, 'take')),
  );

  app.post(
    '/lti/choose',
    { config, schema: { summary: "Answers an LMS's request for a link", body: choiceSchema } },
    async (request, reply) => {
      const { ticket, ...given } = request.body;
      const admitted = await held(request, ticket, 'get');
      const { klass, launch } = admitted;
      if (!launch.deepLink) throw new SlipwayError('This launch is not for choosing an assignment.', 'forbidden');
      await held(request, ticket, 'take');
      requireMayChoose(klass.value, admitted.session.learnerId);

      try {
        const assignment = await chosenAssignment(klass, given, course);
        const jwt = await deepLinkResponse(admitted, assignment, launchUrl(request), toolKeys);
        return await show(reply, { step: 'return', url: launch.deepLink.returnUrl, jwt });
      } catch (error) {
        if (!(error instanceof SlipwayError) || error.kind !== 'invalid') throw error;
        // Nothing was made, so the instructor can correct the form.
        await hold(ticket, admitted);
        const times = { opensAt: utcTimeOf(given.opensAt) ?? '', dueAt: utcTimeOf(given.dueAt) ?? '' };
        return show(reply.code(400), pick(ticket, admitted, { ...given, ...times }, error.message));
      }
    },
  );
}
