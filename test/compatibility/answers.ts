import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { extract } from 'tar-stream';

/** The files of a .tar.gz by path, each in base64. */
export async function filesIn(archive: Buffer) {
  const files: Record<string, string> = {};
  const entries = extract();
  entries.end(gunzipSync(archive));
  for await (const entry of entries) {
    const content = await buffer(entry);
    if (entry.header.type === 'file') files[entry.header.name.replace(/^\.\//, '')] = content.toString('base64');
  }
  return files;
}

/** Leaves out what no release promises: the time of an export, and the markup and buttons around a lesson's words. */
function lasting(key: string, value: unknown) {
  if (key === 'exportedAt') return undefined;
  if (typeof value !== 'string' || !/<\/\w+>/.test(value)) return value;
  return value
    .replace(/<div class="code-bar">.*?<\/div>/g, '')
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A response's body in the form in which it is recorded and compared. */
export async function answerOf(contentType: string, body: Buffer) {
  if (contentType.startsWith('application/json')) return JSON.parse(body.toString(), lasting);
  return contentType === 'application/gzip' ? filesIn(body) : body.toString();
}
