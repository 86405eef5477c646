import { Unzip, UnzipInflate } from 'fflate';
import { SlipwayError } from '../../../common/errors.ts';
import { MB, sizeText } from '../../../common/text/sizes.ts';

// The gradebook of a full class with a hundred columns unpacks to about 20 MB.
export const MAX_UNPACKED_BYTES = 32 * MB;
// A workbook has a few files for each sheet.
const MAX_FILES = 2000;
// Deflate grows at most about a thousand times, so one step passes the limit by 4 MB at most.
const STEP_BYTES = 4096;

export const isZip = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === '504b0304';

export const tooMuch = (what: string): SlipwayError =>
  new SlipwayError(`This workbook ${what}. Copy the class list into a new workbook, or save it as CSV.`, 'too-large');

/** The XML files of a zip archive. It counts the bytes that really come out, since a header can claim any size. */
export function unpack(bytes: Buffer): Map<string, string> {
  if (((bytes[6] ?? 0) & 1) === 1)
    throw new SlipwayError('This file is encrypted. Open it, and save a copy that has no password.', 'invalid');
  const parts = new Map<string, string>();
  const seen = { files: 0, bytes: 0 };
  const archive = new Unzip((file) => {
    seen.files++;
    if (!/\.(xml|rels)$|^mimetype$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      seen.bytes += chunk.length;
      chunks.push(chunk);
      if (final) parts.set(file.name, Buffer.concat(chunks).toString());
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    if (seen.bytes > MAX_UNPACKED_BYTES) throw tooMuch(`unpacks to more than ${sizeText(MAX_UNPACKED_BYTES)}`);
    if (seen.files > MAX_FILES) throw tooMuch(`has more than ${String(MAX_FILES)} files in it`);
  }
  return parts;
}
