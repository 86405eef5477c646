import { EventEmitter, once } from 'node:events';
import { open } from 'node:fs/promises';
import type { Blob } from './blob-cache.ts';

const CHUNK_BYTES = 64 * 1024;

/** A file that is still arriving. Any number of readers can follow it, each at its own speed. */
export interface Download {
  /** As the upstream announced it. */
  size: number | undefined;
  finished: Promise<Blob>;
  /** The last byte is held back until `until` resolves, so that a reader never gets the whole of a damaged file. */
  read(until?: Promise<Blob>): AsyncIterable<Buffer>;
}

export type Content = Blob | Download;

export const isDownload = (content: object): content is Download => 'finished' in content;
export const whole = async (content: Content): Promise<Blob> => (isDownload(content) ? content.finished : content);

/** Told by the writer how much of a partial file is on the disk. */
export type Progress = (path: string, bytes: number) => void;

/** Starts `write`, and lets readers follow the file that it writes. */
export function follow(size: number | undefined, write: (progress: Progress) => Promise<Blob>): Download {
  const changes = new EventEmitter().setMaxListeners(0);
  let partial = { path: '', bytes: 0 };
  const finished = write((path, bytes) => {
    partial = { path, bytes };
    changes.emit('change');
  });
  // Its readers may all have left, or not have come yet.
  finished.catch(() => undefined);

  async function* read(until = finished): AsyncGenerator<Buffer> {
    const reader = { hasEnded: false };
    const end = (): void => {
      reader.hasEnded = true;
      changes.emit('change');
    };
    until.then(end, end);
    const readable = async (position: number): Promise<number> => {
      while (!reader.hasEnded && partial.bytes - 1 <= position) await once(changes, 'change');
      return (reader.hasEnded ? (await until).size : partial.bytes - 1) - position;
    };

    let waiting = await readable(0);
    // The file gets another name when it is complete.
    const file = await open(partial.path).catch(async () => open((await finished).path));
    try {
      for (let position = 0; waiting > 0; waiting = await readable(position)) {
        const chunk = Buffer.allocUnsafe(Math.min(waiting, CHUNK_BYTES));
        const { bytesRead } = await file.read(chunk, 0, chunk.length, position);
        if (bytesRead === 0) throw new Error('a file in the cache is shorter than what was written to it');
        position += bytesRead;
        yield chunk.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  }
  return { size, finished, read };
}
