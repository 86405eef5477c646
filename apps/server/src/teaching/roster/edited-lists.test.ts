import { expect, test } from 'vitest';
import { examine, read } from '../../../../../test/support/class-lists.ts';

const [ZOE, AL, IDA] = ['zoe@example.test', 'al@example.test', 'ida@example.test'];
const PEOPLE = [
  { name: 'Zoë Müller', email: ZOE },
  { name: 'Al Roth', email: AL },
];
const BOTH = `Zoë Müller,${ZOE}\nAl Roth,${AL}\n`;
const LIST = `Name,Email\n${BOTH}`;
const inParts = (header: string) => `${header}\nZoë,Müller,${ZOE}\nAl,Roth,${AL}\n`;

test.each([
  ['vertical bars', LIST.replaceAll(',', '|')],
  ['an address on each line', `Zoë Müller <${ZOE}>\r\nAl Roth <${AL}>\r\n`],
  ['addresses from a mail program', `"Zoë Müller" <${ZOE}>; Al Roth <${AL}>;`],
  ['addresses in a table', `Zoë Müller,Z <${ZOE}>\nAl Roth,A <${AL}>`],
  ['marked headings', inParts('First Name [Required],Last Name [Required],Email Address [Required]')],
  ['legal names', inParts('Legal First Name,Legal Last Name,Campus Email')],
  ['a first name under Name', inParts('Name,Surname,Email')],
  ['a whole name beside a surname', `Name,Email,Surname\nZoë Müller,${ZOE},MÜLLER\nAl Roth,${AL},Roth`],
  ['the questions of a form', `What is your full name?,Your email\n${BOTH}`],
  ['pronouns', LIST.replace('Müller', 'Müller (She/Her)')],
  ['footers', `${LIST}\nPrinted 1 Sep 2026\nPage 1 of 1\n2 students`],
  ['sections', `Section A\nName,Email\nZoë Müller,${ZOE}\n\nSection B\nName,Email\nAl Roth,${AL}`],
  ['a table of staff first', `Instructors\nName,Email\nIda Berg,${IDA}\n\nStudents (2)\n${LIST}`],
  ['a label above the only table', `Instructor:\n${LIST}`],
  ['no header, and the teacher first', `Instructor,${IDA}\n${BOTH}`],
  ['a waiting list', `${LIST}\nWaitlist\nName,Email\nIda Berg,${IDA}`],
  ...['Ida Berg (TA)', 'Instructor: Ida Berg', 'Ida Berg - dropped'].map((name) => [name, `${LIST}${name},${IDA}`]),
  ...[
    ['Registration Status', 'Web Drop'],
    ['Registration Status', 'Waitlisted'],
    ['Approval Status', 'cancelled by self'],
    ['Status Note', 'Withdrawn'],
    ['Dropped', 'Yes'],
    ['Active', 'FALSE'],
  ].map(([heading, value]) => [value, `Name,Email,${heading}\n${BOTH}Ida Berg,${IDA},${value}`]),
  [
    'a Zoom report',
    `Topic,ID,Host\nLab,123,Ida Berg (${IDA})\n\nName (Original Name),User Email\nIda Berg,${IDA}\n${BOTH}Al,${AL}\niPhone,`,
  ],
])('%s gives only the learners', async (_, file) => {
  expect(await read(file)).toStrictEqual(PEOPLE);
});

test.each([
  ['Voornaam,Tussenvoegsel,Achternaam,Email', 'Zoë,de,Vries', 'Zoë de Vries'],
  ['Nombre,Primer apellido,Segundo apellido,Email', 'Zoë,Ruiz,Paz', 'Zoë Ruiz Paz'],
  ['Sortable name,Email', '"Roth, Jr., Al"', 'Al Roth, Jr.'],
  ['Sortable name,Email', '"Roth, Al, Jr."', 'Al Roth, Jr.'],
  ['Name,Email', 'Minh (Ta)', 'Minh (Ta)'],
])('under %s, %s is the name %s', async (header, cells, name) => {
  expect(await read(`${header}\n${cells},${ZOE}`)).toStrictEqual([{ name, email: ZOE }]);
});

test.each([
  'Student Name,ID,Registration Status,Credit Hours\n"Müller, Zoë",0071,**Web Registered**,3',
  'ID,Name,Grade Basis,Program and Plan\n0071,"Müller,Zoë",Graded,Physics',
  'Student #,Surname,First Name(s)\n0071,Müller,Zoë\n,Std dev,',
  'Name,Student ID\nZoë Müller,0071\nTotal enrolled:,1\nNumber of students,1',
])('%j has one learner with a student number', async (file) => {
  expect(await read(file)).toStrictEqual([{ name: 'Zoë Müller', email: '', studentNumber: '0071' }]);
});

test('the teacher decides whether an empty row ends the staff', async () => {
  const file = `Name,Email\nStaff\nIda Berg,${IDA}\n\n${BOTH}`;
  await expect(read(file)).rejects.toThrow(/^Row 5: it may belong under the title `Staff`/);
  expect(await read(file, { include: '5-6' })).toStrictEqual(PEOPLE);
});

test.each([
  ['Notes', 'dropped'],
  ['Comment', 'TA'],
  ['Registration Status,Status', 'Registered,Inactive'],
])('the teacher decides about a row with %s of %s', async (headings, cells) => {
  const file = `Name,Email,${headings}\n${BOTH}Ida Berg,${IDA},${cells}`;
  await expect(read(file)).rejects.toThrow(/^Row 4: `Ida Berg` is marked/);
  expect(await read(file, { include: '4' })).toHaveLength(3);
});

test('a test student with an address is kept, and the teacher is told', async () => {
  const { people, notes } = await examine(`${LIST}Test Student,${IDA}`);
  expect(people).toHaveLength(3);
  expect(notes).toEqual([expect.stringContaining('row 4 may be a test account')]);
});
