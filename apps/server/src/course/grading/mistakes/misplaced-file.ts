import { posix } from 'node:path';
import { BUSYBOX, QUICK_TIMEOUT_MS, WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import { linesOf } from '../excerpt.ts';
import type { Inspection } from '../inspection.ts';
import { code, codeList } from '../outcome.ts';
import { isWithin, shownPath } from './evidence/files.ts';

// Deep enough for a folder that was copied into itself, and it keeps the search of a large layer short.
const MAX_DEPTH = '7';
const MAX_LISTING_BYTES = 16 * 1024;

async function namesakesIn(
  { sandbox }: Inspection,
  roots: string[],
  path: string,
  depth = MAX_DEPTH,
): Promise<string[]> {
  if (roots.length === 0) return [];
  const skipped = [
    '(',
    '-name',
    'node_modules',
    '-o',
    '-name',
    '.git',
    '-o',
    '-name',
    'site-packages',
    ')',
    '-prune',
    '-o',
  ];
  // In a layer, a character device stands for a file that was deleted.
  const wanted = ['-name', posix.basename(path), '!', '-type', 'c', '-print'];
  const result = await sandbox
    .run([BUSYBOX, 'find', ...roots, '-xdev', '-maxdepth', depth, ...skipped, ...wanted], {
      timeoutMs: QUICK_TIMEOUT_MS,
      maxOutputBytes: MAX_LISTING_BYTES,
    })
    // The verdict must not depend on this.
    .catch(() => undefined);
  return linesOf(result?.stdout.toString() ?? '');
}

const describe = (paths: string[]): string | undefined =>
  paths.length > 0 ? `A file of that name is at ${codeList([...new Set(paths)])}.` : undefined;

/** A sentence on where else a missing file's name is. `roots` are the folders of the sandbox that hold what the learner added. */
export async function elsewhereIn(inspection: Inspection, roots: string[], path: string): Promise<string | undefined> {
  const found = (await namesakesIn(inspection, roots, path)).map((each) =>
    each.slice(roots.find((root) => isWithin(each, root))?.length),
  );
  const others = found.filter((other) => other !== posix.resolve('/', path));
  return describe(path.startsWith('/') ? others : others.map((other) => other.slice(1)));
}

/** The same for the workspace, where only a folder above or below counts. One beside it is another project. */
export async function elsewhereInWorkspace(inspection: Inspection, path: string): Promise<string | undefined> {
  const folder = posix.dirname(path);
  const found = isWithin(path, WORKSPACE) ? await namesakesIn(inspection, [posix.dirname(WORKSPACE)], path, '4') : [];
  return describe(
    found.filter((other) => isWithin(other, folder) || isWithin(folder, posix.dirname(other))).map(shownPath),
  );
}

export const blockedBy = (parent: string): string => `${code(parent)} is a file, and not a folder.`;
