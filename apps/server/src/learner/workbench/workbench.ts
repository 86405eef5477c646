import { EventEmitter } from 'node:events';
import type { Grading } from '#protocol/sandbox';
import { machineOfTerminal, MAX_TERMINALS } from '#protocol/terminal-numbers';
import type { CheckResult, Verdict } from '#protocol/verdict';
import { SlipwayError } from '../../common/errors.ts';
import { TokenBucket } from '../../common/token-bucket.ts';
import { Grader } from '../../course/grading/grader.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { LiveGrader } from '../../course/grading/live-grader.ts';
import { MistakeWatch } from '../../course/grading/mistake-watch.ts';
import { adviceOf } from '../../course/grading/mistakes/diagnose.ts';
import type { Mistake } from '../../course/grading/outcome.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { showsCommand } from '../../course/lessons/shown-commands.ts';
import { startStage } from '../../course/lessons/stages.ts';
import type { SavedScreens } from '../../data/records/screens.ts';
import type { TerminalSize } from '../../runtime/sandbox/driver.ts';
import type { CoachOptions } from '../coach/coach.ts';
import type { Preview } from '../preview/preview.ts';
import { Terminal, type TerminalOptions } from '../terminal/terminal.ts';
import { ChangeGate } from './change-gate.ts';
import { FailedCommands } from './failed-commands.ts';
import type { Lifetime } from './lifetime.ts';
import { MachineTools } from './machine-tools.ts';
import { Troubles } from './troubles.ts';
import { Watchers } from './watchers.ts';

// Pages count idle time down by themselves, and are told of new activity at most this often.
const ACTIVITY_REPORT_MS = 10_000;
// For all of a sandbox's terminals. Drawing `yes` at this rate takes a few percent of the loop that relays everyone's keys.
const OUTPUT_BYTES_PER_SECOND = 256 * 1024;
const OUTPUT_BURST_BYTES = 2 * 1024 * 1024;
// Until a page attaches, and gives its own.
const UNSEEN_SIZE = { cols: 80, rows: 24 };
const ENTER = 0x0d;
const NEW_LINE = 0x0a;

export interface WorkbenchOptions extends Pick<CoachOptions, 'classroom' | 'course'> {
  subject: GradingTarget;
  /** Undefined in the playground. */
  lesson: Lesson | undefined;
  lifetime: Lifetime;
  /** While it is, the sandbox is looked at less often. */
  hostIsBusy: () => boolean;
  /** Set for a sandbox that was running before the server started, and empty for one that has slept. */
  earlierScreens?: SavedScreens;
  record: (verdict: Verdict, startedAt: number) => Promise<void>;
}

interface Events {
  /** Something that pages show has changed. */
  change: [];
  /** The learner may have changed their files. */
  work: [];
  /** A terminal has printed a line, or has closed. The echo of a key is not worth saving a screen for. */
  output: [];
  print: [terminal: number, bytes: Buffer];
  graded: [seconds: number, requested: boolean];
  close: [];
}

/** A learner's running sandbox, with the tools that the server runs on it: terminals, coach, grader, map and previews. */
export class Workbench extends EventEmitter<Events> {
  readonly id: string;
  readonly subject: GradingTarget;
  lesson: Lesson | undefined;
  readonly lifetime: Lifetime;
  readonly machines: MachineTools;
  readonly troubles: Troubles;
  readonly #output = new TokenBucket(OUTPUT_BYTES_PER_SECOND, OUTPUT_BURST_BYTES);
  /** The oldest first. */
  readonly previews = new Set<Preview>();
  readonly watchers = new Watchers(() => this.emit('change'));
  readonly failedCommands = new FailedCommands();
  /** Its work is being submitted, so it takes no more keys or files. */
  sealed = false;
  readonly createdAt = Date.now();
  /** The learner has done something here. */
  worked: boolean;
  /** They have finished the exercise here, whatever they have undone since. */
  completedOnce = false;
  closed = false;
  readonly #terminals = new Map<number, Terminal>();
  #grader: LiveGrader | undefined;
  #watch: MistakeWatch | undefined;
  readonly #record: WorkbenchOptions['record'];
  #reportedAt = 0;
  readonly #hostIsBusy: () => boolean;
  readonly #gate: ChangeGate;
  /** What follows from each kind of news. */
  readonly #after = {
    action: (): void => {
      this.#grader?.learnerActed();
      this.machines.refreshViews();
    },
    event: (): void => {
      this.#grader?.engineChanged();
      this.machines.refreshViews();
    },
    startOrEnd: (): void => {
      this.#grader?.engineChanged(true);
      this.machines.refreshViews();
    },
  };

  constructor({ subject, lesson, lifetime, hostIsBusy, earlierScreens, record, classroom, course }: WorkbenchOptions) {
    super();
    this.setMaxListeners(0);
    this.id = subject.sandbox.id;
    this.subject = subject;
    this.#record = record;
    this.lifetime = lifetime;
    this.worked = earlierScreens !== undefined;
    this.#hostIsBusy = hostIsBusy;
    this.#gate = new ChangeGate(hostIsBusy);
    const flooding = (): boolean => [...this.#terminals.values()].some((terminal) => terminal.flooding);
    this.troubles = new Troubles(subject, flooding, () => this.emit('change'));
    this.machines = new MachineTools(subject, {
      coach: {
        classroom,
        course,
        advice: () => this.lesson?.advice ?? 'all',
        onChange: () => {
          for (const { coach } of this.machines.all) if (coach.latest) this.failedCommands.explain(coach.latest);
          this.#grader?.learnerActed();
          this.emit('change');
        },
      },
      hostIsBusy,
      onEngineChange: (startedOrEnded) => {
        this.#gate.pass(startedOrEnded ? this.#after.startOrEnd : this.#after.event);
        this.troubles.checkSoon();
      },
    });
    if (lesson) this.setLesson(lesson);
    for (const { number, output, ...size } of earlierScreens ?? []) {
      if (subject.machines.some((machine) => machine.number === machineOfTerminal(number)))
        this.terminal(number, size, { earlierOutput: Buffer.from(output, 'base64') });
    }
  }

  get grading(): Grading {
    return this.#grader?.state ?? { verdict: null, complete: false, checking: false };
  }

  /** The failed checks that are the learner's mistakes, and not work that is under way. */
  get mistakes(): CheckResult[] {
    return this.#watch?.mistakes ?? [];
  }

  /** The ids of the recognised ones, also where the learner is not told them. */
  get recognisedMistakes(): string[] {
    return this.#watch?.recognised ?? [];
  }

  /** The error that the learner has last got and not yet got past, unless the lesson asks for that very command. */
  get failure(): Mistake | undefined {
    const { command, diagnosis } = this.machines.latestFailure ?? {};
    if (!command || !diagnosis || (this.lesson && showsCommand(this.lesson, command.text))) return undefined;
    return { id: diagnosis.id, advice: adviceOf(diagnosis) };
  }

  get terminalNumbers(): number[] {
    return [...this.#terminals.keys()];
  }

  get screens(): SavedScreens {
    return [...this.#terminals].map(([number, { size, recentOutput }]) => ({
      number,
      ...size,
      output: recentOutput.toString('base64'),
    }));
  }

  /** Grades by this lesson from now on. The sandbox stays as it is. */
  setLesson(lesson: Lesson): void {
    this.lesson = lesson;
    this.#grader?.close();
    this.#watch?.close();
    this.#watch = new MistakeWatch(this.subject.sandbox, {
      hasWorked: () => this.worked,
      onDue: () => this.#grader?.recheck(),
    });
    const onChange = (): void => {
      this.completedOnce ||= this.grading.complete;
      this.emit('change');
    };
    const onGraded = (seconds: number, requested: boolean): boolean => this.emit('graded', seconds, requested);
    this.#grader =
      lesson.checks.length > 0
        ? new LiveGrader({
            grader: new Grader(lesson, this.subject, this.#watch, this.machines.numbered(1).coach.recent),
            record: this.#record,
            onChange,
            onGraded,
            hostIsBusy: this.#hostIsBusy,
          })
        : undefined;
    this.emit('change');
  }

  /** Starts the lesson's next stage. Naming it makes a double click, or a second tab, start it once. */
  async enterStage(number: number): Promise<void> {
    const { sandbox, position } = this.subject;
    const stage = this.lesson?.stages[number - 1];
    if (!stage) throw new SlipwayError('This lesson has no such stage.', 'not-found');
    if (number <= position.stages) return;
    if (number > position.stages + 1) throw new SlipwayError('Start the earlier stages first.', 'conflict');
    if (this.sealed) throw new SlipwayError('This work has been submitted.', 'conflict');
    position.stages = number;
    const command = await startStage(sandbox, stage, number).catch((error: unknown) => {
      position.stages = number - 1;
      throw error;
    });
    if (this.closed) return;
    const terminal = this.findTerminal(1);
    if (command && terminal) terminal.type(Buffer.from(`${command}\r`));
    else if (command) this.terminal(1, UNSEEN_SIZE, { firstInput: Buffer.from(`${command}\r`) });
    this.#grader?.engineChanged();
    this.emit('change');
  }

  findTerminal(number: number): Terminal | undefined {
    return this.#terminals.get(number);
  }

  /** The terminal with this number, which is started at `size` if it is new. */
  terminal(
    number: number,
    size: TerminalSize,
    start: Pick<TerminalOptions, 'earlierOutput' | 'firstInput'> = {},
  ): Terminal {
    let terminal = this.#terminals.get(number);
    if (!terminal) {
      const { machine, coach } = this.machines.numbered(machineOfTerminal(number));
      // A machine's only terminal is never refused, since a stage's script or a Run button may need it.
      if (this.#terminals.size >= MAX_TERMINALS && this.#terminalsOn(machine.number).length > 0)
        throw new SlipwayError('This sandbox has as many terminals as it can have. Close one.', 'conflict');
      const onOutput = (bytes: Buffer): void => {
        this.emit('print', number, bytes);
        if (bytes.includes(NEW_LINE)) this.emit('output');
      };
      const onCommands: TerminalOptions['onCommands'] = (commands) => {
        this.failedCommands.see(number, commands);
        coach.review(number, commands);
        this.machines.refreshViews();
        this.#gate.commandEnded();
      };
      terminal = new Terminal(machine.sandbox, { size, ...start, onOutput, onCommands, bucket: this.#output });
      this.#terminals.set(number, terminal);
      this.emit('change');
    }
    return terminal;
  }

  async closeTerminal(number: number): Promise<void> {
    const terminal = this.#terminals.get(number);
    this.#terminals.delete(number);
    for (const { coach } of this.machines.all) coach.forget(number);
    this.emit('change');
    this.emit('output');
    await terminal?.close();
  }

  /** Lets go of one machine, with its terminals and previews. */
  async dropMachine(number: number): Promise<void> {
    for (const preview of this.previews) if (preview.machine === number) preview.close();
    this.machines.remove(number);
    await Promise.all(this.#terminalsOn(number).map((terminal) => this.closeTerminal(terminal)));
  }

  #terminalsOn(machine: number): number[] {
    return this.terminalNumbers.filter((number) => machineOfTerminal(number) === machine);
  }

  type(terminal: Terminal, keys: Buffer): void {
    if (this.sealed) return;
    terminal.type(keys);
    if (keys.includes(ENTER)) this.#gate.commandStarted();
    this.used({ changed: keys.includes(ENTER) });
  }

  /** The learner has done something; `changed` if it may have changed the sandbox. */
  used({ changed }: { changed: boolean }): void {
    this.lifetime.use();
    const firstWork = changed && !this.worked;
    if (changed) {
      this.worked = true;
      this.#gate.pass(this.#after.action);
      this.troubles.checkSoon();
      this.emit('work');
    }
    // With a very short idle limit, a tenth of it comes sooner.
    if (
      firstWork ||
      Date.now() - this.#reportedAt > Math.min(ACTIVITY_REPORT_MS, this.lifetime.idleSecondsLeft * 100)
    ) {
      this.#reportedAt = Date.now();
      this.emit('change');
    }
  }

  check(): Promise<Verdict> {
    if (!this.#grader) throw new SlipwayError('This sandbox has no exercise to check.', 'conflict');
    this.used({ changed: false });
    return this.#grader.check();
  }

  seal(): void {
    this.sealed = true;
    this.closePreviews();
  }

  /** Grades the work afresh and for the last time. */
  async finalVerdict(lesson: Lesson): Promise<Verdict> {
    await this.#grader?.finish();
    return new Grader(lesson, this.subject).gradeFinally();
  }

  closePreviews(): void {
    for (const preview of this.previews) preview.close();
  }

  /** Lets go of everything on the server's side. Destroying the sandbox is the pool's job. */
  async close(): Promise<void> {
    this.closed = true;
    this.emit('close');
    this.removeAllListeners();
    this.closePreviews();
    this.#gate.close();
    this.#grader?.close();
    this.#watch?.close();
    this.troubles.close();
    this.machines.close();
    await Promise.all([...this.#terminals.values()].map((terminal) => terminal.close()));
    this.#terminals.clear();
  }
}
