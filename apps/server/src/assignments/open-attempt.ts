import type { LimitFunction } from 'p-limit';
import { filesKeyOf, type AssignedWork } from '../classroom/assigned-work.ts';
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
import type { Kept } from '../store/kept.ts';
import type { WorkspaceRepository } from '../store/workspaces.ts';
import type { Withheld } from '../wire/study.ts';
import type { Verdict } from '../wire/verdict.ts';
import { assignmentIn } from './classes.ts';
import { bestOf, collect, confirm, hadErrors } from './marking.ts';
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
  inTurn: LimitFunction;
  /** Aborted when the server stops. What is then unfinished is taken up by the next one. */
  signal: AbortSignal;
  log: (message: string) => void;
}

// A sandbox outlasts its attempt's deadline by this much, so that it is still there to be graded.
const GRADING_ALLOWANCE_MS = 10 * 60_000;
// A learner may be able to kill their own sandbox, and we cannot tell. So the clock starts afresh only this often.
const MAX_CLOCK_RESTARTS = 2;
// A check that could not be run in the clean sandbox says more about the host than about the answer.
const MAX_REBUILDS = 3;

/** The lesson as an assignment's rules have it. */
export function lessonFor(attempt: GradedAttempt, { rules }: Assignment, course: Course): Lesson {
  const drawn = course.get(attempt.lessonId).forAttempt(attempt);
  const off = { hints: !rules.hints, solution: !rules.solutions, questions: !rules.questions };
  const lesson = without(
    drawn,
    (Object.keys(off) as Withheld).filter((part) => off[part]),
  );
  return { ...lesson, exam: undefined, advice: rules.hints ? lesson.advice : 'none' };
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
  #lastRecorded = '';
  /** The sandbox that the learner gave up, which is not to be taken for lost while that is being stored. */
  #leftId: string | undefined;
  #handIn: Promise<void> | undefined;
  #rebuilds = 0;

  constructor(stored: GradedAttempt, klass: Kept<Class>, options: AttemptOptions) {
    this.stored = stored;
    this.klass = klass;
    this.#options = options;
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
    return this.#workbench?.closed ? undefined : this.#workbench;
  }

  /** The seat that holds its sandbox, or is waiting for one. */
  get seat(): Seat | undefined {
    const seat = this.#options.seats.find(this.#learnerId ?? '');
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
    if (this.stored.sandboxId !== workbench.id) await this.#noticeLoss();
    this.#workbench = workbench;
    workbench.sealed = this.stored.submission !== undefined || Date.now() >= this.deadline;
    await this.update((attempt) => {
      if (attempt.submission) return;
      attempt.startedAt ??= new Date().toISOString();
      Object.assign(attempt, { sandboxId: workbench.id, interrupted: false });
    });
    this.#holdSandbox();
  }

  async record(verdict: Verdict, sandboxId: string): Promise<void> {
    const content = JSON.stringify([sandboxId, verdict]);
    // A sandbox that is dying fails every check, which must not replace what it had reached.
    if (content === this.#lastRecorded || this.stored.submission || hadErrors(verdict)) return;
    const at = new Date(Math.min(Date.now(), this.deadline)).toISOString();
    await this.#options.records.evidence.update(this.attemptId, (evidence) => {
      if (evidence.latest?.sandboxId !== sandboxId) evidence.earlier = bestOf(evidence.earlier, evidence.latest);
      evidence.latest = { verdict, sandboxId, at };
    });
    this.#lastRecorded = content;
  }

  leave(): void {
    const left = (this.#leftId = this.#workbench?.id);
    this.update((attempt) => {
      if (attempt.sandboxId === left) delete attempt.sandboxId;
    }).catch((error: unknown) => {
      this.#options.log(messageOf(error));
    });
  }

  /** Notices a lost sandbox, and says whether the attempt is now to be graded. Called every second. */
  async review(): Promise<boolean> {
    if (this.seat?.state.phase === 'resuming') return false;
    this.#holdSandbox();
    await this.#noticeLoss();
    return this.stored.submission !== undefined || Date.now() >= this.deadline;
  }

  /** Resolves once the work is on disk. However often it is called, there is one submission. */
  handIn(by: 'learner' | 'clock'): Promise<void> {
    return (this.#handIn ??= this.#collect(by).catch((error: unknown) => {
      this.#handIn = undefined;
      if (this.workbench && !this.stored.submission) this.workbench.sealed = Date.now() >= this.deadline;
      throw error;
    }));
  }

  /** Gives the submitted work its score. */
  async finish(): Promise<void> {
    const { records, workspaces, supply, inTurn, signal } = this.#options;
    await this.handIn('clock');
    const { lesson, assignment, attemptId } = this;
    await this.seat?.end('closed', 'Your work has been submitted.');
    const { submitted } = await records.evidence.get(attemptId);
    if (!submitted) throw new Error(`attempt ${attemptId} was handed in with no evidence`);

    const confirmed = submitted.confirmed ?? (await inTurn(() => confirm(lesson, submitted, supply, signal)));
    signal.throwIfAborted();
    if (confirmed && hadErrors(confirmed) && !hadErrors(submitted.verdict) && ++this.#rebuilds < MAX_REBUILDS)
      throw new SlipwayError('Some of its checks could not be run in the clean sandbox.');
    await records.evidence.update(attemptId, (evidence) => {
      Object.assign(evidence, { latest: undefined, earlier: undefined, submitted: { ...submitted, confirmed } });
    });

    const { score, maxScore } = confirmed ?? submitted.verdict;
    const work = await records.rescore(studentIdOf(attemptId), assignment, (draft) => {
      const attempt = attemptIn(draft, attemptId);
      const right = lesson.questions.filter(({ id }) => attempt.answers[id]?.correct).length;
      const workedAt = Object.values(attempt.answers).reduce((last, { at }) => (at > last ? at : last), submitted.at);
      // If the sandbox went between the submission and its checks, the learner had no part in that.
      attempt.interrupted = (attempt.interrupted && attempt.submission?.by === 'clock') || submitted.cutOff;
      attempt.result = { score: score + right, maxScore: maxScore + lesson.questions.length, workedAt };
      delete attempt.sandboxId;
    });
    this.stored = attemptIn(work, attemptId);
    if (this.#learnerId) await workspaces.remove(this.#learnerId, filesKeyOf(attemptId));
  }

  get #learnerId(): string | undefined {
    return this.klass.value.students.find(({ id }) => id === studentIdOf(this.attemptId))?.learnerId;
  }

  /** Neither thinking nor waiting to be graded may cost a timed attempt its sandbox. */
  #holdSandbox(): void {
    const lifetime = this.workbench?.lifetime;
    if (this.stored.submission) lifetime?.holdUntil(Date.now() + GRADING_ALLOWANCE_MS);
    else if (this.terms.timeLimitMs < Infinity) lifetime?.holdUntil(this.deadline + GRADING_ALLOWANCE_MS);
  }

  async #noticeLoss(): Promise<void> {
    const { sandboxId, submission } = this.stored;
    if (sandboxId === undefined || sandboxId === this.#leftId || this.workbench || submission) return;
    await this.update((attempt) => {
      if (attempt.sandboxId !== sandboxId) return;
      attempt.losses.push(new Date().toISOString());
      Object.assign(attempt, { sandboxId: undefined, interrupted: true });
      if (attempt.losses.length <= MAX_CLOCK_RESTARTS) delete attempt.startedAt;
    });
  }

  async #collect(by: 'learner' | 'clock'): Promise<void> {
    const { records, workspaces, maxFilesBytes, inTurn, signal } = this.#options;
    if (this.seat?.state.phase === 'resuming')
      throw new SlipwayError('Slipway has restarted, and is bringing your sandbox back. Try again in a moment.');
    if (this.workbench) this.workbench.sealed = true;
    await this.#noticeLoss();
    const now = Date.now();
    const { deadline } = this;
    const at = new Date(Math.min(now, deadline)).toISOString();
    await this.update((attempt) => (attempt.submission ??= { at, by: now >= deadline ? 'clock' : by }));

    await inTurn(async () => {
      signal.throwIfAborted();
      const evidence = await records.evidence.get(this.attemptId);
      if (evidence.submitted) return;
      const { lesson, workbench } = this;
      if (!workbench) await this.#options.seats.find(this.#learnerId ?? '')?.vacated;
      const saved = this.#learnerId
        ? await workspaces.get(this.#learnerId, filesKeyOf(this.attemptId)).catch(() => null)
        : null;
      const savedFiles = saved ? { archive: saved.archive, filesLeftOut: saved.filesLeftOut } : undefined;
      const submittedAt = this.stored.submission?.at ?? at;
      const submitted = await collect({ lesson, workbench, evidence, savedFiles, submittedAt, maxFilesBytes });
      const { sandboxId } = this.stored;
      const cutOff = sandboxId !== undefined && sandboxId !== this.#leftId && !this.workbench;
      await this.#recorder?.save();
      await records.evidence.update(this.attemptId, (draft) => (draft.submitted = { ...submitted, cutOff }));
    });
  }
}
