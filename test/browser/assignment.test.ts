import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  confirm,
  look,
  newPage,
  openTool,
  pageOf,
  PHONE,
  region,
  run,
  screenshot,
  signUp,
  statusText,
  textOf,
} from '../support/browser.ts';
import { useServer } from '../support/slipway.ts';
import { firstAdmin, newAssignment, newInstructor, PASSWORD } from '../support/teaching.ts';

const server = useServer('--access', 'closed');
let admin;
beforeAll(async () => void (admin = await firstAdmin(server)));

test('an assignment goes from a class list to a CSV of grades', { timeout: 400_000 }, async () => {
  const teacher = await pageOf(admin, { locale: 'en-GB', timezoneId: 'Europe/Berlin' });
  await teacher.goto('/teach');
  await teacher.getByLabel('Title of a new class').fill('Containers 101');
  await button(teacher, 'Create class').click();

  // As Excel saves it on a German Windows.
  const upload = (text: string) =>
    teacher
      .locator('input[type=file]')
      .setInputFiles({ name: 'class.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') });
  await upload('Spring term;;\r\nSurname;First name;Email address\r\nMüller;Zoë;\r\n');
  await textOf(teacher.getByRole('alert')).toBe('Row 3: Zoë Müller has no email address.');
  await upload(
    'Spring term;;\r\nSurname;First name;Email address\r\nMüller;Zoë;zoe@example.test\r\n;;\r\n;=1+1;sum@example.test\r\n',
  );
  await textOf(teacher.getByRole('form', { name: 'Preview' })).toMatch(/Zoë Müller\s+zoe@example.test\s+New/);
  await textOf(region(teacher, 'Class list')).toContain('0 learners');
  await look(teacher, 'class-preview');
  await button(teacher, 'Save 2 learners').click();
  const link = await region(teacher, 'Class list')
    .getByRole('row')
    .filter({ hasText: 'Zoë' })
    .locator('code')
    .innerText();

  await openTool(teacher, 'Assignments');
  await button(teacher, 'New assignment').click();
  await teacher.getByLabel('Title', { exact: true }).fill('Ports');
  await teacher.getByLabel('Publish a port', { exact: true }).check();
  await teacher.getByLabel('Points for').fill('12');
  await teacher.getByLabel('Due', { exact: true }).fill('2099-01-15T18:00');
  await teacher.getByLabel('Minutes for an attempt').fill('30');
  await teacher.getByLabel('Attempts at each exercise').fill('2');
  await teacher.getByLabel('Hints, and advice').uncheck();
  await look(teacher, 'class-assignment');
  await button(teacher, 'Save assignment').click();
  await textOf(region(teacher, 'Ports')).toMatch(/15 Jan 2099, 18:00 CET/);

  const student = await newPage(server.url, { locale: 'en-US', timezoneId: 'America/New_York' });
  await student.goto(link);
  await signUp(student, 'zoe');
  await student.getByRole('link', { name: 'See your assignments' }).click();
  await textOf(region(student, 'Ports')).toMatch(/Jan 15, 2099, 12:00\sPM EST/);

  await button(student, 'Start').click();
  await textOf(student.getByRole('dialog')).toMatch(/30 minutes[^]*all that your terminals show/);
  await button(student.getByRole('dialog'), 'Start').click();
  await student.getByRole('timer', { name: 'Time left in this attempt' }).waitFor();
  await awaitPrompt(student);
  await run(student, 'echo "my "notes >notes.txt; docker run -d --name web -p 80:8080 nginx');
  await expect.poll(() => statusText(student)).toMatch(/1 of 3 checks pass\s+Expected/);
  expect(await student.locator('.advice').count()).toBe(0);
  expect(await region(student, 'Help').getByRole('button').count()).toBe(0);
  await look(student, 'attempt');
  await confirm(student, 'Submit');
  await textOf(region(student, 'Result')).toContain('4 of 12 points');

  await student.getByRole('link', { name: 'Back to your assignments' }).click();
  await confirm(student, 'Try again');
  await student.getByRole('timer', { name: 'Time left in this attempt' }).waitFor();
  await awaitPrompt(student);
  await run(student, 'docker run -d --name web -p 8080:80 nginx');
  await expect.poll(() => statusText(student)).toBe('Exercise complete');
  await confirm(student, 'Submit');
  await textOf(region(student, 'Result')).toContain('12 of 12 points');
  await student.getByRole('link', { name: 'Back to your assignments' }).click();
  await textOf(region(student, 'Ports')).toContain('0 attempts left');

  await openTool(teacher, 'Gradebook');
  await teacher.getByRole('link', { name: 'Zoë Müller' }).click();
  await teacher.getByRole('link', { name: 'Attempt 1' }).click();
  await textOf(teacher.locator('[data-check=port-published]')).toMatch(/Expected .*8080/);
  await region(teacher, 'Files').getByText('notes.txt').click();
  await textOf(region(teacher, 'Files')).toContain('my notes');
  const card = region(teacher, 'Recording of Terminal 1');
  // The frame loads lazily.
  await card.scrollIntoViewIfNeeded();
  const player = card.frameLocator('iframe');
  const screen = () => expect.poll(() => player.getByLabel('Screen', { exact: true }).textContent());
  await screen().toContain('done-');
  await look(teacher, 'evidence');
  await player.getByRole('slider', { name: 'Position' }).press('Home');
  await screen().not.toContain('done-');
  await button(player, 'Play').click();
  await screen().toContain('done-');

  await teacher.goBack();
  for (const [points, comment] of [
    ['9', 'Copied'],
    ['11.5', 'Not copied after all'],
  ]) {
    await button(teacher, 'Override').click();
    await teacher.getByLabel('Points').fill(points);
    await teacher.getByLabel('Comment').fill(comment);
    await button(teacher, 'Save override').click();
    await textOf(region(teacher, 'Ports')).toContain(`${points} / 12`);
  }
  await button(teacher, 'Give an extension').click();
  await teacher.getByLabel('Extra attempts').fill('1');
  await button(teacher, 'Save extension').click();
  await textOf(region(teacher, 'Ports')).toContain('1 attempt left');
  await look(teacher, 'class-learner');
  await student.reload();
  await textOf(region(student, 'Ports')).toMatch(/9 points\. “Copied”[^]*11.5 points\. “Not copied after all”/);
  await look(student, 'assignments');

  await teacher.goBack();
  await textOf(region(teacher, 'Gradebook')).toMatch(/Zoë Müller\s+Overridden\s+11.5\s+11.5/);
  await look(teacher, 'class-gradebook');
  const download = teacher.waitForEvent('download');
  await button(teacher, 'Download CSV').click();
  expect(readFileSync(await (await download).path(), 'utf8').split('\r\n')).toEqual([
    '\ufeff"Name","Email","Ports (out of 12)","Total (out of 12)"',
    `"'=1+1","sum@example.test",,0`,
    '"Zoë Müller","zoe@example.test",11.5,11.5',
    '',
  ]);
});

test('an attempt shows one clock, and is complete only when its questions are answered', async () => {
  const homework = await newAssignment(admin, 'publish-a-port', {
    questions: true,
    timeLimitMinutes: 30,
    hints: false,
  });
  const page = await pageOf(homework.learner);
  await page.goto((await homework.start()).replace('/api', ''));
  await awaitPrompt(page);
  expect(await page.getByRole('timer').allInnerTexts()).toEqual([expect.stringMatching(/^\d\d:\d\d$/)]);
  await run(page, 'docker run -d --name webb -p 8080:80 nginx');
  await button(page, 'Check').click();
  await expect.poll(() => statusText(page)).toContain('There is no container named web. The closest name is webb.');

  await run(page, 'docker rename webb web');
  await button(page, 'Next question').click();
  expect(await statusText(page)).toMatch(/^3 of 3 checks pass\s+· 3 questions left/);
  await screenshot(page, 'attempt-questions-left');
  await button(page, 'Submit').click();
  await textOf(page.getByRole('dialog')).toContain('You have 3 questions left.');
  await button(page, 'Cancel').click();

  const [one, several, typed] = await page.locator('[data-question]').all();
  await one.getByLabel('No connection').check();
  await several.getByLabel('-p 8081:80').check();
  await typed.getByLabel('Your answer').fill('172.17.0.2');
  await page.reload();
  await textOf(typed).toContain('Not sent yet.');
  expect(await typed.getByLabel('Your answer').inputValue()).toBe('172.17.0.2');
  for (const question of [one, several, typed]) await button(question, 'Answer').click();
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
  await one.getByLabel("The container's page").check();
  await expect.poll(() => statusText(page)).toContain('1 question left');

  await page.setViewportSize(PHONE.viewport);
  await button(page, 'Sandbox').click();
  await textOf(page.getByRole('timer')).toMatch(/^2\d:\d\d$/);
  await screenshot(page, 'attempt-phone');
});

test('the evidence shows the graded score beside an override, to the instructor and the learner', async () => {
  const homework = await newAssignment(admin, 'publish-a-port');
  const { id } = await homework.learner.ok('POST', homework.attempts, { lessonId: 'publish-a-port' });
  await homework.learner.ok('POST', `/api/attempts/${id}/submit`);
  const override = (points: number | null, comment: string) =>
    admin.ok('POST', `${homework.student}/overrides`, {
      assignmentId: homework.id,
      lessonId: 'publish-a-port',
      points,
      comment,
    });

  await override(7.5, '<b>Shown in class</b>');
  const pages = [await pageOf(admin), await pageOf(homework.learner)];
  for (const page of pages) {
    await page.goto(`/evidence/${id}`);
    await textOf(region(page, 'Result')).toMatch(
      /^7.5 of 10 points\s+Overridden[^]*“<b>Shown in class<\/b>”\s+Graded score of this attempt: 0 of 10 points/,
    );
  }
  await screenshot(pages[1], 'evidence-override');
  await override(null, 'Wrong learner');
  await pages[1].reload();
  await textOf(region(pages[1], 'Result')).toMatch(/^0 of 10 points[^]*back to the graded score. “Wrong learner”/);
});

test('a half-filled form survives a reload, a link and Cancel, and gives way to newer saved values', async () => {
  const homework = await newAssignment(admin, 'publish-a-port');
  const page = await pageOf(admin);
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const valueOf = (label: string) => expect.poll(() => field(label).inputValue());
  const typed = { Title: 'Mine', Due: '2099-01-15T18:00', 'Points for “Named volumes”': '7' };
  async function showsDraft() {
    for (const [label, value] of Object.entries(typed)) await valueOf(label).toBe(value);
    await expect.poll(() => page.getByRole('combobox').inputValue()).toBe('last');
  }

  await page.goto(`/teach/classes/${homework.classId}?tab=assignments`);
  await button(page, 'Edit').click();
  await field('Named volumes').check();
  for (const [label, value] of Object.entries(typed)) await field(label).fill(value);
  await page.getByRole('combobox').selectOption('last');
  await page.reload();
  await showsDraft();
  await page.getByRole('link', { name: 'Glossary' }).click();
  await page.getByRole('heading', { name: 'Glossary', level: 1 }).waitFor();
  await page.goBack();
  await showsDraft();
  await button(page, 'Cancel').click();
  await button(page, 'New assignment').click();
  await valueOf('Title').toBe('');
  await button(page, 'Edit').click();
  await showsDraft();

  await homework.change({ title: 'Theirs', attempts: 3 });
  await page.reload();
  await textOf(page.getByRole('alert')).toContain('Someone saved another value for “Title” after you entered “Mine”');
  await valueOf('Title').toBe('Theirs');
  await look(page, 'draft-conflict');
  await button(page, 'Use mine').click();
  await button(page, 'Save assignment').click();
  await textOf(region(page, 'Mine')).toMatch(/2 exercises · 17 points · 3 attempts · last counts[^]*Due /);
  await button(page, 'Edit').click();
  await field('Title').fill('Not wanted');
  await page.reload();
  await button(page, 'Discard').click();
  await valueOf('Title').toBe('Mine');

  await button(page, 'Rename').click();
  await page.getByRole('dialog').getByLabel('Title').fill('Closed by mistake');
  await page.keyboard.press('Escape');
  await page.reload();
  await confirm(page, 'Rename');
  await page.getByRole('heading', { name: 'Closed by mistake' }).waitFor();
  await expect.poll(() => storedDrafts(page)).toBe('');
});

const storedDrafts = (page) =>
  page.evaluate(() =>
    [...Object.entries(sessionStorage), ...Object.entries(localStorage)]
      .filter(([key]) => key.includes('draft'))
      .join(),
  );

test('a draft holds no secret, and is shown only to the account that typed it', async () => {
  const page = await newPage(server.url);
  await page.goto('/account');
  await button(page, 'Forgot password').click();
  const reset = page.getByRole('form', { name: 'Reset your password' });
  await reset.getByLabel('Name').fill('forgetful');
  await reset.getByLabel('Recovery code').fill('SECRET-CODE');
  await reset.getByLabel('New password').fill(PASSWORD);
  await page.goto('/join');
  await page.getByRole('textbox', { name: 'Code' }).fill('SECRET-REJOIN');
  expect(await storedDrafts(page)).toContain('forgetful');
  expect(await storedDrafts(page)).not.toMatch(new RegExp(`SECRET|${PASSWORD}`));

  const title = page.getByLabel('Title of a new class');
  async function openAs({ cookie, url }) {
    const [name, value] = cookie.split(/=(.*)/);
    await page.context().addCookies([{ name, value, url }]);
    await page.goto('/teach');
  }
  const instructor = await newInstructor(admin);
  await openAs(instructor);
  await title.fill('Private');
  await openAs(admin);
  expect(await title.inputValue()).toBe('');
  await openAs(instructor);
  await expect.poll(() => title.inputValue()).toBe('Private');

  await page.goto('/account');
  await button(page, 'Log out').click();
  await expect.poll(() => storedDrafts(page)).toBe('');
});
