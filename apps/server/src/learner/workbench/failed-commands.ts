import type { FailedCommand } from '#protocol/watch';
import { adviceOf } from '../../course/grading/mistakes/diagnose.ts';
import { hasFailed, wasStopped } from '../../course/grading/mistakes/evidence/failure.ts';
import type { FinishedCommand } from '../../course/grading/mistakes/evidence/finished-command.ts';
import type { Explained } from '../coach/coach.ts';

// Enough to see what a learner has been trying. All are sent to a watcher at each change.
export const MAX_FAILED_COMMANDS = 20;
const MAX_COMMAND_CHARACTERS = 500;

function shown(text: string): string {
  const cut = text.length > MAX_COMMAND_CHARACTERS ? `${text.slice(0, MAX_COMMAND_CHARACTERS)}…` : text;
  return cut.replace(/(?!\n)[\p{Cc}\p{Bidi_Control}]/gu, ' ');
}

/** A sandbox's latest failed commands, for someone who comes to help. They are held in memory, without their output. */
export class FailedCommands {
  #recent: FailedCommand[] = [];
  /** The coach explains a command some time after it has ended. */
  readonly #known = new WeakMap<FinishedCommand, FailedCommand>();
  #added = 0;

  /** The newest first. */
  get recent(): FailedCommand[] {
    return this.#recent.map((command) => ({ ...command }));
  }

  /** A terminal's prompt is back, after these commands. */
  see(terminal: number, commands: FinishedCommand[]): void {
    for (const command of commands.filter((each) => !wasStopped(each))) {
      // The sandbox's clock is the learner's to set, so the time is the server's.
      const at = new Date().toISOString();
      // In a pipe, the last program can succeed after an earlier one has failed.
      const exitCode = command.exitCode || (command.pipeCodes.find((code) => code > 0) ?? 0);
      const entry = { key: ++this.#added, terminal, text: shown(command.text), exitCode, at, advice: null };
      this.#known.set(command, entry);
      if (hasFailed(command)) this.#list(entry);
    }
  }

  /** The coach also explains a command that succeeded, if its container then died. */
  explain({ command, diagnosis }: Explained): void {
    const entry = this.#known.get(command);
    if (!entry) return;
    entry.advice = adviceOf(diagnosis);
    if (!this.#recent.includes(entry)) this.#list(entry);
  }

  #list(entry: FailedCommand): void {
    this.#recent = [entry, ...this.#recent].sort((a, b) => b.key - a.key).slice(0, MAX_FAILED_COMMANDS);
  }
}
