import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  confirm,
  look,
  newPage,
  openTool,
  pageOf,
  region,
  run,
  signUp,
  statusText,
  textOf,
  useServer,
} from '../support/browser.ts';
import { firstAdmin } from '../support/teaching.ts';

const server = useServer('--access', 'closed');

test('an assignment goes from a class list to a CSV of grades', { timeout: 400_000 }, async () => {
  const teacher = await pageOf(await firstAdmin(server), { locale: 'en-GB', timezoneId: 'Europe/Berlin' });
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
  const player = region(teacher, 'Recording of Terminal 1');
  await textOf(player.locator('.xterm-rows')).toContain('done-');
  await look(teacher, 'evidence');
  await player.getByLabel('Position').fill('0');
  await textOf(player.locator('.xterm-rows')).not.toContain('done-');
  await button(player, 'Play').click();
  await textOf(player.locator('.xterm-rows')).toContain('done-');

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
