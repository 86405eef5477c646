import { createReadStream, createWriteStream } from 'node:fs';
import { copyFile, link, mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import tar from 'tar-stream';
import { codeOf, messageOf, SlipwayError } from '../common/errors.ts';
import { FORMAT_VERSION } from './format.ts';

export const MANIFEST = 'slipway-backup.json';

/** What a backup holds. Screens and locks belong to a running server, and are left out. */
export const STORED = [
  'instance.json',
  'site.json',
  // What refers to something comes before it, so that it is never newer than what it refers to.
  'regrades',
  'regrade-findings',
  'coursework',
  'pinned-lessons',
  'evidence',
  'recordings',
  'classes',
  'workshops',
  'accounts',
  'learners',
  'certificate-lists',
  'certificates',
  'lms-failures',
  'workspaces',
];

// A pass takes a moment, so even beside a busy server the last one catches only a few more files.
const MAX_PASSES = 4;

function unlessGone(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
  return undefined;
}

async function filesUnder(path: string): Promise<string[]> {
  const found = await stat(path).catch(unlessGone);
  if (!found?.isDirectory()) return found && !path.endsWith('.tmp') ? [path] : [];
  const files: string[] = [];
  for (const name of (await readdir(path).catch(unlessGone)) ?? []) files.push(...(await filesUnder(join(path, name))));
  return files;
}

/**
 * Links every stored file into `folder`. The server replaces files and never rewrites them, so a link is a snapshot.
 * Later passes take what has changed, and remove nothing: work that moves from a guest to an account is never in neither.
 */
async function snapshot(dataDir: string, folder: string): Promise<void> {
  const taken = new Map<string, string>();
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (const name of STORED) {
      for (const file of await filesUnder(join(dataDir, name))) {
        const found = await stat(file).catch(unlessGone);
        const version = found && `${String(found.ino)} ${String(found.mtimeMs)}`;
        if (version === undefined || taken.get(file) === version) continue;
        const copy = join(folder, relative(dataDir, file));
        await mkdir(dirname(copy), { recursive: true });
        await rm(copy, { force: true });
        await link(file, copy).catch(() => copyFile(file, copy).catch(unlessGone));
        taken.set(file, version);
        changed = true;
      }
    }
  }
}

async function pack(folder: string, files: string[], archive: tar.Pack, signal: AbortSignal): Promise<void> {
  const manifest = { formatVersion: FORMAT_VERSION, createdAt: new Date().toISOString(), files: files.length };
  archive.entry({ name: MANIFEST }, JSON.stringify(manifest));
  for (const file of files) {
    signal.throwIfAborted();
    // A recording may still be growing.
    const { size } = await stat(file);
    const name = relative(folder, file).split(sep).join('/');
    const content = size > 0 ? createReadStream(file, { end: size - 1 }) : Readable.from([]);
    await pipeline(content, archive.entry({ name, size, mode: 0o600 }));
  }
  archive.finalize();
}

/** Writes all that is stored to a .tar.gz, and says how many files that was. It is safe beside a running server. */
export async function backUp(dataDir: string, target: string, signal: AbortSignal): Promise<number> {
  if ((await filesUnder(join(dataDir, 'instance.json'))).length === 0)
    throw new SlipwayError(`${dataDir} holds no Slipway data. Name the folder with --data-dir.`, 'invalid');
  const folder = await mkdtemp(join(dataDir, '.backup-'));
  const draft = `${target}.${String(process.pid)}.tmp`;
  try {
    await snapshot(dataDir, folder);
    const files = await filesUnder(folder);
    const archive = tar.pack();
    const writing = pipeline(archive, createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }), { signal });
    await Promise.all([
      writing,
      pack(folder, files, archive, signal).catch((error: unknown) => {
        archive.destroy(error as Error);
      }),
    ]);
    await rename(draft, target);
    return files.length;
  } catch (error) {
    signal.throwIfAborted();
    throw new SlipwayError(`Cannot back up to ${target} (${messageOf(error)}). Check the path and the disk's space.`);
  } finally {
    await rm(draft, { force: true });
    await rm(folder, { recursive: true, force: true });
  }
}
