// How `slipway images prune` learns what others need. A running process holds a lock on a list in the cache folder, and
// an installation leaves its list on the engine, where those with another cache folder see it too.

import { openSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import type Docker from 'dockerode';
import { tryLock } from 'fs-native-extensions';
import { codeOf, unlessMissing } from '../../common/errors.ts';
import { tryFileLock, withFileLock } from '../../common/file-lock.ts';
import { installation } from '../../common/installation.ts';
import { namesIn, type Catalogue } from './catalogue.ts';
import { hashOf } from './sources.ts';

const NEEDS_LABEL = 'dev.slipway.needs';
const FOLDER_LABEL = `${NEEDS_LABEL}.folder`;
const MACHINE_LABEL = `${NEEDS_LABEL}.machine`;

/** The tags and volumes that an installation needed when it last used an engine. */
export interface InstallationNeeds {
  /** The empty volume whose labels hold this. */
  volume: string;
  folder: string;
  machine: string;
  names: string[];
}

export const installationFolder = dirname(installation.sandboxImages);

/** Pruning holds this lock throughout. A build or a start takes it for a moment, and so waits until pruning is over. */
export const pruningLock = (cacheDir: string): string => join(cacheDir, 'in-use/pruning');
export const buildLocksFolder = (cacheDir: string): string => join(cacheDir, 'locks');
const listsFolder = (cacheDir: string): string => join(cacheDir, 'in-use/lists');

const held = new Set<string>();

/** Keeps these tags and volumes from being pruned until this process ends. */
export async function markInUse(cacheDir: string, names: string[], signal: AbortSignal): Promise<void> {
  const path = join(listsFolder(cacheDir), hashOf(names));
  async function hold(): Promise<void> {
    if (held.has(path)) return;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, names.join('\n'));
    // The descriptor is never closed.
    tryLock(openSync(path, 'r'), { shared: true });
    held.add(path);
  }
  await withFileLock(pruningLock(cacheDir), hold, { signal }).catch((error: unknown) => {
    // A server can run on images that are there already, even if it cannot write to its cache folder.
    if (!['EACCES', 'EROFS', 'ENOSPC'].includes(codeOf(error) ?? '')) throw error;
  });
}

export async function isLocked(path: string): Promise<boolean> {
  const lock = await tryFileLock(path);
  await lock?.release();
  return !lock;
}

async function lockedFilesIn(folder: string): Promise<string[]> {
  const paths = (await readdir(folder).catch(() => [])).map((name) => join(folder, name));
  const locked: string[] = [];
  for (const path of paths) if (await isLocked(path)) locked.push(path);
  return locked;
}

/** What the running processes with this cache folder need. The caller holds the pruning lock. */
export async function namesInUse(cacheDir: string): Promise<string[]> {
  const lists = await Promise.all((await lockedFilesIn(listsFolder(cacheDir))).map((path) => readFile(path, 'utf8')));
  return lists.flatMap((list) => list.split('\n'));
}

/** The caller holds the pruning lock, so no other build can start. */
export const isBuilding = async (cacheDir: string): Promise<boolean> =>
  (await lockedFilesIn(buildLocksFolder(cacheDir))).length > 0;

export async function listInstallations(docker: Docker): Promise<InstallationNeeds[]> {
  const { Volumes } = await docker.listVolumes({ filters: { label: [NEEDS_LABEL] } });
  return Volumes.map(({ Name, Labels }) => ({
    volume: Name,
    folder: Labels[FOLDER_LABEL] ?? '',
    machine: Labels[MACHINE_LABEL] ?? '',
    names: (Labels[NEEDS_LABEL] ?? '').split(' '),
  }));
}

/** Leaves this installation's list on the engine, in place of the one from before an upgrade. */
export async function recordInstallation(
  docker: Docker,
  catalogue: Catalogue,
  folder = installationFolder,
): Promise<void> {
  const names = namesIn(catalogue);
  const prefix = `slipway-needs-${hashOf([folder, catalogue.kind])}-`;
  const Name = prefix + hashOf(names);
  if (await unlessMissing(docker.getVolume(Name).inspect())) return;
  const Labels = { [NEEDS_LABEL]: names.join(' '), [FOLDER_LABEL]: folder, [MACHINE_LABEL]: hostname() };
  await docker.createVolume({ Name, Labels });
  for (const { volume } of await listInstallations(docker))
    if (volume.startsWith(prefix) && volume !== Name) await unlessMissing(docker.getVolume(volume).remove());
}
