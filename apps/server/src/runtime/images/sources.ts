import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import tar from 'tar-stream';
import { listFiles, MAX_FOLDER_BYTES } from '../../common/text/list-files.ts';
import { readPlainFile } from '../../common/text/read-text.ts';

export interface SourceFile {
  path: string;
  content: Buffer;
}

/** Every file below a folder, in a fixed order. A folder that is beyond the limits is refused before any is read. */
export async function readSources(folder: string): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for (const { path } of await listFiles(folder))
    files.push({ path, content: await readPlainFile(join(folder, path), MAX_FOLDER_BYTES) });
  return files;
}

/** A short name for exactly these inputs. */
export function hashOf(inputs: (string | SourceFile)[]): string {
  const parts = inputs.map((input) =>
    typeof input === 'string' ? input : [input.path, input.content.toString('base64')],
  );
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);
}

/** A tar archive. A file is executable if it starts with "#!", since modes do not survive every way of installing. */
export function archiveOf(files: SourceFile[]): Promise<Buffer> {
  const archive = tar.pack();
  for (const { path, content } of files) {
    archive.entry({ name: path, mode: content.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644 }, content);
  }
  archive.finalize();
  return buffer(archive);
}
