import type { Lms, LmsActivity } from '#protocol/admin';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { Collection } from '../../data/collection.ts';
import { LMS_FAILURES, type FailureList, type StoredFailure } from '../../data/records/lms-failures.ts';
import type { Storage } from '../../data/storage.ts';
import { condensed } from './failure-list.ts';
import { LmsError } from './lms-error.ts';

export interface Failure {
  activity: LmsActivity;
  /** The issuer or address of an LMS that is not registered. */
  lms: Pick<Lms, 'id' | 'name'> | string;
  /** An `LmsError` has a remedy of its own. */
  error: unknown;
  /** The title of the course or class. */
  course?: string | undefined;
  /** Anyone could have sent the request: the LMS's signature has not been checked. */
  unverified?: boolean;
}

const KEY = '0';
// However many failures there are, a server writes them at most this often.
const WRITE_PAUSE_MS = 2000;
const MAX_CAUSE_CHARACTERS = 500;
const MAX_NAME_CHARACTERS = 120;
// A JSON Web Token, the query of an address, or a long run of random characters, in case an LMS quotes one.
const SECRETS = /eyJ[\w-]+\.[\w.-]+|(?<=https?:\/\/\S{1,200}\?)[^\s”")]+|(?<![\w:])[A-Za-z0-9_~+=]{48,}/g;

// The admin gets a more exact remedy in its place.
const ADVICE_TO_OTHERS = / Slipway's admin can [^.]*\.$/;

function safeLine(text: string, most: number): string {
  const line = text.slice(0, 4 * most).replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ');
  return Array.from(line.replace(SECRETS, '…').trim()).slice(0, most).join('');
}

/** The latest failures between Slipway and the LMSs, for the admin. All servers share them. */
export class LmsFailures {
  readonly #stored: Collection<FailureList>;
  readonly #log: Log;
  #waiting: StoredFailure[] = [];
  #pause: NodeJS.Timeout | undefined;
  #writing: Promise<void> = Promise.resolve();

  constructor({ storage, log }: { storage: Pick<Storage, 'collection'>; log: Log }) {
    this.#stored = storage.collection(LMS_FAILURES);
    this.#log = log;
  }

  /** It never throws or waits, and can be called for every retry. */
  note({ activity, lms, error, course, unverified = false }: Failure): void {
    const now = new Date().toISOString();
    // The message of any other error was not written for people, and may quote anything.
    const cause =
      error instanceof SlipwayError ? error.message : "Slipway had an error. The server's log has the details.";
    const failure = {
      activity,
      lmsId: typeof lms === 'string' ? null : lms.id,
      lmsName: safeLine(typeof lms === 'string' ? lms : lms.name, MAX_NAME_CHARACTERS),
      course: course === undefined ? null : safeLine(course, MAX_NAME_CHARACTERS),
      problem: error instanceof LmsError ? error.problem : null,
      cause: safeLine(cause.replace(ADVICE_TO_OTHERS, ''), MAX_CAUSE_CHARACTERS),
      verified: !unverified,
      count: 1,
      firstAt: now,
      lastAt: now,
    };
    this.#waiting = condensed([failure, ...this.#waiting]);
    if (!this.#pause) this.#writeAndPause();
  }

  /** The newest is first. */
  async list(): Promise<StoredFailure[]> {
    await this.#write();
    return condensed((await this.#stored.read(KEY))?.failures ?? []);
  }

  async clear(): Promise<void> {
    this.#waiting = [];
    await this.#writing;
    await this.#stored.remove(KEY);
  }

  async close(): Promise<void> {
    clearTimeout(this.#pause);
    await this.#write();
  }

  #writeAndPause(): void {
    void this.#write();
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      if (this.#waiting.length > 0) this.#writeAndPause();
    }, WRITE_PAUSE_MS).unref();
  }

  #write(): Promise<void> {
    this.#writing = this.#writing.then(async () => {
      const added = this.#waiting.splice(0);
      if (added.length === 0) return;
      try {
        await this.#stored.change(KEY, (list) => ({ failures: condensed([...added, ...(list?.failures ?? [])]) }));
      } catch (error) {
        this.#log.warn(`The list of LMS failures could not be saved. ${messageOf(error)}`);
      }
    });
    return this.#writing;
  }
}
