import { callsIn } from '../calls.ts';
import type { Action } from './actions.ts';
import {
  hereDocument,
  lastCall,
  opensEditor,
  opensShell,
  runsUntilStopped,
  saveCommand,
  ShellState,
  withoutTerminal,
} from './commands.ts';

/** One page of a scenario, as far as its solution is concerned. */
export interface Step {
  title: string;
  actions: Action[];
  /** The script that its stage runs in the learner's shell. */
  foreground: string | undefined;
  /** The learner presses Continue to get to it. */
  startsStage: boolean;
  isChecked: boolean;
}

type Run = Action & { kind: 'run' };

const PID_FILE = '/tmp/left-running.pid';
// Enough for a container to start, before the next command or the check expects it.
const START_SECONDS = 5;

/** Writes the script, a step at a time. Each part between two `# continue` lines runs in a new shell. */
class Writer {
  readonly lines: string[] = [];
  readonly #shells = new Map<string | undefined, ShellState>();
  readonly #all: Action[];
  readonly #commands: string;
  readonly #firstMachine: string | undefined;
  #isLeftRunning = false;

  constructor(steps: Step[], firstMachine: string | undefined) {
    this.#all = steps.flatMap(({ actions }) => actions);
    this.#commands = this.#all.map((action) => (action.kind === 'run' ? action.text : '')).join('\n');
    this.#firstMachine = firstMachine;
  }

  add({ title, actions, foreground }: Step, continues: boolean): void {
    if (continues) this.lines.push('# continue');
    const own = this.#shellOf(undefined);
    const before = continues ? [] : own.restoringFor(this.#commands);
    own.follow(foreground ?? '');
    if (actions.length > 0) this.lines.push('', `## ${title.replace(/\s+/g, ' ')}`);
    this.lines.push(...own.restoringFor(this.#commands).filter((line) => !before.includes(line)));

    const waiting = [...actions];
    for (let action; (action = waiting.shift());) {
      if (action.kind === 'save') this.lines.push(saveCommand(action));
      else if (action.kind === 'run') this.#run(action, waiting);
      else if (this.#isLeftRunning) this.#stop();
    }
  }

  #machineOf({ options: { machine } }: Run): string | undefined {
    return machine === this.#firstMachine ? undefined : machine;
  }

  #shellOf(machine: string | undefined): ShellState {
    const shell = this.#shells.get(machine) ?? new ShellState();
    this.#shells.set(machine, shell);
    return shell;
  }

  #run(action: Run, waiting: Action[]): void {
    const machine = this.#machineOf(action);
    const shell = this.#shellOf(machine);
    const restoring = shell.restoringFor(action.text);
    const command = this.#scripted(action, waiting);
    shell.follow(command);
    if (machine === undefined) this.lines.push(command);
    else this.lines.push(hereDocument(`ssh ${machine} bash`, [...restoring, command].join('\n'), 'END_ON_MACHINE'));
  }

  /** A button's command, in a form that ends with nobody at the keyboard. It takes what is typed into it off `waiting`. */
  #scripted(action: Run, waiting: Action[]): string {
    const { call, upToIt = '' } = lastCall(action.text) ?? {};
    if (!call) return withoutTerminal(action.text);
    if (opensEditor(call) || call.program === 'exit') return action.text.replace(/^/gm, '# ');
    const command = withoutTerminal(upToIt);
    if (opensShell(call)) return hereDocument(command, this.#typedAfter(action, waiting), 'END_OF_SESSION');

    const next = this.#all[this.#all.indexOf(action) + 1];
    const lasting = runsUntilStopped(call);
    const isStopped = next?.kind === 'interrupt' && (next.certain || lasting === 'perhaps');
    if (lasting !== 'always' && !isStopped) return withoutTerminal(action.text);
    this.#isLeftRunning = this.#machineOf(action) === undefined;
    return `${command} >/dev/null 2>&1 &\necho $! >${PID_FILE}\nsleep ${String(START_SECONDS)}`;
  }

  #typedAfter(opener: Run, waiting: Action[]): string {
    const isThere = (other: Action | undefined): other is Run =>
      other?.kind === 'run' &&
      this.#machineOf(other) === this.#machineOf(opener) &&
      (other.options.terminal ?? 1) === (opener.options.terminal ?? 1);
    const typed: string[] = [];
    for (let next; isThere((next = waiting[0])) && !/^\s*exit\s*$/m.test(typed.at(-1) ?? ''); waiting.shift())
      typed.push(next.text);
    return typed.join('\n') || 'exit';
  }

  #stop(): void {
    this.lines.push(`kill "$(cat ${PID_FILE})"`);
    this.#isLeftRunning = false;
  }
}

const isWork = (action: Action): action is Exclude<Action, { kind: 'interrupt' }> => action.kind !== 'interrupt';

const lastingShellIn = (script: string): boolean => callsIn(script).some(opensShell);

/** A solution.sh that does what the text says, if the text has something to do for each check. */
export function solutionFromText(
  all: Step[],
  firstMachine: string | undefined,
): { script: string; isShownAsSolution: boolean } | undefined {
  const steps = all.slice(0, all.findLastIndex(({ isChecked }) => isChecked) + 1);
  const checked = steps.filter(({ isChecked }) => isChecked).map(({ actions }) => actions.filter(isWork));
  if (checked.length === 0 || checked.some((work) => work.length === 0)) return undefined;

  // The commands are then for another user's shell, in a state that only the text describes.
  if (steps.some(({ foreground = '' }) => lastingShellIn(foreground))) return undefined;

  const writer = new Writer(steps, firstMachine);
  for (const [index, step] of steps.entries())
    writer.add(step, index > 0 && (step.startsStage || steps[index - 1]?.isChecked === true));
  // The last part of an answer has every stage, and one after the last check may undo the work.
  if (all.slice(steps.length).some(({ startsStage }) => startsStage)) writer.lines.push('# continue');
  const isGuided = !checked.flat().some(({ solves }) => solves);
  const head = [
    '#!/bin/bash',
    "# The commands that the lesson's text shows.",
    ...(isGuided ? ['# same as: steps'] : []),
  ];
  return {
    script: `${[...head, ...writer.lines].join('\n')}\n`,
    isShownAsSolution: checked.every((work) => work.some(({ solves }) => solves)),
  };
}
