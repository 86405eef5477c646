import { lstatSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { SlipwayError } from '../../common/errors.ts';
import { decodeText, readText } from '../../common/text/read-text.ts';
import { countText } from '../../common/text/sizes.ts';
import { readSources, type SourceFile } from '../../runtime/images/sources.ts';

export interface Folder {
  /** Its name without the ordering number. */
  id: string;
  path: string;
}

// Of a course, a unit, or the folder of a course's own images.
const MAX_ENTRIES = 2000;

export const byNumberAndName = new Intl.Collator('en', { numeric: true }).compare;

/** Whether a path is that folder, or is below it. Links are not followed. */
export const isWithin = (folder: string, path: string): boolean => (path + sep).startsWith(join(folder, sep));

export async function subfolders(parent: string): Promise<Folder[]> {
  const folders: Folder[] = [];
  const names = await readdir(parent);
  if (names.length > MAX_ENTRIES)
    throw new SlipwayError(`${parent}: it has more than ${countText(MAX_ENTRIES)} entries; remove some`, 'invalid');
  for (const name of names.sort(byNumberAndName)) {
    const path = join(parent, name);
    if (name.startsWith('.') || name === 'node_modules' || !(await stat(path).catch(() => undefined))?.isDirectory())
      continue;
    folders.push({ id: name.normalize().replace(/^\d+-/, ''), path });
  }
  return folders;
}

/** A broken link counts, so that it is reported. A lesson would otherwise lose its checks or files in silence. */
function isThere(path: string): boolean {
  try {
    return Boolean(lstatSync(path, { throwIfNoEntry: false }));
  } catch {
    return false;
  }
}

export function readOptionalText(path: string): Promise<string | undefined> {
  return isThere(path) ? readText(path) : Promise.resolve(undefined);
}

/** A script runs only as UTF-8 with plain line ends and no byte-order mark. Any other file stays as it is. */
function runnable({ path, content }: SourceFile): Buffer {
  const start = content.toString('latin1', 0, 8).replaceAll('\0', '');
  if (!path.endsWith('.sh') && !/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?#!/.test(start)) return content;
  try {
    return Buffer.from(decodeText(content));
  } catch {
    return content;
  }
}

/** Every file below a folder that may not be there. Names are composed, as a learner's keyboard types them. */
export async function filesIn(folder: string): Promise<SourceFile[]> {
  const files = isThere(folder) ? await readSources(folder) : [];
  return files.map((file) => ({ path: file.path.normalize(), content: runnable(file) }));
}
