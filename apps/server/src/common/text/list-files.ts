import { statSync, type BigIntStats } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { SlipwayError } from '../errors.ts';
import { cannotRead } from './read-text.ts';
import { countText, MB, sizeText } from './sizes.ts';

/** For a lesson, or an image. All of it is held in the server's memory, and sent to each sandbox. */
export const MAX_FOLDER_BYTES = 256 * MB;
/** Folders count too. This allows for a small project with its dependencies. */
export const MAX_FOLDER_ENTRIES = 20_000;
export const MAX_FOLDER_DEPTH = 32;

export interface ListedFile {
  /** Below the folder, with forward slashes. */
  path: string;
  /** Undefined for a link that leads nowhere. */
  bytes: number | undefined;
}

/** Undefined if nothing is there. The synchronous call is several times faster, and every file of a course gets one. */
function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    return cannotRead(path)(error);
  }
}

/**
 * The plain files below a folder, without reading them. Links are followed, and FIFOs, sockets and devices are left out.
 * It stops at the first file beyond a limit. `only` chooses among the folder's own entries.
 */
export async function listFiles(folder: string, only: (name: string) => boolean = () => true): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  let [entries, total] = [0, 0];

  async function visit(path: string, above: string[]): Promise<void> {
    const place = join(folder, path);
    const refuse = (problem: string): SlipwayError => new SlipwayError(`${place}: ${problem}`, 'invalid');
    const found = statOf(place);
    if (!found?.isDirectory() && path !== '') {
      if (!found || found.isFile()) files.push({ path, bytes: found && Number(found.size) });
      if ((total += found?.isFile() ? Number(found.size) : 0) <= MAX_FOLDER_BYTES) return;
      throw refuse(`with this file, ${folder} is larger than ${sizeText(MAX_FOLDER_BYTES)}; remove its largest files`);
    }

    const identity = `${String(found?.dev)} ${String(found?.ino)}`;
    if (above.includes(identity)) throw refuse('this link leads to a folder that holds it; remove the link');
    if (above.length > MAX_FOLDER_DEPTH)
      throw refuse(`folders are nested more than ${String(MAX_FOLDER_DEPTH)} deep here; flatten them`);
    const names = (await readdir(place).catch(cannotRead(place))).filter((name) => path !== '' || only(name));
    if ((entries += names.length) > MAX_FOLDER_ENTRIES)
      throw refuse(
        `with these, ${folder} has more than ${countText(MAX_FOLDER_ENTRIES)} files and folders; remove some`,
      );
    for (const name of names) await visit(path === '' ? name : `${path}/${name}`, [...above, identity]);
  }

  await visit('', []);
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
