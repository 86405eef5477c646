import type { FastifyRequest } from 'fastify';
import type { Withheld } from '#protocol/study';
import type { Requester } from '../accounts/accounts.ts';
import { atLeast } from '../accounts/invitations.ts';
import { SlipwayError } from '../common/errors.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Class } from '../data/records/classes.ts';
import type { Seats } from '../learner/seat/seats.ts';
import type { Enrolment } from '../teaching/classes/classes.ts';
import type { Classes } from '../teaching/classes/classes.ts';
import { studentIdOf } from '../teaching/classes/records.ts';
import type { Room } from '../teaching/workshops/room.ts';
import type { Workshops } from '../teaching/workshops/workshops.ts';
import type { App } from './route-types.ts';

interface Dependencies {
  workshops: Workshops;
  classes: Classes;
  seats: Seats;
}

// Who may have what. Someone else's thing looks exactly like one that does not exist.

export const teaches = ({ learnerId, session }: Requester, ownerIds: string[]): boolean =>
  session?.role === 'admin' || (session?.role === 'instructor' && ownerIds.includes(learnerId));

/** What open assignments hold back of a lesson from this requester. An instructor may be a learner in someone else's class. */
export function withheldFrom({ learnerId, session }: Requester, lessonId: string, classes: Classes): Withheld {
  return atLeast(session?.role, 'instructor') && classes.enrolmentsOf(learnerId).length === 0
    ? []
    : classes.withheldOf(lessonId);
}

type RequestWith<Name extends string> = Requester & { params: Record<Name, string> };

export function roomFor(request: RequestWith<'workshopId'>, workshops: Workshops): Room {
  const room = workshops.find(request.params.workshopId);
  if (room && teaches(request, [room.workshop.ownerId])) return room;
  throw new SlipwayError('You have no such workshop.', 'not-found');
}

export function classFor(request: RequestWith<'classId'>, classes: Classes): CachedRecord<Class> {
  const klass = classes.find(request.params.classId);
  if (klass && teaches(request, klass.value.ownerIds)) return klass;
  throw new SlipwayError('You have no such class.', 'not-found');
}

export function enrolmentForAssignment(
  { learnerId, params }: RequestWith<'assignmentId'>,
  classes: Classes,
): Enrolment {
  const enrolment = classes
    .enrolmentsOf(learnerId)
    .find(({ klass }) => klass.value.assignments.some(({ id }) => id === params.assignmentId));
  if (enrolment) return enrolment;
  throw new SlipwayError('You have no such assignment.', 'not-found');
}

/** An attempt is its learner's to work on. Its evidence is their instructors' to read as well. */
export function enrolmentForAttempt(
  request: RequestWith<'attemptId'>,
  classes: Classes,
  use: 'work' | 'read',
): Enrolment {
  const enrolment = classes.enrolmentOfStudent(studentIdOf(request.params.attemptId));
  const own = enrolment?.student.learnerId === request.learnerId && !enrolment.student.removed;
  if (enrolment && (own || (use === 'read' && teaches(request, enrolment.klass.value.ownerIds)))) return enrolment;
  throw new SlipwayError('There is no such attempt.', 'not-found');
}

function check(request: FastifyRequest, { workshops, classes, seats }: Dependencies): void {
  const route = request.routeOptions.url ?? '';
  const needed = route.startsWith('/api/admin') ? 'admin' : route.startsWith('/api/teach') ? 'instructor' : 'learner';
  if (!atLeast(request.session?.role, needed))
    throw new SlipwayError(
      `This is for ${needed === 'admin' ? 'the admin' : 'instructors'}. Log in as one.`,
      'forbidden',
    );

  const named = request as FastifyRequest &
    RequestWith<'sandboxId' | 'workshopId' | 'classId' | 'assignmentId' | 'attemptId'>;
  if (route.includes(':workshopId')) roomFor(named, workshops);
  if (route.includes(':classId')) classFor(named, classes);
  if (route.startsWith('/api/assignments/:assignmentId')) enrolmentForAssignment(named, classes);
  if (route.includes(':attemptId')) enrolmentForAttempt(named, classes, route.includes('/evidence') ? 'read' : 'work');
  if (route.includes(':sandboxId')) {
    const { sealed } = seats.workbench(request.learnerId, named.params.sandboxId);
    if (sealed && request.method !== 'GET') throw new SlipwayError('This work has been submitted.', 'conflict');
  }
}

/** Goes by the route's own path, so a new route is guarded without asking. It runs before any body or socket. */
export function guardRoutes(app: App, dependencies: Dependencies): void {
  app.addHook('onRequest', (request, _reply, done) => {
    check(request, dependencies);
    done();
  });
}
