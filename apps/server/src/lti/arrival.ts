import type { Accounts, Session } from '../accounts/accounts.ts';
import { assignmentIn, type Classes } from '../assignments/classes.ts';
import type { Desk } from '../assignments/desk.ts';
import { queueResends, type Teaching } from '../assignments/teaching.ts';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../errors.ts';
import type { Class } from '../store/classes.ts';
import type { Kept } from '../store/kept.ts';
import type { Lms } from '../wire/admin.ts';
import type { Launch } from './claims.ts';
import { classesOfCourse, giveColumn, sharerOf } from './columns.ts';
import { takeDates, takeExtension } from './dates.ts';
import { hasWork, seatInstructor, seatLearner, studentFor } from './roles.ts';

export interface Arrival {
  lms: Lms;
  launch: Launch;
  session: Session;
  klass: Kept<Class>;
}

/** Makes an account, a class and a place for whoever an LMS sends, the first time that each is met. */
export class Arrivals {
  readonly #accounts: Accounts;
  readonly #classes: Classes;
  readonly #teaching: Teaching;
  readonly #peers: Peers;
  readonly #desk: Desk;

  constructor(accounts: Accounts, classes: Classes, teaching: Teaching, peers: Peers, desk: Desk) {
    this.#desk = desk;
    this.#peers = peers;
    this.#accounts = accounts;
    this.#classes = classes;
    this.#teaching = teaching;
  }

  async admit(lms: Lms, launch: Launch): Promise<Arrival> {
    const { user, assignmentId, lineItem, linkDates, deepLink } = launch;
    const klass = await this.#classFor(lms, launch);
    const linked = deepLink ? undefined : assignmentId;
    const assignment = klass.value.assignments.find(({ id }) => id === linked);
    if (linked !== undefined && !assignment) {
      throw new SlipwayError(
        'This link leads to an assignment that was deleted, or belongs to another course. The instructor can pick it again in the LMS.',
        'not-found',
      );
    }

    const session = await this.#accounts.enterFromLms(lms.issuer, user.id, user.name, user.teaches);
    const { learnerId } = session;
    const worked = await this.#changesRoleWithWork(klass.value, user, learnerId);
    const removed = await klass.update((draft) => {
      const current = assignment && assignmentIn(draft, assignment.id);
      if (user.teaches) {
        if (current) takeDates(current, draft.students, linkDates);
        return seatInstructor(draft, user, learnerId, worked);
      }
      const student = seatLearner(draft, user, learnerId, worked);
      if (current) takeExtension(current, student, linkDates);
      return undefined;
    });
    if (assignment && lineItem !== undefined) await this.#takeColumn(klass, assignment.id, lineItem);
    await queueResends(klass, this.#teaching);
    if (removed) await this.#desk.dismiss({ studentId: removed.id, message: 'You teach this class now.' });
    return { lms, launch, session, klass };
  }

  /** Work that cannot be read counts as work. */
  async #changesRoleWithWork(klass: Class, user: Launch['user'], learnerId: string): Promise<boolean> {
    const student = studentFor(klass, user);
    if (!student || !(user.teaches || klass.ownerIds.includes(learnerId))) return false;
    return this.#teaching.records.coursework.get(student.id).then(hasWork, () => true);
  }

  /** The owner's class is last, so that its scores are queued when no other assignment has the column. */
  async #takeColumn(klass: Kept<Class>, assignmentId: string, lineItem: string): Promise<void> {
    const shared = sharerOf(this.#classes, klass.value, assignmentId, lineItem) !== undefined;
    if (!shared && assignmentIn(klass.value, assignmentId).lineItems.includes(lineItem)) return;
    const others = classesOfCourse(this.#classes, klass.value).filter((other) => other !== klass);
    for (const each of [...others, klass]) {
      await each.update((draft) => {
        giveColumn(draft, assignmentId, lineItem);
      });
    }
  }

  async #classFor({ issuer, clientId }: Lms, { deploymentId, context }: Launch): Promise<Kept<Class>> {
    const course = { issuer, clientId, deploymentId, contextId: context.id };
    const key = JSON.stringify(course);
    const known = (): Kept<Class> | undefined =>
      this.#classes.all.find(({ value }) => JSON.stringify(value.lms) === key);
    return (
      known() ?? this.#peers.exclusively(key, async () => known() ?? this.#classes.create(context.title, [], course))
    );
  }
}
