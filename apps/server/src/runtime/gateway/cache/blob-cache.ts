import { createHash, randomBytes } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { z } from 'zod';
import { SlipwayError } from '../../../common/errors.ts';
import type { Progress } from './download.ts';

export interface Blob {
  /** `sha256:` and 64 hexadecimal digits. */
  digest: string;
  size: number;
  path: string;
}

/** What some bytes must hash to. */
export interface Checksum {
  algorithm: 'sha1' | 'sha256' | 'sha512';
  hex: string;
}

export const DIGEST = /^sha256:[0-9a-f]{64}$/;
export const checksumOf = (digest: string): Checksum => ({ algorithm: 'sha256', hex: digest.slice('sha256:'.length) });

const PARTIAL = 'partial-';
// No download lasts this long, so a partial file of this age was left by a process that was killed.
const ABANDONED_AFTER_MS = 2 * 3600_000;
// Evicting a little extra spares the next files a walk of the whole folder.
const FULLNESS_AFTER_EVICTION = 0.9;
// A small file takes a whole block of the disk.
const BLOCK_BYTES = 4096;

/**
 * Files named by their content, and small notes about them. The least recently used go when the folder is full.
 * Each appears by a rename, so several processes can share a folder.
 */
export class BlobCache {
  readonly folder: string;
  readonly #limitBytes: number;
  /** Unknown until the folder is first walked. */
  #storedBytes = Infinity;
  #incomingBytes = 0;

  constructor(folder: string, limitBytes: number) {
    this.folder = folder;
    this.#limitBytes = limitBytes;
  }

  async find(digest: string): Promise<Blob | undefined> {
    if (!DIGEST.test(digest)) return undefined;
    const path = this.#pathOf(digest);
    try {
      await touch(path);
      return { digest, path, size: (await stat(path)).size };
    } catch {
      return undefined;
    }
  }

  async digests(): Promise<string[]> {
    const names = await readdir(this.folder).catch(() => []);
    return names.map((name) => name.replace('-', ':')).filter((digest) => DIGEST.test(digest));
  }

  /** `incomingBytes` counts the other files that are arriving too. */
  refuseIfTooLarge(size: number, maxBytes: number, incomingBytes = size): void {
    if (size > maxBytes) throw new SlipwayError('It is larger than the gateway takes.', 'too-large');
    if (incomingBytes > this.#limitBytes)
      throw new SlipwayError("It does not fit in the gateway's cache (--gateway-cache-mb).", 'too-large');
  }

  /** Nothing is kept unless it is whole, within the limits, and matches the checksum. */
  async add(
    source: AsyncIterable<Buffer> | Iterable<Buffer>,
    { checksum, maxBytes = Infinity, progress }: { checksum?: Checksum; maxBytes?: number; progress?: Progress } = {},
  ): Promise<Blob> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const partial = join(this.folder, PARTIAL + randomBytes(8).toString('hex'));
    const naming = createHash('sha256');
    const checking = checksum && checksum.algorithm !== 'sha256' ? createHash(checksum.algorithm) : undefined;
    let size = 0;
    const count = (chunk: Buffer): Buffer => {
      size += chunk.length;
      this.#incomingBytes += chunk.length;
      this.refuseIfTooLarge(size, maxBytes, this.#incomingBytes);
      naming.update(chunk);
      checking?.update(chunk);
      return chunk;
    };

    const file = await open(partial, 'w');
    try {
      for await (const chunk of source) {
        await file.appendFile(count(chunk));
        progress?.(partial, size);
      }
      await file.sync();
      const hex = naming.digest('hex');
      if (checksum && checksum.hex !== (checking?.digest('hex') ?? hex))
        throw new SlipwayError('It arrived damaged: its checksum is wrong.');
      const blob = { digest: `sha256:${hex}`, size, path: this.#pathOf(`sha256:${hex}`) };
      await rename(partial, blob.path);
      await this.#makeRoomFor(blob.path, size);
      return blob;
    } finally {
      this.#incomingBytes -= size;
      await file.close();
      await rm(partial, { force: true });
    }
  }

  async note(key: string, value: unknown): Promise<void> {
    const path = this.#notePath(key);
    await writeFileAtomic(path, JSON.stringify(value), { fsync: false });
    await this.#makeRoomFor(path, 0);
  }

  /** A note that is damaged, or of another version's shape, is as good as none. */
  async recall<T>(key: string, schema: z.ZodType<T>): Promise<T | undefined> {
    const path = this.#notePath(key);
    try {
      await touch(path);
      return schema.parse(JSON.parse(await readFile(path, 'utf8')));
    } catch {
      return undefined;
    }
  }

  #pathOf(digest: string): string {
    return join(this.folder, digest.replace(':', '-'));
  }

  #notePath(key: string): string {
    return join(this.folder, `note-${createHash('sha256').update(key).digest('hex')}`);
  }

  async #makeRoomFor(newPath: string, size: number): Promise<void> {
    this.#storedBytes += Math.max(size, BLOCK_BYTES);
    if (this.#storedBytes <= this.#limitBytes) return;

    const files: { path: string; bytes: number; usedAt: number }[] = [];
    for (const name of await readdir(this.folder)) {
      const path = join(this.folder, name);
      const found = await stat(path).catch(() => undefined);
      if (!found) continue;
      // A name with a dot is a note that is being written.
      if (!name.startsWith(PARTIAL) && !name.includes('.'))
        files.push({ path, bytes: Math.max(found.size, BLOCK_BYTES), usedAt: found.mtimeMs });
      else if (Date.now() - found.mtimeMs > ABANDONED_AFTER_MS) await rm(path, { force: true });
    }

    let total = files.reduce((sum, { bytes }) => sum + bytes, 0);
    const goal = total > this.#limitBytes ? this.#limitBytes * FULLNESS_AFTER_EVICTION : total;
    for (const { path, bytes } of files.sort((a, b) => a.usedAt - b.usedAt)) {
      if (total <= goal) break;
      if (path === newPath) continue;
      await rm(path, { force: true });
      total -= bytes;
    }
    this.#storedBytes = total;
  }
}

function touch(path: string): Promise<void> {
  return utimes(path, new Date(), new Date());
}
