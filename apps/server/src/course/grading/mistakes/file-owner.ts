import { posix } from 'node:path';
import type { Inspection } from '../inspection.ts';
import { code, sentences, type Mistake } from '../outcome.ts';
import { searchLayers, stepsOfLayers } from '../probes/image-layers.ts';

const ID = 'root-owned-file';
const ONLY_THE_GROUP = /\bchown(=| +(-\S+ +)*)["']?:/;
const COPY_GIVES_TO_ROOT = '`COPY` gives files to root, whatever `USER` says, unless it has `--chown` with an owner.';

const hasChown = (step: string): boolean => /^RUN .*\bchown /s.test(step);

/** Whether a step gives away a folder above this path, and only the folder itself. */
function changesOnlyFolderOf(step: string, path: string): boolean {
  const words = /\bchown +([^;&|\n]*)/.exec(step)?.[1]?.trim().split(/\s+/) ?? [];
  if (words.some((word) => /^(-\w*R|--recursive$)/.test(word))) return false;
  // A relative path starts from a working folder that a layer does not record, so it may match at any depth.
  const folders = `${posix.dirname(path)}/`;
  return words.slice(1).some((word) => word === '.' || folders.includes(posix.join('/', word, '/')));
}

/** Why root owns a file of an image. `steps` made its layers, and the one at `level` was the last to write the file. */
export function explainRootOwner(steps: string[], level: number, path: string): string | undefined {
  const writer = steps[level];
  if (writer === undefined) return undefined;
  if (ONLY_THE_GROUP.test(writer))
    return `${code(writer)} sets only the group. The owner goes before the colon, as in \`USER:GROUP\`.`;
  const origin = `It was last written by ${code(writer)}.`;
  if (hasChown(writer) || writer.includes(' --chown=')) return origin;

  const later = steps.slice(level + 1).findLast(hasChown);
  if (later !== undefined) {
    const reach = changesOnlyFolderOf(later, path) && 'Without `-R`, `chown` changes a folder and not the files in it.';
    return sentences(`${code(later)} did not change this file.`, reach);
  }
  const earlier = steps.slice(0, level).findLast(hasChown);
  return sentences(
    origin,
    earlier !== undefined && `${code(earlier)} ran before that.`,
    writer.startsWith('COPY ') && COPY_GIVES_TO_ROOT,
  );
}

/** For a file that belongs to root and should not, in this image or else outside any. */
export async function whyRootOwns(
  inspection: Inspection,
  imageName: string | undefined,
  givenPath: string,
): Promise<Mistake | undefined> {
  const image = imageName === undefined ? undefined : await inspection.image(imageName);
  if (!image) {
    const advice =
      'A file belongs to the user of the process that made it, which is root unless `--user` or `USER` names another.';
    return { id: ID, advice };
  }
  const path = posix.resolve('/', givenPath);
  // The verdict must not depend on this.
  const copies = await searchLayers(inspection, image, { name: posix.basename(path) }).catch(() => []);
  const level = Math.max(-1, ...copies.filter((copy) => copy.path === path).map((copy) => copy.level));
  const advice = explainRootOwner(await stepsOfLayers(inspection, image), level, path);
  return advice === undefined ? undefined : { id: ID, advice };
}
