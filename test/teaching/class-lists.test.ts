import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, look, openTool, pageOf, PHONE, region, textOf } from '../support/browser.ts';
import { textRow, workbook } from '../support/class-lists.ts';
import { tempFile } from '../support/folders.ts';
import type { Learner } from '../support/learner.ts';
import { usePostgres } from '../support/postgres.ts';
import { startPeer, via } from '../support/servers.ts';
import { slipway } from '../support/slipway.ts';
import { firstAdmin, joinStaff, withAccount } from '../support/teaching.ts';

const CANVAS = [
  'Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)',
  '    Points Possible,,,,,10.00',
  '"Müller, Zoë",41,0071,zmuller,Lab A,9.00',
  '"Berg, Al",42,0072,aberg,Lab B,',
  '"Student, Test",43,,5e1f0c,Lab A,',
].join('\n');

const postgres = usePostgres();
let [one, two, admin] = [];

beforeAll(async () => {
  const database = await postgres.database();
  one = await startPeer(database);
  [admin, two] = await Promise.all([firstAdmin(one), startPeer(database)]);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

async function newClass() {
  const { id } = await admin.ok('POST', '/api/teach/classes', { title: 'Containers 101' });
  return { page: `/teach/classes/${id}`, base: `/api/teach/classes/${id}` };
}

const send = ({ url, cookie }: Learner, path: string, body: string) =>
  fetch(url + path, { method: 'POST', headers: { cookie, 'content-type': 'application/octet-stream' }, body });

const upload = (page: Page, name: string, content: string | Buffer) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

test('one list that is saved on two servers at once adds nobody twice, and a conflict saves nothing', async () => {
  const { base } = await newClass();
  const saves = await Promise.all([admin, via(two, admin)].map((who) => send(who, `${base}/roster?save=true`, CANVAS)));
  expect(saves.map(({ status }) => status)).toEqual([200, 200]);
  const clash = await send(admin, `${base}/roster?save=true`, 'Name,Student number\nIda Roth,9\nBo Lind,0071');
  expect([clash.status, (await clash.json()).error]).toEqual([
    409,
    expect.stringMatching(/^Row 3: `Bo Lind` has the same/),
  ]);
  expect(await admin.refusal('POST', `${base}/students`, { name: 'Ida Roth' })).toMatch(
    /^400 .*a login or a student number/,
  );

  expect((await via(two, admin).ok('GET', base)).students).toMatchObject([
    { name: 'Al Berg', email: '', login: 'aberg', joined: false },
    { name: 'Zoë Müller', email: '', login: 'zmuller', studentNumber: '0071', canvasId: '41', section: 'Lab A' },
  ]);
  expect(await (await admin.fetch('GET', `${base}/links.csv`)).text()).toMatch(
    /^"Name","Email","Link","Login","Student number","Canvas ID","Section"\r\n"Al Berg","","http[^"]+","aberg"/,
  );
});

test('an assistant sees who has not joined but gets no links, and an archived class cannot be changed', async () => {
  const { base, page: path } = await newClass();
  await send(admin, `${base}/roster?save=true`, CANVAS);
  const assistant = await withAccount(one.url);
  await joinStaff(admin, base, 'assistant', assistant);

  const [al, zoe] = (await admin.ok('GET', base)).students;
  await (await withAccount(one.url)).ok('POST', '/api/join', { code: zoe.joinUrl.split('/').at(-1) });
  expect(await assistant.refusal('POST', '/api/join', { code: al.joinUrl.split('/').at(-1) })).toMatch(
    /^409 You teach/,
  );
  expect(await assistant.refusal('GET', `${base}/links.csv`)).toMatch(/^403/);
  expect((await assistant.ok('GET', base)).students).toMatchObject([
    { joinUrl: null, joined: false },
    { joinUrl: null, joined: true },
  ]);
  expect((await assistant.ok('GET', `${base}/students/${al.id}`)).student.joinUrl).toBeNull();

  async function expectOnlyTheList(who: Learner, picture: string) {
    const page = await pageOf(who);
    await page.goto(path);
    await textOf(region(page, 'Class list')).toMatch(/Al Berg.*Not joined\s+Zoë Müller.*Joined/);
    expect(await page.getByRole('tabpanel').locator('button, input').count()).toBe(0);
    await look(page, picture);
  }
  await expectOnlyTheList(assistant, 'class-list-assistant');
  await admin.ok('PUT', `${base}/archive`);
  await expectOnlyTheList(admin, 'class-list-archived');
});

test('a teacher imports an export, chooses the columns of another list, and downloads grades', async () => {
  const { base, page: path } = await newClass();
  const page = await pageOf(admin, { viewport: { width: 1366, height: 1300 } });
  await page.goto(path);
  const preview = page.getByRole('form', { name: 'Preview' });
  const choose = (name: string, value: string) => page.getByRole('combobox', { name, exact: true }).selectOption(value);

  await upload(page, 'grades.xls', CANVAS);
  await textOf(preview).toMatch(/Format: Canvas gradebook\s+2 learners, and 2 rows left out/);
  await button(page, 'Put back: row 5').press('Enter');
  await button(page, 'Save 3 learners').waitFor();
  expect(await page.locator(':focus').innerText()).toContain('3 learners');
  await button(page, 'Leave out: row 5').click();
  await button(page, 'Save 2 learners').waitFor();
  await look(page, 'class-list-preview');
  await button(page, 'Save 2 learners').click();
  await textOf(region(page, 'Class list')).toMatch(/Zoë Müller\s+zmuller\s+0071\s+41\s+Lab A/);

  const rows = [
    ['Grupa 2'],
    ['Nazwisko', 'Imię', 'Adres'],
    ['Müller', 'Zoë', 'zoe@example.test'],
    ['Roth', 'Ida', 'ida@example.test'],
  ];
  await upload(
    page,
    'list.csv',
    workbook({ Info: textRow('2027'), Lista: rows.map((row) => textRow(...row)).join('') }),
  );
  await textOf(preview.getByRole('alert')).toMatch(/Choose the header row/);
  await choose('Sheet', 'Lista');
  await choose('Header row', '2');
  await choose('Last name', 'A');
  await choose('First name', 'B');
  await choose('Email', 'C');
  await textOf(preview.getByRole('alert')).toMatch(/^Row 3: Zoë Müller .* whether this is the same person/);
  expect(await button(page, /^Save/).count()).toBe(0);
  await page.emulateMedia({ colorScheme: 'dark' });
  await look(page, 'class-list-columns');
  await page.setViewportSize({ ...PHONE.viewport, height: 2200 });
  await look(page, 'class-list-columns-narrow');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  await page.setViewportSize({ width: 1366, height: 1000 });
  await page.emulateMedia({ colorScheme: 'light' });
  await button(page, 'Same person: row 3').click();
  await button(page, 'Save 2 learners').click();
  await textOf(region(page, 'Class list')).toMatch(/^3 learners[^]*Zoë Müller\s+zoe@example.test\s+zmuller/);

  const form = page.getByRole('form', { name: 'Add a learner' });
  await form.getByLabel('Name').fill('Bo Lind');
  await form.getByLabel('Student number').fill('0073');
  await button(form, 'Add').click();
  await textOf(region(page, 'Class list')).toMatch(/Bo Lind\s+0073/);
  await look(page, 'class-list');

  await upload(page, 'logins.csv', 'Name,Login\nBo Lind,blind\nIda Roth,iroth');
  await button(page, 'Match all by name').waitFor();
  await look(page, 'class-list-namesakes');
  await button(page, 'Match all by name').click();
  await textOf(preview).toMatch(/blind\s+Updated[^]*iroth\s+Updated/);
  await button(preview, 'Cancel').click();

  const lessonId = 'publish-a-port';
  const { id: assignmentId } = await admin.ok('POST', `${base}/assignments`, {
    title: 'Ports',
    exercises: [{ lessonId, points: 10 }],
  });
  const zoe = (await admin.ok('GET', base)).students.at(-1);
  await admin.ok('POST', `${base}/students/${zoe.id}/overrides`, {
    assignmentId,
    lessonId,
    points: 7.5,
    comment: 'Seen',
  });
  await admin.ok('POST', `${base}/students`, { name: 'Al Berg', login: 'aberg2', studentNumber: '0074' });
  async function download(label: string) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(page, label).click()]);
    return readFileSync(await file.path(), 'utf8');
  }
  await openTool(page, 'Gradebook');
  await textOf(region(page, 'Gradebook')).toMatch(/Al Berg\s+aberg\s[^]*Al Berg\s+aberg2\s[^]*Bo Lind\s+–/);
  await button(page, 'Export for an LMS').click();
  await page.locator('select:focus').selectOption('moodle');
  await textOf(region(page, 'Export for an LMS')).toContain('Ida Roth: They have no student number.');
  await look(page, 'grades-for-moodle');
  expect(await download('Download for Moodle')).toMatch(
    /^"ID number","Full name","Ports"[^]*"0071","Zoë Müller",7.5\r\n$/,
  );
  await choose('Import the grades into', 'canvas');
  await textOf(region(page, 'Export for an LMS')).toContain('if their name is the same there: Ida Roth.');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ ...PHONE.viewport, height: 1400 });
  await look(page, 'grades-for-canvas');
  expect(await download('Download for Canvas')).toContain('"Zoë Müller","41","0071","zmuller","Lab A",7.5');
});

test('`roster check` shows the first rows of a file that it refuses, and takes the choices as flags', async () => {
  const file = tempFile('Nazwisko;Imię;Indeks\nMüller;Zoë;0071\nRoth;Ida;9\n', 'list.csv');
  const refused = await slipway(['roster', 'check', file, '--json']);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('Row 2: A="Müller" B="Zoë" C="0071"') });
  const flags = ['--header-row', '1', '--columns', 'lastName=A,firstName=B,studentNumber=C', '--exclude', '3'];
  const { code, stdout, stderr } = await slipway(['roster', 'check', file, '--json', ...flags]);
  expect([code, JSON.parse(stdout)]).toEqual([0, [{ name: 'Zoë Müller', email: '', studentNumber: '0071' }]]);
  expect(stderr).toContain('Left out row 3: "Ida Roth, 9". You left it out.');
});
