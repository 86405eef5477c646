import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { button, look, pageOf, PHONE, region, textOf } from '../support/browser.ts';
import { classWithWork, fillTerm } from '../support/class-work.ts';
import { tempFolder } from '../support/folders.ts';
import { startInProcess } from '../support/in-process.ts';

async function school() {
  const server = await startInProcess({ dataDir: tempFolder(), publicUrl: undefined });
  const url = await server.platform.app.listen({ host: '127.0.0.1', port: 0 });
  const klass = await classWithWork(server);
  const open = async (options = {}) => {
    const page = await pageOf({ url, cookie: klass.teacher.cookie }, options);
    await page.goto(`/teach/classes/${klass.classId}?tab=progress`);
    return page;
  };
  return { ...klass, open };
}

test('a teacher goes from the class to an exercise, to its CSV file and to a learner, and back', async () => {
  const klass = await school();
  const page = await klass.open({ viewport: { width: 1366, height: 2100 } });
  await page.getByText('This class has no learners yet').waitFor();
  await fillTerm(klass, 30);
  await page.reload();
  await textOf(region(page, 'Not started')).toMatch(/Test Learner 5\s+Has not used their link/);
  await textOf(region(page, 'Falling behind')).toMatch(/Test Learner 12\s+Has 0 of the 210 points that were due/);
  await look(page, 'progress-class');

  await button(page, 'Week 2: Ports and logs').press('Enter');
  await textOf(region(page, 'Time taken')).toContain('the whole assignment');
  await region(page, 'Overview').getByRole('listitem').first().getByRole('button').click();
  await textOf(region(page, 'Time taken')).toContain('the exercise');
  for (const name of ['Overview', 'Checks that fail most', 'Commonest mistakes', 'Time taken'])
    await region(page, name).getByText('Table', { exact: true }).press('Enter');
  const checks = region(page, 'Checks that fail most');
  await checks.getByText('Who').first().click();
  await page.emulateMedia({ colorScheme: 'dark' });
  await look(page, 'progress-exercise');

  await page.getByLabel('Format of the files').selectOption('semicolon');
  const [download] = await Promise.all([page.waitForEvent('download'), button(checks, 'Download CSV').click()]);
  const inFile = readFileSync(await download.path(), 'utf8')
    .split('\r\n')[1]
    .split(';')
    .slice(-3);
  const row = checks.locator('tbody tr').first();
  expect(await row.locator('.end').allInnerTexts()).toEqual(inFile);
  expect(await row.getByRole('link').count()).toBe(Number(inFile[0]));

  const name = await row.getByRole('link').first().innerText();
  await row.getByRole('link').first().click();
  await page.getByRole('heading', { name }).waitFor();
  await page.goBack();
  await textOf(region(page, 'Time taken')).toContain('the exercise');

  await page.getByLabel('Assignment').first().selectOption({ label: 'Week 10: Debugging' });
  await textOf(region(page, 'Not started')).toContain('There is nothing to start yet.');
  await textOf(checks).toContain('No attempt has been graded yet.');
  await look(page, 'progress-empty');
});

test('a class of 300 fits a phone', async () => {
  const klass = await school();
  await fillTerm(klass, 300);
  const page = await klass.open({ ...PHONE, viewport: { width: 390, height: 4200 } });
  await textOf(page.getByRole('status')).toContain('300 learners');
  await look(page, 'progress-phone');
  const overflow = await page.evaluate(
    () =>
      Math.max(...[...document.querySelectorAll('.card')].map((card) => card.getBoundingClientRect().right)) -
      innerWidth,
  );
  expect(overflow).toBeLessThan(0);
});
