import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import type { Peers } from '../../cluster/peers.ts';
import { messageOf } from '../../common/errors.ts';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import { hashToken } from '../../common/secrets.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import type { Site } from '../../data/records/site.ts';
import type { ClassDependencies } from '../classes/assignments.ts';
import type { Classes, Enrolment } from '../classes/classes.ts';
import { otherAssignmentWithColumn } from './columns.ts';
import type { LmsFailures } from './failures.ts';
import type { ToolKeys } from './keys.ts';
import { LmsError } from './lms-error.ts';
import { failureIn, lmsOf } from './lms-of.ts';
import { productOf } from './platforms.ts';
import { ScoreClient } from './score-client.ts';
import { scoreOf } from './score.ts';

export interface ScoreQueueOptions extends ClassDependencies {
  site: CachedRecord<Site>;
  classes: Classes;
  keys: ToolKeys;
  lmsFailures: Pick<LmsFailures, 'note'>;
  peers: Peers;
}

/** One try at sending one learner's score in one assignment. */
interface Job extends Enrolment {
  assignmentId: string;
  unsent: Coursework['unsent'][string];
  work: Coursework;
}

// The pause doubles. It never gives up: an LMS can be down for a weekend.
const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30 * 60_000;
const SENDS_AT_ONCE = 4;
// Moodle compares timestamps in whole seconds, and refuses one that is not later than the last.
const TIMESTAMP_STEP_MS = 1000;

const assignmentOf = ({ klass, assignmentId }: Job): Assignment | undefined =>
  klass.value.assignments.find(({ id }) => id === assignmentId);

/** Sends the scores that students' records mark as unsent. The marks are the queue, so it survives any restart. */
export class ScoreQueue {
  readonly #options: ScoreQueueOptions;
  readonly #closing = new AbortController();
  readonly #client: ScoreClient;
  readonly #byStudent = new KeyedQueue();
  readonly #inTurn = pLimit(SENDS_AT_ONCE);
  readonly #retries = new Map<string, { timer: NodeJS.Timeout; pauseMs: number }>();

  constructor(options: ScoreQueueOptions) {
    this.#options = options;
    setMaxListeners(0, this.#closing.signal);
    this.#client = new ScoreClient(options.keys, this.#closing.signal);
    options.records.on('unsent', (studentId) => {
      this.#wake(studentId);
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#byStudent.idle();
    for (const { timer } of this.#retries.values()) clearTimeout(timer);
  }

  #wake(studentId: string): void {
    void this.#byStudent.run(studentId, async () => {
      const last = this.#retries.get(studentId);
      clearTimeout(last?.timer);
      this.#retries.delete(studentId);
      const sent = await this.#inTurn(() => this.#sendAll(studentId)).catch((error: unknown) => {
        this.#options.log.error(messageOf(error), { student: studentId });
        return false;
      });
      if (sent) return;
      const pauseMs = last ? Math.min(LONGEST_PAUSE_MS, last.pauseMs * 2) : FIRST_PAUSE_MS;
      const timer = setTimeout(() => {
        this.#wake(studentId);
      }, pauseMs).unref();
      this.#retries.set(studentId, { timer, pauseMs });
    });
  }

  /** Says whether nothing is left. */
  async #sendAll(studentId: string): Promise<boolean> {
    const { classes, records, peers } = this.#options;
    if (this.#closing.signal.aborted) return true;
    const found = (await records.coursework.get(studentId)).unsent;
    if (Object.keys(found).length === 0) return true;
    // Two servers that sent at once could leave the older score in the LMS. The lock also brings the class up to date
    // with the changes that were found above. A later change has its own turn coming.
    return peers.exclusively(`scores ${studentId}`, async () => {
      let allSent = true;
      for (const [assignmentId, { changedAt }] of Object.entries(found)) {
        const work = await records.coursework.get(studentId);
        const place = classes.enrolmentOfStudent(studentId);
        const unsent = work.unsent[assignmentId];
        // An LMS refuses the scores of someone who has left its course. They are queued again if that person returns.
        if (!place || place.student.leftLms || this.#closing.signal.aborted) return true;
        if (unsent?.changedAt === changedAt && !(await this.#send({ ...place, assignmentId, unsent, work })))
          allSent = false;
      }
      return allSent;
    });
  }

  /** Sends to each column that lacks the score, and stores the outcome. Says whether all have it. */
  async #send(job: Job): Promise<boolean> {
    const { student, assignmentId, unsent } = job;
    const takenBy = [...(unsent.takenBy ?? [])];
    const failures: unknown[] = [];
    for (const lineItem of assignmentOf(job)?.lineItems ?? []) {
      if (takenBy.includes(lineItem)) continue;
      try {
        if (await this.#sendTo(lineItem, job)) takenBy.push(lineItem);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0 && this.#closing.signal.aborted) return true;
    // A column that has been deleted does not matter, so long as another takes the score.
    const failure =
      failures.find((error) => !(error instanceof LmsError && error.problem === 'column-missing')) ??
      (takenBy.length > 0 ? undefined : failures[0]);
    if (failure) {
      const { site, lmsFailures } = this.#options;
      lmsFailures.note({ ...failureIn(site.value, job.klass.value), activity: 'score', error: failure });
    }
    if (failure && messageOf(failure) !== unsent.problem) {
      const ids = { learner: student.learnerId, student: student.id, class: job.klass.value.id };
      this.#options.log.warn(`A score is not in the LMS yet. ${messageOf(failure)}`, ids);
    }
    await this.#options.records.coursework.update(student.id, (draft) => {
      if (draft.unsent[assignmentId]?.changedAt !== unsent.changedAt) return;
      if (failure) draft.unsent[assignmentId] = { ...unsent, takenBy, problem: messageOf(failure) };
      else draft.unsent = Object.fromEntries(Object.entries(draft.unsent).filter(([id]) => id !== assignmentId));
    });
    return !failure;
  }

  /** Says whether the column has taken the score. It is false if there was nothing to send. */
  async #sendTo(lineItem: string, job: Job): Promise<boolean> {
    const { site, course, classes, records } = this.#options;
    const { klass, student, unsent, work } = job;
    const assignment = assignmentOf(job);
    if (!assignment || student.lmsUserId === undefined) return false;
    const score = scoreOf(assignment, student.id, work, course);
    const column = work.columns?.[lineItem];
    if (score.points === null && !column?.holdsScore) return false;

    const lms = lmsOf(site.value, klass.value);
    if (!lms) throw new LmsError('lms-removed', 'The LMS is no longer registered.');
    const sharer = otherAssignmentWithColumn(classes, klass.value, assignment.id, lineItem);
    if (sharer) {
      throw new LmsError(
        'column-shared',
        `This assignment shares a column with “${sharer.rules.title}”. Find that activity in the LMS, and open its link once.`,
      );
    }

    // Each try has a new timestamp, or one that the LMS has refused as old would be refused for ever. It is stored
    // first, because a request that fails may still have arrived.
    const afterLast = column?.timestamp === undefined ? 0 : Date.parse(column.timestamp) + TIMESTAMP_STEP_MS;
    const timestamp = new Date(Math.max(Date.now(), this.#client.timeAt(lineItem), afterLast)).toISOString();
    const note = (holdsScore: boolean, submittedAt?: string, commentHash?: string): Promise<Coursework> =>
      records.coursework.update(student.id, (draft) => {
        // The record has been erased with its class, and must not come back.
        if (!(assignment.id in draft.unsent)) return;
        (draft.columns ??= {})[lineItem] = {
          holdsScore,
          timestamp,
          ...(submittedAt && { submittedAt }),
          ...(commentHash && { commentHash }),
        };
      });
    await note(true, column?.submittedAt, column?.commentHash);
    // A launch may have given the column to another assignment meanwhile.
    if (!assignmentOf(job)?.lineItems.includes(lineItem)) return false;

    const repeat = unsent.repeat ?? false;
    const isNewWork = !repeat && score.submittedAt !== undefined && score.submittedAt !== column?.submittedAt;
    const commentHash = score.comment === undefined ? undefined : hashToken(score.comment);
    // Canvas would show the same feedback again with every score. Moodle drops its feedback unless every score has it.
    const comment = productOf(lms) === 'canvas' && commentHash === column?.commentHash ? undefined : score.comment;
    await this.#client.send(lms, lineItem, {
      ...score,
      comment,
      userId: student.lmsUserId,
      timestamp,
      isNewWork,
      repeat,
    });
    await note(score.points !== null, score.submittedAt, commentHash);
    return true;
  }
}
