import { expect, test } from 'vitest';
import type { Gradebook } from '#protocol/class';
import { read } from '../../../../../test/support/class-lists.ts';
import { gradebookTable } from '../classes/gradebook.ts';
import { canvasFile, moodleFile } from './grade-files.ts';

function bookOf(people: object[], titles = ['Ports', 'Volumes']): Gradebook {
  const flags = { late: false, overridden: false, unchecked: false, inProgress: false, unsent: null };
  const cells = titles.map((_, at) => ({ points: at === 0 ? 7.5 : null, ...flags }));
  const rest = { name: 'Al', email: '', teaches: false, total: 7.5, problem: null, cells };
  return {
    assignments: titles.map((title, at) => ({ id: String(at), title, maxPoints: 10 })),
    rows: people.map((person, at) => ({ studentId: String(at), ...rest, ...person })),
  };
}

const ZOE = { name: 'Zoë Müller', email: '', login: 'zm', studentNumber: '0071', canvasId: '41', section: 'A' };
const lines = ({ csv }: { csv: string }) => csv.trimEnd().split('\r\n');

test("Canvas's file has its columns in its order, with no byte-order mark and identifiers as they are", async () => {
  const file = canvasFile(bookOf([ZOE, { email: 'al@example.test' }]));
  expect(lines(file)).toEqual([
    '"Student","ID","SIS User ID","SIS Login ID","Section","Ports","Volumes"',
    '"Points Possible",,,,,10,10',
    '"Zoë Müller","41","0071","zm","A",7.5,',
    '"Al",,,"al@example.test",,7.5,',
  ]);
  expect(file.check).toMatchObject({ included: 2, leftOut: [], uncertain: [{ name: 'Al' }] });
  expect((await read(file.csv))[0]).toEqual(ZOE);
});

test('Canvas gets nobody whom it could confuse by name, and nobody whose work cannot be read', () => {
  const { check } = canvasFile(bookOf([{ email: 'al@example.test' }, { login: 'al2' }, { ...ZOE, problem: 'Broken' }]));
  expect(check).toMatchObject({ included: 1, leftOut: [{ studentId: '0' }, { studentId: '2' }] });
});

test('titles that Canvas would drop, confuse or take as an ID get other headings', () => {
  const { check } = canvasFile(bookOf([], ['Lab', 'Lab', 'Lab (2)', 'Final Score', 'Section', '=1+1']));
  expect(check.renamed.map(({ heading }) => heading)).toEqual([
    'Lab [2]',
    'Lab [2] [2]',
    'Final-Score',
    'Section [2]',
    "'=1+1",
  ]);
});

test("Moodle's file matches by what most learners have, and leaves out the rest", () => {
  const book = bookOf([ZOE, { email: 'al@example.test' }, { name: '=Bo', studentNumber: '72' }]);
  const file = moodleFile(book, undefined);
  expect(lines(file)).toEqual([
    '"ID number","Full name","Ports","Volumes"',
    '"0071","Zoë Müller",7.5,',
    `"72","'=Bo",7.5,`,
  ]);
  expect(file.check.leftOut).toEqual([{ studentId: '1', name: 'Al', reason: 'They have no student number.' }]);
  expect(moodleFile(book, 'email').check).toMatchObject({ match: 'email', included: 1 });
});

test('an identifier is never changed, and one that a spreadsheet could run is not written', () => {
  const book = bookOf(
    ['-ab', '+cd@example.test', '=SUM(A1)', "-2+cmd|' /c x'!A0", 'twin', 'TWIN'].map((login) => ({ login })),
  );
  const file = moodleFile(book, 'login');
  expect(lines(file).slice(1)).toEqual(['"-ab","Al",7.5,', '"+cd@example.test","Al",7.5,']);
  expect(file.check.leftOut).toHaveLength(4);
  expect(canvasFile(book).csv).not.toMatch(/SUM|cmd/);
});

test('the gradebook for a spreadsheet has further identifiers after the total, and only if somebody has them', () => {
  const headings = ['Name', 'Email', 'Ports (out of 10)', 'Total (out of 10)'];
  expect(gradebookTable(bookOf([{ email: 'al@example.test' }], ['Ports']))[0]).toEqual(headings);
  expect(gradebookTable(bookOf([{ login: 'ab' }], ['Ports']))).toEqual([
    [...headings, 'Login'],
    ['Al', '', 7.5, 7.5, 'ab'],
  ]);
});
