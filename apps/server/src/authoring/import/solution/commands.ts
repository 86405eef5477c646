import { posix } from 'node:path';
import { shellWord } from '../../../common/text/shell-word.ts';
import { optionNamed, readCalls, type Call } from '../../../course/grading/mistakes/syntax/call.ts';
import { readShell } from '../../../course/grading/mistakes/syntax/shell.ts';
import { spanOfCommand } from '../../mutation/statements.ts';
import { HOME } from '../scenario.ts';
import type { Action } from './actions.ts';

// A button's command has a terminal and a learner at it. In a script it has neither.

const SHELL = /^(\/(usr\/)?bin\/)?(ba|a|z)?sh$/;
const DOCKER_WITH_TERMINAL =
  /\b((?:docker|podman)(?: container)? (?:run|exec)\b[^\n;&|]*?) -(?:it|ti|i -t|t -i)(?=\s)/g;

export const withoutTerminal = (text: string): string => text.replace(DOCKER_WITH_TERMINAL, '$1 -i');

export const hereDocument = (command: string, text: string, end: string): string =>
  `${command} <<'${end}'\n${text}\n${end}`;

/** The last command in some bash, and the text up to its end. */
export function lastCall(text: string): { call: Call; upToIt: string } | undefined {
  const last = readShell(text, HOME).at(-1);
  if (!last || last.redirects.some(({ document }) => document)) return undefined;
  const { start, end } = spanOfCommand(last);
  const call = readCalls(text.slice(start, end), HOME).at(-1);
  return call && /^\s*(#.*)?$/.test(text.slice(end)) ? { call, upToIt: text.slice(0, end) } : undefined;
}

const isAttached = (call: Call): boolean =>
  /^(run|exec|compose up)$/.test(call.action) && !optionNamed(call, '-d', '--detach', '--wait');

/** Whether it starts a shell, into which the next buttons type. */
export function opensShell(call: Call): boolean {
  const { program, operands, words } = call;
  if (program === 'ssh') return operands.length === 1;
  if (program === 'su') return !words.some(({ text }) => text === '-c');
  const [, command = 'sh', ...rest] = operands.map(({ text }) => text);
  const reads = optionNamed(call, '-i', '--interactive') !== undefined && call.after !== '|';
  return isAttached(call) && reads && SHELL.test(command) && rest.length === 0;
}

/** Whether it runs until Ctrl-C, which is known of some commands and possible for others. */
export function runsUntilStopped(call: Call): 'always' | 'perhaps' | undefined {
  const { program, action, words } = call;
  const has = (option: RegExp): boolean => words.some(({ text }) => option.test(text));
  if (/^(watch|top|htop)$/.test(program) || /^(events|attach)$/.test(action)) return 'always';
  if ((program === 'tail' || action.endsWith('logs')) && has(/^(-[a-z]*f|--follow)$/)) return 'always';
  if ((program === 'ping' && !has(/^-[cw]/)) || (action === 'stats' && !has(/^--no-stream$/))) return 'always';
  if (!isAttached(call)) return undefined;
  return action === 'compose up' ? 'always' : 'perhaps';
}

export const opensEditor = ({ program }: Call): boolean => /^(vi|vim|nano|emacs|visudo)$/.test(program);

export function saveCommand({ path, text, options: { edit, marker = '' } }: Action & { kind: 'save' }): string {
  const file = shellWord(path);
  if (edit === 'replace')
    return `content=$(<${file})\nprintf '%s\\n' "\${content/${quoted(marker)}/${quoted(text)}}" >${file}`;
  if (edit === 'prepend') return `printf '%s\\n' ${quoted(text)} "$(<${file})" >${file}`;
  const folder = posix.dirname(path);
  const write = hereDocument(`cat ${edit === 'append' ? '>>' : '>'}${file}`, text, 'END_OF_FILE');
  return folder === HOME ? write : `mkdir -p ${shellWord(folder)}\n${write}`;
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** What earlier commands have changed in one terminal's shell. */
export class ShellState {
  #folder = HOME;
  readonly #variables = new Set<string>();

  follow(text: string): void {
    for (const { words } of readShell(text, this.#folder)) {
      const [first, second] = words;
      const isInSubshell = /\( ?$/.test(text.slice(Math.max(0, (first?.start ?? 0) - 2), first?.start));
      if (isInSubshell || words.some(({ raw }) => /\$\(|`/.test(raw))) continue;
      if (first?.text === 'cd' && !second?.expanded && second?.text !== '-')
        this.#folder = posix.resolve(this.#folder, second?.text ?? HOME);
      const setting = first?.text === 'export' ? second : words.length === 1 ? first : undefined;
      if (setting && /^\w+=/.test(setting.raw)) {
        const line = words.map(({ raw }) => raw).join(' ');
        this.#variables.delete(line);
        this.#variables.add(line);
      }
    }
  }

  /** The commands that make a new shell like it, as far as that matters to `script`. */
  restoringFor(script: string): string[] {
    const matters = (line: string): boolean =>
      line.startsWith('export ') || new RegExp(`\\$\\{?${line.slice(0, line.indexOf('='))}\\b`).test(script);
    return [
      ...(this.#folder === HOME ? [] : [`cd ${shellWord(this.#folder)}`]),
      ...[...this.#variables].filter(matters),
    ];
  }
}
