import type { Accounts, Session } from '../accounts/accounts.ts';
import { assignmentIn, type Classes } from '../assignments/classes.ts';
import { addStudent } from '../assignments/enrolment.ts';
import { markForResend, queueResends, type Teaching } from '../assignments/teaching.ts';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../errors.ts';
import type { Class } from '../store/classes.ts';
import type { Kept } from '../store/kept.ts';
import type { Lms } from '../wire/admin.ts';
import type { Launch } from './claims.ts';

// An assignment that is linked again gets a new column, and the LMS does not say when it deletes an old one.
const MAX_COLUMNS = 5;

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

  constructor(accounts: Accounts, classes: Classes, teaching: Teaching, peers: Peers) {
    this.#peers = peers;
    this.#accounts = accounts;
    this.#classes = classes;
    this.#teaching = teaching;
  }

  async admit(lms: Lms, launch: Launch): Promise<Arrival> {
    const { user, assignmentId, lineItem, deepLink } = launch;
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
    await klass.update((draft) => {
      seat(draft, user, session.learnerId);
      const current = assignment && assignmentIn(draft, assignment.id);
      if (!current || lineItem === undefined || current.lineItems.includes(lineItem)) return;
      current.lineItems = [...current.lineItems, lineItem].slice(-MAX_COLUMNS);
      // Work that was done before the LMS named this column has not been sent to it.
      markForResend(current, draft.students);
    });
    await queueResends(klass, this.#teaching);
    return { lms, launch, session, klass };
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

/** The LMS has the last word on who teaches. */
function seat(klass: Class, { id: lmsUserId, name, email, teaches }: Launch['user'], learnerId: string): void {
  if (teaches) {
    if (!klass.ownerIds.includes(learnerId)) klass.ownerIds.push(learnerId);
    return;
  }
  klass.ownerIds = klass.ownerIds.filter((id) => id !== learnerId);
  const student =
    klass.students.find((other) => other.lmsUserId === lmsUserId) ?? addStudent(klass, { name, email, lmsUserId });
  Object.assign(student, { name, email, learnerId, removed: undefined });
}
