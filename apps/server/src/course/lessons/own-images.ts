import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { listFiles } from '../../common/text/list-files.ts';
import { decodeText } from '../../common/text/read-text.ts';
import { MAX_TEXT_BYTES, sizeText } from '../../common/text/sizes.ts';
import { IMAGE_NAMES } from '../../runtime/images/course-images.ts';
import { hashOf, type SourceFile } from '../../runtime/images/sources.ts';
import { CourseBudget } from './course-budget.ts';
import { filesIn, subfolders, type Folder } from './folders.ts';

/** Beside a course's units. */
export const OWN_IMAGES_FOLDER = 'sandbox-images';

/** An image that a course brings. */
export interface OwnImage {
  name: string;
  folder: string;
  files: SourceFile[];
  /** The course images that its Dockerfile starts from. */
  bases: string[];
  /** Where its builds are kept. */
  cacheFolder: string;
}

async function readOwnImage({ id: name, path: folder }: Folder, cacheDir: string): Promise<OwnImage> {
  const refuse = (problem: string): SlipwayError => new SlipwayError(`${folder}: ${problem}`, 'invalid');
  if (!/^[a-z0-9]+([._-][a-z0-9]+)*$/.test(name))
    throw refuse('this is not an image name; use lower-case letters, digits and hyphens');
  if (IMAGE_NAMES.includes(name)) throw refuse(`Slipway has an image \`${name}\` already; rename this one`);
  const files = await filesIn(folder);
  const dockerfile = files.find(({ path }) => path === 'Dockerfile');
  if (!dockerfile) throw refuse('there is no Dockerfile; add one');
  if (dockerfile.content.length > MAX_TEXT_BYTES)
    throw refuse(`its Dockerfile is larger than ${sizeText(MAX_TEXT_BYTES)}; shorten it`);
  let text: string;
  try {
    text = decodeText(dockerfile.content);
  } catch {
    throw refuse('its Dockerfile is not UTF-8 text; save it as UTF-8');
  }
  dockerfile.content = Buffer.from(text);
  const parents = [...text.matchAll(/^[ \t]*FROM\s+(?:--\S+\s+)*([^\s:@]+)/gim)].map(([, parent]) => parent);
  const bases = IMAGE_NAMES.filter((other) => parents.includes(other));
  return { name, folder, files, bases, cacheFolder: join(cacheDir, 'own-images', `${name}-${hashOf([folder])}`) };
}

/** Those that can be read, and what is wrong with the others. */
export async function readOwnImages(
  root: string,
  cacheDir: string,
  budget = new CourseBudget(),
): Promise<{ images: OwnImage[]; problems: string[] }> {
  const parent = join(root, OWN_IMAGES_FOLDER);
  const images: OwnImage[] = [];
  const problems: string[] = [];
  const folders = existsSync(parent)
    ? await subfolders(parent).catch((error: unknown) => void problems.push(messageOf(error)))
    : [];
  for (const folder of folders ?? []) {
    try {
      budget.spend(folder.path, await listFiles(folder.path));
      images.push(await readOwnImage(folder, cacheDir));
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  return { images, problems };
}
