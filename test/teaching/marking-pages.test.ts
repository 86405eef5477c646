import { expect, test } from 'vitest';
import { button, confirm, look, pageOf, region, textOf } from '../support/browser.ts';
import { classToMark } from '../support/marking-class.ts';
import { submitNote, wrongCheckLessons } from '../support/regrading.ts';
import { serve } from '../support/slipway.ts';
import { firstAdmin, withAccount } from '../support/teaching.ts';

test('two people mark an assignment, the teacher regrades it, and the learner sees both', async () => {
  const lessons = wrongCheckLessons();
  const server = await serve(['--lessons', lessons.folder]);
  const admin = await firstAdmin(server);
  const names = ['Ada', 'Ben', 'Cai'];
  const { classId, id, learners, addStaff, totals } = await classToMark(admin, names, ['note', 'greeter']);
  const [attemptId] = await Promise.all([submitNote(learners.Ada, id), submitNote(learners.Ben, id, 'helo')]);

  const page = await pageOf(admin);
  const feedback = (on = page) => on.getByLabel('Feedback, which the learner sees');
  const showing = (name: string, on = page) => region(on, 'Mark').getByRole('heading', { name }).waitFor();
  async function lookInEachWay(name: string) {
    await look(page, name);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 390, height: 1400 });
    await look(page, `${name}-narrow-dark`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    await page.emulateMedia({ colorScheme: 'light' });
    await page.setViewportSize({ width: 1366, height: 1000 });
  }

  await page.goto(`/teach/classes/${classId}?tab=marking`);
  await textOf(region(page, 'Marking')).toMatch(/Homework\s+2 of 3\s+0\s+2/);
  await look(page, 'marking-tab');
  await page.getByRole('link', { name: 'Homework' }).click();
  await showing('Ada');
  await textOf(region(page, 'Files')).toMatch(/note\.txt[^]*hello \w+/);

  // Unsent text survives moving on, and a reload.
  const typed = 'Good note.\n<b>The check</b> is wrong.';
  await page.keyboard.press('w');
  await page.keyboard.insertText(typed);
  await button(page, 'Next').click();
  await showing('Ben');
  expect(await feedback().inputValue()).toBe('');
  await textOf(page.getByRole('group', { name: 'Not saved yet' })).toContain('Ada');
  await page.reload();
  await showing('Ben');
  await page.keyboard.press('p');
  await expect.poll(() => feedback().inputValue()).toBe(typed);

  const assistant = await pageOf(await addStaff(await withAccount(server.url, 'Assistant'), 'assistant'));
  await assistant.goto(page.url());
  await feedback(assistant).fill('Looks right to me.');
  await button(assistant, 'Save').click();
  await textOf(region(assistant, 'Mark')).toContain('Feedback from Assistant');
  await button(page, 'Save and next').click();
  await textOf(region(page, 'Mark')).toMatch(/Assistant has marked this exercise[^]*Looks right to me/);
  expect(await feedback().inputValue()).toBe(typed);
  await lookInEachWay('marking');
  await feedback().press('Control+Enter');
  await showing('Ben');

  await page.getByLabel('Show').selectOption('no-feedback');
  await page.waitForURL(/show=no-feedback/);
  await page.getByLabel('Override the points').fill('8');
  await button(page, 'Save').click();
  await textOf(region(page, 'Mark')).toContain('Write feedback that says why');
  await feedback().fill('The greeting has a typo.');
  await button(page, 'Save').click();
  await textOf(region(page, 'Mark')).toMatch(/Ben\s+8 \/ 10[^]*Saved/);
  await textOf(page.getByRole('navigation', { name: 'Learners' })).toContain('0 in this list');

  await lessons.fix(admin);
  await page.getByRole('tab', { name: 'Regrade' }).click();
  await button(page, 'Preview a regrade').click();
  const changes = region(page, 'What would change');
  await textOf(changes).toMatch(/1 score would rise, and 0 would fall[^]*Ada[^]*Ben\s+Override stays/);
  await changes.getByText('Ada').click();
  await textOf(changes).toMatch(/The note greets\s+Failed[^]*Passed[^]*The volume exists\s+Passed\s+Carried over/);
  await changes.getByLabel('Only raise scores').check();
  await textOf(changes).toContain('Keeps an old result');
  const remedy = page.getByLabel('What to do with: The note greets');
  await remedy.selectOption('leave-out');
  await textOf(region(page, 'Checks and questions')).toContain('Left out in 2 attempts');
  await remedy.selectOption('');
  await textOf(region(page, 'Checks and questions')).toContain('Now passes in 1 attempt');
  await lookInEachWay('regrade-preview');

  await assistant.getByRole('tab', { name: 'Regrade' }).click();
  await textOf(region(assistant, 'What would change')).toContain('1 score would rise');
  expect(await button(assistant, 'Apply regrade').count()).toBe(0);

  await page.getByLabel('Reason, which learners see').fill('The check had a typo.');
  await button(page, 'Apply regrade').click();
  await textOf(region(page, 'Earlier regrades')).toContain('1 score rose, and 0 fell');
  expect(await totals()).toEqual({ Ada: 10, Ben: 8, Cai: 0 });
  await look(page, 'regrade-history');

  const learner = await pageOf(learners.Ada);
  await learner.goto('/assignments');
  await textOf(region(learner, 'Homework')).toContain(typed);
  await look(learner, 'marking-learner');
  await learner.goto(`/evidence/${attemptId}`);
  await textOf(region(learner, 'Result')).toMatch(/^10 of 10 points\s+Regraded[^]*Good note/);
  await learner.getByText('Check by check').click();
  await textOf(region(learner, 'Regrades')).toMatch(/From 5 to 10 points\. “The check had a typo\.”\s+Admin/);
  await look(learner, 'regrade-learner');

  await confirm(page, 'Undo');
  await textOf(region(page, 'Earlier regrades')).toContain('Undone');
  expect(await totals()).toEqual({ Ada: 5, Ben: 8, Cai: 0 });
});
