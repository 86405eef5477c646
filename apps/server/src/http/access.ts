import type { FastifyRequest } from 'fastify';
import type { StaffRole } from '#protocol/staff';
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
import { allows, roleIn, type Staffed } from '../teaching/staff/roles.ts';
import type { Room } from '../teaching/workshops/room.ts';
import type { Workshops } from '../teaching/workshops/workshops.ts';
import type { App } from './route-types.ts';

interface Dependencies {
  workshops: Workshops;
  classes: Classes;
  seats: Seats;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The lowest role in the workshop or class that may use a route. By default, assistants read and co-teachers change. */
    staff?: StaffRole;
    /** Lets a route that changes something work on an archived class. */
    whenArchived?: boolean;
  }
}

// Who may have what. Someone else's thing looks exactly like one that does not exist.

export const teaches = (requester: Requester, taught: Staffed): boolean => roleIn(taught, requester) !== undefined;

/** Gives the requester's role, if it is high enough. */
export function requireRole(requester: Requester, taught: Staffed, needed: StaffRole): StaffRole {
  const role = roleIn(taught, requester);
  if (role && allows(role, needed)) return role;
  throw new SlipwayError(
    needed === 'owner' ? 'Only the owner can do this.' : 'An assistant cannot do this. Ask the owner or a co-teacher.',
    'forbidden',
  );
}

/** Whether they teach or assist in any workshop or class. */
export const isOnStaff = (requester: Requester, { workshops, classes }: Omit<Dependencies, 'seats'>): boolean =>
  workshops.all.some(({ workshop }) => teaches(requester, workshop)) ||
  classes.all.some(({ value }) => teaches(requester, value));

/** What open assignments hold back of a lesson from this requester. An instructor may be a learner in someone else's class. */
export function withheldFrom(requester: Requester, lessonId: string, classes: Classes): Withheld {
  const { learnerId, session } = requester;
  if (atLeast(session?.role, 'instructor') && !classes.isLearner(learnerId)) return [];
  // A class withholds nothing from its own staff, unless they have a learner's place in it too.
  const attended = classes.enrolmentsOf(learnerId).map(({ klass }) => klass.value.id);
  return classes.withheldOf(lessonId, (klass) => teaches(requester, klass) && !attended.includes(klass.id));
}

type RequestWith<Name extends string> = Requester & { params: Record<Name, string> };

export function roomFor(request: RequestWith<'workshopId'>, workshops: Workshops): Room {
  const room = workshops.find(request.params.workshopId);
  if (room && teaches(request, room.workshop)) return room;
  throw new SlipwayError('You have no such workshop.', 'not-found');
}

export function classFor(request: RequestWith<'classId'>, classes: Classes): CachedRecord<Class> {
  const klass = classes.find(request.params.classId);
  if (klass && teaches(request, klass.value)) return klass;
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
  if (enrolment && (own || (use === 'read' && teaches(request, enrolment.klass.value)))) return enrolment;
  throw new SlipwayError('There is no such attempt.', 'not-found');
}

function serverRoleFor(route: string): 'admin' | 'instructor' | 'learner' {
  if (route.startsWith('/api/admin')) return 'admin';
  return route.startsWith('/api/teach') ? 'instructor' : 'learner';
}

function requireServerRole(request: FastifyRequest, route: string, { workshops, classes }: Dependencies): void {
  const needed = serverRoleFor(route);
  if (atLeast(request.session?.role, needed)) return;
  // Co-teachers and assistants may have a learner's account. They can use what they were invited to, and create nothing.
  const forStaff = needed === 'instructor' && /^\/api\/teach($|\/withheld\/)|:(workshopId|classId)/.test(route);
  if (forStaff && isOnStaff(request, { workshops, classes })) return;
  throw new SlipwayError(
    `This is for ${needed === 'admin' ? 'the admin' : 'instructors'}. Log in as one.`,
    'forbidden',
  );
}

function check(request: FastifyRequest, dependencies: Dependencies): void {
  const { workshops, classes, seats } = dependencies;
  const { url: route = '', config } = request.routeOptions;
  requireServerRole(request, route, dependencies);

  const named = request as FastifyRequest &
    RequestWith<'sandboxId' | 'workshopId' | 'classId' | 'assignmentId' | 'attemptId'>;
  const reads = request.method === 'GET' || request.method === 'HEAD';
  const needed = config.staff ?? (reads ? 'assistant' : 'teacher');
  if (route.includes(':workshopId')) requireRole(request, roomFor(named, workshops).workshop, needed);
  if (route.includes(':classId')) {
    const klass = classFor(named, classes).value;
    requireRole(request, klass, needed);
    if (klass.archivedAt !== undefined && !reads && !config.whenArchived)
      throw new SlipwayError('This class is archived. Restore it before you change it.', 'conflict');
  }
  if (route.startsWith('/api/assignments/:assignmentId')) enrolmentForAssignment(named, classes);
  if (route.startsWith('/api/attempts/:attemptId'))
    enrolmentForAttempt(named, classes, route.includes('/evidence') ? 'read' : 'work');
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
