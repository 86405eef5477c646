import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codeOf, messageOf, SlipwayError } from '../common/errors.ts';
import { subfolders, type Folder } from '../course/lessons/folders.ts';
import { unitFolders } from '../course/lessons/load-course.ts';
import type { SourceFile } from '../runtime/images/sources.ts';

// Adding to a course on disk.

const REASONS: Partial<Record<string, string>> = {
  EACCES: 'you have no permission there',
  EEXIST: 'a file has that name',
  ENOTDIR: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EROFS: 'that disk is read-only',
};

export function cannotWrite(path: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof SlipwayError) throw error;
    throw new SlipwayError(`Cannot write ${path}: ${REASONS[codeOf(error) ?? ''] ?? messageOf(error)}.`, 'invalid');
  };
}

/** The folder of every lesson in a course that may not exist yet, by id. */
export async function lessonFolders(root: string): Promise<Map<string, string>> {
  const units = existsSync(root) ? await unitFolders(root) : [];
  const lessons = await Promise.all(units.map(({ path }) => subfolders(path)));
  return new Map(lessons.flat().map(({ id, path }) => [id, path]));
}

/** The subfolder with this id, or else where it would go: after all the others. */
export async function placeIn(parent: string, id: string): Promise<string> {
  const others: Folder[] = existsSync(parent) ? await subfolders(parent) : [];
  const last = Math.max(0, ...others.map(({ path }) => Number(/^(\d+)-/.exec(basename(path))?.[1] ?? 0)));
  return others.find((other) => other.id === id)?.path ?? join(parent, `${String(last + 1).padStart(2, '0')}-${id}`);
}

/**
 * Makes a lesson's folder whole or not at all, so that a running server never reads half of it. `accept` sees it
 * first, and may throw. A folder that is there already is replaced.
 */
export async function writeLessonFolder(
  folder: string,
  files: SourceFile[],
  accept?: (draft: string) => Promise<void>,
): Promise<void> {
  const work = await mkdtemp(join(dirname(dirname(folder)), '.draft-'));
  const draft = join(work, 'new');
  try {
    for (const { path, content } of files) {
      await mkdir(dirname(join(draft, path)), { recursive: true });
      await writeFile(join(draft, path), content);
    }
    await accept?.(draft);
    await mkdir(dirname(folder), { recursive: true });
    if (existsSync(folder)) await rename(folder, join(work, 'old'));
    await rename(draft, folder);
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}
