import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { link, mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, SlipwayError } from '../../../common/errors.ts';
import { withFileLock } from '../../../common/file-lock.ts';
import type { Setup } from '../../engine/setup.ts';
import { digestSchema, digestsOf, listText, parseList, type Material } from './material.ts';

export interface PinnedFile {
  digest: string;
  size: number;
  path: string;
}

function unlessAbsent(error: unknown): undefined {
  if (codeOf(error) === 'ENOENT') return undefined;
  throw error;
}

/**
 * The list of added material, and its files, which are named by their content. A file appears before the list names it,
 * and the list changes by a rename, so a reader needs no lock.
 */
export class MaterialFolder {
  readonly #folder: string;
  readonly #listPath: string;
  readonly #filesPath: string;
  #read: { version: string; list: Promise<Material[]> } | undefined;

  constructor(cacheDir: string) {
    this.#folder = join(cacheDir, 'gateway/pinned');
    this.#listPath = join(this.#folder, 'material.json');
    this.#filesPath = join(this.#folder, 'files');
  }

  /** Oldest first. It is the same array for as long as the list has not changed. */
  async list(): Promise<Material[]> {
    const found = await stat(this.#listPath, { bigint: true }).catch(unlessAbsent);
    const version = found ? [found.ino, found.ctimeNs, found.size].join() : 'absent';
    if (this.#read?.version !== version) {
      const list = found ? this.#readList() : Promise.resolve([]);
      this.#read = { version, list };
      list.catch(() => (this.#read = undefined));
    }
    return this.#read.list;
  }

  async file(digest: string): Promise<PinnedFile | undefined> {
    if (!digestSchema.safeParse(digest).success) return undefined;
    const path = this.#pathOf(digest);
    const found = await stat(path).catch(unlessAbsent);
    return found && { digest, path, size: found.size };
  }

  /** The space that these files take. */
  async bytesOf(digests: Iterable<string>): Promise<number> {
    let bytes = 0;
    for (const digest of digests) bytes += (await this.file(digest))?.size ?? 0;
    return bytes;
  }

  /** Every change is made inside this, so that nobody removes the files of material that is still being added. */
  changing<T>(setup: Setup, work: () => Promise<T>): Promise<T> {
    const onWait = (): void => {
      setup.step('Waiting for another `slipway images` command to finish');
    };
    return withFileLock(join(this.#folder, 'lock'), work, { signal: setup.signal, onWait });
  }

  async write(list: Material[]): Promise<void> {
    await writeFileAtomic(this.#listPath, listText(list), { mode: 0o600 });
  }

  /** Takes a file of the gateway's cache. A hard link needs no space, and outlasts the file's eviction. */
  async adopt({ digest, path }: Pick<PinnedFile, 'digest' | 'path'>): Promise<void> {
    if (await this.file(digest)) return;
    await mkdir(this.#filesPath, { recursive: true, mode: 0o700 });
    await link(path, this.#pathOf(digest)).catch(async (error: unknown) => {
      if (codeOf(error) !== 'EEXIST') await this.add(digest, createReadStream(path));
    });
  }

  /** Nothing is kept unless it matches the digest. */
  async add(digest: string, content: AsyncIterable<Buffer>): Promise<void> {
    await mkdir(this.#filesPath, { recursive: true, mode: 0o700 });
    const partial = join(this.#filesPath, `partial-${randomBytes(8).toString('hex')}`);
    const hash = createHash('sha256');
    async function* hashed(): AsyncGenerator<Buffer> {
      for await (const chunk of content) {
        hash.update(chunk);
        yield chunk;
      }
    }
    try {
      await pipeline(hashed(), createWriteStream(partial, { flush: true }));
      if (digest !== `sha256:${hash.digest('hex')}`) throw new SlipwayError('a checksum is wrong', 'invalid');
      await rename(partial, this.#pathOf(digest));
    } finally {
      await rm(partial, { force: true });
    }
  }

  /** The paths of the files that none of this material needs. */
  async filesBeyond(list: Material[]): Promise<string[]> {
    const needed = new Set([...digestsOf(list)].map((digest) => this.#pathOf(digest)));
    const names = (await readdir(this.#filesPath).catch(unlessAbsent)) ?? [];
    return names.map((name) => join(this.#filesPath, name)).filter((path) => !needed.has(path));
  }

  /** Returns the bytes that this freed. */
  async removeUnneededFiles(): Promise<number> {
    let bytes = 0;
    for (const path of await this.filesBeyond(await this.list())) {
      const { size, nlink } = await stat(path);
      await rm(path);
      // The gateway's cache may have the other link, until it needs the room.
      if (nlink === 1) bytes += size;
    }
    return bytes;
  }

  async #readList(): Promise<Material[]> {
    const remedy = 'Delete that file, and add the material again with `slipway images add`.';
    return parseList(await readFile(this.#listPath, 'utf8'), this.#listPath, remedy);
  }

  #pathOf(digest: string): string {
    return join(this.#filesPath, digest.replace(':', '-'));
  }
}
