import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addAbortSignal, Readable } from 'node:stream';
import { z } from 'zod';
import { withFileLock } from '../../../common/file-lock.ts';
import type { CourseAssets } from '../../images/course-assets.ts';
import type { Blob, BlobCache } from '../cache/blob-cache.ts';
import { SingleFlight } from '../cache/single-flight.ts';
import { cacheSavedImage, describeImage, type CachedImage } from './saved-image.ts';

/** The digests of the manifest, the config and the layers. */
const digestsSchema = z.array(z.string());

/** The host engine's course images, exported when they are first asked for. */
export class CourseImages {
  readonly #assets: CourseAssets;
  readonly #cache: BlobCache;
  readonly #signal: AbortSignal;
  readonly #exports = new SingleFlight<CachedImage>();

  constructor(assets: CourseAssets, cache: BlobCache, signal: AbortSignal) {
    this.#assets = assets;
    this.#cache = cache;
    this.#signal = signal;
  }

  tagsOf(name: string): string[] {
    return this.#assets.tagsOf(name);
  }

  /** A part of an image that has been exported already. */
  exported(digest: string): Promise<Blob | undefined> {
    return this.#cache.find(digest);
  }

  async named(name: string): Promise<CachedImage> {
    return this.tagged(await this.#assets.image(name));
  }

  /** The layers of a course image, with another entrypoint, environment and labels. */
  async reconfigured(name: string, config: object): Promise<CachedImage> {
    const image = await this.named(name);
    const fields = z.looseObject({}).parse(JSON.parse(await readFile(image.config.path, 'utf8')));
    const changed = await this.#cache.add([Buffer.from(JSON.stringify({ ...fields, config }))]);
    return describeImage(changed, image.layers, this.#cache);
  }

  /** The image that has this tag on the host's engine. */
  tagged(hostTag: string): Promise<CachedImage> {
    return this.#exports.run(hostTag, async () => {
      const { docker } = this.#assets;
      // By id, because an image that was removed and built again has the same tag and other bytes.
      const { Id: id } = await docker.getImage(hostTag).inspect();
      const exportOnce = async (): Promise<CachedImage> => (await this.#recall(id)) ?? this.#export(id);
      const lock = join(`${this.#cache.folder}-locks`, id.replace(':', '-'));
      return (await this.#recall(id)) ?? withFileLock(lock, exportOnce, { signal: this.#signal });
    });
  }

  async #recall(id: string): Promise<CachedImage | undefined> {
    const digests = (await this.#cache.recall(id, digestsSchema)) ?? [];
    const [manifest, config, ...layers] = await Promise.all(digests.map((digest) => this.#cache.find(digest)));
    return manifest && config && layers.every((layer) => layer !== undefined)
      ? { manifest, config, layers }
      : undefined;
  }

  async #export(id: string): Promise<CachedImage> {
    const archive = Readable.from(await this.#assets.docker.getImage(id).get(), { objectMode: false });
    const image = await cacheSavedImage(addAbortSignal(this.#signal, archive), this.#cache);
    await this.#cache.note(
      id,
      [image.manifest, image.config, ...image.layers].map(({ digest }) => digest),
    );
    return image;
  }
}
