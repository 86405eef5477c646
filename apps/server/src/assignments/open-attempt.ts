import type { LimitFunction } from 'p-limit';
import { type AssignedWork } from '../classroom/assigned-work.ts';
import type { Seat } from '../classroom/seat.ts';
import type { Seats } from '../classroom/seats.ts';
import { without } from '../classroom/study.ts';
import type { Workbench } from '../classroom/workbench.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Course } from '../lessons/course.ts';
import type { Lesson } from '../lessons/schema.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Assignment, Class } from '../store/classes.ts';
import type { GradedAttempt } from '../store/coursework.ts';
import type { Submitted } from '../store/evidence.ts';
import type { Kept } from '../store/kept.ts';
import type { WorkspaceRepository } from '../store/workspaces.ts';
import type { Withheld } from '../wire/study.ts';
import type { Verdict } from '../wire/verdict.ts';
import { assignmentIn } from './classes.ts';
import { BestWork } from './best-work.ts';
import { confirm, hadErrors } from './marking.ts';
import { Recorder } from './recorder.ts';
import { attemptIn, studentIdOf, type WorkRecords } from './records.ts';
import { deadlineOf, termsFor, type Terms } from './terms.ts';

export interface AttemptOptions {
  course: Course;
  records: WorkRecords;
  workspaces: WorkspaceRepository;
  seats: Seats;
  supply: SandboxSupply;
  maxFilesBytes: number;
  /** Gradings take turns, or a class whose time runs out together would make each other's checks time out. */
  gradeInTurn: LimitFunction;
  /** Apart from those, since a rebuild waits for room that only a finished grading frees. */
  rebuildInTurn: LimitFunction;
  /** Aborted when the server stops. What is then unfinished is taken up by the next one. */
  signal: AbortSignal;
  log: (message: string) => void;
}

// A sandbox outlasts its attempt's deadline by this much, so that it is still there to be graded.
const GRADING_ALLOWANCE_MS = 10 * 60_000;
// A learner may be able to kill their own sandbox, and we cannot tell. So the clock starts afresh only this often.
const MAX_CLOCK_RESTARTS = 2;

/** The lesson as an assignment's rules have it. */
export function lessonFor(attempt: GradedAttempt, { rules }: Assignment, course: Course): Lesson {
  const drawn = course.get(attempt.lessonId).forAttempt(attempt);
  const off = { hints: !rules.hints, solution: !rules.solutions, questions: !rules.questions };
  const lesson = without(
    drawn,
    (Object.keys(off) as Withheld).filter((part) => off[part]),
  );
  return { ...lesson, exam: undefined };
}

/** An attempt from its start until it has a score. Each step is stored before the next, and can be taken up again. */
export class OpenAttempt implements AssignedWork {
  /** As it is on disk. */
  stored: GradedAttempt;
  readonly klass: Kept<Class>;
  readonly #options: AttemptOptions;
  #lesson: { of: Assignment; value: Lesson } | undefined;
  #workbench: Workbench | undefined;
  #recorder: Recorder | undefined;
  readonly #best: BestWork;
  /** The sandbox that the learner gave up, which is not to be taken for lost while that is being stored. */
  #leftId: string | undefined;
  #noting: Promise<void> | undefined;
  #handIn: Promise<Submitted> | undefined;

  constructor(stored: GradedAttempt, klass: Kept<Class>, options: AttemptOptions) {
    this.stored = stored;
    this.klass = klass;
    this.#options = options;
    this.#best = new BestWork(this, options);
  }

  get attemptId(): string {
    return this.stored.id;
  }

  get assignment(): Assignment {
    return assignmentIn(this.klass.value, this.stored.assignmentId);
  }

  get lesson(): Lesson {
    const { assignment } = this;
    if (this.#lesson?.of !== assignment)
      this.#lesson = { of: assignment, value: lessonFor(this.stored, assignment, this.#options.course) };
    return this.#lesson.value;
  }

  get terms(): Terms {
    return termsFor(this.assignment, studentIdOf(this.attemptId));
  }

  get deadline(): number {
    return deadlineOf(this.terms, this.stored.startedAt);
  }

  /** Its sandbox, if it has one running. */
  get workbench(): Workbench | undefined {
    return this.#workbench?.closed || this.#workbench?.id === this.#leftId ? undefined : this.#workbench;
  }

  /** The seat that holds its sandbox, or is waiting for one. */
  get seat(): Seat | undefined {
    const seat = this.#learnersSeat;
    return seat?.attemptId === this.attemptId ? seat : undefined;
  }

  /** Refuses once it has been submitted, or its time is up. */
  requireOpen(): void {
    if (this.stored.submission ?? this.#handIn) throw new SlipwayError('This attempt has been submitted.', 'conflict');
    if (Date.now() >= this.deadline) throw new SlipwayError("This attempt's time is up.", 'conflict');
  }

  async update(change: (attempt: GradedAttempt) => void): Promise<void> {
    const { coursework } = this.#options.records;
    const work = await coursework.update(studentIdOf(this.attemptId), (draft) => {
      change(attemptIn(draft, this.attemptId));
    });
    this.stored = attemptIn(work, this.attemptId);
  }

  async attach(workbench: Workbench): Promise<void> {
    const { records, log } = this.#options;
    const createdAt = Date.parse(this.stored.createdAt);
    const recorder = (this.#recorder ??= await Recorder.open(this.attemptId, createdAt, records.recordings, log));
    workbench.on('print', (number, bytes) => {
      const terminal = workbench.findTerminal(number);
      if (terminal) recorder.print(number, terminal.size, bytes);
    });
    const takenBack = this.stored.sandboxId === workbench.id;
    if (!takenBack) await this.#noticeLoss();
    // The next verdict may be lower: this is a fresh sandbox, or a new server that has not run the behaviour checks.
    await this.#best.setAside();
    this.#workbench = workbench;
    const over = Date.now() >= this.deadline;
    if (over || this.stored.submission) workbench.seal();
    await this.update((attempt) => {
      if (attempt.submission || (over && !takenBack)) return;
      attempt.startedAt ??= new Date().toISOString();
      // Its time may have run out while there was no server to work on.
      Object.assign(attempt, { sandboxId: workbench.id, interrupted: over });
    });
    this.#holdSandbox();
  }

  async record(verdict: Verdict, sandboxId: string): Promise<void> {
    if (sandboxId === this.workbench?.id && !this.stored.submission) await this.#best.record(verdict);
  }

  async leave(workbench: Workbench): Promise<void> {
    if (this.stored.submission ?? this.#handIn) return;
    this.#leftId = workbench.id;
    workbench.seal();
    const at = new Date(Math.min(Date.now() - workbench.lifetime.unusedSeconds * 1000, this.deadline)).toISOString();
    try {
      await this.update((attempt) => delete attempt.sandboxId);
      await this.#best.setAside(workbench.worked ? await this.#best.examine(workbench, at) : undefined);
    } catch (error) {
      if (!this.#options.signal.aborted) this.#options.log(messageOf(error));
    }
  }

  /** Notices a lost sandbox, and says whether the attempt is now to be graded. Called every second. */
  async review(): Promise<boolean> {
    if (this.seat?.state.phase === 'resuming') return false;
    this.#holdSandbox();
    await this.#noticeLoss();
    return this.stored.submission !== undefined || Date.now() >= this.deadline;
  }

  /** Resolves once the work is on disk. However often it is called, there is one submission. */
  handIn(by: 'learner' | 'clock'): Promise<Submitted> {
    return (this.#handIn ??= this.#collect(by).catch((error: unknown) => {
      this.#handIn = undefined;
      if (this.workbench && !this.stored.submission) this.workbench.sealed = Date.now() >= this.deadline;
      throw error;
    }));
  }

  /** Gives the submitted work its score. */
  async finish(): Promise<void> {
    const { records, workspaces, supply, rebuildInTurn, signal } = this.#options;
    const submitted = await this.handIn('clock');
    const { lesson, assignment, attemptId } = this;
    await this.seat?.end('closed', 'Your work has been submitted.');
    const confirmed =
      submitted.confirmed ??
      (lesson.rebuild && (await rebuildInTurn(() => confirm(lesson, submitted, supply, signal))));
    await records.evidence.update(attemptId, (evidence) => {
      Object.assign(evidence, { latest: undefined, earlier: undefined, submitted: { ...submitted, confirmed } });
    });

    const verdict = confirmed ?? submitted.verdict;
    const work = await records.rescore(studentIdOf(attemptId), assignment, (draft) => {
      const attempt = attemptIn(draft, attemptId);
      attempt.interrupted = (attempt.interrupted && attempt.submission?.by === 'clock') || submitted.cutOff;
      attempt.result = {
        score: verdict.score,
        maxScore: verdict.maxScore,
        questions: lesson.questions.length,
        rightAnswers: lesson.questions.filter(({ id }) => attempt.answers[id]?.correct).length,
        unchecked: hadErrors(verdict),
        workedAt: Object.values(attempt.answers).reduce((last, { at }) => (at > last ? at : last), submitted.at),
      };
      delete attempt.sandboxId;
    });
    this.stored = attemptIn(work, attemptId);
    await workspaces.removeAll(attemptId);
  }

  /** The seat of whoever has its place in the class, whatever that is doing now. */
  get #learnersSeat(): Seat | undefined {
    const student = this.klass.value.students.find(({ id }) => id === studentIdOf(this.attemptId));
    return this.#options.seats.find(student?.learnerId ?? '');
  }

  get #hasLostSandbox(): boolean {
    const { sandboxId } = this.stored;
    return sandboxId !== undefined && sandboxId !== this.#leftId && !this.workbench;
  }

  /** Neither thinking nor waiting to be graded may cost a timed attempt its sandbox. */
  #holdSandbox(): void {
    const lifetime = this.workbench?.lifetime;
    if (this.stored.submission) lifetime?.holdUntil(Date.now() + GRADING_ALLOWANCE_MS);
    else if (this.terms.timeLimitMs < Infinity) lifetime?.holdUntil(this.deadline + GRADING_ALLOWANCE_MS);
  }

  #noticeLoss(): Promise<void> {
    if (!this.#hasLostSandbox || this.stored.submission) return Promise.resolve();
    const note = async (): Promise<void> => {
      await this.#best.setAside();
      await this.update((attempt) => {
        attempt.losses.push(new Date().toISOString());
        Object.assign(attempt, { sandboxId: undefined, interrupted: true });
        if (attempt.losses.length <= MAX_CLOCK_RESTARTS) delete attempt.startedAt;
      });
    };
    return (this.#noting ??= note().finally(() => (this.#noting = undefined)));
  }

  async #collect(by: 'learner' | 'clock'): Promise<Submitted> {
    const { evidence } = this.#options.records;
    if (this.seat?.state.phase === 'resuming')
      throw new SlipwayError('Slipway has restarted, and is bringing your sandbox back. Try again in a moment.');
    this.workbench?.seal();
    await this.#noticeLoss();
    const [now, deadline] = [Date.now(), this.deadline];
    const at = this.stored.submission?.at ?? new Date(Math.min(now, deadline)).toISOString();
    await this.update((attempt) => (attempt.submission ??= { at, by: now >= deadline ? 'clock' : by }));
    const earlier = (await evidence.get(this.attemptId)).submitted;
    if (earlier) return earlier;

    // A sandbox that has been given up may still be being graded.
    await this.#learnersSeat?.vacated;
    const submitted = { ...(await this.#best.collect(this.workbench, at)), cutOff: this.#hasLostSandbox };
    await this.#recorder?.save();
    await evidence.update(this.attemptId, (draft) => (draft.submitted = submitted));
    return submitted;
  }
}
