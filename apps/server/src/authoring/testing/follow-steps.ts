import { edited } from '#protocol/action-effects';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { machineNamed, type GradingTarget } from '../../course/grading/inspection.ts';
import { startStage } from '../../course/lessons/stages.ts';
import { awaitIdle } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { openFile, saveFile } from '../../runtime/workspace/files.ts';
import { ScriptedTerminal, type Typed } from './scripted-terminal.ts';
import { showsWhatWasPrinted, type Command, type Step } from './steps.ts';

// Enough of a build's output to see its error.
const SHOWN_CHARACTERS = 2500;

function untruth({ fails, keys, outputs }: Command, { exitCode, output }: Typed): string | undefined {
  const printed = `It printed:\n${output.slice(-SHOWN_CHARACTERS)}`;
  // Ctrl-C and detaching end a command with all kinds of code.
  if (keys.length === 0 && fails !== (exitCode !== 0)) {
    return fails
      ? `it is marked \`fails\`, and nothing in it failed. ${printed}`
      : `a command exited with code ${String(exitCode)}; if it is meant to, mark the block \`run fails\`. ${printed}`;
  }
  const wrong = outputs.find((shown) => !showsWhatWasPrinted(shown, output));
  return wrong === undefined ? undefined : `the lesson shows:\n${wrong}\n${printed}`;
}

async function save(sandbox: Sandbox, { path, text, options }: Extract<Step, { kind: 'save' }>): Promise<void> {
  const before = options.edit && (await openFile(sandbox, path));
  const after = edited(before?.kind === 'text' ? before.text : '', text, options);
  if (after === undefined) throw new SlipwayError(`\`${path}\` does not hold \`${options.marker ?? ''}\``);
  await saveFile(sandbox, path, Buffer.from(after), 'any');
}

/** Presses a lesson's buttons in order, and returns what does not happen as the lesson says. */
export async function followSteps(
  subject: GradingTarget,
  steps: Step[],
  { signal, transcript }: { signal: AbortSignal; transcript?: (text: string) => void },
): Promise<string[]> {
  const { sandbox, position, machines } = subject;
  const problems: string[] = [];
  const terminal = await ScriptedTerminal.open(sandbox, signal);
  const others = new Map<string, ScriptedTerminal>();
  const terminalOn = async (machine: string): Promise<ScriptedTerminal> => {
    const found = others.get(machine) ?? (await ScriptedTerminal.open(machineNamed(subject, machine).sandbox, signal));
    others.set(machine, found);
    return found;
  };
  let { folder: home } = terminal;
  let folder = home;
  try {
    for (const step of steps) {
      const at = `lesson.md:${String(step.line)}`;
      try {
        if (step.kind === 'save') {
          await save(sandbox, step);
          continue;
        }
        if (step.kind === 'stage') {
          if (step.number <= position.stages) continue;
          const command = await startStage(sandbox, step.stage, ++position.stages);
          if (command) home = folder = (await terminal.run(command, [])).folder;
          continue;
        }
        const typed = await (step.machine === undefined ? terminal : await terminalOn(step.machine)).run(
          step.text,
          step.keys,
        );
        // A terminal waits only for its own machine, and the command may have started something on another.
        if (machines.length > 1) await Promise.all(machines.map((machine) => awaitIdle(machine.sandbox)));
        transcript?.(`${at} $ ${step.text}\n${typed.output}\n`);
        if (step.machine === undefined) folder = typed.folder;
        const problem = untruth(step, typed);
        if (problem) problems.push(`${at}: ${problem}`);
      } catch (error) {
        if (!(error instanceof SlipwayError)) throw error;
        return [...problems, `${at}: ${messageOf(error)}`];
      }
    }
  } finally {
    await Promise.all([terminal, ...others.values()].map((each) => each.close()));
  }
  return folder === home
    ? problems
    : [...problems, `the steps leave the shell in ${folder}; end them with \`cd ${home}\``];
}
