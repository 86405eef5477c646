import type { FastifyRequest } from 'fastify';
import type { Asker } from '../accounts/accounts.ts';
import { atLeast } from '../accounts/invitations.ts';
import type { Place } from '../assignments/classes.ts';
import { studentIdOf } from '../assignments/records.ts';
import { SlipwayError } from '../errors.ts';
import type { Class } from '../store/classes.ts';
import type { Kept } from '../store/kept.ts';
import type { Withheld } from '../wire/study.ts';
import type { Room } from '../workshops/room.ts';
import type { App, Services } from './services.ts';

// Who may have what. Someone else's thing looks exactly like one that does not exist.

export const teaches = ({ learnerId, session }: Asker, ownerIds: string[]): boolean =>
  session?.role === 'admin' || (session?.role === 'instructor' && ownerIds.includes(learnerId));

/** What open assignments hold back of a lesson from this asker. An instructor may be a learner in someone else's class. */
export function withheldFrom({ learnerId, session }: Asker, lessonId: string, { classes }: Services): Withheld {
  return atLeast(session?.role, 'instructor') && classes.placesOf(learnerId).length === 0
    ? []
    : classes.withheldOf(lessonId);
}

type Naming<Name extends string> = Asker & { params: Record<Name, string> };

export function roomFor(request: Naming<'workshopId'>, { workshops }: Services): Room {
  const room = workshops.find(request.params.workshopId);
  if (room && teaches(request, [room.workshop.ownerId])) return room;
  throw new SlipwayError('You have no such workshop.', 'not-found');
}

export function classFor(request: Naming<'classId'>, { classes }: Services): Kept<Class> {
  const klass = classes.find(request.params.classId);
  if (klass && teaches(request, klass.value.ownerIds)) return klass;
  throw new SlipwayError('You have no such class.', 'not-found');
}

export function placeForAssignment({ learnerId, params }: Naming<'assignmentId'>, { classes }: Services): Place {
  const place = classes
    .placesOf(learnerId)
    .find(({ klass }) => klass.value.assignments.some(({ id }) => id === params.assignmentId));
  if (place) return place;
  throw new SlipwayError('You have no such assignment.', 'not-found');
}

/** An attempt is its learner's to work on. Its evidence is their instructors' to read as well. */
export function placeForAttempt(request: Naming<'attemptId'>, { classes }: Services, use: 'work' | 'read'): Place {
  const place = classes.placeOfStudent(studentIdOf(request.params.attemptId));
  const own = place?.student.learnerId === request.learnerId && !place.student.removed;
  if (place && (own || (use === 'read' && teaches(request, place.klass.value.ownerIds)))) return place;
  throw new SlipwayError('There is no such attempt.', 'not-found');
}

function check(request: FastifyRequest, services: Services): void {
  const route = request.routeOptions.url ?? '';
  const needed = route.startsWith('/api/admin') ? 'admin' : route.startsWith('/api/teach') ? 'instructor' : 'learner';
  if (!atLeast(request.session?.role, needed))
    throw new SlipwayError(
      `This is for ${needed === 'admin' ? 'the admin' : 'instructors'}. Log in as one.`,
      'forbidden',
    );

  const named = request as FastifyRequest &
    Naming<'sandboxId' | 'workshopId' | 'classId' | 'assignmentId' | 'attemptId'>;
  if (route.includes(':workshopId')) roomFor(named, services);
  if (route.includes(':classId')) classFor(named, services);
  if (route.startsWith('/api/assignments/:assignmentId')) placeForAssignment(named, services);
  if (route.includes(':attemptId')) placeForAttempt(named, services, route.includes('/evidence') ? 'read' : 'work');
  if (route.includes(':sandboxId')) {
    const { sealed } = services.seats.workbench(request.learnerId, named.params.sandboxId);
    if (sealed && request.method !== 'GET') throw new SlipwayError('This work has been submitted.', 'conflict');
  }
}

/** Goes by the route's own path, so a new route is guarded without asking. It runs before any body or socket. */
export function guardRoutes(app: App, services: Services): void {
  app.addHook('onRequest', (request, _reply, done) => {
    check(request, services);
    done();
  });
}
