import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { messageOf, SlipwayError } from '../../../common/errors.ts';
import { KB } from '../../../common/text/sizes.ts';
import type { MaterialFolder } from '../../images/added/material-folder.ts';
import { digestSchema, digestsOf, type AddedImage, type Material, type Pin } from '../../images/added/material.ts';
import type { Blob } from '../cache/blob-cache.ts';
import type { Pins } from '../upstream/pins.ts';
import type { Index } from '../upstream/upstream.ts';
import { pinsByKey } from './pins-folder.ts';

// An image has at most 127 layers.
const MAX_MANIFEST_BYTES = 256 * KB;

const manifestSchema = z.object({
  config: z.object({ digest: digestSchema }),
  layers: z.array(z.object({ digest: digestSchema })),
});

/** Relative links need only the rest, and a bundle must not carry a password or a signed query. */
function withoutSecrets(address: string): string {
  if (!URL.canParse(address)) return '';
  const { origin, pathname } = new URL(address);
  return origin + pathname;
}

/** The pins of a gateway that fetches material. It notes all that is served for one piece of material at a time. */
export class PinRecorder implements Pins {
  readonly #folder: MaterialFolder;
  #earlier: Material[] = [];
  #earlierPins = new Map<string, Pin>();
  #pins = new Map<string, Pin>();
  #keeping: Promise<unknown>[] = [];

  constructor(folder: MaterialFolder) {
    this.#folder = folder;
  }

  /** What is pinned already can serve this material too, when an upstream fails or there is none. */
  async begin(): Promise<void> {
    this.#earlier = await this.#folder.list();
    this.#earlierPins = pinsByKey(this.#earlier);
    [this.#pins, this.#keeping] = [new Map<string, Pin>(), []];
  }

  async find(key: string): Promise<Index | undefined> {
    const pin = this.#pins.get(key) ?? this.#earlierPins.get(key);
    const blob = pin && (await this.#folder.file(pin.digest));
    return blob && { blob, url: pin.url };
  }

  blob(digest: string): Promise<Blob | undefined> {
    return this.#folder.file(digest);
  }

  digests(): Promise<string[]> {
    return Promise.resolve([...digestsOf([...this.#earlier, { pins: [...this.#pins.values()] }])]);
  }

  keep(key: string, { blob, url }: Index): Promise<void> {
    const pins = this.#pins;
    const keeping = this.#folder.adopt(blob).then(() => {
      pins.set(key, { key, digest: blob.digest, url: withoutSecrets(url) });
    });
    this.#keeping.push(keeping);
    // `end` reports it.
    return keeping.catch(() => undefined);
  }

  /** What has been served since `begin`. */
  async end(): Promise<Pin[]> {
    await Promise.all(this.#keeping).catch((error: unknown) => {
      throw new SlipwayError(`A download could not be pinned (${messageOf(error)}). Check the free disk space.`);
    });
    return [...this.#pins.values()];
  }
}

/** Finds the parts of pulled images among the pinned files. An image's id is the digest of its config. */
export async function imagesAmong(
  pins: Pin[],
  idsByReference: Map<string, string>,
  folder: MaterialFolder,
): Promise<AddedImage[]> {
  const all = digestsOf([{ pins }]);
  const layersByConfig = new Map<string, string[]>();
  for (const digest of all) {
    const file = await folder.file(digest);
    const manifest = file && file.size < MAX_MANIFEST_BYTES ? await readManifest(file.path) : undefined;
    const layers = manifest?.layers.map((layer) => layer.digest) ?? [];
    if (manifest && [manifest.config.digest, ...layers].every((part) => all.has(part)))
      layersByConfig.set(manifest.config.digest, layers);
  }
  return [...idsByReference].flatMap(([reference, config]) => {
    const layers = layersByConfig.get(config);
    return layers ? { reference, config, layers } : [];
  });
}

async function readManifest(path: string): Promise<z.infer<typeof manifestSchema> | undefined> {
  try {
    return manifestSchema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch {
    return undefined;
  }
}
