import { columnAt, letterOf } from '../sheet.ts';
import { tooMuch } from './unpack.ts';

/** Where a row and its cells were, and what read-excel-file does not report about them. */
export interface RowPlace {
  number: number;
  hidden: boolean;
  cells: { column: number; style: number; noResult: boolean }[];
}

// A full class with 200 columns.
const MAX_CELLS = 1_000_000;
/** For all sheets together, counting the empty cells between and beside the filled ones. */
export const MAX_GRID_CELLS = 5_000_000;

const PLACED_TAG = /<(?!\/)(?:[^\s<>]*:)?(row|c|dimension)(?=[\s/>])([^<>]*)>?/g;
const FORMULA_WITHOUT_VALUE =
  /\s*<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?\s*(<(?:\w+:)?v\s*(?:\/>|><\/(?:\w+:)?v>)\s*)?<\/(?:\w+:)?c>/y;
const ATTRIBUTE = /\s(\w{1,20})\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

export function attributesIn(tag: string): Map<string, string> {
  return new Map([...tag.matchAll(ATTRIBUTE)].map(([, name = '', double, single]) => [name, double ?? single ?? '']));
}

/**
 * read-excel-file fills the whole rectangle up to a sheet's last cell, which can be 17 billion cells, and it needs an
 * address on each cell, which the format does not require. So this moves the rows up and the cells to the left, and
 * gives each row a first cell with its index in `places`.
 */
export class GapCloser {
  readonly places: RowPlace[] = [];
  #cells = 0;
  #gridCells = 0;

  rewrite(xml: string): string {
    const at = { row: 0, column: -1, rows: 0, widest: 0 };
    let place: RowPlace | undefined;
    // The closing tags stay, so the new tags keep the namespace prefix of the old ones.
    const rewritten = xml.replace(PLACED_TAG, (tag: string, name: string, rest: string, offset: number) => {
      const opening = tag.slice(0, tag.length - rest.length - Number(tag.endsWith('>')));
      const [attributes, empty] = [attributesIn(rest), tag.endsWith('/>')];
      if (name === 'dimension') return `${opening} ref="A1"${empty ? '/' : ''}>`;
      const address = attributes.get('r') ?? '';
      if (name === 'row')
        Object.assign(at, { row: /^\d{1,7}$/.test(address) ? Number(address) : at.row + 1, column: -1 });
      else at.column = columnAt(/^([A-Z]{1,3})\d+$/.exec(address)?.[1] ?? letterOf(at.column + 1));
      if (empty) return '';
      if (++this.#cells > MAX_CELLS) throw tooMuch('has too many cells');
      if (name === 'row') {
        place = { number: at.row, hidden: /^(1|true)$/.test(attributes.get('hidden') ?? ''), cells: [] };
        const row = String(++at.rows);
        return `${opening} r="${row}"><c r="A${row}"><v>${String(this.places.push(place) - 1)}</v></c>`;
      }
      if (!place) throw new Error('A cell is outside any row.');
      const type = /^\w+$/.exec(attributes.get('t') ?? '')?.[0] ?? 'n';
      FORMULA_WITHOUT_VALUE.lastIndex = offset + tag.length;
      const formula = FORMULA_WITHOUT_VALUE.exec(xml);
      const givesEmptyText = type === 'str' && formula?.[1] !== undefined;
      const noResult = type === 'e' || (formula !== null && !givesEmptyText);
      const count = place.cells.push({ column: at.column, style: Number(attributes.get('s') ?? 0), noResult });
      at.widest = Math.max(at.widest, count);
      // Without its style, a date stays a number. No column that Slipway reads holds dates.
      return `${opening} r="${letterOf(count)}${String(at.rows)}" t="${type}">`;
    });
    this.#gridCells += at.rows * at.widest;
    if (this.#gridCells > MAX_GRID_CELLS) throw tooMuch('has too many cells');
    return rewritten;
  }
}
