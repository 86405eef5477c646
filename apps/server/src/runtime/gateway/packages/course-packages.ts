import { posix } from 'node:path';
import type { CourseAssets } from '../../images/course-assets.ts';
import { entriesOfBlob } from '../cache/archives.ts';
import type { Blob, BlobCache } from '../cache/blob-cache.ts';
import type { CourseImages } from '../images/course-images.ts';

export type PackageKind = 'apt' | 'pip' | 'npm';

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
    const files = new Map<string, Blob>();
    const { layers } = await this.#images.tagged(await this.#assets.packages());
    for (const layer of layers) {
      for await (const { header, content } of entriesOfBlob(layer)) {
        if (header.type === 'file') files.set(posix.join('/', header.name), await this.#cache.add(content));
      }
    }
    return files;
  }
}
