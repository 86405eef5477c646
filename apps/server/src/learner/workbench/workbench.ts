import { EventEmitter } from 'node:events';
import type { Grading } from '#protocol/sandbox';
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
import { Coach, type CoachOptions } from '../coach/coach.ts';
import { ViewFeed } from '../map/view-feed.ts';
import type { Preview } from '../preview/preview.ts';
import { Terminal, type TerminalOptions } from '../terminal/terminal.ts';
import { ChangeGate } from './change-gate.ts';
import { EngineStandby, standBy } from './engine-standby.ts';
import type { Lifetime } from './lifetime.ts';
import { Troubles } from './troubles.ts';
import { Watchers } from './watchers.ts';

/** Terminals are numbered from 1 to this. Each costs the server a process and a screen. */
export const MAX_TERMINALS = 6;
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
  readonly view: ViewFeed;
  readonly troubles: Troubles;
  readonly coach: Coach;
  readonly standby = new EngineStandby(() => standBy(this.subject.engine));
  readonly #output = new TokenBucket(OUTPUT_BYTES_PER_SECOND, OUTPUT_BURST_BYTES);
  /** By the port in the sandbox. */
  readonly previews = new Map<number, Preview>();
  readonly watchers = new Watchers(() => this.emit('change'));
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
      this.view.refresh();
    },
    event: (): void => {
      this.#grader?.engineChanged();
      this.view.refresh();
    },
    startOrEnd: (): void => {
      this.#grader?.engineChanged(true);
      this.view.refresh();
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
    this.view = new ViewFeed(subject, hostIsBusy);
    const flooding = (): boolean => [...this.#terminals.values()].some((terminal) => terminal.flooding);
    this.troubles = new Troubles(subject, flooding, () => this.emit('change'));
    this.coach = new Coach(subject, {
      classroom,
      course,
      advice: () => this.lesson?.advice ?? 'all',
      onChange: () => {
        this.#grader?.learnerActed();
        this.emit('change');
      },
    });
    if (lesson) this.setLesson(lesson);
    subject.engine.on('change', (startedOrEnded) => {
      this.#gate.pass(startedOrEnded ? this.#after.startOrEnd : this.#after.event);
      this.troubles.checkSoon();
    });
    for (const { number, output, ...size } of earlierScreens ?? [])
      this.terminal(number, size, { earlierOutput: Buffer.from(output, 'base64') });
  }

  get grading(): Grading {
    return this.#grader?.state ?? { verdict: null, complete: false, checking: false };
  }

  /** The failed checks that are the learner's mistakes, and not work that is under way. */
  get mistakes(): CheckResult[] {
    return this.#watch?.mistakes ?? [];
  }

  /** The error that the learner has last got and not yet got past, unless the lesson asks for that very command. */
  get failure(): Mistake | undefined {
    const { command, diagnosis } = this.coach.latest ?? {};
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
            grader: new Grader(lesson, this.subject, this.#watch, this.coach.recent),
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
      const onOutput = (bytes: Buffer): void => {
        this.emit('print', number, bytes);
        if (bytes.includes(NEW_LINE)) this.emit('output');
      };
      const onCommands: TerminalOptions['onCommands'] = (commands) => {
        this.coach.review(number, commands);
        this.view.refresh();
        this.#gate.commandEnded();
      };
      terminal = new Terminal(this.subject.sandbox, { size, ...start, onOutput, onCommands, bucket: this.#output });
      this.#terminals.set(number, terminal);
      this.emit('change');
    }
    return terminal;
  }

  async closeTerminal(number: number): Promise<void> {
    const terminal = this.#terminals.get(number);
    this.#terminals.delete(number);
    this.coach.forget(number);
    this.emit('change');
    this.emit('output');
    await terminal?.close();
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
    for (const preview of this.previews.values()) preview.close();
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
    this.view.close();
    this.troubles.close();
    this.coach.close();
    this.subject.engine.close();
    await Promise.all([...this.#terminals.values()].map((terminal) => terminal.close()));
    this.#terminals.clear();
  }
}
