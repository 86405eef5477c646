import { createHash } from 'node:crypto';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import tar from 'tar-stream';

export interface SourceFile {
  path: string;
  content: Buffer;
}

/** Every file below a folder, in a fixed order. */
export async function readSources(folder: string): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for (const path of (await readdir(folder, { recursive: true })).sort()) {
    if (!(await stat(join(folder, path))).isFile()) continue;
    files.push({ path: path.replaceAll(sep, '/'), content: await readFile(join(folder, path)) });
  }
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
