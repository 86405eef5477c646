// The files of this machine that a build needs. In the sandbox, each has its own path below one folder.

import { createReadStream, existsSync } from 'node:fs';
import { lstat, readdir, readlink, realpath, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import dockerignore from '@balena/dockerignore';
import tar from 'tar-stream';
import { SlipwayError } from '../../common/errors.ts';
import { dataOf, parseYamlDocument } from '../../common/text/data-limits.ts';
import { inFile } from '../../common/text/limit-error.ts';
import { cannotRead, readText } from '../../common/text/read-text.ts';
import { countText, MB, sizeText } from '../../common/text/sizes.ts';
import { readOptionalText } from '../../course/lessons/folders.ts';

const MIRROR = '/root/material';
// A learner's sandbox holds a context twice while it builds, and has 5 GB by default.
const MAX_CONTEXT_BYTES = 2048 * MB;
const MAX_CONTEXT_ENTRIES = 200_000;
// Compose reports a circle of includes itself.
const MAX_COMPOSE_FILES = 200;

export const inSandbox = (hostPath: string): string => MIRROR + hostPath;
/** It takes a path, or a message with paths in it. */
export const onHost = (text: string): string => text.replaceAll(`${MIRROR}/`, '/');

/** `from` is the file that has the content, if there is any. */
export interface Entry {
  header: Partial<tar.Header> & { name: string };
  from?: string;
}

/** A file, whether or not it is a link. One that is missing is sent empty. */
export async function fileEntry(from: string, name = inSandbox(from)): Promise<Entry> {
  const found = await stat(from).catch(() => undefined);
  return found?.isFile() ? { header: { name, size: found.size }, from } : { header: { name, size: 0 } };
}

/** What `docker build` would send of a folder, which `name` is the place of in the sandbox. */
export async function contextEntries(folder: string, name: string, dockerfile: string): Promise<Entry[]> {
  const rules =
    (await readOptionalText(`${dockerfile}.dockerignore`)) ?? (await readOptionalText(join(folder, '.dockerignore')));
  const lines = (rules ?? '').split('\n').map((line) => line.trim());
  const ignore = (dockerignore as unknown as typeof dockerignore.default)({ ignorecase: false }).add(lines);
  const hasExceptions = lines.some((line) => line.startsWith('!'));
  const root = await realpath(folder).catch(cannotRead(folder));
  const entries: Entry[] = [{ header: { name, type: 'directory' } }];
  let bytes = 0;
  const tooLarge = (limit: string): SlipwayError =>
    new SlipwayError(
      `its build context ${folder} has more than ${limit}. List what the build does not need in .dockerignore there.`,
      'too-large',
    );

  async function visit(parent: string): Promise<void> {
    for (const child of await readdir(join(root, parent)).catch(cannotRead(join(folder, parent)))) {
      const path = join(parent, child);
      const ignored = ignore.ignores(path);
      if (ignored && !hasExceptions) continue;
      const from = join(root, path);
      const found = await lstat(from).catch(cannotRead(from));
      const header = { name: join(name, path), mode: found.mode & 0o777 };
      if (!ignored) {
        if (found.isDirectory()) entries.push({ header: { ...header, type: 'directory' } });
        if (found.isSymbolicLink())
          entries.push({ header: { ...header, type: 'symlink', linkname: await readlink(from) } });
        if (found.isFile()) entries.push({ header: { ...header, size: found.size }, from });
        if ((bytes += found.size) > MAX_CONTEXT_BYTES) throw tooLarge(sizeText(MAX_CONTEXT_BYTES));
        if (entries.length > MAX_CONTEXT_ENTRIES) throw tooLarge(`${countText(MAX_CONTEXT_ENTRIES)} files`);
      }
      if (found.isDirectory()) await visit(path);
    }
  }
  await visit('');
  return entries;
}

/** A tar archive to unpack at the root. It reads one file at a time. */
export function archiveOfEntries(entries: Entry[]): Readable {
  const archive = tar.pack();
  async function pack(): Promise<void> {
    for (const { header, from } of entries) {
      const relative = { ...header, name: header.name.slice(1) };
      if (from === undefined) archive.entry(relative, '');
      else await pipeline(createReadStream(from), archive.entry(relative)).catch(cannotRead(from));
    }
    archive.finalize();
  }
  pack().catch((error: unknown) => {
    archive.destroy(error as Error);
  });
  return Readable.from(archive, { objectMode: false });
}

const fieldOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;

/** Compose takes one path or a list, and each may be the `path` of a map. */
const pathsIn = (value: unknown): string[] =>
  [value ?? []].flat().flatMap((one) => (typeof one === 'string' ? one : pathsIn(fieldOf(one, 'path'))));

/** The files that Compose reads to make sense of these. The variables of a container change no download. */
export async function composeEntries(files: string[]): Promise<Entry[]> {
  const [composeFiles, variableFiles, containerVariables] = [new Set(files), new Set<string>(), new Set<string>()];
  for (const file of composeFiles) {
    if (composeFiles.size > MAX_COMPOSE_FILES) break;
    const beside = (path: string): string => resolve(dirname(file), path);
    const text = await readText(file);
    const document = inFile(file, 1, () => parseYamlDocument(text));
    // Compose describes a mistake itself.
    const data = document.errors.length === 0 ? dataOf(document) : undefined;
    const includes = [fieldOf(data, 'include') ?? []].flat();
    const services: unknown[] = Object.values(fieldOf(data, 'services') ?? {});
    const extended = services.map((service) => fieldOf(fieldOf(service, 'extends'), 'file'));
    const variablesOf = (part: unknown): string[] => pathsIn(fieldOf(part, 'env_file')).map(beside);
    for (const path of pathsIn([...includes, ...extended]).map(beside)) if (existsSync(path)) composeFiles.add(path);
    for (const path of [beside('.env'), ...includes.flatMap(variablesOf)])
      if (existsSync(path)) variableFiles.add(path);
    for (const path of services.flatMap(variablesOf)) containerVariables.add(path);
  }
  // Those are often secret, and often left out of a repository, so they are sent empty.
  const empty = [...containerVariables].map((path) => ({ header: { name: inSandbox(path), size: 0 } }));
  return [...empty, ...(await Promise.all([...composeFiles, ...variableFiles].map((path) => fileEntry(path))))];
}
