import { SlipwayError } from '../errors.ts';
import { Grader } from '../grading/grader.ts';
import type { Subject } from '../grading/inspection.ts';
import { LiveGrader } from '../grading/live-grader.ts';
import type { Lesson } from '../lessons/schema.ts';
import type { TerminalSize } from '../sandbox/driver.ts';
import type { HeldSandbox } from '../store/learners.ts';
import { Terminal } from '../terminal/terminal.ts';
import type { ReadySandbox } from '../wire/sandbox.ts';
import type { Verdict } from '../wire/verdict.ts';
import type { Lifetime } from './lifetime.ts';

/** Terminals are numbered from 1 to this. Each costs the server a process and a screen. */
export const MAX_TERMINALS = 6;
// Pages count idle time down by themselves, and are told of new activity at most this often.
const ACTIVITY_REPORT_MS = 10_000;
const ENTER = 0x0d;

export interface WorkbenchOptions {
  subject: Subject;
  /** Undefined in the playground. */
  lesson: Lesson | undefined;
  lifetime: Lifetime;
  /** It was running before the server started. */
  adopted: boolean;
  record: (verdict: Verdict) => Promise<void>;
  onChange: () => void;
}

/** A learner's running sandbox, with all that the server keeps for it: terminals, a live verdict and its lifetime. */
export class Workbench {
  readonly id: string;
  readonly subject: Subject;
  readonly lesson: Lesson | undefined;
  readonly lifetime: Lifetime;
  readonly createdAt = Date.now();
  readonly #terminals = new Map<number, Terminal>();
  readonly #grader: LiveGrader | undefined;
  readonly #onChange: () => void;
  #notice: string | undefined;
  #worked: boolean;
  #reportedAt = 0;

  constructor({ subject, lesson, lifetime, adopted, record, onChange }: WorkbenchOptions) {
    this.id = subject.sandbox.id;
    this.subject = subject;
    this.lesson = lesson;
    this.lifetime = lifetime;
    this.#onChange = onChange;
    this.#worked = adopted;
    if (adopted)
      this.#notice = 'The server restarted, so this is a new shell. Your containers and files are as you left them.';
    if (lesson?.checks.length)
      this.#grader = new LiveGrader({ grader: new Grader(lesson.checks, subject), record, onChange });
    subject.engine.on('change', () => this.#grader?.engineChanged());
  }

  get state(): ReadySandbox {
    const { secondsLeft, idleSecondsLeft, extendable } = this.lifetime;
    const grading = this.#grader?.state ?? { verdict: null, complete: false, checking: false };
    return {
      phase: 'ready',
      id: this.id,
      lessonId: this.lesson?.id ?? null,
      secondsLeft,
      idleSecondsLeft,
      extendable,
      unfinished: this.#worked && !grading.complete,
      terminals: [...this.#terminals.keys()],
      grading,
    };
  }

  get held(): HeldSandbox {
    return {
      id: this.id,
      lessonId: this.lesson?.id ?? null,
      startedAt: new Date(this.lifetime.startedAt).toISOString(),
      expiresAt: new Date(this.lifetime.expiresAt).toISOString(),
      startingImages: this.subject.startingImages,
    };
  }

  /** The terminal with this number, which is started at `size` if it is new. */
  terminal(number: number, size: TerminalSize): Terminal {
    let terminal = this.#terminals.get(number);
    if (!terminal) {
      this.#terminals.set(number, (terminal = new Terminal(this.subject.sandbox, size, this.#notice)));
      this.#notice = undefined;
      this.#onChange();
    }
    return terminal;
  }

  async closeTerminal(number: number): Promise<void> {
    const terminal = this.#terminals.get(number);
    this.#terminals.delete(number);
    this.#onChange();
    await terminal?.close();
  }

  type(terminal: Terminal, keys: Buffer): void {
    terminal.type(keys);
    this.used({ changed: keys.includes(ENTER) });
  }

  /** The learner has done something; `changed` if it may have changed the sandbox. */
  used({ changed }: { changed: boolean }): void {
    this.lifetime.use();
    const firstWork = changed && !this.#worked;
    if (changed) {
      this.#worked = true;
      this.#grader?.learnerActed();
    }
    if (
      firstWork ||
      Date.now() - this.#reportedAt > Math.min(ACTIVITY_REPORT_MS, this.lifetime.idleSecondsLeft * 100)
    ) {
      this.#reportedAt = Date.now();
      this.#onChange();
    }
  }

  check(): Promise<Verdict> {
    if (!this.#grader) throw new SlipwayError('This sandbox has no exercise to check.', 'conflict');
    this.used({ changed: false });
    return this.#grader.check();
  }

  /** Lets go of everything on the server's side. Destroying the sandbox is the pool's job. */
  async close(): Promise<void> {
    this.#grader?.close();
    this.subject.engine.close();
    await Promise.all([...this.#terminals.values()].map((terminal) => terminal.close()));
    this.#terminals.clear();
  }
}
