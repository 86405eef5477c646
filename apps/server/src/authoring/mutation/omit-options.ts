import {
  dockerCommandsIn,
  labelOf,
  respell,
  written,
  type DockerCommand,
  type DockerOption,
} from './docker-command.ts';
import { quoted, type Omission } from './edits.ts';
import type { Statement } from './statements.ts';

const SKIPPED = new Set([
  // These change what is printed, or how long a command takes.
  ...['--quiet', '--rm', '--no-cache', '--pull', '--progress', '--no-trunc', '--attach', '-T'],
  // Without these, a script hangs.
  ...['--detach', '--wait'],
  // Without these, the command is refused or its result cannot be found, as if the whole step were left out.
  ...['--name', '--tag', '--force', '--format', '--input', '--compose-file', '--docker'],
]);

function isWorthLeavingOut({ action, options, after, redirects }: DockerCommand, { long }: DockerOption): boolean {
  if (long === '--tag') return options.filter((other) => other.long === long).length > 1;
  // A command that is fed its input does nothing without it.
  if (long === '--interactive') return after !== '|' && !redirects.some(({ operator }) => operator.startsWith('<'));
  // Docker refuses a login with half of the credentials, and an update with nothing to change.
  if (action === 'login' || (action === 'update' && options.length === 1)) return false;
  // It also refuses a limit on swap that has no limit on memory.
  if (long === '--memory' && options.some((other) => other.long === '--memory-swap')) return false;
  return !SKIPPED.has(long);
}

/** Leaves out each option of a step's Docker commands in turn. */
export const omitOptions = (step: Statement): Omission[] =>
  dockerCommandsIn(step).flatMap((command) =>
    command.options
      .filter((option) => isWorthLeavingOut(command, option))
      .map((option) => ({
        what: `${quoted(written(option))} in ${quoted(labelOf(command))}`,
        edit: respell(command, option, ''),
      })),
  );
