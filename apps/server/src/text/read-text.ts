import { readFile } from 'node:fs/promises';
import { codeOf, messageOf, SlipwayError } from '../errors.ts';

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
  EACCES: 'you have no permission to read it',
};

export function readBytes(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown) => {
    throw new SlipwayError(`Cannot read ${path}: ${reasons[codeOf(error) ?? ''] ?? messageOf(error)}.`, 'invalid');
  });
}

export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  try {
    return decodeText(bytes);
  } catch {
    throw new SlipwayError(`Cannot read ${path}: it is not UTF-8 text; save it as UTF-8.`, 'invalid');
  }
}
