import fc from 'fast-check';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { examine, read, textCell, textRow, workbook, zip } from '../../../../../../test/support/class-lists.ts';
import { SlipwayError } from '../../../common/errors.ts';
import { MAX_UNPACKED_BYTES } from './unpack.ts';

const ZOE = { name: 'Zoë', email: 'zoe@example.test' };
const HEADER = textRow('Name', 'Email');
const LIST = HEADER + textRow(ZOE.name, ZOE.email);

test('a number keeps all its digits, and the zeros that its format shows', async () => {
  const numbers = [
    [12_000_000],
    [123_456_789_012],
    [71, '000000'],
    [72, '"S"00-000'],
    [1_234_567, '00-000'],
    [73, '0.00'],
  ];
  const rows = numbers.map(([value, format]) => ['Zoë', { value, type: Number, format }]);
  const people = await read(await writeXlsxFile([['Name', 'Student number'], ...rows]).toBuffer());
  expect(people.map(({ studentNumber }) => studentNumber)).toEqual([
    '12000000',
    '123456789012',
    '000071',
    'S00-072',
    '1234-567',
    '73',
  ]);
});

test('a number that is stored with an exponent is read, unless it has lost digits', async () => {
  const list = (value: string) =>
    workbook({ A: `${textRow('Name', 'Student ID')}<row>${textCell('Zoë')}<c><v>${value}</v></c></row>` });
  expect(await read(list('1.2E+7'))).toMatchObject([{ studentNumber: '12000000' }]);
  await expect(read(list('1.23456789012345E+17'))).rejects.toThrow(/^Row 2: a spreadsheet has rounded/);
});

test('rich text, a hyperlink and a formula give the text that the cell shows', async () => {
  const strings = '<sst><si><r><t>Zo</t></r><r><rPr><b/></rPr><t>ë</t></r><rPh><t>zo-e</t></rPh></si></sst>';
  const link = `<c t="str"><f>HYPERLINK("mailto:"&amp;C2,C2)</f><v>${ZOE.email}</v></c>`;
  const file = workbook({ A: `${HEADER}<row><c t="s"><v>0</v></c>${link}</row>` }, { 'xl/sharedStrings.xml': strings });
  expect(await read(file)).toEqual([ZOE]);
});

test.each(['<c><f>C2</f></c>', '<c><f>C2</f><v></v></c>', '<c t="e"><f>C2</f><v>#REF!</v></c>'])(
  'the formula %s has no result, and is not taken as an empty cell',
  async (cell) => {
    const file = workbook({
      A: `${textRow('Name', 'Email', 'Login')}<row>${textCell('Zoë')}${cell}${textCell('zm')}</row>`,
    });
    await expect(read(file)).rejects.toThrow(/^Row 2: a formula has an error or no result/);
  },
);

test('a sheet whose tags have a namespace prefix is read', async () => {
  const sheet = `<worksheet xmlns:x="urn:x"><sheetData>${LIST}</sheetData></worksheet>`.replace(/<(\/?)/g, '<$1x:');
  expect(await read(workbook({ A: '' }, { 'xl/s0.xml': sheet }))).toEqual([ZOE]);
});

test('a sparse sheet keeps its row numbers and columns, and a hidden row is mentioned', async () => {
  const rows =
    `<row r="3">${textCell('Name', 'C3')}<c r="D3" s="1"/>${textCell('Email', 'AB3')}</row>` +
    `<row r="900000" hidden="1">${textCell(ZOE.name, 'C900000')}${textCell(ZOE.email, 'AB900000')}</row>` +
    `<row r="1048576">${textCell('x', 'XFD1048576')}</row>`;
  expect(await examine(workbook({ A: rows }))).toMatchObject({
    columns: { name: 'C', email: 'AB' },
    people: [{ row: 900_000, person: ZOE }],
    skipped: [{ row: 1_048_576 }],
    notes: [expect.stringMatching(/hidden rows/)],
  });
});

test('the one sheet that lists people is read, and of several the teacher chooses', async () => {
  const notes = textRow('Questions go to', 'office@example.test');
  expect(await examine(workbook({ Empty: '', Notes: notes, People: LIST }))).toMatchObject({
    sheet: 'People',
    people: [{ person: ZOE }],
    notes: ['Only the sheet `People` was read, and not `Notes`.'],
  });
  const two = workbook({ Monday: HEADER + textRow('Al', 'al@example.test'), Friday: LIST });
  await expect(read(two)).rejects.toThrow('The sheets `Monday` and `Friday` each list people.');
  expect([await read(two, { sheet: 'Friday' }), await read(two, { sheet: '2' })]).toEqual([[ZOE], [ZOE]]);
  await expect(read(two, { sheet: 'Sunday' })).rejects.toThrow(/There is no sheet `Sunday`/);
});

test('the limit on the unpacked size holds even if the headers claim a small size', async () => {
  const file = workbook({ A: LIST + ' '.repeat(MAX_UNPACKED_BYTES) });
  for (const [signature, sizeAt] of [
    ['PK\x03\x04', 22],
    ['PK\x01\x02', 24],
  ] as const)
    for (let at = file.indexOf(signature); at >= 0; at = file.indexOf(signature, at + 1))
      file.writeUInt32LE(500, at + sizeAt);
  await expect(read(file)).rejects.toThrow(/unpacks to more than 32 MB/);
});

test.each([
  [
    'many rows with a far cell',
    () => workbook({ A: `<row>${textCell('x', 'XFD1')}</row>`.repeat(400) }),
    /too many cells/,
  ],
  [
    'one wide row over many short ones',
    () => workbook({ A: textRow(...'x'.repeat(3000)) + textRow('x').repeat(3000) }),
    /too many cells/,
  ],
  [
    'one long text in many cells',
    () =>
      workbook(
        { A: '<row><c t="s"><v>0</v></c></row>'.repeat(40) },
        { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(1e6)}</t></si></sst>` },
      ),
    /too much text/,
  ],
  ['an .ods file', () => zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }), /OpenDocument/],
  ['another zip archive', () => zip({ 'list.csv': 'Name,Email' }), /not an .xlsx workbook/],
  ['half a workbook', () => workbook({ A: LIST }).subarray(0, 420), /damaged or incomplete/],
  ['an empty workbook', () => workbook({ A: '' }), /empty/],
])('%s is refused', async (_, file, message) => {
  await expect(read(file())).rejects.toThrow(message);
});

test('a workbook with broken XML gives people or a refusal', async () => {
  const piece = fc.constantFrom(
    HEADER,
    LIST,
    '<row>',
    '</row>',
    '<row r="9999999999">',
    '<c r="ZZZZZZZ9">',
    '<c t="s">',
    '</c>',
    '<v>9</v>',
    '<c r=">',
    '<!--',
    '<row/>',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 8 }), async (pieces) => {
      const outcome = await read(workbook({ A: pieces.join('') })).catch((error: unknown) => error);
      if (!(outcome instanceof SlipwayError)) expect(outcome).toEqual([ZOE]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
