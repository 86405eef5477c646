import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { z } from 'zod';
import { nextAttempt } from '../classroom/attempts.ts';
import type { Peers } from '../cluster/peers.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import { newAttempt, type GradedAttempt } from '../store/coursework.ts';
import { UnreadableRecord } from '../store/format.ts';
import { KeyedQueue } from '../store/keyed-queue.ts';
import { assignmentIn, homeKeyOf, type Classes, type Place } from './classes.ts';
import { OpenAttempt, type AttemptOptions } from './open-attempt.ts';
import { newAttemptId, studentIdOf } from './records.ts';
import { attemptsAt, attemptsLeft } from './scoring.ts';
import { queueResends } from './teaching.ts';
import { stateAt, termsFor } from './terms.ts';

const REVIEW_MS = 1000;
const RETRY_MS = 15_000;
// Where no limit is set. Each attempt keeps several megabytes.
const MAX_ATTEMPTS = 200;

const NOT_OPEN = { upcoming: 'This assignment has not opened yet.', closed: 'This assignment has closed.' };

const dismissalSchema = z.object({ studentId: z.string(), message: z.string() });
type Dismissal = z.infer<typeof dismissalSchema>;

export interface DeskOptions extends Omit<AttemptOptions, 'gradeInTurn' | 'rebuildInTurn' | 'signal'> {
  classes: Classes;
  peers: Peers;
}

/**
 * The attempts that have no score yet. It starts them, submits those whose time is up, and sees that each is graded.
 * With several servers, each attempt is on one desk: that of its learner's home.
 */
export class Desk {
  /** Ends a student's sandboxes, before their place goes to someone else or is removed. The attempts stay open. */
  readonly dismiss: (dismissal: Dismissal) => Promise<unknown>;
  /** Lets go of a student's attempts, before they are erased. */
  readonly drop: (dismissal: Dismissal) => Promise<unknown>;
  readonly #letGo: (studentId: string) => Promise<unknown>;
  readonly #options: AttemptOptions & DeskOptions;
  readonly #takings = new KeyedQueue();
  readonly #closing = new AbortController();
  readonly #open = new Map<string, OpenAttempt>();
  /** By attempt: the review or grading that is under way, or the time before which none is tried again. */
  readonly #busy = new Map<string, Promise<void>>();
  readonly #restUntil = new Map<string, number>();
  readonly #timer = setInterval(() => {
    for (const attempt of this.#open.values()) this.#review(attempt);
  }, REVIEW_MS).unref();

  constructor(options: DeskOptions) {
    const { peers } = options;
    this.dismiss = peers.everywhere('dismiss-student', dismissalSchema, (dismissal) => this.#dismiss(dismissal));
    this.drop = peers.everywhere('drop-student', dismissalSchema, (dismissal) => this.#drop(dismissal));
    this.#letGo = peers.everywhere('let-student-go', z.string(), (studentId) => this.#handOn(studentId));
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

  /** Takes up what other servers have left. Call it once the seats expect their survivors. */
  async resume(): Promise<void> {
    const { classes, records, peers, log } = this.#options;
    const stored = new Set(await records.coursework.ids());
    for (const klass of classes.all) {
      for (const student of klass.value.students.filter(({ id }) => stored.has(id))) {
        if (this.#closing.signal.aborted) return;
        try {
          const { attempts, unsent } = await records.coursework.get(student.id);
          if (attempts.some(({ result }) => !result) && (await peers.claim(homeKeyOf(student))))
            await this.#takeUp({ klass, student });
          if (Object.keys(unsent).length > 0) records.emit('unsent', student.id);
        } catch (error) {
          log(messageOf(error));
        }
      }
    }
    for (const klass of classes.all) await queueResends(klass, this.#options);
  }

  /** Takes up the attempts of someone who is at home here. */
  async takeUp(homeKey: string): Promise<void> {
    for (const place of this.#options.classes.placesAt(homeKey)) await this.#takeUp(place);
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
  async start({ klass, student }: Place, assignmentId: string, lessonId: string): Promise<string> {
    const { records, course } = this.#options;
    const work = await records.coursework.update(student.id, (draft) => {
      const assignment = assignmentIn(klass.value, assignmentId);
      if (!assignment.rules.exercises.some((exercise) => exercise.lessonId === lessonId))
        throw new SlipwayError('This assignment has no such exercise.', 'not-found');
      const earlier = attemptsAt(draft, assignmentId, lessonId);
      if (earlier.some(({ result }) => !result)) return;
      const terms = termsFor(assignment, student.id);
      const state = stateAt(terms, Date.now());
      if (state === 'upcoming' || state === 'closed') throw new SlipwayError(NOT_OPEN[state], 'forbidden');
      if (attemptsLeft(earlier, terms) === 0 || earlier.length >= MAX_ATTEMPTS)
        throw new SlipwayError('You have used all your attempts at this exercise.', 'forbidden');
      const { number, seed, fault } = nextAttempt(course.get(lessonId), earlier.at(-1));
      const createdAt = new Date().toISOString();
      draft.attempts.push(
        newAttempt({
          id: newAttemptId(student.id),
          assignmentId,
          lessonId,
          number,
          seed,
          fault,
          createdAt,
          interrupted: true,
        }),
      );
    });
    const attempt = attemptsAt(work, assignmentId, lessonId).at(-1);
    if (!attempt) throw new Error('the attempt that was just stored is not there');
    if (!attempt.submission && !this.#open.has(attempt.id))
      this.#open.set(attempt.id, new OpenAttempt(attempt, klass, this.#options));
    return attempt.id;
  }

  /** Resolves once the work is on disk. Its score may take a little longer. */
  async submit(attemptId: string): Promise<void> {
    const attempt = this.find(attemptId);
    if (!attempt) return;
    await attempt.handIn('learner');
    this.#review(attempt);
  }

  /** Work that is being collected is finished first, since its sandbox is about to go. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    const submitted = [...this.#open.values()].filter(({ stored, workbench }) => stored.submission && workbench);
    await Promise.allSettled(submitted.map((attempt) => attempt.handIn('clock')));
    this.#closing.abort();
    await Promise.all(this.#busy.values());
  }

  #takeUp({ klass, student }: Place): Promise<void> {
    const lacking = async (): Promise<GradedAttempt[]> => {
      const { attempts } = await this.#options.records.coursework.get(student.id);
      return attempts.filter(({ id, result }) => !result && !this.#open.has(id));
    };
    return this.#takings.run(student.id, async () => {
      const found = await lacking().catch((error: unknown) => {
        // It is reported to whoever asks for it, and must not keep its learner out.
        if (error instanceof UnreadableRecord) return [];
        throw error;
      });
      if (found.length === 0) return;
      await this.#letGo(student.id);
      for (const attempt of await lacking())
        if (!this.#open.has(attempt.id)) this.#open.set(attempt.id, new OpenAttempt(attempt, klass, this.#options));
    });
  }

  /** Gives up the attempts of a student who is now at home elsewhere, once any grading of them is done. */
  async #handOn(studentId: string): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      if (this.#options.peers.isHome(this.#homeKeyOf(attempt) ?? '')) continue;
      this.#open.delete(attempt.attemptId);
      await this.#busy.get(attempt.attemptId);
    }
  }

  async #dismiss({ studentId, message }: Dismissal): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      if (!attempt.workbench?.sealed) await attempt.seat?.end('closed', message, true);
    }
  }

  async #drop({ studentId, message }: Dismissal): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      this.#open.delete(attempt.attemptId);
      await this.#busy.get(attempt.attemptId);
      await attempt.seat?.end('closed', message);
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
    if (this.#busy.has(attemptId) || (this.#restUntil.get(attemptId) ?? 0) > Date.now()) return;
    const work = async (): Promise<void> => {
      if (!(await attempt.review())) return;
      await attempt.finish();
      this.#open.delete(attemptId);
      this.#restUntil.delete(attemptId);
    };
    const report = (error: unknown): void => {
      if (this.#closing.signal.aborted) return;
      this.#restUntil.set(attemptId, Date.now() + RETRY_MS);
      this.#options.log(`Attempt ${attemptId} is not graded yet, and will be tried again. ${messageOf(error)}`);
    };
    this.#busy.set(
      attemptId,
      work()
        .catch(report)
        .finally(() => this.#busy.delete(attemptId)),
    );
  }
}
