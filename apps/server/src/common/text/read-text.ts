import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { codeOf, messageOf, SlipwayError } from '../errors.ts';
import { MAX_TEXT_BYTES, MB, sizeText } from './sizes.ts';

/** Decodes a file as editors save it: UTF-8, or UTF-16 with a byte-order mark, and any line ending. */
export function decodeText(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString('hex');
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (text.includes('\0')) throw new Error('it holds NUL bytes');
  return text.replace(/\r\n?/g, '\n');
}

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file; check the path',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a file is where a folder should be; rename the file',
  EACCES: 'you have no permission to read it',
  ELOOP: 'its links lead in a circle; remove the link',
  ENXIO: 'it is not a plain file; replace it with one',
};

// Beyond the limits of all that is read with it. This only stops an endless file, such as a device.
const MAX_GIVEN_BYTES = 64 * MB;
const CHUNK_BYTES = 64 * 1024;

export const cannotRead =
  (path: string) =>
  (error: unknown): never => {
    throw new SlipwayError(`Cannot read ${path}: ${reasons[codeOf(error) ?? ''] ?? messageOf(error)}.`, 'invalid');
  };

async function readAtMost(path: string, maxBytes: number, allowPipe: boolean): Promise<Buffer> {
  // Opening a FIFO would otherwise wait for a writer.
  const file = await open(path, constants.O_RDONLY | (allowPipe ? 0 : constants.O_NONBLOCK));
  try {
    const found = await file.stat();
    if (!allowPipe && !found.isFile()) throw new Error(found.isDirectory() ? reasons.EISDIR : reasons.ENXIO);
    const chunks: Buffer[] = [];
    // A pipe has no size, and a file can grow.
    for (let total = 0; Math.max(total, found.size) <= maxBytes;) {
      const room = found.size > 0 && total <= found.size ? found.size - total + 1 : CHUNK_BYTES;
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(room), 0, room, null);
      if (bytesRead === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, bytesRead));
      total += bytesRead;
    }
    throw new Error(`it is larger than ${sizeText(maxBytes)}; shorten it`);
  } finally {
    await file.close();
  }
}

function textOf(path: string, bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch {
    throw new SlipwayError(`Cannot read ${path}: it is not UTF-8 text; save it as UTF-8.`, 'invalid');
  }
}

/** A file that was found in a folder. Only a plain file is read, since a FIFO may never end. */
export const readPlainFile = (path: string, maxBytes: number): Promise<Buffer> =>
  readAtMost(path, maxBytes, false).catch(cannotRead(path));

export const readText = async (path: string): Promise<string> =>
  textOf(path, await readPlainFile(path, MAX_TEXT_BYTES));

/** A file that the user has named. It may be a pipe, such as /dev/stdin. */
export const readBytes = (path: string, maxBytes = MAX_GIVEN_BYTES): Promise<Buffer> =>
  readAtMost(path, maxBytes, true).catch(cannotRead(path));

export const readGivenText = async (path: string, maxBytes?: number): Promise<string> =>
  textOf(path, await readBytes(path, maxBytes));
