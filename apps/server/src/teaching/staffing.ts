import type { InvitedRole, StaffOffer, StaffPage, StaffRole } from '#protocol/staff';
import type { Accounts, Requester } from '../accounts/accounts.ts';
import { atLeast } from '../accounts/invitations.ts';
import { SlipwayError } from '../common/errors.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Account } from '../data/records/accounts.ts';
import type { Class } from '../data/records/classes.ts';
import type { StaffInvitation } from '../data/records/staff.ts';
import type { Workshop } from '../data/records/workshops.ts';
import { enrolledIn, type Classes } from './classes/classes.ts';
import { endRehearsal, endRehearsalsOf, type RehearsalDependencies } from './classes/rehearsals.ts';
import type { Room } from './workshops/room.ts';
import type { Workshops } from './workshops/workshops.ts';
import { changeRole, dropFromStaff, handOver, personIdOf, removeFromStaff, staffMemberIn } from './staff/changes.ts';
import { acceptInvitation, invitationFor, usedLink, validInvitations } from './staff/invitations.ts';
import { outranks, ownersOf, staffIdsOf, storedRoleIn } from './staff/roles.ts';

/** A workshop or a class. */
export type Taught = CachedRecord<Workshop | Class>;

export const taughtIn = (room: Room): Taught => ({
  get value() {
    return room.workshop;
  },
  update: (change) => room.update(change),
});

interface Options extends RehearsalDependencies {
  accounts: Accounts;
  workshops: Workshops;
  classes: Classes;
  /** A socket is let in once, so it must close when its holder's role changes. */
  dropSockets: (learnerIds: string[]) => Promise<unknown>;
}

const kindOf = (taught: Workshop | Class): StaffOffer['kind'] => ('members' in taught ? 'workshop' : 'class');
const isFromLms = (taught: Workshop | Class): boolean => 'students' in taught && taught.lms !== undefined;
const isInstructor = (account: Account | undefined): boolean => atLeast(account?.role, 'instructor');

function learnsIn(taught: Workshop | Class, learnerId: string): boolean {
  const learners =
    'members' in taught ? taught.members.filter(({ gone, rehearsal }) => !gone && !rehearsal) : enrolledIn(taught);
  return learners.some((learner) => learner.learnerId === learnerId);
}

/** Who teaches each workshop and class, and how that changes. */
export class Staffing {
  readonly #options: Options;
  /** By learner id. An account is stored under its name, so finding one otherwise means reading them all. */
  readonly #accountKeys = new Map<string, string>();

  constructor(options: Options) {
    this.#options = options;
  }

  /** Whether they are a co-teacher or an assistant of something that is still going on. */
  helpsToTeach(learnerId: string): boolean {
    return this.#all().some(
      ({ value }) =>
        value.staff?.some((member) => member.learnerId === learnerId) &&
        ('members' in value ? value.endedAt : value.archivedAt) === undefined,
    );
  }

  async pageOf({ value: taught }: Taught, { learnerId: requesterId }: Requester, role: StaffRole): Promise<StaffPage> {
    const ids = [...new Set(staffIdsOf(taught))];
    const accounts = await this.#accountsOf(ids);
    const people = ids.map((id) => ({
      id: personIdOf(id),
      name: accounts.get(id)?.name ?? 'A deleted account',
      role: storedRoleIn(taught, id) ?? 'assistant',
      you: id === requesterId,
      isInstructor: isInstructor(accounts.get(id)),
    }));
    const invitations = validInvitations(taught).filter((invitation) => outranks(role, invitation.role));
    return { role, fromLms: isFromLms(taught), people, invitations };
  }

  offerOf(token: string): StaffOffer {
    return this.#find(token).offer;
  }

  async accept(token: string, requester: Requester): Promise<StaffOffer> {
    const { taught, offer } = this.#find(token);
    await taught.update((draft) => {
      if (learnsIn(draft, requester.learnerId)) {
        throw new SlipwayError(
          `You are a learner in this ${offer.kind}, so you cannot join its staff. The link still works.`,
          'conflict',
        );
      }
      acceptInvitation(draft, token, requester);
    });
    return offer;
  }

  async changeRole(taught: Taught, personId: string, role: InvitedRole): Promise<void> {
    await this.#options.dropSockets([await taught.update((draft) => changeRole(draft, personId, role))]);
  }

  async remove(taught: Taught, requester: Requester, personId: string): Promise<void> {
    const learnerId = await taught.update((draft) => removeFromStaff(draft, requester, personId));
    await this.#options.dropSockets([learnerId]);
    // A workshop ends the rehearsals of its former staff by itself.
    const klass = this.#options.classes.find(taught.value.id);
    if (klass) await endRehearsal(klass, learnerId, this.#options);
  }

  async handOver(taught: Taught, personId: string): Promise<void> {
    if (isFromLms(taught.value))
      throw new SlipwayError('The teachers of the LMS course own this class. Change them in the LMS.', 'conflict');
    const { learnerId } = staffMemberIn(taught.value, personId);
    const owners = ownersOf(taught.value);
    const accounts = await this.#accountsOf([learnerId, ...owners]);
    if (!isInstructor(accounts.get(learnerId))) {
      throw new SlipwayError(
        `Only an instructor can own a ${kindOf(taught.value)}. Ask the admin to make this person an instructor first.`,
        'conflict',
      );
    }
    // An owner whom the admin has made a learner must not get back in as a co-teacher.
    const staying = owners.filter((id) => isInstructor(accounts.get(id)));
    await taught.update((draft) => {
      if (ownersOf(draft).join() !== owners.join())
        throw new SlipwayError('It has just been handed over to someone else.', 'conflict');
      handOver(draft, personId, staying);
    });
    await this.#options.dropSockets([learnerId, ...owners]);
  }

  /** For someone who is no longer an admin. */
  async cancelAdminLinks(learnerId: string): Promise<void> {
    const isTheirs = ({ byAdmin }: StaffInvitation): boolean => byAdmin === learnerId;
    for (const taught of this.#all().filter(({ value }) => value.staffInvitations?.some(isTheirs))) {
      await taught.update((draft) => {
        draft.staffInvitations &&= draft.staffInvitations.filter((invitation) => !isTheirs(invitation));
      });
    }
  }

  /** For someone who deletes their account, or whom the admin no longer lets teach. */
  async removeEverywhere(learnerId: string): Promise<void> {
    await this.cancelAdminLinks(learnerId);
    for (const taught of this.#all().filter(({ value }) => storedRoleIn(value, learnerId))) {
      await taught.update((draft) => {
        dropFromStaff(draft, learnerId);
      });
    }
    await this.#options.dropSockets([learnerId]);
    await endRehearsalsOf(learnerId, this.#options);
  }

  #all(): Taught[] {
    return [...this.#options.workshops.all.map(taughtIn), ...this.#options.classes.all];
  }

  #find(token: string): { taught: Taught; offer: StaffOffer } {
    for (const taught of this.#all()) {
      const { id, title } = taught.value;
      const invitation = invitationFor(taught.value, token);
      if (invitation) return { taught, offer: { kind: kindOf(taught.value), id, title, role: invitation.role } };
    }
    throw usedLink();
  }

  async #accountsOf(learnerIds: string[]): Promise<Map<string, Account>> {
    const { accounts } = this.#options;
    if (learnerIds.some((id) => !this.#accountKeys.has(id)))
      for (const { key, account } of await accounts.all()) this.#accountKeys.set(account.learnerId, key);
    const found = new Map<string, Account>();
    for (const id of learnerIds) {
      const key = this.#accountKeys.get(id);
      const account = key === undefined ? null : await accounts.read(key).catch(() => null);
      // The name of a deleted account can be taken by someone else.
      if (account?.learnerId === id) found.set(id, account);
    }
    return found;
  }
}
