import { posix } from 'node:path';
import { z } from 'zod';
import type { CourseAssets } from '../../images/course-assets.ts';
import { entriesOfBlob } from '../cache/archives.ts';
import type { Blob, BlobCache } from '../cache/blob-cache.ts';
import type { CourseImages } from '../images/course-images.ts';

/** `clients` holds the package managers' default addresses. */
export type PackageKind = 'apt' | 'pip' | 'npm' | 'clients';

/** The path and the digest of each file. */
const listSchema = z.array(z.tuple([z.string(), z.string()]));

/** The files of the course's packages image, unpacked into the cache when they are first asked for. */
export class CoursePackages {
  readonly #assets: CourseAssets;
  readonly #images: CourseImages;
  readonly #cache: BlobCache;
  #files: Promise<Map<string, Blob>> | undefined;

  constructor(assets: CourseAssets, images: CourseImages, cache: BlobCache) {
    this.#assets = assets;
    this.#images = images;
    this.#cache = cache;
  }

  isBuilt(): Promise<boolean> {
    return this.#assets.hasPackages();
  }

  /** The files in one of its folders, by name. */
  async filesOf(kind: PackageKind): Promise<Map<string, Blob>> {
    this.#files ??= this.#unpack().catch((error: unknown) => {
      this.#files = undefined;
      throw error;
    });
    const folder = `/packages/${kind}/`;
    const files = [...(await this.#files)].filter(([path]) => path.startsWith(folder));
    return new Map(files.map(([path, blob]) => [path.slice(folder.length), blob]));
  }

  /** One file. It is unpacked again if it has left the cache while the server ran. */
  async file(kind: PackageKind, name: string): Promise<Blob | undefined> {
    const blob = (await this.filesOf(kind)).get(name);
    if (!blob || (await this.#cache.find(blob.digest))) return blob;
    this.#files = undefined;
    return (await this.filesOf(kind)).get(name);
  }

  async #unpack(): Promise<Map<string, Blob>> {
    const { manifest, layers } = await this.#images.tagged(await this.#assets.packages());
    const key = `files of ${manifest.digest}`;
    const unpacked = await this.#recall(key);
    if (unpacked) return unpacked;

    const files = new Map<string, Blob>();
    for (const layer of layers) {
      for await (const { header, content } of entriesOfBlob(layer)) {
        if (header.type === 'file') files.set(posix.join('/', header.name), await this.#cache.add(content));
      }
    }
    await this.#cache.note(
      key,
      [...files].map(([path, { digest }]) => [path, digest]),
    );
    return files;
  }

  async #recall(key: string): Promise<Map<string, Blob> | undefined> {
    const files = new Map<string, Blob>();
    for (const [path, digest] of (await this.#cache.recall(key, listSchema)) ?? []) {
      const blob = await this.#cache.find(digest);
      if (!blob) return undefined;
      files.set(path, blob);
    }
    return files.size > 0 ? files : undefined;
  }
}
