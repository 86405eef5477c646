import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { AppParts } from './app-parts.ts';
import type { App } from './route-types.ts';
import { adminRoutes } from './routes/admin.ts';
import { attemptRoutes } from './routes/attempts.ts';
import { certificateRoutes } from './routes/certificates.ts';
import { classProgressRoutes } from './routes/class-progress.ts';
import { classRoutes } from './routes/classes.ts';
import { courseRoutes } from './routes/course.ts';
import { examRoutes } from './routes/exam.ts';
import { fileRoutes } from './routes/files.ts';
import { inspectorRoutes } from './routes/inspector.ts';
import { joinRoutes } from './routes/join.ts';
import { learnerRoutes } from './routes/learner.ts';
import { lmsRegistrationRoutes } from './routes/lms-registration.ts';
import { lmsRosterRoutes } from './routes/lms-roster.ts';
import { ltiRoutes } from './routes/lti.ts';
import { machineRoutes } from './routes/machines.ts';
import { markingRoutes } from './routes/marking.ts';
import { memberRoutes } from './routes/members.ts';
import { myDataRoutes } from './routes/my-data.ts';
import { networkRoutes } from './routes/network.ts';
import { operationsRoutes } from './routes/operations.ts';
import { presentationRoutes } from './routes/presentation.ts';
import { previewRoutes } from './routes/preview.ts';
import { recapRoutes } from './routes/recap.ts';
import { roomRoutes } from './routes/room.ts';
import { rosterRoutes } from './routes/roster.ts';
import { sandboxRoutes } from './routes/sandbox.ts';
import { signOnRoutes } from './routes/sign-on.ts';
import { staffRoutes } from './routes/staff.ts';
import { studyRoutes } from './routes/study.ts';
import { teachRoutes } from './routes/teach.ts';
import { termRoutes } from './routes/term.ts';
import { terminalRoutes } from './routes/terminal.ts';
import { watchRoutes } from './routes/watch.ts';
import { workshopRoutes } from './routes/workshops.ts';

/** Adds every group of routes, and gives each only the parts that it uses. */
export async function registerRoutes(app: App, parts: AppParts): Promise<void> {
  const { settings, instance, site, peers, log, course, supply, overview, metrics, hostNames } = parts;
  const { accounts, sessions, invitations, accessPolicy, signOn } = parts;
  const { learners, workspaces, seats, certificates, previews, sockets } = parts;
  const { workshops, preparations, classes, staffing, records, pins, openAttempts, regrades } = parts;
  const { toolKeys, lmsRosters, lmsFailures } = parts;
  const learnerData = { learners, workspaces, seats, certificates };

  operationsRoutes(app, { settings, supply, overview, metrics });
  courseRoutes(app, { course, learners, workshops, sockets, classes, instance, sessions });
  studyRoutes(app, { course, learners, seats, workshops, classes });
  examRoutes(app, { course, learners, seats, workshops, classes });
  recapRoutes(app, { course, learners, workshops, classes });
  learnerRoutes(app, {
    settings,
    accounts,
    accessPolicy,
    classes,
    sessions,
    workshops,
    instance,
    sockets,
    course,
    ...learnerData,
  });
  myDataRoutes(app, {
    accounts,
    classes,
    workshops,
    staffing,
    instance,
    sockets,
    course,
    records,
    log,
    ...learnerData,
  });
  certificateRoutes(app, { certificates, settings, instance, sessions });
  signOnRoutes(app, { settings, accounts, signOn, log, workshops, staffing, instance, sockets, ...learnerData });
  sandboxRoutes(app, { course, learners, seats, sockets, accessPolicy, workshops, classes });
  networkRoutes(app, { settings, hostNames });
  terminalRoutes(app, { seats, sockets });
  fileRoutes(app, { seats });
  inspectorRoutes(app, { seats, sockets });
  previewRoutes(app, { seats, previews });
  machineRoutes(app, { seats });
  joinRoutes(app, { instance, workshops, classes, invitations, sockets, peers, ...learnerData });
  roomRoutes(app, { course, workshops, seats, sockets, accessPolicy });
  workshopRoutes(app, { course, workshops, preparations, settings, sockets, accounts, seats, learners, workspaces });
  memberRoutes(app, { course, workshops });
  classRoutes(app, { classes, course, openAttempts, settings, records, pins, regrades, peers, log });
  attemptRoutes(app, { classes, course, openAttempts, pins, records, seats });
  adminRoutes(app, { settings, site, accessPolicy, accounts, invitations, toolKeys, sockets, workshops, staffing });
  teachRoutes(app, { workshops, classes });
  staffRoutes(app, { settings, workshops, classes, staffing });
  presentationRoutes(app, { course, learners, workshops, classes, sockets });
  watchRoutes(app, { workshops, sockets });
  termRoutes(app, { accounts, classes, course, openAttempts, records, peers });
  markingRoutes(app, { classes, course, records, regrades, peers });
  classProgressRoutes(app, { classes, course, records, log });
  rosterRoutes(app, { classes, course, records, openAttempts, settings, log });
  lmsRegistrationRoutes(app, { settings, site, toolKeys, lmsFailures, peers, log });
  lmsRosterRoutes(app, { classes, lmsRosters });
  // In a scope of their own, since nothing else may take a form that another site can post.
  await app.register((scope) =>
    ltiRoutes(scope.withTypeProvider<ZodTypeProvider>(), {
      settings,
      instance,
      site,
      accounts,
      classes,
      course,
      toolKeys,
      peers,
      openAttempts,
      log,
      records,
      lmsRosters,
      lmsFailures,
    }),
  );
}
