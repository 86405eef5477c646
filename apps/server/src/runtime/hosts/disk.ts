import { statfs } from 'node:fs/promises';

/** The free space on the fullest of these folders' disks. One that is on another machine, or in a VM, is not counted. */
export async function leastFreeMb(folders: string[]): Promise<number> {
  const sizes = folders.map((folder) =>
    statfs(folder).then(
      ({ bavail, bsize }) => (bavail * bsize) / 1024 / 1024,
      () => Infinity,
    ),
  );
  return Math.min(...(await Promise.all(sizes)));
}
