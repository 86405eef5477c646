import type { Withheld } from '#protocol/study';
import type { Verdict } from '#protocol/verdict';
import { SlipwayError } from '../../common/errors.ts';
import type { LogIds } from '../../common/log.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import type { GradedAttempt } from '../../data/records/coursework.ts';
import type { GradedWork, Submitted } from '../../data/records/evidence.ts';
import { without } from '../../learner/progress/study.ts';
import type { SaveRetries } from '../../learner/saved-files/save-retries.ts';
import type { AssignedWork, EndCause } from '../../learner/seat/assigned-work.ts';
import type { Seat } from '../../learner/seat/seat.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import { assignmentIn } from '../classes/classes.ts';
import { attemptIn, studentIdOf } from '../classes/records.ts';
import { deadlineOf, termsFor, type Terms } from '../classes/terms.ts';
import { ActivityLog } from './activity-log.ts';
import { submitAttempt, type Submitter } from './attempt-life.ts';
import type { AttemptOptions } from './attempt-options.ts';
import { BestWork } from './best-work.ts';
import { hadErrors } from './confirm-verdict.ts';
import { Recorder } from './recorder.ts';

interface AttachedSandbox {
  workbench: Workbench;
  retries: SaveRetries;
  ending: boolean;
}

// A sandbox outlasts its attempt's deadline by this much, so that it is still there to be graded.
const GRADING_ALLOWANCE_MS = 10 * 60_000;
// A learner may be able to kill their own sandbox, and we cannot tell. So the clock starts afresh only this often.
const MAX_CLOCK_RESTARTS = 2;

/** The lesson as an assignment's rules have it. */
function underRules(drawn: Lesson, { rules }: Assignment): Lesson {
  const off = { hints: !rules.hints, solution: !rules.solutions, questions: !rules.questions };
  const lesson = without(
    drawn,
    (Object.keys(off) as Withheld).filter((part) => off[part]),
  );
  return { ...lesson, exam: undefined };
}

/** An attempt that has no score yet. It follows the attempt's clock and sandboxes. attempt-life.ts has its steps. */
export class OpenAttempt implements AssignedWork {
  /** As it is on disk. */
  stored: GradedAttempt;
  /** Its work has been collected, or it has been withdrawn. */
  closed = false;
  /** It is being deleted. */
  withdrawn = false;
  readonly klass: CachedRecord<Class>;
  readonly best: BestWork;
  readonly activity: ActivityLog;
  recorder: Recorder | undefined;
  readonly #options: AttemptOptions;
  /** The lesson that it began with, with its own values. */
  #drawn: Lesson | undefined;
  #lesson: { of: Assignment; value: Lesson } | undefined;
  #sandbox: AttachedSandbox | undefined;
  /** The sandbox that the learner gave up, which is not to be taken for lost while that is being stored. */
  #leftId: string | undefined;
  #noting: Promise<void> | undefined;
  #submitting: Promise<Submitted> | undefined;

  /** With no `lesson`, call `load` before anything else. */
  constructor(stored: GradedAttempt, klass: CachedRecord<Class>, options: AttemptOptions, lesson?: Lesson) {
    this.stored = stored;
    this.#drawn = lesson?.forAttempt(stored);
    this.klass = klass;
    this.#options = options;
    this.best = new BestWork(this, options);
    this.activity = new ActivityLog(
      stored.activity,
      async (activity) => {
        if (this.closed) return;
        await options.records.coursework.update(studentIdOf(stored.id), (work) => {
          attemptIn(work, stored.id).activity = activity;
        });
      },
      (cause) => {
        options.log.warn(`An attempt's working time is not saved yet. ${cause}`, this.ids);
      },
    );
  }

  get attemptId(): string {
    return this.stored.id;
  }

  get ids(): LogIds {
    return { learner: this.#learnerId, sandbox: this.#sandbox?.workbench.id, attempt: this.attemptId };
  }

  get assignment(): Assignment {
    return assignmentIn(this.klass.value, this.stored.assignmentId);
  }

  get lesson(): Lesson {
    const { assignment } = this;
    if (!this.#drawn)
      throw new SlipwayError("This attempt's lesson cannot be read. Your work is kept. Tell your instructor.");
    if (this.#lesson?.of !== assignment) this.#lesson = { of: assignment, value: underRules(this.#drawn, assignment) };
    return this.#lesson.value;
  }

  get terms(): Terms {
    return termsFor(this.assignment, studentIdOf(this.attemptId));
  }

  /** Archiving its class ends it too. */
  get deadline(): number {
    const { archivedAt } = this.klass.value;
    return Math.min(deadlineOf(this.terms, this.stored.startedAt), archivedAt ? Date.parse(archivedAt) : Infinity);
  }

  /** Its sandbox, if it has one running. */
  get workbench(): Workbench | undefined {
    const workbench = this.#sandbox?.workbench;
    return workbench?.closed || workbench?.id === this.#leftId ? undefined : workbench;
  }

  /** The seat that holds its sandbox, or is waiting for one. */
  get seat(): Seat | undefined {
    const seat = this.#learnersSeat;
    return seat?.attemptId === this.attemptId ? seat : undefined;
  }

  /** Reads the lesson that it began with, unless that is done. */
  async load(): Promise<void> {
    if (this.#drawn) return;
    const { pins, course } = this.#options;
    const classId = this.klass.value.id;
    if (!this.stored.pin)
      this.stored = attemptIn(await pins.pinOlderAttempts(classId, studentIdOf(this.attemptId)), this.attemptId);
    this.#drawn = ((await pins.find(classId, this.stored)) ?? course.get(this.stored.lessonId)).forAttempt(this.stored);
  }

  /** Refuses once it has been submitted, or its time is up. */
  requireOpen(): void {
    if (this.withdrawn) throw new SlipwayError('There is no such attempt.', 'not-found');
    if (this.stored.submission ?? this.#submitting)
      throw new SlipwayError('This attempt has been submitted.', 'conflict');
    if (Date.now() >= this.deadline) throw new SlipwayError("This attempt's time is up.", 'conflict');
  }

  async update(change: (attempt: GradedAttempt) => void): Promise<void> {
    const { coursework } = this.#options.records;
    const work = await coursework.update(studentIdOf(this.attemptId), (draft) => {
      change(attemptIn(draft, this.attemptId));
    });
    this.stored = attemptIn(work, this.attemptId);
  }

  async attach(workbench: Workbench, retries: SaveRetries): Promise<void> {
    const { records, log } = this.#options;
    const createdAt = Date.parse(this.stored.createdAt);
    const recorder = (this.recorder ??= await Recorder.open(this.attemptId, createdAt, records.recordings, (cause) => {
      log.warn(`A terminal's recording is not saved yet. ${cause}`, this.ids);
    }));
    workbench.on('print', (number, bytes) => {
      const terminal = workbench.findTerminal(number);
      if (terminal) recorder.print(number, terminal.size, bytes);
    });
    workbench.on('work', () => {
      this.best.outdate();
    });
    this.activity.follow(workbench);
    const takenBack = this.stored.sandboxId === workbench.id;
    if (!takenBack) await this.noticeLoss();
    // The next verdict may be lower: this is a fresh sandbox, or a new server that has not run the behaviour checks.
    await this.best.storeBest();
    this.best.outdate();
    this.#sandbox = { workbench, retries, ending: false };
    const over = Date.now() >= this.deadline;
    await this.update((attempt) => {
      if (attempt.submission || (over && !takenBack)) return;
      attempt.startedAt ??= new Date().toISOString();
      // Its time may have run out while there was no server to work on.
      Object.assign(attempt, { sandboxId: workbench.id, interrupted: over });
    });
    this.watchClock();
  }

  async record(verdict: Verdict, sandboxId: string, startedAt: number): Promise<void> {
    const { workbench } = this;
    if (sandboxId === workbench?.id && !workbench.sealed)
      await this.best.record(verdict, startedAt, workbench.lifetime.usedAt);
  }

  async leave(workbench: Workbench, cause: EndCause): Promise<void> {
    const sandbox = this.#sandbox;
    if (sandbox?.workbench !== workbench || cause === 'stopped' || this.closed) return;
    sandbox.ending = true;
    // Any other end is a loss, which `review` notices.
    if (cause === 'learner') this.#leftId = workbench.id;
    workbench.seal();
    if (workbench.worked || (this.#isOver && !this.#options.signal.aborted)) await this.#gradeFinally(sandbox);
    await sandbox.retries.write(async () => {
      if (this.closed) return;
      await this.best.storeBest();
      if (cause === 'learner') await this.update((attempt) => delete attempt.sandboxId);
    });
  }

  /** Grades its sandbox and stores the result, before the server stops and takes that with it. */
  async gradeBeforeStop(): Promise<void> {
    const sandbox = this.#sandbox;
    if (!sandbox?.workbench.worked || sandbox.workbench.closed) return;
    sandbox.ending = true;
    sandbox.workbench.seal();
    await this.#gradeFinally(sandbox);
    await this.best.storeBest();
  }

  /** Ends its sandbox with nothing saved, because its class is being deleted or its rehearsal has ended. */
  async withdraw(message: string): Promise<void> {
    this.closed = this.withdrawn = true;
    this.#sandbox?.retries.giveUp();
    await this.seat?.end('closed', message);
    if (this.#sandbox?.ending) await this.#learnersSeat?.vacated;
    await this.removeSleepingSandbox();
    // Nothing of it may be written after it has been erased.
    await Promise.allSettled([this.#submitting]);
  }

  /** If this fails, the sandbox goes when it is too old. */
  async removeSleepingSandbox(): Promise<void> {
    const learnerId = this.#learnerId;
    if (learnerId === undefined) return;
    await this.#options.seats
      .removeSleeping(learnerId, ({ attemptId }) => attemptId === this.attemptId)
      .catch(() => undefined);
  }

  /**
   * Seals its sandbox once time is up, and keeps that from ending for want of use while it is needed. It needs no
   * store, and is called every second, however long the rest takes.
   */
  watchClock(): void {
    const { workbench } = this;
    if (!workbench || this.#sandbox?.ending) return;
    if (this.#isOver) {
      workbench.seal();
      workbench.lifetime.holdUntil(Date.now() + GRADING_ALLOWANCE_MS);
      return;
    }
    // An extension may have come before the submission could be stored.
    workbench.sealed = false;
    if (this.terms.timeLimitMs < Infinity) workbench.lifetime.holdUntil(this.deadline + GRADING_ALLOWANCE_MS);
  }

  /** Notices a lost sandbox, and says whether the attempt is now to be graded. */
  async review(): Promise<boolean> {
    await this.load();
    if (this.seat?.state.phase === 'resuming') return false;
    await this.noticeLoss();
    return this.stored.submission !== undefined || Date.now() >= this.deadline;
  }

  /** Resolves once the work is on disk. However often it is called, there is one submission. */
  submit(by: Submitter): Promise<Submitted> {
    return (this.#submitting ??= submitAttempt(this, by, this.#options).catch((error: unknown) => {
      this.#submitting = undefined;
      this.watchClock();
      throw error;
    }));
  }

  /** For step 4 of its life. `cutOff` says that its last sandbox was lost before it could be graded. */
  async gradeLastSandbox(): Promise<{ final: GradedWork | undefined; cutOff: boolean }> {
    // A sandbox that has been given up may still be being graded.
    if (this.#sandbox?.ending) await this.#learnersSeat?.vacated;
    const sandbox = this.workbench && this.#sandbox;
    const final = sandbox && (await this.#gradeFinally(sandbox));
    const cutOff = final
      ? hadErrors(final.verdict) && !(await this.#options.supply.isRunning(sandbox.workbench.id))
      : this.#hasLostSandbox;
    return { final, cutOff };
  }

  /** If its sandbox has gone without the learner's giving it up, that is stored as our loss, and the clock stops. */
  noticeLoss(): Promise<void> {
    if (!this.#hasLostSandbox || this.stored.submission) return Promise.resolve();
    const note = async (): Promise<void> => {
      await this.best.storeBest();
      await this.update((attempt) => {
        attempt.losses.push(new Date().toISOString());
        Object.assign(attempt, { sandboxId: undefined, interrupted: true });
        if (attempt.losses.length <= MAX_CLOCK_RESTARTS) delete attempt.startedAt;
      });
    };
    return (this.#noting ??= note().finally(() => (this.#noting = undefined)));
  }

  get #learnerId(): string | undefined {
    return this.klass.value.students.find(({ id }) => id === studentIdOf(this.attemptId))?.learnerId;
  }

  /** The seat of whoever has its place in the class, whatever that is doing now. */
  get #learnersSeat(): Seat | undefined {
    return this.#options.seats.find(this.#learnerId ?? '');
  }

  get #isOver(): boolean {
    return (this.stored.submission ?? this.#submitting) !== undefined || Date.now() >= this.deadline;
  }

  get #hasLostSandbox(): boolean {
    const { sandboxId } = this.stored;
    return sandboxId !== undefined && sandboxId !== this.#leftId && !this.workbench;
  }

  /** Work is as late as its learner's submission. Where they made none, it is as late as their last use of it. */
  #gradeFinally({ workbench, retries }: AttachedSandbox): Promise<GradedWork> {
    const { submission } = this.stored;
    const usedAt = Math.min(workbench.lifetime.usedAt, this.deadline);
    const at = submission?.by === 'learner' ? submission.at : new Date(usedAt).toISOString();
    return this.best.gradeFinally(workbench, retries, at);
  }
}
