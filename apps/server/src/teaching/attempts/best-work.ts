import type { Verdict } from '#protocol/verdict';
import { messageOf } from '../../common/errors.ts';
import { verdictOf, waiting } from '../../course/grading/verdict.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { GradedWork, Submitted } from '../../data/records/evidence.ts';
import type { SaveRetries } from '../../learner/saved-files/save-retries.ts';
import type { Workbench } from '../../learner/workbench/workbench.ts';
import { packWorkspace } from '../../runtime/workspace/archive.ts';
import { penaltyAt } from '../classes/scoring.ts';
import type { AttemptOptions } from './attempt-options.ts';
import { hadErrors, withoutErrors } from './confirm-verdict.ts';
import type { OpenAttempt } from './open-attempt.ts';

// After a longer wait for its grading, a sandbox may have changed by itself, as when a container's `sleep` has ended.
const LONG_WAIT_MS = 5000;

const noWork = ({ checks }: Lesson): Verdict =>
  verdictOf(
    checks,
    checks.map((check) => waiting(check, 'There was no work to check.')),
  );

function passedInEither({ checks }: Lesson, verdict: Verdict, other: Verdict): Verdict {
  const results = verdict.checks.map((own) => other.checks.find(({ id, passed }) => id === own.id && passed) ?? own);
  return verdictOf(checks, results);
}

/** The best that an attempt has reached in any of its sandboxes, with the files that it had then. */
export class BestWork {
  readonly #attempt: OpenAttempt;
  readonly #options: AttemptOptions;
  #lastRecorded = '';
  #actedAt = 0;
  /** The present sandbox's verdict, unless the learner has done something since that grading began. */
  #current: Verdict | undefined;
  readonly #finalGradings = new WeakMap<Workbench, Promise<GradedWork>>();
  /** Last gradings that are not on disk yet. Their sandboxes may be gone by the time that the disk has room. */
  readonly #unstored = new Set<GradedWork>();

  constructor(attempt: OpenAttempt, options: AttemptOptions) {
    this.#attempt = attempt;
    this.#options = options;
  }

  /** The learner has done something in the present sandbox, or has been given a new one. */
  outdate(): void {
    this.#actedAt = Date.now();
    this.#current = undefined;
  }

  /** Keeps the present sandbox's verdict, in case that is lost. */
  async record(verdict: Verdict, startedAt: number, usedAt: number): Promise<void> {
    // A sandbox that is dying fails every check, which must not replace what it had reached.
    if (hadErrors(verdict)) return;
    if (startedAt > this.#actedAt) this.#current = verdict;
    const content = JSON.stringify(verdict);
    if (content === this.#lastRecorded) return;
    const { attemptId, deadline } = this.#attempt;
    const at = new Date(Math.min(usedAt, deadline)).toISOString();
    await this.#options.records.evidence.update(attemptId, (evidence) => (evidence.latest = { verdict, at }));
    this.#lastRecorded = content;
  }

  /** Stores the last sandbox's work if it is the best so far, before another one changes the verdict and the files. */
  async storeBest(): Promise<void> {
    const files = await this.#savedFiles();
    const finals = [...this.#unstored];
    this.#lastRecorded = '';
    await this.#options.records.evidence.update(this.#attempt.attemptId, (evidence) => {
      const { earlier, latest } = evidence;
      const recorded = finals.some(({ verdict }) => !hadErrors(verdict)) ? undefined : latest;
      evidence.earlier = this.#bestOf(...finals, recorded && { ...recorded, files }, earlier);
      delete evidence.latest;
    });
    for (const final of finals) this.#unstored.delete(final);
  }

  /** Takes a sealed sandbox's files at once, and grades it when its turn comes. This happens once for each. */
  gradeFinally(workbench: Workbench, retries: SaveRetries, at: string): Promise<GradedWork> {
    const grading = this.#finalGradings.get(workbench) ?? this.#gradeFinally(workbench, retries, at);
    this.#finalGradings.set(workbench, grading);
    return grading;
  }

  /** What is submitted: the last sandbox as it was last graded, unless an earlier one is worth more. */
  async collect(final: GradedWork | undefined, at: string): Promise<Omit<Submitted, 'cutOff'>> {
    const { lesson, attemptId } = this.#attempt;
    await this.storeBest();
    const { earlier } = await this.#options.records.evidence.get(attemptId);
    const best = earlier ?? { verdict: noWork(lesson), at, files: await this.#savedFiles() };
    return { ...best, source: best.at === final?.at ? 'sandbox' : 'saved', values: lesson.drawn };
  }

  async #gradeFinally(workbench: Workbench, retries: SaveRetries, at: string): Promise<GradedWork> {
    const { maxFilesBytes, gradeInTurn, signal, log } = this.#options;
    const { lesson, ids } = this.#attempt;
    const [atSeal, askedAt] = [this.#current, Date.now()];
    const files = await retries
      .read(() => packWorkspace(workbench.subject.sandbox, maxFilesBytes))
      .then(
        ({ content, filesLeftOut }) => ({ archive: content.toString('base64'), filesLeftOut }),
        (error: unknown) => {
          log.error(`An attempt's files could not be read, so those saved earlier count. ${messageOf(error)}`, ids);
          return this.#savedFiles();
        },
      );
    const verdict = await gradeInTurn(async () => {
      signal.throwIfAborted();
      const waited = Date.now() - askedAt > LONG_WAIT_MS;
      const graded = await withoutErrors(() => workbench.finalVerdict(lesson), 2);
      return atSeal && (waited || hadErrors(graded)) ? passedInEither(lesson, graded, atSeal) : graded;
    });
    const final = { verdict, at, files };
    this.#unstored.add(final);
    return final;
  }

  /** After the late penalty. Of equals, the first. */
  #bestOf(...candidates: (GradedWork | undefined)[]): GradedWork | undefined {
    const { assignment, terms } = this.#attempt;
    const worth = ({ verdict, at }: GradedWork): number =>
      verdict.score * (100 - penaltyAt(at, assignment.rules, terms));
    return candidates.filter((work) => work !== undefined).sort((a, b) => worth(b) - worth(a))[0];
  }

  async #savedFiles(): Promise<GradedWork['files']> {
    const saved = await this.#options.workspaces.get(this.#attempt.attemptId, null).catch(() => null);
    return saved ? { archive: saved.archive, filesLeftOut: saved.filesLeftOut } : undefined;
  }
}
