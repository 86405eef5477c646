import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import tar from 'tar-stream';
import type { Blob } from './blob-cache.ts';

export interface ArchiveEntry {
  header: tar.Header;
  /** It must be read before the next entry is asked for, or not at all. */
  content: AsyncIterable<Buffer>;
}

export async function isGzipped({ path }: Blob): Promise<boolean> {
  return (await buffer(createReadStream(path, { end: 1 }))).toString('hex') === '1f8b';
}

export async function* entriesOf(
  ...stages: [Readable] | [Readable, NodeJS.ReadWriteStream]
): AsyncGenerator<ArchiveEntry> {
  const extract = tar.extract();
  // A failure destroys `extract`, and so reaches the loop.
  pipeline([...stages, extract], () => undefined);
  for await (const entry of extract) {
    yield { header: entry.header, content: entry as AsyncIterable<Buffer> };
    entry.resume();
  }
}

/** The entries of a cached tar file, gzipped or not. */
export async function* entriesOfBlob(blob: Blob): AsyncGenerator<ArchiveEntry> {
  const gzipped = await isGzipped(blob);
  const file = createReadStream(blob.path);
  yield* gzipped ? entriesOf(file, createGunzip()) : entriesOf(file);
}
