import type { IncomingMessage } from 'node:http';
import { addAbortSignal } from 'node:stream';
import tar from 'tar-stream';
import { unlessMissing } from '../../../common/errors.ts';
import { QUICK_TIMEOUT_MS, type FoundFile } from '../../../runtime/sandbox/commands.ts';
import type { LearnerEngine } from '../../../runtime/sandbox/learner-engine.ts';
import { withinSandboxTime } from '../../../runtime/sandbox/sandbox-time.ts';

export interface Ownership {
  uid: number;
  mode: number;
}

/** Reads the start of a file as the container sees it, mounts included. The container may be stopped, or have no shell. */
export function readContainerFile(
  engine: LearnerEngine,
  id: string,
  path: string,
  maxBytes: number,
): Promise<FoundFile & Partial<Ownership>> {
  return withinSandboxTime(engine.sandbox, QUICK_TIMEOUT_MS, (signal) => read(engine, id, path, maxBytes, signal));
}

async function read(
  engine: LearnerEngine,
  id: string,
  path: string,
  maxBytes: number,
  signal: AbortSignal,
): Promise<FoundFile & Partial<Ownership>> {
  const request = engine.streams.getContainer(encodeURIComponent(id)).getArchive({ path, abortSignal: signal });
  const archive = (await unlessMissing(request)) as IncomingMessage | undefined;
  if (!archive) return { kind: 'missing' };

  const entries = tar.extract();
  addAbortSignal(signal, archive).on('error', (error) => {
    entries.destroy(error);
  });
  archive.pipe(entries as unknown as NodeJS.WritableStream);
  try {
    for await (const entry of entries) {
      const { type, uid, mode } = entry.header;
      if (type !== 'file')
        return { kind: type === 'directory' ? 'folder' : type === 'symlink' ? 'link' : 'other', uid, mode };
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
