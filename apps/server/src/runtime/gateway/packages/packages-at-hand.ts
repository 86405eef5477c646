import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { SlipwayError } from '../../../common/errors.ts';
import type { Blob } from '../cache/blob-cache.ts';

// Debian's list is 55 MB.
const MAX_LIST_BYTES = 256 * 1024 ** 2;

async function decompressed({ path }: Blob, name: string): Promise<AsyncIterable<Uint8Array>> {
  const file = createReadStream(path);
  if (name.endsWith('.gz')) return pipeline(file, createGunzip(), () => undefined);
  if (!name.endsWith('.xz')) return file;
  const { default: xz } = await import('xz-decompress');
  return new xz.XzReadableStream(Readable.toWeb(file) as ReadableStream<Uint8Array>);
}

/** Each package's paragraph, by the digest of its file. */
async function readParagraphs(list: Blob, name: string): Promise<Map<string, string>> {
  const paragraphs = new Map<string, string>();
  const add = (paragraph: string): void => {
    const hex = /^SHA256: (\w+)$/m.exec(paragraph)?.[1];
    if (hex) paragraphs.set(`sha256:${hex}`, paragraph.trim());
  };
  let [rest, bytes] = ['', 0];
  try {
    for await (const chunk of await decompressed(list, name)) {
      if ((bytes += chunk.length) > MAX_LIST_BYTES) throw new Error('it is too large');
      const parts = (rest + Buffer.from(chunk).toString('latin1')).split('\n\n');
      rest = parts.pop() ?? '';
      parts.forEach(add);
    }
  } catch {
    throw new SlipwayError("The mirror's list of packages cannot be read.");
  }
  add(rest);
  return paragraphs;
}

/**
 * Cuts a Debian package list down to the files that need no download. With the whole list and no mirror, apt would fail
 * on the packages that a course package recommends, which it passes over when they are not listed.
 */
export class PackagesAtHand {
  // One for each suite. Reading a list takes seconds, so it is kept while a room is asking for it.
  readonly #lists = new LRUCache<string, Map<string, string>, { list: Blob; name: string }>({
    max: 3,
    ttl: 10 * 60_000,
    ttlAutopurge: true,
    updateAgeOnGet: true,
    ignoreFetchAbort: true,
    fetchMethod: (_digest, _stale, { context }) => readParagraphs(context.list, context.name),
  });

  /** `name` is the list's file name, whose ending says how it is compressed. */
  async listOf(list: Blob, name: string, digests: string[]): Promise<Buffer> {
    const paragraphs = await this.#lists.forceFetch(list.digest, { context: { list, name } });
    const kept = [...new Set(digests)].flatMap((digest) => paragraphs.get(digest) ?? []).sort();
    return Buffer.from(kept.map((paragraph) => `${paragraph}\n\n`).join(''), 'latin1');
  }
}
