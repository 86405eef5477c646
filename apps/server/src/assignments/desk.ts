import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { nextAttempt } from '../classroom/attempts.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import { newAttempt } from '../store/coursework.ts';
import { assignmentIn, type Classes, type Place } from './classes.ts';
import { OpenAttempt, type AttemptOptions } from './open-attempt.ts';
import { newAttemptId } from './records.ts';
import { attemptsAt, attemptsLeft } from './scoring.ts';
import { queueResends } from './teaching.ts';
import { stateAt, termsFor } from './terms.ts';

const REVIEW_MS = 1000;
const RETRY_MS = 15_000;
// Where no limit is set. Each attempt keeps several megabytes.
const MAX_ATTEMPTS = 200;

const NOT_OPEN = { upcoming: 'This assignment has not opened yet.', closed: 'This assignment has closed.' };

/** The attempts that have no score yet. It starts them, submits those whose time is up, and sees that each is graded. */
export class Desk {
  readonly #options: AttemptOptions;
  readonly #closing = new AbortController();
  readonly #open = new Map<string, OpenAttempt>();
  /** By attempt: the review or grading that is under way, or the time before which none is tried again. */
  readonly #busy = new Map<string, Promise<void>>();
  readonly #restUntil = new Map<string, number>();
  #timer: NodeJS.Timeout | undefined;

  constructor(options: Omit<AttemptOptions, 'gradeInTurn' | 'rebuildInTurn' | 'signal'>) {
    this.#options = {
      ...options,
      gradeInTurn: pLimit(2 * availableParallelism()),
      rebuildInTurn: pLimit(availableParallelism()),
      signal: this.#closing.signal,
    };
  }

  /** Takes up what the last server left. Call it once the seats expect their survivors. */
  async resume(classes: Classes): Promise<void> {
    const { records, log } = this.#options;
    const stored = new Set(await records.coursework.ids());
    for (const klass of classes.all) {
      for (const { id } of klass.value.students.filter((student) => stored.has(student.id))) {
        try {
          const { attempts, unsent } = await records.coursework.get(id);
          for (const attempt of attempts.filter(({ result }) => !result))
            this.#open.set(attempt.id, new OpenAttempt(attempt, klass, this.#options));
          if (Object.keys(unsent).length > 0) records.emit('unsent', id);
        } catch (error) {
          log(messageOf(error));
        }
      }
    }
    for (const klass of classes.all) await queueResends(klass, this.#options);
    this.#timer = setInterval(() => {
      for (const attempt of this.#open.values()) this.#review(attempt);
    }, REVIEW_MS).unref();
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

  /** Ends a student's sandboxes, before their place goes to someone else or is removed. The attempts stay open. */
  async dismiss(studentId: string, message: string): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      if (!attempt.workbench?.sealed) await attempt.seat?.end('closed', message, true);
    }
  }

  /** Lets go of a student's attempts, before they are erased. */
  async drop(studentId: string, message: string): Promise<void> {
    for (const attempt of this.#of(studentId)) {
      this.#open.delete(attempt.attemptId);
      await this.#busy.get(attempt.attemptId);
      await attempt.seat?.end('closed', message);
      await this.#options.workspaces.removeAll(attempt.attemptId);
    }
  }

  /** Work that is being collected is finished first, since its sandbox is about to go. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    const submitted = [...this.#open.values()].filter(({ stored, workbench }) => stored.submission && workbench);
    await Promise.allSettled(submitted.map((attempt) => attempt.handIn('clock')));
    this.#closing.abort();
    await Promise.all(this.#busy.values());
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
