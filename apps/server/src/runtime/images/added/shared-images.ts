import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import tar from 'tar-stream';
import type { MaterialFolder, PinnedFile } from './material-folder.ts';

/** An added image that belongs in the shared layers. */
export interface SharedImage {
  reference: string;
  config: PinnedFile;
  layers: PinnedFile[];
}

/** In a fixed order. One that has lost a file is left out, so that it cannot keep the course's images from sandboxes. */
export async function sharedImagesIn(folder: MaterialFolder): Promise<SharedImage[]> {
  const wanted = (await folder.list()).flatMap(({ shared, images }) => (shared ? images : []));
  const images: SharedImage[] = [];
  for (const image of new Map(wanted.map((one) => [one.reference, one])).values()) {
    const [config, ...layers] = await Promise.all([image.config, ...image.layers].map((digest) => folder.file(digest)));
    if (config && layers.every((layer) => layer !== undefined))
      images.push({ reference: image.reference, config, layers });
  }
  return images.sort((a, b) => (a.reference < b.reference ? -1 : 1));
}

export const entryNameOf = (digest: string): string => digest.replace(':', '-');

/** A tar archive of one text, and then of pinned files. */
export function archiveOfPinned(first: { name: string; text: string }, files: PinnedFile[]): Readable {
  const archive = tar.pack();
  async function pack(): Promise<void> {
    archive.entry({ name: first.name }, first.text);
    for (const { digest, size, path } of new Map(files.map((file) => [file.digest, file])).values())
      await pipeline(createReadStream(path), archive.entry({ name: entryNameOf(digest), size }));
    archive.finalize();
  }
  pack().catch((error: unknown) => {
    archive.destroy(error as Error);
  });
  return Readable.from(archive, { objectMode: false });
}

/** What `docker load` takes. It unpacks layers that are compressed as a registry serves them. */
export function archiveToLoad(images: SharedImage[]): Readable {
  const manifest = images.map(({ reference, config, layers }) => ({
    Config: entryNameOf(config.digest),
    // An archive cannot name an image by its digest. Pulling that image still finds all of its layers there.
    RepoTags: reference.includes('@') ? [] : [reference],
    Layers: layers.map(({ digest }) => entryNameOf(digest)),
  }));
  const files = images.flatMap(({ config, layers }) => [config, ...layers]);
  return archiveOfPinned({ name: 'manifest.json', text: JSON.stringify(manifest) }, files);
}
