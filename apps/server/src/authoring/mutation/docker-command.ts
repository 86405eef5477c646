import { readDocker, type Option } from '../../course/grading/mistakes/syntax/call.ts';
import type { Edit } from '../../course/grading/mistakes/syntax/correct.ts';
import type { SimpleCommand, Span, Word } from '../../course/grading/mistakes/syntax/shell.ts';
import { knownOption } from './docker-options.ts';
import type { Statement } from './statements.ts';

/** Options that are written as one word, such as `-it`, have the same span. */
export interface DockerOption extends Span {
  name: string;
  long: string;
  /** Without its quotes. */
  value: string | undefined;
  /** What follows its name in the script, such as ` "$port:80"` or `=80`. */
  tail: string;
  /** It belongs to `docker compose` itself, and must stay in front of the action. */
  global: boolean;
}

export interface DockerCommand extends SimpleCommand {
  action: string;
  /** As it is written, such as `docker container run`. */
  head: string;
  options: DockerOption[];
  operands: Word[];
  /** Every option is known, so the options and the operands are certain. If not, both lists are empty. */
  understood: boolean;
}

/** The shell may turn it into several words, or into none. */
const maySplit = ({ raw }: Word): boolean =>
  /[$`*?[]|\{[^{}]*(,|\.\.)|\$@/.test(
    raw.replace(/'[^']*'|"(?![^"]*@[}\]"])(?:[^"\\]|\\.)*"|\$PWD\b|\$\(pwd\)|\$\{PWD\}/gs, ''),
  );

function readOption(option: Option, action: string, global: boolean): DockerOption | undefined {
  const { name, value, word, start, end } = option;
  const known = knownOption(global ? (action.split(' ')[0] ?? '') : action, name);
  if (!known || maySplit(word) || (known.takesValue && value === undefined)) return undefined;
  const read = { name, long: known.long, value, start, end, global };
  if (value === undefined) return { ...read, tail: '' };
  if (word.start !== start) return { ...read, tail: ` ${word.raw}` };
  const prefix = word.text.slice(0, word.text.length - value.length);
  return word.raw.startsWith(prefix) ? { ...read, tail: `=${word.raw.slice(prefix.length)}` } : undefined;
}

export function readDockerCommand(command: SimpleCommand): DockerCommand | undefined {
  const words = command.words.slice(command.words[0]?.raw === 'sudo' ? 1 : 0);
  if (words[0]?.raw !== 'docker') return undefined;
  const read = readDocker(words, (action, name) => knownOption(action, name)?.takesValue ?? false);
  const { action, actionWords, operands } = read;
  const actionStart = actionWords.at(-1)?.start ?? 0;
  const options = read.options.flatMap((option) => {
    // In `-de A=1`, only the last option of the word reaches to the end of the value.
    const { end } = read.options.findLast(({ start }) => start === option.start) ?? option;
    return readOption({ ...option, end }, action, option.start < actionStart) ?? [];
  });
  // A redirect inside an option would be lost, and one that touches it could take a digit for its own.
  const entangled = command.redirects.some(({ start }) => options.some((one) => one.start < start && start <= one.end));
  const understood = options.length === read.options.length && !entangled;
  const head = ['docker', ...actionWords.map(({ raw }) => raw)].join(' ');
  return {
    ...command,
    action,
    head,
    understood,
    options: understood ? options : [],
    operands: understood ? operands : [],
  };
}

/** Those in a loop or an `if` are left alone. */
export const dockerCommandsIn = ({ shape, commands }: Statement): DockerCommand[] =>
  shape === 'compound' ? [] : commands.flatMap((command) => readDockerCommand(command) ?? []);

/** The Docker command that a statement consists of, if there is nothing else to it. */
export const soleDockerCommand = (statement: Statement): DockerCommand | undefined =>
  statement.shape === 'single' ? dockerCommandsIn(statement).find(({ understood }) => understood) : undefined;

export const optionOf = ({ options }: DockerCommand, long: string): DockerOption | undefined =>
  options.findLast((option) => option.long === long);

export const written = ({ name, tail }: DockerOption): string => name + tail;

/** Writes one option anew, and keeps those that share its word. */
export const respell = ({ options }: DockerCommand, option: DockerOption, text: string): Edit => ({
  start: option.start,
  end: option.end,
  text: options
    .filter(({ start }) => start === option.start)
    .map((other) => (other === option ? text : written(other)))
    .filter(Boolean)
    .join(' '),
});

/** A short form, such as `docker run … web`, that stays the same when an option is added. */
export function labelOf(command: DockerCommand): string {
  const { action, head, operands, redirects } = command;
  const named = optionOf(command, action === 'build' ? '--tag' : '--name');
  const subject = named?.tail.slice(1) ?? operands[0]?.raw;
  const output = redirects.find(({ operator, target }) => operator === '>' && !target.text.startsWith('/dev/'));
  return [head, subject && `… ${subject}`, output && `>${output.target.raw}`].filter(Boolean).join(' ');
}
