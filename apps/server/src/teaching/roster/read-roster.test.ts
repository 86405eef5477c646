import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { SlipwayError } from '../../common/errors.ts';
import { choicesFrom } from './choices.ts';
import { examineRoster, requireSure } from './read-roster.ts';

const PEOPLE = [
  { name: 'Zoë Müller', email: 'zoe@example.test' },
  { name: 'Seán O’Neill', email: 'sean@example.test' },
];
const CLEAN = 'Name,Email\nZoë Müller,zoe@example.test\nSeán O’Neill,sean@example.test\n';

async function read(text: string | Buffer) {
  const reading = await examineRoster(Buffer.from(text), choicesFrom({}));
  requireSure(reading);
  return reading.people.map(({ person }) => person);
}

test.each([
  ['UTF-8 with a mark', `\ufeff${CLEAN}`],
  ['UTF-16 LE', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
  ['UTF-16 BE with no mark', iconv.encode(CLEAN, 'utf-16be')],
  ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
  ['decomposed accents', CLEAN.normalize('NFD')],
  ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ["Excel's sep line", `sep=;\n${CLEAN.replaceAll(',', ';')}`],
  ['a title with commas over tabs', `Students, names, and "email"\n\n${CLEAN.replaceAll(',', '\t')}`],
  ['a title that is a heading', `Student\n${CLEAN}`],
  ['an empty first column, and padding', CLEAN.replace(/^(.*),(.*)$/gm, ', "$1" ,\u00a0$2 ')],
  ['no header', CLEAN.replace('Name,Email\n', '')],
  ['a repeated header and person', CLEAN + CLEAN],
  [
    'pasted addresses',
    CLEAN.replace('zoe@example.test', 'mailto:zoe@example.test').replace('sean@example.test', 'S <sean@example.test>'),
  ],
])('%s gives the same as a clean file', async (_, file) => {
  expect(await read(file)).toStrictEqual(PEOPLE);
});

test.each([
  ['', /empty/],
  ['Name,Email\n', /^Row 1 is the header, and nobody/],
  ['Title\nName,Group\nZoë,A\n', /^Row 2: no column is headed “Email”/],
  ['Email,Group\na@example.test,A\n', /^Row 1: head one column “Name”/],
  ['Name,Surname,Email\nZoë,Müller,a@example.test\n', /^Row 1: beside “Surname”/],
  ['Name,Email,E-mail\nZoë,a@example.test,b@example.test\n', /^Row 1: “Email” and “E-mail”/],
  ['Name,Email\n\nZoë,zoe\n,a@example.test\n', /^Row 3: `zoe` is not an email address.\nRow 4: .* has no name.$/],
  ['Name,Email\nZoë,a@example.test\nSeán,A@example.test\n', /^Row 3: .* is in row 2 too/],
  ['Email,Name\na@example.test,Müller, Zoë\n', /^Row 2: it has more cells/],
  ['Name,Email\nZoë,a@example.test\n"Seán,b@example.test\n', /^Row 3: a quote is opened/],
  ['Name,Email\nZo\ufffd,a@example.test\n', /^Row 2: .*garbled/],
  [iconv.encode('Name,Email\nИван,a@example.test\n', 'windows-1251'), /^Row 2: .*garbled/],
  [iconv.encode('Name,Email\nRené,a@example.test\n', 'macintosh'), /^Row 2: .*garbled/],
  [Buffer.concat([Buffer.from(CLEAN), Buffer.from('René,r@example.test', 'latin1')]), /^Row 4 is not UTF-8/],
  ['PK\x03\x04', /workbook/],
])('%j is refused with its row and cause', async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});

test('a Spanish abbreviation is not taken for another code page', async () => {
  expect((await read(Buffer.from('Name,Email\nMª José,a@example.test', 'latin1')))[0].name).toBe('Mª José');
});

test('a comma in a name is kept, unless the export is known to put the last name first', async () => {
  expect((await read('Name,Email\n"Zoë Müller, Jr.",a@example.test'))[0].name).toBe('Zoë Müller, Jr.');
});

test('any mixture of encoding, delimiter, title, order, case and empty rows gives the same people', async () => {
  const word = fc.stringMatching(/^[A-Z][a-z,;'"]{0,4}[éüñç]?[a-z]$/);
  const form = fc.record({
    names: fc.array(fc.tuple(word, word), { minLength: 1, maxLength: 5 }),
    encoding: fc.constantFrom('utf8', 'utf-16le', 'utf-16be', 'windows-1252'),
    delimiter: fc.constantFrom(',', ';', '\t'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\n\n'),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    flags: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean(), fc.boolean()),
  });
  await fc.assert(
    fc.asyncProperty(
      form,
      async ({ names, encoding, delimiter, lineEnd, order, flags: [split, upper, titled, addBOM] }) => {
        const people = names.map((parts, index) => ({ name: parts.join(' '), email: `p${index}@example.test` }));
        const header = [...(split ? ['First name', 'Last name'] : ['Name', 'Notes']), 'Email', 'Group'];
        const rows = [
          header.map((cell) => (upper ? cell.toUpperCase() : cell)),
          ...names.map((parts, index) => [
            ...(split ? parts : [people[index].name, 'a; b, c']),
            people[index].email,
            '',
          ]),
        ];
        const quote = (cell: string) =>
          cell.includes(delimiter) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
        const lines = rows.map((row) => order.map((index) => quote(row[index])).join(delimiter));
        const text = [...(titled ? ['Class list, spring; room 4', delimiter.repeat(3)] : []), ...lines].join(lineEnd);
        expect(await read(iconv.encode(text, encoding, { addBOM }))).toEqual(people);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('any bytes give people or a refusal', async () => {
  const piece = fc.oneof(
    fc.constantFrom('Name', 'Email', 'a@b.c', ',', ';', '\t', '\n', '"').map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 3 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 20 }), async (pieces) => {
      try {
        expect((await read(Buffer.concat(pieces))).length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(SlipwayError);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
