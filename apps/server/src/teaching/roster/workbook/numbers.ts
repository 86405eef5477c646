import { attributesIn } from './close-gaps.ts';

// Excel keeps 15 digits of a number, and turns the rest into zeros.
const EXACT_BELOW = 1e15;

const tagsIn = (xml: string, name: string): Map<string, string>[] =>
  [...xml.matchAll(new RegExp(`<(?:\\w{1,20}:)?${name}(?=[\\s/>])[^<>]*`, 'g'))].map(([tag]) => attributesIn(tag));

/** The number format of each cell style, where the workbook defines it. */
export function numberFormatsIn(stylesXml: string): (string | undefined)[] {
  const codes = new Map(tagsIn(stylesXml, 'numFmt').map((tag) => [tag.get('numFmtId'), tag.get('formatCode')]));
  const cellStyles = stylesXml.split(/<\/?(?:\w{1,20}:)?cellXfs\b/, 2)[1] ?? '';
  return tagsIn(cellStyles, 'xf').map((tag) => codes.get(tag.get('numFmtId')));
}

/** A number with all its digits, and with the leading zeros, letters and hyphens that a format such as `"S"000000` shows. */
export function numberText(value: number, format = ''): string {
  if (value >= EXACT_BELOW) return value.toExponential(5).toUpperCase();
  if (!Number.isInteger(value) || value < 0 || format.length > 80) return String(value);
  const code = format.replaceAll('&quot;', '"');
  const pieces: string[] = code.match(/0|"[^"]*"|\\.|[- ]/g) ?? [];
  const zeros = pieces.filter((piece) => piece === '0').length;
  if (zeros === 0 || pieces.join('') !== code) return String(value);
  const digits = String(value).padStart(zeros, '0');
  // The first zero takes the digits for which the format has no place.
  const groups = [digits.slice(0, digits.length - zeros + 1), ...digits.slice(digits.length - zeros + 1).split('')];
  return pieces.map((piece) => (piece === '0' ? groups.shift() : piece.replace(/^\\|"/g, ''))).join('');
}
