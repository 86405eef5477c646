import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import tar from 'tar-stream';

export interface ListedFile {
  path: string;
  bytes: number;
  text: string | null;
}

// The archive was made in a sandbox, so it may be anything. It is only read, within these bounds, and never unpacked.
const MAX_UNPACKED_BYTES = 32 * 1024 * 1024;
const MAX_FILES = 300;
const MAX_TEXT_BYTES = 64 * 1024;
const MAX_ALL_TEXT_BYTES = 1024 * 1024;

/** The plain files in a .tar.gz, with the text of the small ones. Of a damaged archive, as much as can be read. */
export async function listArchive(archive: Buffer): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  let textBytes = 0;
  try {
    const unpacked = await promisify(gunzip)(archive, { maxOutputLength: MAX_UNPACKED_BYTES });
    for await (const entry of Readable.from([unpacked]).pipe(tar.extract())) {
      const { name, type } = entry.header;
      const content = await buffer(entry);
      if (type !== 'file' || /(^|\/)(\.git|node_modules)\//.test(name)) continue;
      const isText = content.length <= MAX_TEXT_BYTES && isUtf8(content) && !content.includes(0);
      const shown = isText && (textBytes += content.length) <= MAX_ALL_TEXT_BYTES;
      files.push({
        path: name.replace(/^\.\//, '').slice(0, 300),
        bytes: content.length,
        text: shown ? content.toString() : null,
      });
      if (files.length === MAX_FILES) break;
    }
  } catch {
    // It can still be downloaded as it is.
  }
  return files.sort((a, b) => a.path.localeCompare(b.path));
}
