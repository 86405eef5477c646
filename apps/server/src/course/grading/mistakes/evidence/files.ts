import { posix } from 'node:path';
import type { Place } from '#protocol/coach';
import { nearestOrShuffled } from '../../../../common/text/suggest.ts';
import {
  BUSYBOX,
  QUICK_TIMEOUT_MS,
  readFile,
  WORKSPACE,
  type FoundFile,
} from '../../../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../../../runtime/sandbox/driver.ts';
import { linesOf } from '../../excerpt.ts';
import { code } from '../../outcome.ts';

// A learner's Dockerfile or Compose file is a few kB, and a listing a few hundred names.
const MAX_BYTES = 64 * 1024;
const SEARCH_DEPTH = '4';

/** A path as the editor names it. One outside the workspace stays absolute. */
export const shownPath = (path: string): string =>
  path.startsWith(`${WORKSPACE}/`) ? path.slice(WORKSPACE.length + 1) : path;

export const placeIn = (path: string, line: number): Place => ({ path: shownPath(path), line });

export const lineOf = ({ path, line }: Place): string => `line ${String(line)} of ${code(path)}`;

export const isWithin = (path: string, folder: string): boolean =>
  `${path}/`.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

/** The sandbox's files, as evidence. Each question is asked once. Paths are absolute. */
export class Files {
  readonly #sandbox: Sandbox;
  readonly #files = new Map<string, Promise<FoundFile>>();
  readonly #outputs = new Map<string, Promise<string>>();

  constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
  }

  read(path: string): Promise<FoundFile> {
    const found = this.#files.get(path) ?? readFile(this.#sandbox, path, MAX_BYTES);
    this.#files.set(path, found);
    return found;
  }

  async kind(path: string): Promise<FoundFile['kind']> {
    return (await this.read(path)).kind;
  }

  async exists(path: string): Promise<boolean> {
    return (await this.kind(path)) !== 'missing';
  }

  async text(path: string): Promise<string | undefined> {
    const found = await this.read(path);
    return found.kind === 'file' ? found.content.toString() : undefined;
  }

  async list(folder: string): Promise<string[]> {
    return (await this.outputOf([BUSYBOX, 'ls', '-A1', `${folder}/`])).split('\n').filter(Boolean);
  }

  /** The paths below a folder that have this name, the nearest first. The name may hold `*`. */
  async find(folder: string, name: string): Promise<string[]> {
    const skipped = ['(', '-name', 'node_modules', '-o', '-name', '.git', ')', '-prune', '-o'];
    const command = [BUSYBOX, 'find', folder, '-xdev', '-maxdepth', SEARCH_DEPTH, ...skipped, '-name', name, '-print'];
    return (await this.outputOf(command))
      .split('\n')
      .filter(Boolean)
      .sort((a, b) => a.length - b.length);
  }

  /** The name beside a path that the path's own is probably a misspelling of. */
  async similar(path: string): Promise<string | undefined> {
    const name = posix.basename(path);
    const others = (await this.list(posix.dirname(path))).filter((other) => other !== name);
    return nearestOrShuffled(name, others) ?? others.find((other) => other.startsWith(`${name}.`));
  }

  /** When each of these last changed, in the order given. Those that do not exist are left out. */
  async changes(paths: string[]): Promise<ReturnType<typeof changeOf>[]> {
    return linesOf(await this.outputOf([BUSYBOX, 'stat', '-c', '%y %n', ...paths])).map(changeOf);
  }

  /** What a command that only reads has printed. It is empty if that is too much. */
  outputOf(command: string[]): Promise<string> {
    const key = command.join('\0');
    const output =
      this.#outputs.get(key) ??
      this.#sandbox.run(command, { timeoutMs: QUICK_TIMEOUT_MS, maxOutputBytes: MAX_BYTES }).then(
        ({ stdout }) => stdout.toString(),
        () => '',
      );
    this.#outputs.set(key, output);
    return output;
  }
}

/** The path with another name at its end. */
export const withName = (path: string, name: string): string => path.replace(/[^/]+\/?$/, () => name);

/** Reads a line of `stat -c '%y %n'`, which begins with `2026-01-31 12:00:00.123456789 +0000`. */
export function changeOf(line: string): { changedMs: number; path: string } {
  const [day = '', time = '', zone = '', ...path] = line.trim().split(' ');
  return { changedMs: Date.parse(`${day}T${time}${zone}`) || 0, path: path.join(' ') };
}
