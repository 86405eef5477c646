import type { Stats } from 'node:fs';
import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { codeOf } from '../../common/errors.ts';
import { readOwnImages } from '../../course/lessons/own-images.ts';
import { BlobCache } from '../../runtime/gateway/cache/blob-cache.ts';
import type { MaterialFolder } from '../../runtime/images/added/material-folder.ts';
import { digestsOf, type Material } from '../../runtime/images/added/material.ts';
import { isLocked } from '../../runtime/images/in-use.ts';
import type { EngineSurvey } from './engine-leftovers.ts';
import type { Leftover } from './leftover.ts';

// Another server may have a course that this command has not been told of. A class that meets once a month keeps its builds.
const OWN_IMAGE_KEPT_MS = 45 * 24 * 3600_000;

const pathsIn = async (folder: string): Promise<string[]> =>
  (await readdir(folder).catch(() => [])).map((name) => join(folder, name));

async function statsOf(paths: string[]): Promise<Stats[]> {
  const found = await Promise.all(paths.map((path) => lstat(path).catch(() => undefined)));
  return found.filter((one) => one !== undefined);
}

/** A file that has another link takes its space until that goes too. */
const bytesOf = async (paths: string[]): Promise<number> =>
  (await statsOf(paths)).reduce((sum, { size, nlink }) => sum + (nlink === 1 ? size : 0), 0);

async function removeAll(paths: string[]): Promise<boolean> {
  for (const path of paths) await rm(path, { recursive: true, force: true });
  return true;
}

/** The builds of courses' own images, other than those of these courses. */
export async function ownImageLeftovers(cacheDir: string, courses: string[], all: boolean): Promise<Leftover[]> {
  const needed = new Set<string>();
  for (const course of courses)
    for (const { cacheFolder } of (await readOwnImages(course, cacheDir)).images) needed.add(cacheFolder);

  const leftovers: Leftover[] = [];
  for (const folder of await pathsIn(join(cacheDir, 'own-images'))) {
    const builds = (await pathsIn(folder)).filter((path) => path.includes('.tar', folder.length));
    const times = (await statsOf(builds)).flatMap(({ atimeMs, mtimeMs }) => [atimeMs, mtimeMs]);
    const isRecent = !all && Date.now() - Math.max(...times) < OWN_IMAGE_KEPT_MS;
    if (needed.has(folder) || builds.length === 0 || isRecent || (await isLocked(join(folder, 'lock')))) continue;
    const name = /([^/]+)-\w+$/.exec(folder)?.[1] ?? folder;
    // Its lock stays, because a build may be about to take that.
    leftovers.push({ kind: 'own-image', name, bytes: await bytesOf(builds), remove: () => removeAll(builds) });
  }
  return leftovers;
}

/**
 * The gateway's copies of course images that the engine no longer has. While Slipway is idle, all else there goes too:
 * a running gateway also has files there that no image's note lists, such as the course's packages.
 */
export async function exportLeftovers(
  cacheDir: string,
  { kept, removed }: EngineSurvey['imageIds'],
  isIdle: boolean,
): Promise<Leftover[]> {
  const cache = new BlobCache(join(cacheDir, 'gateway/course'), Infinity);
  async function filesOf(ids: string[]): Promise<string[]> {
    const digests = await Promise.all(ids.map((id) => cache.recall(id, z.array(z.string()))));
    return digests.flatMap((some) => some ?? []).map((digest) => join(cache.folder, digest.replace(':', '-')));
  }
  const [needed, old] = [new Set(await filesOf(kept)), new Set(await filesOf(removed))];
  const paths = (await pathsIn(cache.folder)).filter(
    (path) => !needed.has(path) && (old.has(path) || (isIdle && !path.includes('/note-', cache.folder.length))),
  );
  if (paths.length === 0) return [];
  return [{ kind: 'exports', name: cache.folder, bytes: await bytesOf(paths), remove: () => removeAll(paths) }];
}

/** An image's name never goes, and the path of loaded material is another machine's. */
async function isGone({ kind, name, loaded }: Material): Promise<boolean> {
  if (kind === 'image' || loaded) return false;
  return lstat(name).then(
    () => false,
    (error: unknown) => codeOf(error) === 'ENOENT',
  );
}

/** Material whose file or folder has been deleted, and pinned files that no material lists. The caller holds the folder. */
export async function materialLeftovers(folder: MaterialFolder): Promise<Leftover[]> {
  const list = await folder.list();
  const leftovers: Leftover[] = [];
  let staying = list;
  for (const material of list) {
    if (!(await isGone(material))) continue;
    const rest = (staying = staying.filter((other) => other !== material));
    const needed = digestsOf(rest);
    const files = await Promise.all(
      [...digestsOf([material])].filter((digest) => !needed.has(digest)).map((digest) => folder.file(digest)),
    );
    const paths = files.flatMap((file) => file?.path ?? []);
    const remove = (): Promise<boolean> => folder.write(rest).then(() => removeAll(paths));
    leftovers.push({ kind: 'material', name: material.name, bytes: await bytesOf(paths), remove });
  }
  const strays = await folder.filesBeyond(list);
  if (strays.length > 0)
    leftovers.push({
      kind: 'downloads',
      name: 'of an interrupted `images add`',
      bytes: await bytesOf(strays),
      remove: () => removeAll(strays),
    });
  return leftovers;
}
