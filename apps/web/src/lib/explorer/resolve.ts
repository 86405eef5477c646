import { split } from 'shlex';

// What Docker does with ENTRYPOINT, CMD and the arguments of `docker run`. A test holds all of it against a real engine.

export type Form = 'none' | 'exec' | 'shell';

/** `text` is the command as words in a shell, whichever the form. */
export interface Instruction {
  form: Form;
  text: string;
}

export interface Choices {
  base: 'debian' | 'busybox';
  entrypoint: Instruction;
  cmd: Instruction;
  args: string;
  /** The value of `--entrypoint`, which may be empty. Undefined when the option is not given. */
  override: string | undefined;
}

export type Source = 'ENTRYPOINT' | 'CMD' | 'base image' | 'arguments' | '--entrypoint';

export interface Resolution {
  argv: { word: string; source: Source }[];
  /** The program that ends up as PID 1. Undefined when there is nothing to run. */
  pidOne: string | undefined;
  notes: string[];
}

const BASE_CMD = { debian: 'bash', busybox: 'sh' };

/** Throws if a quote is left open. */
export const wordsOf = (text: string): string[] => split(text);

const isSet = ({ form, text }: Instruction): boolean => form !== 'none' && text.trim() !== '';

/** Docker takes any JSON list of strings for the exec form, whichever form was meant. */
function asJsonList(text: string): string[] | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return Array.isArray(value) && value.every((word) => typeof word === 'string') ? value : undefined;
  } catch {
    return undefined;
  }
}

function argvOf(instruction: Instruction): string[] {
  if (!isSet(instruction)) return [];
  const list = asJsonList(instruction.text);
  if (list) return list;
  return instruction.form === 'shell' ? ['/bin/sh', '-c', instruction.text.trim()] : wordsOf(instruction.text);
}

export function dockerfileOf({ base, entrypoint, cmd }: Choices): string {
  const line = (keyword: string, instruction: Instruction): string[] => {
    if (!isSet(instruction)) return [];
    const value =
      instruction.form === 'shell'
        ? instruction.text.trim()
        : `[${argvOf(instruction)
            .map((word) => JSON.stringify(word))
            .join(', ')}]`;
    return [`${keyword} ${value}`];
  };
  return [`FROM ${base}`, ...line('ENTRYPOINT', entrypoint), ...line('CMD', cmd)].join('\n');
}

export function commandOf({ override, args }: Choices, image: string): string {
  const option =
    override === undefined
      ? ''
      : `--entrypoint ${/^[\w./-]+$/.test(override) ? override : `'${override.replaceAll("'", "'\\''")}'`} `;
  return `docker run ${option}${image} ${args.trim()}`.trimEnd();
}

export function resolve(choices: Choices): Resolution {
  const { base, entrypoint, cmd, override } = choices;
  const from = (source: Source, words: string[]): Resolution['argv'] => words.map((word) => ({ word, source }));
  const args = wordsOf(choices.args);
  const notes: string[] = [];

  const head =
    override === undefined ? from('ENTRYPOINT', argvOf(entrypoint)) : from('--entrypoint', override ? [override] : []);
  let tail: Resolution['argv'] = [];
  if (args.length > 0) {
    tail = from('arguments', args);
    if (isSet(cmd)) notes.push('The arguments replace all of `CMD`.');
  } else if (override !== undefined) {
    if (isSet(cmd)) notes.push("`--entrypoint` also drops the image's `CMD`.");
  } else if (isSet(cmd)) {
    tail = from('CMD', argvOf(cmd));
    if (cmd.form === 'shell' && !asJsonList(cmd.text) && head.length > 0)
      notes.push('A shell-form `CMD` brings its `/bin/sh -c` along, as arguments to the entrypoint.');
  } else if (isSet(entrypoint)) {
    notes.push("Setting `ENTRYPOINT` clears the base image's `CMD`.");
  } else {
    tail = from('base image', [BASE_CMD[base]]);
  }

  const argv = [...head, ...tail];
  if (override?.includes(' '))
    notes.push('`--entrypoint` takes one word, so Docker looks for a program with a space in its name.');
  const [program, flag, script] = argv.map(({ word }) => word);
  if (program === undefined || !/^(\/bin\/)?(ba)?sh$/.test(program) || flag !== '-c' || script === undefined)
    return { argv, pidOne: program, notes };

  if (argv.length > 3 && !/\$\{?[0-9@*]/.test(script))
    notes.push('What follows the script goes to the shell, and never reaches the program.');
  const { pidOne, note } = afterShell(program, script, base);
  return { argv, pidOne, notes: [...notes, note] };
}

function afterShell(shell: string, script: string, base: Choices['base']): { pidOne: string; note: string } {
  // Quotes and redirections such as 2>&1 are blanked, so that what is left of ; & | ( ) ` is the shell's own.
  const bare = script.replace(/'[^']*'|"[^"]*"|[<>]&/g, (text) => '_'.repeat(text.length));
  const last = /(?:^|;|&&)([^;&|()`]*)$/.exec(bare)?.[1];
  const words = last ? wordsOf(script.slice(-last.length)) : [];
  const command = words.find((word) => word !== 'exec' && !/^\w+=/.test(word)) ?? shell;
  if (words[0] === 'exec') return { pidOne: command, note: "`exec` puts the program in the shell's place." };
  if (last !== bare) return { pidOne: shell, note: 'The shell is PID 1 while it works through several commands.' };
  if (shell.endsWith('bash')) {
    return /[<>]/.test(script)
      ? { pidOne: shell, note: 'bash stays, because of the redirection.' }
      : { pidOne: command, note: 'bash replaces itself with a lone command.' };
  }
  if (base === 'busybox')
    return { pidOne: command, note: "BusyBox's shell replaces itself with a lone command. Debian's would stay." };
  return {
    pidOne: shell,
    note: "Debian's shell stays as PID 1, and does not pass `docker stop`'s signal on. Start the command with `exec`, or use the exec form.",
  };
}
