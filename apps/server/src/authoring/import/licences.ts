import { dirname, join } from 'node:path';
import { messageOf } from '../../common/errors.ts';
import { isWithin } from '../../course/lessons/folders.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import type { Warn } from './scenario.ts';
import type { Source } from './source.ts';

export const LICENCE = /^(un)?licen[cs]e|^copying/i;
const CREDIT = /^(notice|authors|contributors|credits|copyright)(\.(md|txt|rst))?$/i;

/** The licences and notices in a folder and in each above it, up to the source. */
export async function licenceFiles(source: Source, start: string, warn: Warn): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for (let folder = start; isWithin(source.path, folder); folder = dirname(folder)) {
    for (const name of await source.namesIn(folder)) {
      const path = join(folder, name);
      if (!(LICENCE.test(name) || CREDIT.test(name)) || (await source.kindOf(path)) === 'folder') continue;
      try {
        const taken = files.some((file) => file.path === name);
        files.push({ path: taken ? `${name}.${String(files.length)}` : name, content: await source.bytes(path) });
      } catch (error) {
        warn(`\`${source.nameOf(path)}\` ${messageOf(error)}, and is left out`);
      }
    }
    if (folder === source.path) break;
  }
  return files;
}
