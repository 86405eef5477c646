import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { readSources, type SourceFile } from '../engine/images/sources.ts';
import { decodeText, readText } from '../text/read-text.ts';

export interface Folder {
  /** Its name without the ordering number. */
  id: string;
  path: string;
}

export const byNumberAndName = new Intl.Collator('en', { numeric: true }).compare;

/** Whether a path is that folder, or is below it. Links are not followed. */
export const isWithin = (folder: string, path: string): boolean => (path + sep).startsWith(join(folder, sep));

export async function subfolders(parent: string): Promise<Folder[]> {
  const folders: Folder[] = [];
  for (const name of (await readdir(parent)).sort(byNumberAndName)) {
    const path = join(parent, name);
    if (name.startsWith('.') || name === 'node_modules' || !(await stat(path).catch(() => undefined))?.isDirectory())
      continue;
    folders.push({ id: name.normalize().replace(/^\d+-/, ''), path });
  }
  return folders;
}

export function readOptionalText(path: string): Promise<string | undefined> {
  return existsSync(path) ? readText(path) : Promise.resolve(undefined);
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
  const files = existsSync(folder) ? await readSources(folder) : [];
  return files.map((file) => ({ path: file.path.normalize(), content: runnable(file) }));
}
