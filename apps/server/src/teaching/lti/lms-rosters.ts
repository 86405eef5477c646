import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import type { Accounts } from '../../accounts/accounts.ts';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError, traceOf } from '../../common/errors.ts';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import type { Site } from '../../data/records/site.ts';
import type { OpenAttempts } from '../attempts/open-attempts.ts';
import { queueResends, type ClassDependencies } from '../classes/assignments.ts';
import type { Classes } from '../classes/classes.ts';
import { endRehearsal } from '../classes/rehearsals.ts';
import { staffIdsOf, storedRoleIn } from '../staff/roles.ts';
import type { LmsFailures } from './failures.ts';
import type { ToolKeys } from './keys.ts';
import { failureIn, lmsOf } from './lms-of.ts';
import type { CourseRole } from './lms-user.ts';
import { MemberClient, type MemberList, type MemberSource } from './member-client.ts';
import { applyReading, leaversIn } from './roster-changes.ts';
import { problemOf, RosterError } from './roster-problems.ts';

export interface LmsRostersOptions extends ClassDependencies {
  site: CachedRecord<Site>;
  accounts: Accounts;
  classes: Classes;
  openAttempts: OpenAttempts;
  keys: ToolKeys;
  lmsFailures: LmsFailures;
  peers: Peers;
}

const READ_EVERY_MS = 3600_000;
const LOOK_EVERY_MS = 60_000;
// Enough for a hundred slow pages.
const READING_LIMIT_MS = 180_000;
// Someone is waiting for their launch to open.
const LAUNCH_LIMIT_MS = 10_000;
// With several servers, each reading holds a connection to the database.
const READINGS_AT_ONCE = 4;

const isReadable = ({ lmsRoster, archivedAt }: Class): boolean =>
  lmsRoster?.url !== undefined && archivedAt === undefined;

/** A reading that a stopped server did not finish is due too. */
function isDue({ lmsRoster }: Class): boolean {
  if (lmsRoster?.triedAt === undefined || lmsRoster.launchedMeanwhile) return true;
  return Date.now() - Date.parse(lmsRoster.triedAt) >= READ_EVERY_MS;
}

/** Keeps the lists of LMSs' classes current. All its state is in the classes, so any server can do the next reading. */
export class LmsRosters {
  readonly #options: LmsRostersOptions;
  readonly #closing = new AbortController();
  readonly #client: MemberClient;
  readonly #byClass = new KeyedQueue();
  readonly #inTurn = pLimit(READINGS_AT_ONCE);
  /** By class and `mayRemove`: a reading that has not begun, which later requests can share. */
  readonly #waiting = new Map<string, Promise<void>>();
  readonly #timer = setInterval(() => void this.readDue(), LOOK_EVERY_MS).unref();
  #round: Promise<void> | undefined;

  constructor(options: LmsRostersOptions) {
    this.#options = options;
    setMaxListeners(0, this.#closing.signal);
    this.#client = new MemberClient(options.keys, this.#closing.signal);
  }

  /** Resolves after a reading that began after this call. What went wrong with the LMS is stored in the class. */
  read(klass: CachedRecord<Class>, mayRemove = 0): Promise<void> {
    const key = `${klass.value.id} ${String(mayRemove)}`;
    const shared =
      this.#waiting.get(key) ??
      this.#exclusively(klass, () => {
        this.#waiting.delete(key);
        return this.#read(klass, mayRemove);
      }).finally(() => {
        if (this.#waiting.get(key) === shared) this.#waiting.delete(key);
      });
    this.#waiting.set(key, shared);
    return shared;
  }

  /** The same, for a caller who does not wait. */
  readSoon(klass: CachedRecord<Class>): void {
    if (isReadable(klass.value)) this.read(klass).catch(this.#reporter(klass));
  }

  /** Reads, one after another, the lists that no server has tried for an hour. */
  readDue(): Promise<void> {
    const round = async (): Promise<void> => {
      for (const klass of this.#options.classes.all.filter(({ value }) => isReadable(value) && isDue(value))) {
        if (this.#closing.signal.aborted) return;
        await this.#exclusively(klass, async () => {
          if (isDue(klass.value)) await this.#read(klass, 0);
        }).catch(this.#reporter(klass));
      }
    };
    return (this.#round ??= round().finally(() => (this.#round = undefined)));
  }

  /** What the LMS's list says of one person now. It changes nothing, and fails if the list cannot be read in time. */
  async listedRole(source: MemberSource, userId: string): Promise<CourseRole | undefined> {
    return (await this.#client.read(source, LAUNCH_LIMIT_MS)).members.get(userId)?.role;
  }

  /** Resolves once no reading is under way or waiting on this server. */
  async idle(): Promise<void> {
    await Promise.all([this.#round, this.#byClass.idle()]);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#closing.abort();
    await this.idle();
  }

  #reporter(klass: CachedRecord<Class>): (error: unknown) => void {
    return (error) => {
      this.#options.log.error(`An LMS's class list was not read. ${traceOf(error)}`, { class: klass.value.id });
    };
  }

  /** Two readings at once could leave the older list in the class. */
  #exclusively(klass: CachedRecord<Class>, work: () => Promise<void>): Promise<void> {
    const { id } = klass.value;
    return this.#byClass.run(id, () => this.#inTurn(() => this.#options.peers.exclusively(`lms list ${id}`, work)));
  }

  #mayRead(klass: CachedRecord<Class>): boolean {
    const exists = this.#options.classes.find(klass.value.id) !== undefined;
    return exists && isReadable(klass.value) && !this.#closing.signal.aborted;
  }

  async #read(klass: CachedRecord<Class>, mayRemove: number): Promise<void> {
    if (!this.#mayRead(klass)) return;
    await klass.update((draft) => ((draft.lmsRoster ??= {}).launchedMeanwhile = []));
    let list: MemberList;
    try {
      list = await this.#fetch(klass.value);
    } catch (error) {
      if (this.#mayRead(klass)) await this.#noteFailure(klass, error);
      return;
    }
    const learnerIds = await this.#learnerIdsIn(klass.value, list);
    if (!this.#mayRead(klass)) return;
    const staff = staffIdsOf(klass.value);
    const left = await klass.update((draft) =>
      isReadable(draft) ? applyReading(draft, { ...list, learnerIds, mayRemove }) : [],
    );
    await queueResends(klass, this.#options);
    const message = 'The LMS no longer lists you in this course. Your work is kept.';
    for (const { id, learnerId } of left)
      if (learnerId !== undefined) await this.#options.openAttempts.dismiss({ studentId: id, message });
    for (const learnerId of staff)
      if (!storedRoleIn(klass.value, learnerId)) await endRehearsal(klass, learnerId, this.#options);
  }

  async #fetch(klass: Class): Promise<MemberList> {
    const { lms: course, lmsRoster: { url = '', isMoodle = false } = {} } = klass;
    const lms = lmsOf(this.#options.site.value, klass);
    if (!lms || !course)
      throw new RosterError(
        'The LMS is no longer registered.',
        "Ask Slipway's admin to register it again.",
        'lms-removed',
      );
    const source = { lms, url, isMoodle, contextId: course.contextId };
    const list = await this.#client.read(source, READING_LIMIT_MS);
    const staffLeaves = klass.lmsRoster?.staff?.some(({ userId, listed }) => listed && !list.members.has(userId));
    if (list.pages === 1 || (leaversIn(klass, list).length === 0 && !staffLeaves)) return list;
    // If someone leaves between two pages, the rest move up, and another person is on neither page.
    const again = await this.#client.read(source, READING_LIMIT_MS);
    return { ...again, members: new Map([...list.members, ...again.members]) };
  }

  /** Finds the members who are on the staff by an invitation, or as owners from an earlier release. */
  async #learnerIdsIn(klass: Class, { members }: MemberList): Promise<Map<string, string>> {
    const noted = new Set(klass.lmsRoster?.staff?.map(({ learnerId }) => learnerId));
    const unknown = new Set(staffIdsOf(klass).filter((id) => !noted.has(id)));
    const places = new Map(klass.students.map((student) => [student.lmsUserId, student]));
    const found = new Map<string, string>();
    for (const { id, role } of members.values()) {
      if (found.size === unknown.size) break;
      const place = places.get(id);
      // Most members are learners with a place, whose accounts need not be read every hour.
      const learnerId =
        place && role === 'learner'
          ? place.learnerId
          : await this.#options.accounts.learnerIdFromLms(klass.lms?.issuer ?? '', id).catch(() => undefined);
      if (learnerId !== undefined && unknown.has(learnerId)) found.set(id, learnerId);
    }
    return found;
  }

  async #noteFailure(klass: CachedRecord<Class>, error: unknown): Promise<void> {
    const { site, lmsFailures, log } = this.#options;
    const problem = problemOf(error);
    lmsFailures.note({ ...failureIn(site.value, klass.value), activity: 'class-list', error });
    if (!(error instanceof SlipwayError)) this.#reporter(klass)(error);
    else if (problem.cause !== klass.value.lmsRoster?.problem?.cause)
      log.warn(`An LMS's class list was not read. ${problem.cause}`, { class: klass.value.id });
    await klass.update((draft) => {
      const roster = Object.assign((draft.lmsRoster ??= {}), { triedAt: new Date().toISOString(), problem });
      delete roster.launchedMeanwhile;
    });
  }
}
