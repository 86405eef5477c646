// Added material in a bundle is a tar archive of its list, and then of its files.

import { pipeline, type Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import tar from 'tar-stream';
import { SlipwayError } from '../../../common/errors.ts';
import type { MaterialFolder, PinnedFile } from './material-folder.ts';
import { digestsOf, listText, parseList, withMaterial, type Material } from './material.ts';
import { archiveOfPinned, entryNameOf } from './shared-images.ts';

const LIST_ENTRY = 'material.json';

/** Undefined if nothing has been added. */
export async function packMaterial(folder: MaterialFolder): Promise<Readable | undefined> {
  const list = await folder.list();
  const files: PinnedFile[] = [];
  for (const material of list) {
    for (const digest of digestsOf([material])) {
      const file = await folder.file(digest);
      if (!file)
        throw new SlipwayError(`a file of ${material.name} is no longer in the cache folder; add or remove it again`);
      files.push(file);
    }
  }
  return list.length > 0 ? archiveOfPinned({ name: LIST_ENTRY, text: listText(list) }, files) : undefined;
}

/** Adds to what the folder has, and returns what came. The list changes only when every file has arrived whole. */
export async function unpackMaterial(archive: Readable, folder: MaterialFolder): Promise<Material[]> {
  const entries = tar.extract();
  // A failure destroys `entries`, and so reaches the loop.
  pipeline(archive, entries as unknown as NodeJS.WritableStream, () => undefined);
  let list: Material[] = [];
  let awaited = new Map<string, string>();
  for await (const entry of entries) {
    const { name } = entry.header;
    const content = entry as AsyncIterable<Buffer>;
    const digest = awaited.get(name);
    if (name === LIST_ENTRY) {
      list = parseList(await text(content), 'its list of material', '');
      awaited = new Map([...digestsOf(list)].map((one) => [entryNameOf(one), one]));
    } else if (digest && !(await folder.file(digest))) await folder.add(digest, content);
    awaited.delete(name);
    entry.resume();
  }
  if (list.length === 0 || awaited.size > 0) throw new SlipwayError('some of its files are missing', 'invalid');

  const before = await folder.list();
  // Material that was added on this machine stays its own when a bundle brings it back.
  const isOwn = (name: string): boolean => before.some((other) => other.name === name && !other.loaded);
  const loaded = list.map((material) => ({ ...material, loaded: !isOwn(material.name) }));
  await folder.write(withMaterial(before, loaded));
  await folder.removeUnneededFiles();
  return loaded;
}
