import type { CoachState } from '#protocol/coach';
import { SlipwayError } from '../../common/errors.ts';
import { machineNamed, targetOn, type GradingTarget, type Machine } from '../../course/grading/inspection.ts';
import { Coach, type CoachOptions, type Explained } from '../coach/coach.ts';
import { ViewFeed } from '../map/view-feed.ts';
import { EngineStandby, standBy } from './engine-standby.ts';

/** What the server runs for each machine. */
export interface Tools {
  machine: Machine;
  subject: GradingTarget;
  view: ViewFeed;
  coach: Coach;
  standby: EngineStandby;
}

export interface MachineToolsOptions {
  coach: CoachOptions;
  hostIsBusy: () => boolean;
  onEngineChange: (startedOrEnded?: boolean) => void;
}

/** The map, the coach and the standby of each of a sandbox's machines. */
export class MachineTools {
  readonly #subject: GradingTarget;
  readonly #options: MachineToolsOptions;
  readonly #byNumber = new Map<number, Tools>();
  /** Those who watch every machine's map, each with the ways to stop that. */
  readonly #watchers = new Map<() => void, (() => void)[]>();

  constructor(subject: GradingTarget, options: MachineToolsOptions) {
    this.#subject = subject;
    this.#options = options;
    for (const machine of subject.machines) this.#equip(machine);
  }

  get all(): Tools[] {
    return this.#subject.machines.map(({ number }) => this.numbered(number));
  }

  get coachState(): CoachState {
    return { ...this.numbered(1).coach.state, cards: this.all.flatMap(({ coach }) => coach.state.cards) };
  }

  /** The newest failure on any machine that the learner has not got past yet. */
  get latestFailure(): Explained | undefined {
    const failures = this.all.flatMap(({ coach }) => coach.latest ?? []);
    return failures.sort((a, b) => a.command.endedAtMs - b.command.endedAtMs).at(-1);
  }

  numbered(number: number): Tools {
    const tools = this.#byNumber.get(number);
    if (!tools) throw new SlipwayError(`This sandbox has no machine number ${String(number)}.`, 'not-found');
    return tools;
  }

  /** With no name, those of the first machine. */
  named(name: string | undefined): Tools {
    return this.numbered(name === undefined ? 1 : machineNamed(this.#subject, name).number);
  }

  /** It takes over the machine's engine. */
  add(machine: Machine): void {
    this.#subject.machines.push(machine);
    this.#subject.machines.sort((a, b) => a.number - b.number);
    const { view } = this.#equip(machine);
    for (const [listener, stops] of this.#watchers) stops.push(view.watch(listener));
  }

  remove(number: number): void {
    const tools = this.numbered(number);
    this.#subject.machines.splice(this.#subject.machines.indexOf(tools.machine), 1);
    this.#byNumber.delete(number);
    close(tools);
  }

  /** A command on one machine can change any other, as with SSH or in a swarm. Only a watched map is read. */
  refreshViews(): void {
    for (const { view } of this.all) view.refresh();
  }

  /** Returns the way to stop watching. */
  watchViews(listener: () => void): () => void {
    const stops = this.all.map(({ view }) => view.watch(listener));
    this.#watchers.set(listener, stops);
    return () => {
      this.#watchers.delete(listener);
      for (const stop of stops) stop();
    };
  }

  /** Call it regularly while the host is short of memory. */
  standByIfQuiet(usedAt: number): void {
    for (const { standby } of this.all) standby.beginIfQuiet(usedAt);
  }

  close(): void {
    this.all.forEach(close);
  }

  #equip(machine: Machine): Tools {
    const { coach, hostIsBusy, onEngineChange } = this.#options;
    const subject = targetOn(this.#subject, machine.name);
    const tools = {
      machine,
      subject,
      view: new ViewFeed(subject, hostIsBusy),
      coach: new Coach(subject, coach),
      standby: new EngineStandby(() => standBy(machine.engine)),
    };
    machine.engine.on('change', onEngineChange);
    this.#byNumber.set(machine.number, tools);
    return tools;
  }
}

function close({ machine, view, coach }: Tools): void {
  view.close();
  coach.close();
  machine.engine.close();
}
