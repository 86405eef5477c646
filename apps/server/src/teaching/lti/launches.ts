import type { Lms } from '#protocol/admin';
import type { Accounts, Session } from '../../accounts/accounts.ts';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import type { OpenAttempts } from '../attempts/open-attempts.ts';
import { queueResends, type ClassDependencies } from '../classes/assignments.ts';
import { assignmentIn, type Classes } from '../classes/classes.ts';
import type { Launch } from './claims.ts';
import { classesOfCourse, giveColumn, otherAssignmentWithColumn } from './columns.ts';
import { takeDates, takeExtension } from './dates.ts';
import { hasWork, enrolAsInstructor, enrolAsLearner, studentFor } from './roles.ts';

export interface AdmittedLaunch {
  lms: Lms;
  launch: Launch;
  session: Session;
  klass: CachedRecord<Class>;
}

/** Makes an account, a class and a place for whoever an LMS sends, the first time that each is met. */
export class Launches {
  readonly #accounts: Accounts;
  readonly #classes: Classes;
  readonly #dependencies: ClassDependencies;
  readonly #peers: Peers;
  readonly #openAttempts: OpenAttempts;

  constructor(
    accounts: Accounts,
    classes: Classes,
    dependencies: ClassDependencies,
    peers: Peers,
    openAttempts: OpenAttempts,
  ) {
    this.#openAttempts = openAttempts;
    this.#peers = peers;
    this.#accounts = accounts;
    this.#classes = classes;
    this.#dependencies = dependencies;
  }

  async admit(lms: Lms, launch: Launch): Promise<AdmittedLaunch> {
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
        return enrolAsInstructor(draft, user, learnerId, worked);
      }
      const student = enrolAsLearner(draft, user, learnerId, worked);
      if (current) takeExtension(current, student, linkDates);
      return undefined;
    });
    if (assignment && lineItem !== undefined) await this.#takeColumn(klass, assignment.id, lineItem);
    await queueResends(klass, this.#dependencies);
    if (removed) await this.#openAttempts.dismiss({ studentId: removed.id, message: 'You teach this class now.' });
    return { lms, launch, session, klass };
  }

  /** Work that cannot be read counts as work. */
  async #changesRoleWithWork(klass: Class, user: Launch['user'], learnerId: string): Promise<boolean> {
    const student = studentFor(klass, user);
    if (!student || !(user.teaches || klass.ownerIds.includes(learnerId))) return false;
    return this.#dependencies.records.coursework.get(student.id).then(hasWork, () => true);
  }

  /** The owner's class is last, so that its scores are queued when no other assignment has the column. */
  async #takeColumn(klass: CachedRecord<Class>, assignmentId: string, lineItem: string): Promise<void> {
    const shared = otherAssignmentWithColumn(this.#classes, klass.value, assignmentId, lineItem) !== undefined;
    if (!shared && assignmentIn(klass.value, assignmentId).lineItems.includes(lineItem)) return;
    const others = classesOfCourse(this.#classes, klass.value).filter((other) => other !== klass);
    for (const each of [...others, klass]) {
      await each.update((draft) => {
        giveColumn(draft, assignmentId, lineItem);
      });
    }
  }

  async #classFor({ issuer, clientId }: Lms, { deploymentId, context }: Launch): Promise<CachedRecord<Class>> {
    const course = { issuer, clientId, deploymentId, contextId: context.id };
    const key = JSON.stringify(course);
    const known = (): CachedRecord<Class> | undefined =>
      this.#classes.all.find(({ value }) => JSON.stringify(value.lms) === key);
    return (
      known() ?? this.#peers.exclusively(key, async () => known() ?? this.#classes.create(context.title, [], course))
    );
  }
}
