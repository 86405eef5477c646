import type { ReadySandbox } from '#protocol/sandbox';
import { detailsOf, type LogIds } from '../../common/log.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { SavedScreens } from '../../data/records/screens.ts';
import type { SandboxPool } from '../../runtime/pool/pool.ts';
import { addressOf } from '../../runtime/sandbox/machines.ts';
import { filesOf } from '../saved-files/lost-files.ts';
import { SaveRetries } from '../saved-files/save-retries.ts';
import { WorkspaceSaver } from '../saved-files/workspace-saver.ts';
import type { Lifetime } from '../workbench/lifetime.ts';
import { Workbench } from '../workbench/workbench.ts';
import { PlaygroundMachines } from './playground-machines.ts';
import { drawLesson, type DrawnLesson, type SandboxOptions } from './sandbox-options.ts';
import { SandboxRecord } from './sandbox-record.ts';
import { ScreenWriter } from './screen-writer.ts';
import { storeVerdict } from './store-verdict.ts';

type Options = SandboxOptions & DrawnLesson & { pool: SandboxPool };

/**
 * A sandbox that a learner has: its workbench, joined to the parts that store what happens in it.
 * sandbox-life.ts makes and ends it.
 */
export class LearnerSandbox {
  readonly options: Options;
  readonly workbench: Workbench;
  readonly files: WorkspaceSaver;
  readonly retries: SaveRetries;
  readonly record: SandboxRecord;
  readonly screens: ScreenWriter;
  readonly machines: PlaygroundMachines;
  /** Another server is to follow this one. If the sandbox's work cannot be saved, it is left running for that one. */
  hasNextServer = false;
  sleepNotice: string | undefined;
  readonly warn = (error: unknown): void => {
    this.options.log.warn(detailsOf(error), this.ids);
  };

  constructor(subject: GradingTarget, lifetime: Lifetime, options: Options, earlierScreens?: SavedScreens) {
    const { lesson, owner, pool, screens, log, settings, course } = (this.options = options);
    this.workbench = new Workbench({
      subject,
      lesson,
      lifetime,
      hostIsBusy: () => pool.busy,
      earlierScreens,
      classroom: settings,
      course,
      record: (verdict, startedAt) => storeVerdict(verdict, startedAt, this, options),
    });
    this.files = new WorkspaceSaver(this.workbench, options, () => this.ids);
    this.retries = new SaveRetries({
      isRunning: () => pool.isRunning(subject.sandbox.id),
      onDelay: (error) => {
        log.warn(`A sandbox is kept until its work can be saved. ${detailsOf(error)}`, this.ids);
        owner.announce();
      },
    });
    this.record = new SandboxRecord(this.workbench, this.files.saved, options, this.warn);
    this.screens = new ScreenWriter(this.workbench, screens);
    this.machines = new PlaygroundMachines(this.workbench, this.record);
  }

  get ids(): LogIds {
    const { owner, assigned } = this.options;
    return { learner: owner.learnerId, sandbox: this.workbench.id, attempt: assigned?.attemptId };
  }

  get canSleep(): boolean {
    return this.options.settings.sleepingPerLearner > 0 && !this.options.assigned?.closed;
  }

  /** One that the learner has not worked in is no better than a new one. */
  get isWorthKeeping(): boolean {
    return this.canSleep && this.workbench.worked;
  }

  get state(): ReadySandbox {
    const { id, lifetime, grading, worked, terminalNumbers, previews } = this.workbench;
    const { assigned, settings } = this.options;
    const portsOn = (number: number): number[] =>
      [...previews].filter(({ machine }) => machine === number).map(({ port }) => port);
    return {
      phase: 'ready',
      id,
      ...filesOf(this.options),
      secondsLeft: lifetime.secondsLeft,
      idleSecondsLeft: lifetime.idleSecondsLeft,
      extendable: lifetime.extendable,
      canSleep: this.canSleep,
      willSleep: this.isWorthKeeping,
      sleepNotice: this.sleepNotice,
      unfinished: assigned !== undefined || (worked && !this.workbench.completedOnce),
      machines: this.workbench.subject.machines.map(({ number, name }) => ({
        number,
        name,
        address: addressOf(number),
        previews: portsOn(number),
      })),
      terminals: terminalNumbers,
      stages: this.workbench.subject.position.stages,
      previews: portsOn(1),
      savedWorkspaceMb: settings.savedWorkspaceMb,
      filesWarning: this.files.saved.warning,
      grading,
      troubles: this.workbench.troubles.current,
      coach: this.workbench.machines.coachState,
      overseen: this.workbench.watchers.state,
    };
  }

  /** Goes on with a lesson that its author has changed. An assignment's attempt keeps the one that it began with. */
  async revise(lesson: Lesson): Promise<void> {
    const earlier = this.workbench.lesson;
    if (this.options.assigned || lesson.id !== earlier?.id) return;
    const drawn = await drawLesson({ ...this.options, lesson });
    if (this.workbench.closed || !drawn.lesson) return;
    this.record.attempt ??= drawn.attempt;
    const withheld = earlier.advice === 'none' && !earlier.exam;
    this.workbench.setLesson(withheld ? { ...drawn.lesson, advice: 'none' } : drawn.lesson);
  }

  async extend(): Promise<void> {
    this.workbench.lifetime.extend();
    this.workbench.emit('change');
    await this.record.save();
  }

  /** The learner has asked for its files to be forgotten, so they are not saved again. */
  discardFiles(): void {
    this.files.discard();
    this.retries.wake();
  }

  /** With `keep`, another server is to follow this one. */
  serverStops(keep: boolean): void {
    this.hasNextServer = keep;
    this.retries.serverStops();
  }
}
