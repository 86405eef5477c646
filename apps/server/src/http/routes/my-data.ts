import { Readable } from 'node:stream';
import { deleteDataSchema, identitySchema } from '#protocol/account';
import type { Accounts } from '../../accounts/accounts.ts';
import type { Log } from '../../common/log.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Instance } from '../../data/instance.ts';
import type { LearnerRepository } from '../../data/records/learners.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Certificates } from '../../learner/certificates/certificates.ts';
import { eraseLearner, exportLearner } from '../../learner/learner-data.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import { ownActivity } from '../../teaching/class-progress/own-activity.ts';
import type { Classes } from '../../teaching/classes/classes.ts';
import { assignmentsAt } from '../../teaching/classes/own-assignments.ts';
import type { WorkRecords } from '../../teaching/classes/records.ts';
import { rehearsedBy } from '../../teaching/classes/rehearsals.ts';
import { detailsOf } from '../../teaching/roster/identity.ts';
import type { Staffing } from '../../teaching/staffing.ts';
import type { Workshops } from '../../teaching/workshops/workshops.ts';
import { setIdentityCookie } from '../identity.ts';
import { passwordConfig } from '../rates.ts';
import type { App } from '../route-types.ts';
import type { OpenSockets } from '../sockets.ts';

interface Dependencies {
  accounts: Accounts;
  classes: Classes;
  workshops: Workshops;
  instance: Instance;
  sockets: OpenSockets;
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  seats: Seats;
  certificates: Certificates;
  course: Course;
  records: WorkRecords;
  staffing: Staffing;
  log: Log;
}

export function myDataRoutes(app: App, dependencies: Dependencies): void {
  const { instance, accounts, workshops, classes, sockets } = dependencies;

  app.get('/api/my-data', { schema: { summary: "Exports the requester's data" } }, async (request, reply) => {
    // Someone who has dropped an LMS's course keeps their work.
    const enrolments = classes
      .enrolmentsAt(request.learnerId)
      .filter(({ student }) => !student.rehearsal && (!student.removed || student.leftLms));
    const standings = await Promise.all(enrolments.map((enrolment) => assignmentsAt(enrolment, dependencies)));
    const about = {
      name: request.session?.name ?? null,
      classes: enrolments.map(({ klass, student }) => ({
        title: klass.value.title,
        name: student.name,
        ...detailsOf(student),
      })),
      assignments: standings.flat().filter(({ state }) => state !== 'upcoming'),
      activity: (await Promise.all(enrolments.map((enrolment) => ownActivity(enrolment, dependencies)))).flat(),
      rehearsals: await rehearsedBy(request.learnerId, dependencies),
    };
    return reply
      .type('application/json')
      .header('content-disposition', 'attachment; filename="slipway-data.json"')
      .send(Readable.from(exportLearner(dependencies, request.learnerId, about)));
  });

  app.delete(
    '/api/my-data',
    {
      config: passwordConfig,
      schema: { summary: "Deletes the requester's data", body: deleteDataSchema, response: { 200: identitySchema } },
    },
    async (request, reply) => {
      const { session, learnerId, body, ip } = request;
      const erase = async (): Promise<void> => {
        await dependencies.staffing.removeEverywhere(learnerId);
        await eraseLearner(dependencies, learnerId);
        await workshops.forget(learnerId);
        await classes.forget(learnerId);
      };
      await (session ? accounts.remove(session, body.password, ip, erase) : erase());
      await sockets.disconnect([learnerId]);
      setIdentityCookie(reply, instance);
      return { name: null };
    },
  );
}
