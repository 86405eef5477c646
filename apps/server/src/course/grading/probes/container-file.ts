import { posix } from 'node:path';
import { addAbortSignal, type Readable } from 'node:stream';
import tar from 'tar-stream';
import { messageOf, statusOf } from '../../../common/errors.ts';
import { QUICK_TIMEOUT_MS, type FoundFile } from '../../../runtime/sandbox/commands.ts';
import type { LearnerEngine } from '../../../runtime/sandbox/learner-engine.ts';
import { withinSandboxTime } from '../../../runtime/sandbox/sandbox-time.ts';

export interface Ownership {
  uid: number;
  mode: number;
}

export type ContainerFile = FoundFile &
  Partial<Ownership> & {
    /** Of a link. */
    target?: string;
    /** It is missing because something on its path is not a folder. */
    blocked?: boolean;
  };

// A chain that is longer than this is a circle.
const MAX_LINKS = 8;
// The engine answers 500 for a path that leads nowhere in these ways.
const LEADS_NOWHERE = /not a directory|too many (levels of symbolic )?links|file name too long/i;

/** Reads the start of a file as the container sees it, mounts included. The container may be stopped, or have no shell. */
export function readContainerFile(
  engine: LearnerEngine,
  id: string,
  path: string,
  maxBytes: number,
): Promise<ContainerFile> {
  return withinSandboxTime(engine.sandbox, QUICK_TIMEOUT_MS, (signal) => read(engine, id, path, maxBytes, signal));
}

/** The same, but a link stands for what it leads to, as it does for a program. */
export async function readThroughLinks(
  engine: LearnerEngine,
  id: string,
  path: string,
  maxBytes: number,
): Promise<ContainerFile> {
  const first = await readContainerFile(engine, id, path, maxBytes);
  let [file, place] = [first, path];
  for (let links = 0; file.target !== undefined && links < MAX_LINKS; links++) {
    place = posix.resolve(posix.dirname(place), file.target);
    file = await readContainerFile(engine, id, place, maxBytes);
  }
  return file.kind === 'missing' ? first : file;
}

/** The file that stands where a folder of this path must be. */
export async function fileInTheWay(engine: LearnerEngine, id: string, path: string): Promise<string | undefined> {
  for (let parent = posix.dirname(path); parent !== '/'; parent = posix.dirname(parent)) {
    const { kind, blocked } = await readContainerFile(engine, id, parent, 1);
    if (!blocked) return kind === 'file' ? parent : undefined;
  }
  return undefined;
}

async function read(
  engine: LearnerEngine,
  id: string,
  path: string,
  maxBytes: number,
  signal: AbortSignal,
): Promise<ContainerFile> {
  let archive: Readable;
  try {
    const container = engine.streams.getContainer(encodeURIComponent(id));
    archive = (await container.getArchive({ path, abortSignal: signal })) as unknown as Readable;
  } catch (error) {
    if (statusOf(error) === 404) return { kind: 'missing' };
    if (statusOf(error) !== undefined && LEADS_NOWHERE.test(messageOf(error)))
      return { kind: 'missing', blocked: true };
    throw error;
  }

  const entries = tar.extract();
  addAbortSignal(signal, archive).on('error', (error) => {
    entries.destroy(error);
  });
  archive.pipe(entries as unknown as NodeJS.WritableStream);
  try {
    for await (const entry of entries) {
      const { type, uid, mode, linkname } = entry.header;
      if (type === 'symlink') return { kind: 'link', uid, mode, target: linkname };
      if (type !== 'file') return { kind: type === 'directory' ? 'folder' : 'other', uid, mode };
      let content = Buffer.alloc(0);
      for await (const chunk of entry as AsyncIterable<Buffer>) {
        content = Buffer.concat([content, chunk]);
        if (content.length >= maxBytes) break;
      }
      return { kind: 'file', content: content.subarray(0, maxBytes), uid, mode };
    }
    return { kind: 'missing' };
  } finally {
    archive.destroy();
  }
}
