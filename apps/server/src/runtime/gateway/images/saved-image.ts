import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { z } from 'zod';
import { entriesOf, isGzipped } from '../cache/archives.ts';
import type { Blob, BlobCache } from '../cache/blob-cache.ts';

export const OCI_MANIFEST = 'application/vnd.oci.image.manifest.v1+json';
const OCI_CONFIG = 'application/vnd.oci.image.config.v1+json';
const OCI_LAYER = 'application/vnd.oci.image.layer.v1.tar';

export interface CachedImage {
  manifest: Blob;
  config: Blob;
  layers: Blob[];
}

// The legacy layout and the OCI one both have this file. They differ only in the paths that it names.
const savedManifestSchema = z.tuple([z.object({ Config: z.string(), Layers: z.array(z.string()) })], z.unknown());

/**
 * Puts the output of `docker save` in the cache, as a registry would serve it. The config's bytes stay as they are, so
 * the image keeps its id. Layers are not compressed: that would cost every learner more time than the tunnel does.
 */
export async function cacheSavedImage(archive: Readable, cache: BlobCache): Promise<CachedImage> {
  const files = new Map<string, Blob>();
  // The legacy layout stores a repeated layer as a link.
  const links = new Map<string, string>();
  for await (const { header, content } of entriesOf(archive)) {
    const name = posix.normalize(header.name);
    if (header.type === 'file') files.set(name, await cache.add(content));
    else if (header.type === 'symlink') links.set(name, posix.join(posix.dirname(name), header.linkname));
  }
  const fileAt = (name: string): Blob => {
    const blob = files.get(links.get(name) ?? name);
    if (!blob) throw new Error(`the saved image has no ${name}`);
    return blob;
  };

  const [saved] = savedManifestSchema.parse(JSON.parse(await readFile(fileAt('manifest.json').path, 'utf8')));
  return describeImage(fileAt(saved.Config), saved.Layers.map(fileAt), cache);
}

/** Gives the parts of an image a manifest. */
export async function describeImage(config: Blob, layers: Blob[], cache: BlobCache): Promise<CachedImage> {
  const describe = (mediaType: string, { digest, size }: Blob): object => ({ mediaType, digest, size });
  const manifest = {
    schemaVersion: 2,
    mediaType: OCI_MANIFEST,
    config: describe(OCI_CONFIG, config),
    layers: await Promise.all(
      layers.map(async (layer) => describe((await isGzipped(layer)) ? `${OCI_LAYER}+gzip` : OCI_LAYER, layer)),
    ),
  };
  return { manifest: await cache.add([Buffer.from(JSON.stringify(manifest))]), config, layers };
}
