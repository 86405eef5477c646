import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { AppParts } from './app-parts.ts';
import type { App } from './route-types.ts';
import { adminRoutes } from './routes/admin.ts';
import { attemptRoutes } from './routes/attempts.ts';
import { certificateRoutes } from './routes/certificates.ts';
import { classRoutes } from './routes/classes.ts';
import { courseRoutes } from './routes/course.ts';
import { examRoutes } from './routes/exam.ts';
import { fileRoutes } from './routes/files.ts';
import { inspectorRoutes } from './routes/inspector.ts';
import { joinRoutes } from './routes/join.ts';
import { learnerRoutes } from './routes/learner.ts';
import { ltiRoutes } from './routes/lti.ts';
import { machineRoutes } from './routes/machines.ts';
import { memberRoutes } from './routes/members.ts';
import { networkRoutes } from './routes/network.ts';
import { operationsRoutes } from './routes/operations.ts';
import { previewRoutes } from './routes/preview.ts';
import { recapRoutes } from './routes/recap.ts';
import { roomRoutes } from './routes/room.ts';
import { sandboxRoutes } from './routes/sandbox.ts';
import { signOnRoutes } from './routes/sign-on.ts';
import { studyRoutes } from './routes/study.ts';
import { terminalRoutes } from './routes/terminal.ts';
import { teachRoutes } from './routes/teach.ts';
import { staffRoutes } from './routes/staff.ts';
import { presentationRoutes } from './routes/presentation.ts';
import { watchRoutes } from './routes/watch.ts';
import { termRoutes } from './routes/term.ts';
import { markingRoutes } from './routes/marking.ts';
import { classProgressRoutes } from './routes/class-progress.ts';
import { rosterRoutes } from './routes/roster.ts';
import { lmsRegistrationRoutes } from './routes/lms-registration.ts';
import { lmsRosterRoutes } from './routes/lms-roster.ts';
import { workshopRoutes } from './routes/workshops.ts';

/** Adds every group of routes, and gives each only the parts that it uses. */
export async function registerRoutes(app: App, parts: AppParts): Promise<void> {
  const { settings, instance, log, course, supply, overview, metrics, hostNames } = parts;
  const { accounts, sessions, accessPolicy } = parts;
  const { learners, workspaces, seats, certificates, previews, sockets } = parts;
  const { workshops, classes, records } = parts;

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
    learners,
    workspaces,
    seats,
    certificates,
    course,
    records,
    staffing: parts.staffing,
    log,
  });
  certificateRoutes(app, { certificates, settings, instance, sessions });
  signOnRoutes(app, parts);
  sandboxRoutes(app, { course, learners, seats, sockets, accessPolicy, workshops, classes });
  networkRoutes(app, { settings, hostNames });
  terminalRoutes(app, { seats, sockets });
  fileRoutes(app, { seats });
  inspectorRoutes(app, { seats, sockets });
  previewRoutes(app, { seats, previews });
  machineRoutes(app, { seats });
  joinRoutes(app, parts);
  roomRoutes(app, parts);
  workshopRoutes(app, parts);
  memberRoutes(app, parts);
  classRoutes(app, parts);
  attemptRoutes(app, parts);
  adminRoutes(app, parts);
  teachRoutes(app, parts);
  staffRoutes(app, parts);
  presentationRoutes(app, parts);
  watchRoutes(app, parts);
  termRoutes(app, parts);
  markingRoutes(app, parts);
  classProgressRoutes(app, parts);
  rosterRoutes(app, parts);
  lmsRegistrationRoutes(app, parts);
  lmsRosterRoutes(app, parts);
  // In a scope of their own, since nothing else may take a form that another site can post.
  await app.register((scope) => ltiRoutes(scope.withTypeProvider<ZodTypeProvider>(), parts));
}
