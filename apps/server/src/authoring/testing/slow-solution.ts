import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { PassThrough, Writable } from 'node:stream';
import { EVENT_DELAY_MS, Grader } from '../../course/grading/grader.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { LASTING_MS, MistakeWatch } from '../../course/grading/mistake-watch.ts';
import { retryWhilePending } from '../../course/grading/retry.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { RunOptions, RunResult } from '../../runtime/sandbox/driver.ts';
import { pause, SandboxTimer } from '../../runtime/sandbox/sandbox-time.ts';

const SCRIPT = new URL('one-by-one.sh', import.meta.url);
// A state that keeps changing is never decided, and is no mistake on the board either.
const MAX_LOOKS = 3;

/** Runs a solution one command at a time, and notes what a workshop's board would take for mistakes meanwhile. */
export class SlowSolution {
  /** What the learner would have been told, by the check and the mistake. */
  readonly mistakes = new Map<string, string>();
  readonly #subject: GradingTarget;
  readonly #watch: MistakeWatch;
  readonly #grader: Grader;
  #started = false;
  #looks: Promise<void> = Promise.resolve();

  constructor(lesson: Lesson, subject: GradingTarget) {
    this.#subject = subject;
    this.#watch = new MistakeWatch(subject.sandbox, { hasWorked: () => this.#started });
    // With milestones of its own, so that these gradings do not help the solution to pass.
    const position = {
      get stages(): number {
        return subject.position.stages;
      },
      milestones: [],
    };
    this.#grader = new Grader(lesson, { ...subject, position }, this.#watch);
  }

  /** Takes the place of `runScript`. */
  async run(script: string, options: Omit<RunOptions, 'input'>): Promise<RunResult> {
    const { sandbox } = this.#subject;
    const [input, mark] = [new PassThrough(), randomUUID()];
    const stdout = markedBy(mark, options.pipeTo?.stdout, () => {
      this.#inTurn(() => this.#lookUntilDecided().finally(() => input.write('\n')));
    });
    // A learner reads first, and by then all that the set-up started is up.
    await retryWhilePending(
      sandbox,
      () => this.#look(),
      () => !this.#started && this.#grader.pending,
    );
    this.#started = true;

    // A long command, such as one that waits for a health check, has states of its own.
    let timer: SandboxTimer | undefined;
    const lookLater = (): void => {
      timer = new SandboxTimer(sandbox, LASTING_MS, () => {
        this.#inTurn(async () => {
          await this.#look();
          if (!input.writableEnded) lookLater();
        });
      });
    };
    lookLater();
    try {
      const command = ['/bin/bash', '-c', await readFile(SCRIPT, 'utf8'), 'one-by-one', mark];
      input.write(`${script}\0`);
      return await sandbox.run(command, {
        ...options,
        input,
        pipeTo: { stdout, stderr: options.pipeTo?.stderr ?? stdout },
      });
    } finally {
      input.on('error', () => undefined).end();
      timer?.cancel();
      await this.#looks;
    }
  }

  close(): void {
    this.#watch.close();
  }

  #inTurn(look: () => Promise<void>): void {
    this.#looks = this.#looks.then(look);
  }

  async #lookUntilDecided(): Promise<void> {
    for (let looks = 0; looks === 0 || (this.#watch.undecided && looks < MAX_LOOKS); looks++) {
      await pause(this.#subject.sandbox, looks === 0 ? EVENT_DELAY_MS : LASTING_MS);
      await this.#look();
    }
  }

  async #look(): Promise<void> {
    await this.#grader.grade({ probe: false });
    for (const { id, mistake, message } of this.#watch.mistakes)
      this.mistakes.set(mistake ? `${id} [${mistake.id}]` : id, message);
  }
}

/** Passes output on to `log`, less the marks in it. A mark may come in two pieces. */
function markedBy(mark: string, log: Writable | undefined, onMark: () => void): Writable {
  let recent = '';
  return new Writable({
    write(chunk: Buffer, _encoding, done): void {
      const parts = (recent + chunk.toString('latin1')).split(mark);
      recent = parts.at(-1)?.slice(1 - mark.length) ?? '';
      log?.write(chunk.toString().replaceAll(mark, ''));
      parts.slice(1).forEach(onMark);
      done();
    },
  });
}
