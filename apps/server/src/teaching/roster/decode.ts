import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { SlipwayError } from '../../common/errors.ts';

export interface Decoded {
  text: string;
  /** It was neither UTF-8 nor UTF-16, so Windows-1252 is a guess. */
  guessed: boolean;
}

const SAVE_AS_UTF8 = 'Save it as “CSV UTF-8”.';
const MARKUP = /^\s*(<(!doctype|!--|\?xml|html|head|meta|body|table|div|style)|MIME-Version:)/i;

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe' || mark === 'feff') return mark === 'fffe' ? 'utf-16le' : 'utf-16be';
  // With no mark, the zero halves of its ASCII characters give it away.
  const zeros = (parity: number): number => bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > bytes.length / 4) return 'utf-16le';
  return zeros(0) > bytes.length / 4 ? 'utf-16be' : undefined;
}

/** A file's name says little: several systems call a text file or a web page ".xls". */
function refuseOtherDocuments(bytes: Buffer): void {
  if (bytes.toString('latin1', 0, 5) === '%PDF-')
    throw new SlipwayError('This is a PDF file. Export the list as CSV or .xlsx instead.', 'invalid');
  if (bytes.toString('hex', 0, 4) !== 'd0cf11e0') return;
  throw new SlipwayError(
    bytes.includes('EncryptedPackage', 0, 'utf16le')
      ? 'This workbook is encrypted. Open it, and save a copy that has no password.'
      : 'This is an old Office file, such as a binary .xls workbook. Open it, and save it as .xlsx or “CSV UTF-8”.',
    'invalid',
  );
}

/** Decodes a table as spreadsheets save it. */
export function decodeTable(bytes: Buffer): Decoded {
  refuseOtherDocuments(bytes);
  const order = utf16Order(bytes);
  const guessed = !order && !isUtf8(bytes);
  if (guessed) refuseMixture(bytes);
  const text = iconv.decode(bytes, order ?? (guessed ? 'windows-1252' : 'utf8'));
  if (text.includes('\0')) throw new SlipwayError(`This is not a text file. ${SAVE_AS_UTF8}`, 'invalid');
  if (MARKUP.test(text))
    throw new SlipwayError(
      'This is an HTML or XML page, whatever its name says. Open it in a spreadsheet, and save it as .xlsx or “CSV UTF-8”.',
      'invalid',
    );
  return { text: text.replace(/\r+\n|\r/g, '\n'), guessed };
}

/** Rows that were pasted together from two files would have half of their accents garbled. */
function refuseMixture(bytes: Buffer): void {
  const lines = bytes.toString('latin1').split(/\r\n|[\r\n]/);
  const utf8 = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'));
  if (!lines.some((line) => /[\x80-\xff]/.test(line) && utf8(line))) return;
  const row = String(lines.findIndex((line) => !utf8(line)) + 1);
  throw new SlipwayError(
    `Row ${row} is not UTF-8, though other rows are. Type its accents again. ${SAVE_AS_UTF8}`,
    'invalid',
  );
}

/**
 * Whether a name that was read as Windows-1252 looks like some other code page: it has a symbol in it, a capital with
 * an accent inside a word, or a whole run of accented letters.
 */
export function looksMisread(name: string): boolean {
  return /[^\p{ASCII}\p{L}\s’‘´“”–]|[ªº]\p{L}|[µƒˆ]|\p{Ll}(?=\p{Lu})\P{ASCII}|\p{Lu}[ŽŠŸŒ]\p{Ll}|\P{ASCII}{4}/u.test(
    name,
  );
}
