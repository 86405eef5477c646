import { rosterFieldSchema, type RosterChoices, type RosterField } from '#protocol/roster';
import { SlipwayError } from '../../common/errors.ts';
import { code } from '../../course/grading/outcome.ts';
import { columnAt } from './sheet.ts';

export type RowTest = (row: number) => boolean;

/** What the teacher has decided about a file. */
export interface Choices {
  sheet: string | undefined;
  headerRow: number | undefined;
  /** Null for a field that is not to be read. */
  columns: Map<RosterField, number | null>;
  include: RowTest;
  exclude: RowTest;
  same: RowTest;
  different: RowTest;
}

const itemsOf = (list = ''): string[] =>
  list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

function rowTest(list: string | undefined): RowTest {
  const ranges = itemsOf(list).map((item) => {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    if (Number(from) <= Number(to)) return { from: Number(from), to: Number(to) };
    throw new SlipwayError(`${code(item)} is not a row. List rows like this: 3,7-9.`, 'invalid');
  });
  return (row) => ranges.some(({ from, to }) => row >= from && row <= to);
}

function columnChoice(item: string): [RosterField, number | null] {
  const [, name, letters = ''] = /^(\w+)=([a-z]{0,3})$/i.exec(item) ?? [];
  const field = rosterFieldSchema.safeParse(name).data;
  if (field) return [field, letters ? columnAt(letters) : null];
  throw new SlipwayError(
    `${code(item)} is not a choice of a column. Write it like name=A. The fields are ${rosterFieldSchema.options.join(', ')}.`,
    'invalid',
  );
}

export function choicesFrom({ sheet, headerRow, columns, include, exclude, same, different }: RosterChoices): Choices {
  if (headerRow !== undefined && !/^\d{1,7}$/.test(headerRow))
    throw new SlipwayError('Give the header row as a number, or 0 if the file has no headings.', 'invalid');
  return {
    sheet,
    headerRow: headerRow === undefined ? undefined : Number(headerRow),
    columns: new Map(itemsOf(columns).map(columnChoice)),
    include: rowTest(include),
    exclude: rowTest(exclude),
    same: rowTest(same),
    different: rowTest(different),
  };
}
