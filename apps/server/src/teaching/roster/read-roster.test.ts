import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { examine, read } from '../../../../../test/support/class-lists.ts';
import { SlipwayError } from '../../common/errors.ts';

const PEOPLE = [
  { name: 'Zoë Müller', email: 'zoe@example.test' },
  { name: 'Seán O’Neill', email: 'sean@example.test' },
];
const CLEAN = 'Name,Email\nZoë Müller,zoe@example.test\nSeán O’Neill,sean@example.test\n';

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
  ['Name,Surname,Email\nZoë,Müller,a@example.test\nAl Roth,Roth,b@example.test\n', /^Row 1: beside “Surname”/],
  ['Name,Email,E-mail\nZoë,a@example.test,b@example.test\n', /^Row 1: “Email” and “E-mail”/],
  ['Name,Email\n\nZoë,zoe\n,a@example.test\n', /^Row 3: `zoe` is not an email address.\nRow 4: .* has no name.$/],
  ['Name,Email\nZoë,a@example.test\nSeán,A@example.test\n', /^Row 3: .* is in row 2 too/],
  ['Email,Name\na@example.test,Müller, Zoë\n', /^Row 2: it has more cells/],
  ['Name,Email\nZoë,a@example.test\n"Seán,b@example.test\n', /^Row 3: a quote is opened/],
  ['Name,Email\nZo\ufffd,a@example.test\n', /^Row 2: .*garbled/],
  [iconv.encode('Name,Email\nИван,a@example.test\n', 'windows-1251'), /^Row 2: .*garbled/],
  [iconv.encode('Name,Email\nRené,a@example.test\n', 'macintosh'), /^Row 2: .*garbled/],
  [Buffer.concat([Buffer.from(CLEAN), Buffer.from('René,r@example.test', 'latin1')]), /^Row 4 is not UTF-8/],
  ['Name,ID\nZoë,1\n', /^Row 1: no column is headed “Email”, “Login” or “Student number”/],
  ['Student,Email\n4711,a@example.test\n', /^Row 2: `4711` is a number/],
  ['Name,Login,Student number\nZoë,,-\n', /^Row 2: `Zoë` has no login or student number/],
  ['Name,Student number\nZoë,1.23457E+11\n', /^Row 2: a spreadsheet has rounded/],
  ['Name,Login\nZoë,#N/A\n', /^Row 2: a formula has an error/],
  ['Name,Login,Notes\nSeán,so,\nMüller, Zoë,zm,\n', /^Row 3: it has more cells/],
  ['Name,Login\nZoë,zm\n\nFull name,Username\nSeán,so\n', /^Row 4: another table starts here/],
  ['Name,Email,Login\nZoë,a@example.test,zm\nZoë,b@example.test,zm\n', /^Row 3: .* with another email address/],
  ['Name,Email,Login\nZoë,a@example.test,\nZoë,,zm\nZoë,a@example.test,zm\n', /^Row 4: .* also matches row 2/],
  ['Name,Email,Role\nZoë,a@example.test,Student\nSeán,b@example.test,Mentor\n', /^Row 3: .* the role `Mentor`/],
  ['Name,Email,Role\nZoë,a@example.test,Teacher\n', /^Every row was left out/],
  ['Müller,Zoë,a@example.test\n', /^Row 1: this is no header/],
  ['Nombre,Apellido del alumno,Correo\nZoë,Müller,a@example.test\n', /^Row 1: beside “Apellido del alumno”/],
  ['%PDF-1.7', /PDF/],
  ['\ufeff <html><table><tr><td>Name,Email', /HTML/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /binary .xls/],
  [Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('EncryptedPackage', 'utf16le')]), /encrypted/],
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

test.each([
  ['Name,Login\nZoë,zm', { login: 'zm' }],
  ['Name,Student number\nZoë,00123\nTotal,1', { studentNumber: '00123' }],
  ['Name,Student number\nZoë,"=""00123"""', { studentNumber: '00123' }],
  ["Name,Student ID\nZoë,'00123", { studentNumber: '00123' }],
  ['Name;Student ID\nZoë;20 270 071', { studentNumber: '20270071' }],
  ['Ｎａｍｅ,Student ID\nZoë,１２３', { studentNumber: '123' }],
  ['Name,Student ID\nZoë,2.0270071E+07', { studentNumber: '20270071' }],
  ['Name,Student ID\nZoë,123.0', { studentNumber: '123' }],
  ['Name,Email,Login\nZoë,N/A,zm', { login: 'zm' }],
])('%j knows a person without an address', async (file, details) => {
  expect(await read(file)).toStrictEqual([{ name: 'Zoë', email: '', ...details }]);
});

test.each([
  'Name;Vorname;E-Mail-Adresse',
  'Nachname;Vorname;E-Mail',
  'Nom;Prénom;Adresse de courriel',
  'Apellido(s);Nombre;Dirección de correo',
  'Sobrenome;Nome;Endereço de email',
  'Cognome;Nome;Indirizzo email',
  'Achternaam;Voornaam;E-mailadres',
])('the headings %s are understood', async (header) => {
  expect(await read(`${header}\nMüller;Zoë;zoe@example.test`)).toEqual([PEOPLE[0]]);
});

test('a very long identifier is refused, and not shortened', async () => {
  await expect(read(`Name,Login\nZoë,${'0'.repeat(1e6)}x`)).rejects.toThrow(/a login of at most 254/);
});

test('a rounded number is dropped with a note where an address identifies the person', async () => {
  const { people, notes } = await examine('Name,Email,Student ID\nZoë Müller,zoe@example.test,"1,2E+11"');
  expect([people[0].person, notes]).toEqual([PEOPLE[0], [expect.stringContaining('1,2E+11')]]);
});

test('job titles under “Role” leave out only those who teach', async () => {
  const roles = ['Manager', 'Sales assistant', 'Trainer'].map((role, at) => `${role},p${at}@example.test,${role}`);
  const people = await read(['Name,Email,Role', ...roles].join('\n'));
  expect(people.map(({ name }) => name)).toEqual(['Manager', 'Sales assistant']);
});

test.each([
  'Name,Email,Role\nZoë Müller,zoe@example.test,\nIda,ida@example.test,Staff',
  'Name,Email,Access\nZoë Müller,zoe@example.test,Learner\nIda,ida@example.test,Instructor',
  'Name,Email,Role in course\nZoë Müller,zoe@example.test,\nIda,ida@example.test,TA',
  'Name,Email,Type\nZoë Müller,zoe@example.test,StudentEnrollment\nIda,ida@example.test,TaEnrollment',
  'Name,Email,Status\nZoë Müller,zoe@example.test,Student\nIda,ida@example.test,Lecturer',
  'Name,Email,Status\nZoë Müller,zoe@example.test,Enrolled\nIda,ida@example.test,Dropped',
])('the last row of %j is left out, and listed', async (file) => {
  expect(await examine(file)).toMatchObject({ people: [{ person: PEOPLE[0] }], skipped: [{ row: 3 }], problems: [] });
});

test('the teacher chooses the header and the columns of a file that is not understood', async () => {
  const file = 'Lista\nNazwisko;Imię;Indeks\nMüller;Zoë;007\n';
  expect(await examine(file)).toMatchObject({
    doubt: expect.stringMatching(/Choose the header row/),
    letters: ['A', 'B', 'C'],
    firstRows: [{ row: 1 }, { row: 2 }, { row: 3, cells: ['Müller', 'Zoë', '007'] }],
  });
  const columns = 'lastName=A,firstName=b,studentNumber=C';
  await expect(read(file, { columns })).rejects.toThrow(/Choose the header row/);
  expect(await read(file, { headerRow: '2', columns })).toEqual([
    { name: 'Zoë Müller', email: '', studentNumber: '007' },
  ]);
});

test('the teacher corrects columns and rows of a file that is understood', async () => {
  const file =
    'Name,Email,Login,Role\n"Müller, Zoë",z@example.test,7,Teacher\nAl,a@example.test,8,\nAl,a@example.test,8,\n';
  expect(await read(file, { columns: 'sortableName=A,studentNumber=C,email=', include: '2', exclude: '3' })).toEqual([
    { name: 'Zoë Müller', email: '', studentNumber: '7' },
  ]);
});

test.each([
  [{ columns: 'email=Z' }, /no column Z/],
  [{ columns: 'surname=A' }, /The fields are name, /],
  [{ columns: 'firstName=A' }, /“First name” and “Last name”/],
  [{ exclude: '3-2' }, /is not a row/],
  [{ headerRow: 'first' }, /as a number/],
  [{ sheet: '2' }, /has no sheets/],
])('the choice %j is refused', async (choices, message) => {
  await expect(read(CLEAN, choices)).rejects.toThrow(message);
});

test('every row under the header is a person, is listed as left out, or is a problem', async () => {
  const row = fc.tuple(
    fc.constantFrom('Zoë', 'Seán', 'Test Student', 'Total', 'Name', ''),
    fc.constantFrom('a@example.test', 'b@example.test', 'Email', ''),
    fc.constantFrom('1', '01', '2', '1E+11', ''),
    fc.constantFrom('Student', 'Teacher', 'Presenter', 'Mentor'),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 8 }), async (rows) => {
      const { people, skipped, problems } = await examine(['Name,Email,Student number,Role', ...rows].join('\n'));
      const accounted = [...people, ...skipped, ...problems].map((each) => each.row).sort((a, b) => a - b);
      expect(accounted).toEqual(rows.map((_, index) => index + 2));
      expect(people.filter((each) => rows[each.row - 2][3] === 'Teacher')).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
