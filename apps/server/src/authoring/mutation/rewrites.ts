// Ways to write the same commands differently. Each changes only what it can prove to have the same effect.
import { posix } from 'node:path';
import type { Edit } from '../../course/grading/mistakes/syntax/correct.ts';
import {
  dockerCommandsIn,
  optionOf,
  respell,
  soleDockerCommand,
  written,
  type DockerOption,
} from './docker-command.ts';
import { insertAt } from './edits.ts';
import { PRESENT_FOLDER, type Script, type Statement } from './statements.ts';
import { writtenFile } from './written-file.ts';

const VOLUME_NAME = /^[a-z\d][\w.-]+$/i;
const HOST_PATH = /^(\.|\.?\/[\w./-]*)$/;
const CONTAINER_PATH = /^\/[\w./-]+$/;

function byWord(options: DockerOption[]): DockerOption[][] {
  const starts = [...new Set(options.map(({ start }) => start))];
  return starts.map((start) => options.filter((option) => option.start === start));
}

export const longOptions = ({ statements }: Script): Edit[] =>
  statements
    .flatMap(dockerCommandsIn)
    .flatMap(({ options }) => byWord(options))
    .flatMap((word) => {
      const short = word.find(({ name, long }) => name !== long);
      const text = word.map(({ long, tail }) => long + tail).join(' ');
      return short ? { start: short.start, end: short.end, text } : [];
    });

function mountFor(volume: string): { mount: string; hostPath?: string } | undefined {
  const [given = '', target = '', mode = 'rw', ...more] = volume.split(':');
  const source = given.startsWith(PRESENT_FOLDER) ? `.${given.slice(1)}` : given;
  const fits = (pattern: RegExp, text: string): boolean => pattern.test(text.replace(/\{\{\w+\}\}/g, 'value'));
  if (more.length > 0 || !/^r[ow]$/.test(mode) || !fits(CONTAINER_PATH, target)) return undefined;
  const rest = `source=${source},target=${target}${mode === 'ro' ? ',readonly' : ''}`;
  if (fits(VOLUME_NAME, source)) return { mount: `type=volume,${rest}` };
  return fits(HOST_PATH, source) ? { mount: `type=bind,${rest}`, hostPath: source } : undefined;
}

export function mounts({ statements, text }: Script): Edit[] {
  // The folders of another engine cannot be made from here.
  const remote = /DOCKER_(HOST|CONTEXT)|context use/.test(text);
  return statements.flatMap((statement) => {
    const command = soleDockerCommand(statement);
    if (!command) return [];
    return command.options.flatMap((option) => {
      const { mount, hostPath } = (option.long === '--volume' ? mountFor(option.value ?? '') : undefined) ?? {};
      if (mount === undefined) return [];
      const edit = respell(command, option, `--mount ${mount}`);
      if (hostPath === undefined) return [edit];
      // `-v` makes a missing folder when the container starts, and `--mount` refuses it.
      const make = insertAt(statement.start, `[ -e ${hostPath} ] || mkdir -p ${hostPath}\n`);
      return remote || command.action !== 'run' ? [] : [make, edit];
    });
  });
}

export const reversedOptions = ({ statements }: Script): Edit[] =>
  statements.flatMap(dockerCommandsIn).flatMap((command) => {
    const options = command.options.filter(({ global }) => !global);
    const names = [...new Set(options.map(({ long }) => long))];
    // One substitution might depend on another having run.
    if (names.length < 2 || options.filter(({ tail }) => /\$\(|`/.test(tail)).length > 1) return [];
    // An option that is repeated keeps its own order, since the last one may win.
    const reversed = names.toReversed().flatMap((name) => options.filter(({ long }) => long === name).map(written));
    return byWord(options).flatMap(([option], index) =>
      option ? { start: option.start, end: option.end, text: index === 0 ? reversed.join(' ') : '' } : [],
    );
  });

/**
 * All that a statement touches, if that is certain. A command that starts or stops a container is never certain, since
 * the program in it may need another container.
 */
function touchedBy(script: Script, statement: Statement): string[] | undefined {
  const file = writtenFile(script, statement);
  // A file outside the workspace may be part of Docker's own settings.
  if (file) return /^[/~$]|\.\./.test(file.path) ? undefined : [posix.basename(file.path)];
  const command = soleDockerCommand(statement);
  if (!command || command.redirects.length > 0 || command.words.some(({ expanded }) => expanded)) return undefined;
  const names = command.operands.map(({ text }) => text);
  if (command.action === 'volume create') return names;
  // A lower limit can end a program.
  if (command.action === 'update' && command.options.length === 1 && optionOf(command, '--restart')) return names;
  if (command.action !== 'tag') return undefined;
  return names.map((name) => name.replace(/^(docker\.io\/)?(library\/)?|:latest$/g, ''));
}

export function swappedCommands(script: Script): Edit[] {
  const { text, statements } = script;
  const edits: Edit[] = [];
  for (const [index, second] of statements.entries()) {
    const first = statements[index - 1];
    // A comment between the two may be `# continue`, which starts a stage.
    if (!first || edits.at(-1)?.end === first.end || text.slice(first.end, second.start).trim() !== '') continue;
    const [one, other] = [touchedBy(script, first), touchedBy(script, second)];
    if (!one || !other || one.some((name) => other.includes(name))) continue;
    const swapped = text.slice(second.start, second.end) + text.slice(first.start, first.end);
    edits.push({ start: first.start, end: second.end, text: swapped });
  }
  return edits;
}
