import type { Workbench } from '../classroom/workbench.ts';
import { verdictOf, waiting } from '../grading/verdict.ts';
import type { Lesson } from '../lessons/schema.ts';
import type { Sighting, Submitted } from '../store/evidence.ts';
import type { Verdict } from '../wire/verdict.ts';
import { packWorkspace } from '../workspace/archive.ts';
import { hadErrors, withoutErrors } from './marking.ts';
import type { AttemptOptions, OpenAttempt } from './open-attempt.ts';
import { penaltyAt } from './scoring.ts';

const noWork = ({ checks }: Lesson): Verdict =>
  verdictOf(
    checks,
    checks.map((check) => waiting(check, 'There was no work to check.')),
  );

/** The best that an attempt has reached in any of its sandboxes, with the files that it had then. */
export class BestWork {
  readonly #attempt: OpenAttempt;
  readonly #options: AttemptOptions;
  #lastRecorded = '';

  constructor(attempt: OpenAttempt, options: AttemptOptions) {
    this.#attempt = attempt;
    this.#options = options;
  }

  /** Keeps the present sandbox's verdict, in case that is lost. */
  async record(verdict: Verdict): Promise<void> {
    const content = JSON.stringify(verdict);
    // A sandbox that is dying fails every check, which must not replace what it had reached.
    if (content === this.#lastRecorded || hadErrors(verdict)) return;
    const { attemptId, deadline } = this.#attempt;
    const at = new Date(Math.min(Date.now(), deadline)).toISOString();
    await this.#options.records.evidence.update(attemptId, (evidence) => (evidence.latest = { verdict, at }));
    this.#lastRecorded = content;
  }

  /** Sets aside what the last sandbox had reached, before another one changes the verdict and the files. */
  async setAside(final?: Sighting): Promise<void> {
    const files = await this.#savedFiles();
    this.#lastRecorded = '';
    await this.#options.records.evidence.update(this.#attempt.attemptId, (evidence) => {
      const { earlier, latest } = evidence;
      const recorded = final && !hadErrors(final.verdict) ? undefined : latest;
      evidence.earlier = this.#bestOf(final, recorded && { ...recorded, files }, earlier);
      delete evidence.latest;
    });
  }

  /** Takes a sealed sandbox's files at once, and grades it when its turn comes. */
  async examine(workbench: Workbench, at: string): Promise<Sighting> {
    const { maxFilesBytes, gradeInTurn, signal } = this.#options;
    const pack = (): ReturnType<typeof packWorkspace> => packWorkspace(workbench.subject.sandbox, maxFilesBytes);
    const packed = await pack()
      .catch(pack)
      .catch(() => undefined);
    const files = packed
      ? { archive: packed.content.toString('base64'), filesLeftOut: packed.filesLeftOut }
      : await this.#savedFiles();
    const verdict = await gradeInTurn(() => {
      signal.throwIfAborted();
      return withoutErrors(() => workbench.finalVerdict(this.#attempt.lesson), 2);
    });
    return { verdict, at, files };
  }

  /** What is submitted: the sandbox as it is now, unless an earlier one is worth more. */
  async collect(workbench: Workbench | undefined, at: string): Promise<Omit<Submitted, 'cutOff'>> {
    const { lesson, attemptId } = this.#attempt;
    const final = workbench && (await this.examine(workbench, at));
    await this.setAside(final);
    const { earlier } = await this.#options.records.evidence.get(attemptId);
    const best = earlier ?? { verdict: noWork(lesson), at, files: await this.#savedFiles() };
    return { ...best, source: final && best.at === at ? 'sandbox' : 'saved', values: lesson.drawn };
  }

  /** After the late penalty. Of equals, the first. */
  #bestOf(...sightings: (Sighting | undefined)[]): Sighting | undefined {
    const { assignment, terms } = this.#attempt;
    const worth = ({ verdict, at }: Sighting): number => verdict.score * (100 - penaltyAt(at, assignment.rules, terms));
    return sightings.filter((sighting) => sighting !== undefined).sort((a, b) => worth(b) - worth(a))[0];
  }

  async #savedFiles(): Promise<Sighting['files']> {
    const saved = await this.#options.workspaces.get(this.#attempt.attemptId, null).catch(() => null);
    return saved ? { archive: saved.archive, filesLeftOut: saved.filesLeftOut } : undefined;
  }
}
