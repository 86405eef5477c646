import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Peers } from '../../cluster/peers.ts';
import { SlipwayError } from '../../common/errors.ts';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import { detailsOf } from '../../common/log.ts';
import { UnreadableRecord } from '../../data/format.ts';
import { type GradedAttempt } from '../../data/records/coursework.ts';
import { queueResends, withClassLock } from '../classes/assignments.ts';
import { assignmentIn, homeKeyOf, requireNotArchived, type Classes, type Enrolment } from '../classes/classes.ts';
import { studentIdOf } from '../classes/records.ts';
import { attemptsAt, attemptsLeft } from '../classes/scoring.ts';
import { stateAt, termsFor } from '../classes/terms.ts';
import { scoreAttempt, startAttempt } from './attempt-life.ts';
import type { AttemptOptions } from './attempt-options.ts';
import { OpenAttempt } from './open-attempt.ts';

const REVIEW_MS = 1000;
const RETRY_MS = 15_000;
// How long a server that is stopping goes on grading the sandboxes that it is about to remove.
const GRADE_AT_STOP_MS = 30_000;
// Where no limit is set. Each attempt keeps several megabytes.
const MAX_ATTEMPTS = 200;

const NOT_OPEN = { upcoming: 'This assignment has not opened yet.', closed: 'This assignment has closed.' };

/** Format 1 could store an attempt whose assignment was deleted in the same moment. It holds no work, and is left alone. */
const isUnfinished = ({ klass }: Enrolment, { result, assignmentId }: GradedAttempt): boolean =>
  !result && klass.value.assignments.some(({ id }) => id === assignmentId);

const studentNoticeSchema = z.object({ studentId: z.string(), message: z.string() });
type StudentNotice = z.infer<typeof studentNoticeSchema>;

export interface OpenAttemptsOptions extends Omit<AttemptOptions, 'gradeInTurn' | 'rebuildInTurn' | 'signal'> {
  classes: Classes;
  peers: Peers;
}

/**
 * The attempts that have no score yet. It starts them, submits those whose time is up, and sees that each is graded.
 * With several servers, each attempt is open on only one: its learner's home.
 */
export class OpenAttempts {
  /** Ends a student's sandboxes, before their place goes to someone else or is removed. The attempts stay open. */
  readonly dismiss: (notice: StudentNotice) => Promise<unknown>;
  /** Lets go of a student's attempts, before they are erased. */
  readonly drop: (notice: StudentNotice) => Promise<unknown>;
  readonly #releaseEverywhere: (studentId: string) => Promise<unknown>;
  readonly #options: AttemptOptions & OpenAttemptsOptions;
  readonly #loadQueue = new KeyedQueue();
  readonly #closing = new AbortController();
  readonly #open = new Map<string, OpenAttempt>();
  /** By attempt: the review or grading that is under way, or the time before which none is tried again. */
  readonly #busy = new Map<string, Promise<void>>();
  readonly #retryAt = new Map<string, number>();
  readonly #timer = setInterval(() => {
    for (const attempt of this.#open.values()) this.#review(attempt);
  }, REVIEW_MS).unref();

  constructor(options: OpenAttemptsOptions) {
    const { peers } = options;
    this.dismiss = peers.everywhere('dismiss-student', studentNoticeSchema, (notice) => this.#dismiss(notice));
    this.drop = peers.everywhere('drop-student', studentNoticeSchema, (notice) => this.#drop(notice));
    this.#releaseEverywhere = peers.everywhere('let-student-go', z.string(), (studentId) => this.#release(studentId));
    this.#options = {
      ...options,
      gradeInTurn: pLimit(2 * availableParallelism()),
      rebuildInTurn: pLimit(availableParallelism()),
      signal: this.#closing.signal,
    };
  }

  /** The keys of those whose attempts are here. */
  get busy(): string[] {
    return [...this.#open.values()].flatMap((attempt) => this.#homeKeyOf(attempt) ?? []);
  }

  /** Loads the attempts that other servers have left. Call it once the seats expect their surviving sandboxes. */
  async resume(): Promise<void> {
    const { classes, records, pins, peers, log } = this.#options;
    const stored = new Set(await records.coursework.ids());
    for (const klass of classes.all) {
      for (const student of klass.value.students.filter(({ id }) => stored.has(id))) {
        if (this.#closing.signal.aborted) return;
        try {
          const { attempts, unsent } = await records.coursework.get(student.id);
          const enrolment = { klass, student };
          if (attempts.some((attempt) => isUnfinished(enrolment, attempt)) && (await peers.claim(homeKeyOf(student))))
            await this.#loadFor(enrolment);
          if (Object.keys(unsent).length > 0) records.emit('unsent', student.id);
          if (attempts.some(({ pin }) => !pin)) await pins.pinOlderAttempts(klass.value.id, student.id);
        } catch (error) {
          log.error(detailsOf(error), { learner: student.learnerId, student: student.id, class: klass.value.id });
        }
      }
    }
    for (const klass of classes.all) await queueResends(klass, this.#options);
  }

  /** Loads the attempts of someone who is at home here. */
  async loadFor(homeKey: string): Promise<void> {
    for (const enrolment of this.#options.classes.enrolmentsAt(homeKey)) await this.#loadFor(enrolment);
  }

  find(attemptId: string): OpenAttempt | undefined {
    return this.#open.get(attemptId);
  }

  /** An attempt that can still be worked on. */
  get(attemptId: string): OpenAttempt {
    const attempt = this.find(attemptId);
    if (!attempt) throw new SlipwayError('This attempt has been submitted.', 'conflict');
    attempt.requireOpen();
    return attempt;
  }

  /** The id of a new attempt, or of the one that is not finished, so that a double click costs nothing. */
  start(enrolment: Enrolment, assignmentId: string, lessonId: string): Promise<string> {
    return withClassLock(enrolment.klass, this.#options, () => this.#start(enrolment, assignmentId, lessonId));
  }

  /** Resolves once the work is on disk. Its score may take a little longer. */
  async submit(attemptId: string): Promise<void> {
    const attempt = this.find(attemptId);
    if (!attempt || attempt.withdrawn) return;
    await attempt.submit('learner');
    this.#review(attempt);
  }

  /**
   * Work that is being collected is finished first. Unless the sandboxes are kept for the next server, the others are
   * graded too, for as long as a stop can wait.
   */
  async close(keep = false): Promise<void> {
    clearInterval(this.#timer);
    this.#options.seats.serverStops(keep);
    const attempts = [...this.#open.values()];
    const submitted = attempts.filter(({ workbench }) => workbench?.sealed);
    const others = keep ? [] : attempts.filter((attempt) => !submitted.includes(attempt));
    await Promise.allSettled(submitted.map((attempt) => attempt.submit('clock')));
    const abort = (): void => {
      this.#closing.abort(new SlipwayError('The server stopped before its turn came.'));
    };
    const timer = setTimeout(abort, GRADE_AT_STOP_MS);
    await Promise.allSettled(others.map((attempt) => attempt.gradeBeforeStop()));
    clearTimeout(timer);
    abort();
    await Promise.all(this.#busy.values());
  }

  async #start({ klass, student }: Enrolment, assignmentId: string, lessonId: string): Promise<string> {
    const { records } = this.#options;
    const assignment = assignmentIn(klass.value, assignmentId);
    if (!assignment.rules.exercises.some((exercise) => exercise.lessonId === lessonId))
      throw new SlipwayError('This assignment has no such exercise.', 'not-found');
    if (!klass.value.students.some(({ id, removed }) => id === student.id && !removed))
      throw new SlipwayError('You are no longer in this class.', 'not-found');
    requireNotArchived(klass.value);
    const earlier = attemptsAt(await records.coursework.get(student.id), assignmentId, lessonId);
    const unfinished = earlier.find(({ result }) => !result);
    if (unfinished) {
      if (!this.#open.has(unfinished.id)) await this.#loadFor({ klass, student });
      return unfinished.id;
    }

    const terms = termsFor(assignment, student.id);
    const state = stateAt(terms, Date.now());
    if (state === 'upcoming' || state === 'closed') throw new SlipwayError(NOT_OPEN[state], 'forbidden');
    if (attemptsLeft(earlier, terms) === 0 || earlier.length >= MAX_ATTEMPTS)
      throw new SlipwayError('You have used all your attempts at this exercise.', 'forbidden');
    const exercise = { assignmentId, lessonId, previous: earlier.at(-1) };
    const open = await startAttempt(
      { klass, student },
      exercise,
      this.#options,
      (attempt, lesson) => new OpenAttempt(attempt, klass, this.#options, lesson),
    );
    if (!this.#open.has(open.attemptId)) this.#open.set(open.attemptId, open);
    return open.attemptId;
  }

  #loadFor({ klass, student }: Enrolment): Promise<void> {
    const lacking = async (): Promise<GradedAttempt[]> => {
      const { attempts } = await this.#options.records.coursework.get(student.id);
      return attempts.filter((attempt) => isUnfinished({ klass, student }, attempt) && !this.#open.has(attempt.id));
    };
    return this.#loadQueue.run(student.id, async () => {
      const found = await lacking().catch((error: unknown) => {
        // It is reported to whoever asks for it, and must not keep its learner out.
        if (error instanceof UnreadableRecord) return [];
        throw error;
      });
      if (found.length === 0) return;
      await this.#releaseEverywhere(student.id);
      for (const stored of await lacking()) {
        const attempt = new OpenAttempt(stored, klass, this.#options);
        // Its review tries again, and reports a failure.
        await attempt.load().catch(() => undefined);
        if (!this.#open.has(stored.id)) this.#open.set(stored.id, attempt);
      }
    });
  }

  /** Gives up the attempts of a student who is now at home elsewhere, once any grading of them is done. */
  async #release(studentId: string): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      if (this.#options.peers.isHome(this.#homeKeyOf(attempt) ?? '')) continue;
      this.#open.delete(attempt.attemptId);
      await this.#busy.get(attempt.attemptId);
    }
  }

  async #dismiss({ studentId, message }: StudentNotice): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      if (!attempt.workbench?.sealed) await attempt.seat?.end('closed', message, true);
    }
  }

  async #drop({ studentId, message }: StudentNotice): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      // It stays here until nothing writes to it, so that a second deletion waits for that too.
      await attempt.withdraw(message);
      await this.#busy.get(attempt.attemptId);
      this.#open.delete(attempt.attemptId);
      this.#retryAt.delete(attempt.attemptId);
      await this.#options.workspaces.removeAll(attempt.attemptId);
    }
  }

  #homeKeyOf({ klass, attemptId }: OpenAttempt): string | undefined {
    const student = klass.value.students.find(({ id }) => id === studentIdOf(attemptId));
    return student && homeKeyOf(student);
  }

  #of(studentId: string): OpenAttempt[] {
    return [...this.#open.values()].filter(({ attemptId }) => attemptId.startsWith(studentId));
  }

  #review(attempt: OpenAttempt): void {
    const { attemptId } = attempt;
    try {
      attempt.watchClock();
    } catch (error) {
      attempt.seat?.fail(error);
    }
    if (attempt.withdrawn || this.#busy.has(attemptId) || (this.#retryAt.get(attemptId) ?? 0) > Date.now()) return;
    const work = async (): Promise<void> => {
      if (!(await attempt.review()) || attempt.withdrawn) return;
      await scoreAttempt(attempt, this.#options);
      this.#open.delete(attemptId);
      this.#retryAt.delete(attemptId);
    };
    const report = (error: unknown): void => {
      if (this.#closing.signal.aborted || attempt.withdrawn) return;
      this.#retryAt.set(attemptId, Date.now() + RETRY_MS);
      this.#options.log.error(`An attempt cannot go on yet, and is tried again. ${detailsOf(error)}`, attempt.ids);
    };
    this.#busy.set(
      attemptId,
      work()
        .catch(report)
        .finally(() => this.#busy.delete(attemptId)),
    );
  }
}
