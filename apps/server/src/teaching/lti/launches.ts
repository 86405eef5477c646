import type { Lms } from '#protocol/admin';
import type { Accounts, Session } from '../../accounts/accounts.ts';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import type { OpenAttempts } from '../attempts/open-attempts.ts';
import { queueResends, type ClassDependencies } from '../classes/assignments.ts';
import { assignmentIn, type Classes } from '../classes/classes.ts';
import { endRehearsal } from '../classes/rehearsals.ts';
import { allows, storedRoleIn } from '../staff/roles.ts';
import { admitToArchived } from './archived-launch.ts';
import type { Launch } from './claims.ts';
import { classesOfCourse, giveColumn, otherAssignmentWithColumn } from './columns.ts';
import { takeDates, takeExtension } from './dates.ts';
import { linkedIn, requireRepairable } from './linked-assignment.ts';
import type { LmsRosters } from './lms-rosters.ts';
import { hasLmsRole } from './lms-staff.ts';
import { enrolAsLearner, enrolAsStaff, hasWork, studentFor } from './roles.ts';

export interface AdmittedLaunch {
  lms: Lms;
  launch: Launch;
  session: Session;
  klass: CachedRecord<Class>;
  /** The link names an assignment of another class, of which this class has no copy yet. */
  copiedLink?: boolean;
}

type Dependencies = ClassDependencies & { lmsRosters: LmsRosters };

/** Notes what a launch says about the LMS's list, and keeps a reading that is under way from undoing the launch. */
function noteLaunch(klass: Class, { user, membersUrl, isMoodle, deepLink }: Launch): void {
  const roster = (klass.lmsRoster ??= {});
  if (membersUrl !== undefined) roster.url = membersUrl;
  // An LMS may offer its services only to some roles, and only in some kinds of launch.
  else if (user.role === 'instructor' && !deepLink) delete roster.url;
  if (isMoodle) roster.isMoodle = true;
  if (roster.launchedMeanwhile?.includes(user.id) === false) roster.launchedMeanwhile.push(user.id);
}

/** Makes an account, a class and a place for whoever an LMS sends, the first time that each is met. */
export class Launches {
  readonly #accounts: Accounts;
  readonly #classes: Classes;
  readonly #dependencies: Dependencies;
  readonly #peers: Peers;
  readonly #openAttempts: OpenAttempts;

  constructor(
    accounts: Accounts,
    classes: Classes,
    dependencies: Dependencies,
    peers: Peers,
    openAttempts: OpenAttempts,
  ) {
    this.#openAttempts = openAttempts;
    this.#peers = peers;
    this.#accounts = accounts;
    this.#classes = classes;
    this.#dependencies = dependencies;
  }

  async admit(lms: Lms, given: Launch): Promise<AdmittedLaunch> {
    const { user, lineItem, linkDates, deepLink } = given;
    const klass = await this.#classFor(lms, given);
    const linkedId = deepLink ? undefined : given.assignmentId;
    const assignment = linkedId === undefined ? undefined : linkedIn(klass.value, linkedId);
    const launch = { ...given, assignmentId: assignment?.id };
    const copiedLink = linkedId !== undefined && !assignment;
    if (klass.value.archivedAt !== undefined) {
      if (copiedLink) requireRepairable(this.#classes, linkedId, user.teaches);
      return admitToArchived({ lms, launch, klass }, this.#accounts);
    }

    const knownId = (user.teaches && (await this.#accounts.learnerIdFromLms(lms.issuer, user.id))) || '';
    const role = (await this.#isNonEditingTeacher(lms, launch, klass.value, knownId)) ? 'assistant' : user.role;
    const maySetAssignments =
      role === 'instructor' || (user.teaches && allows(storedRoleIn(klass.value, knownId), 'teacher'));
    if (copiedLink) requireRepairable(this.#classes, linkedId, maySetAssignments);
    if (deepLink && !maySetAssignments) {
      throw new SlipwayError(
        'A teaching assistant cannot add an assignment. Ask a teacher of the course to add it, or to make you a co-teacher in Slipway.',
        'forbidden',
      );
    }

    const session = await this.#accounts.enterFromLms(lms.issuer, user.id, user.name, role === 'instructor');
    const { learnerId } = session;
    const worked = await this.#changesRoleWithWork(klass.value, user, learnerId);
    const removed = await klass.update((draft) => {
      const current = assignment && assignmentIn(draft, assignment.id);
      noteLaunch(draft, launch);
      if (user.teaches) {
        const place = enrolAsStaff(draft, { ...user, role }, learnerId, worked);
        if (current && allows(storedRoleIn(draft, learnerId), 'teacher')) takeDates(current, draft.students, linkDates);
        return place;
      }
      const student = enrolAsLearner(draft, user, learnerId, worked);
      if (current) takeExtension(current, student, linkDates);
      return undefined;
    });
    if (assignment && lineItem !== undefined) await this.#takeColumn(klass, assignment.id, lineItem);
    await queueResends(klass, this.#dependencies);
    if (removed) await this.#openAttempts.dismiss({ studentId: removed.id, message: 'You teach this class now.' });
    if (user.teaches) this.#dependencies.lmsRosters.readSoon(klass);
    if (!storedRoleIn(klass.value, learnerId)) {
      const { records } = this.#dependencies;
      await endRehearsal(klass, learnerId, { records, openAttempts: this.#openAttempts, peers: this.#peers });
    }
    return { lms, launch, session, klass, copiedLink };
  }

  /** Moodle calls such a teacher an instructor when they open a link, and a learner in its list. */
  async #isNonEditingTeacher(lms: Lms, launch: Launch, klass: Class, learnerId: string): Promise<boolean> {
    const { user, isMoodle, deepLink, membersUrl: url, context } = launch;
    if (!isMoodle || user.role !== 'instructor' || deepLink || url === undefined) return false;
    // An owner need not wait for the list. The reading that follows the launch finds any change.
    if (klass.ownerIds.includes(learnerId)) return false;
    const source = { lms, url, isMoodle, contextId: context.id };
    return this.#dependencies.lmsRosters.listedRole(source, user.id).then(
      (role) => role === 'learner',
      () => {
        // What an earlier list said must do.
        const place = studentFor(klass, user);
        return hasLmsRole(klass, learnerId) || (place !== undefined && !place.taught);
      },
    );
  }

  /** Work that cannot be read counts as work. */
  async #changesRoleWithWork(klass: Class, user: Launch['user'], learnerId: string): Promise<boolean> {
    const student = studentFor(klass, user);
    if (!student || !(user.teaches || hasLmsRole(klass, learnerId))) return false;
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
