import { beforeAll, expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  confirm,
  look,
  pageOf,
  PHONE,
  region,
  run,
  screenshot,
  statusText,
  textOf,
} from '../support/browser.ts';
import { useServer } from '../support/slipway.ts';
import { firstAdmin, joinStaff, newAssignment, newInstructor, withAccount } from '../support/teaching.ts';

const server = useServer('--access', 'closed');
const LESSON = 'publish-a-port';
const BERLIN = { locale: 'en-GB', timezoneId: 'Europe/Berlin' };
const exercises = [{ lessonId: LESSON, points: 10 }];
const inDays = (days: number) => new Date(Date.now() + days * 24 * 3600_000).toISOString();
let admin;
beforeAll(async () => void (admin = await firstAdmin(server)));

/** Checks the page as it is, and then dark in a narrow window, where nothing may stick out. */
async function lookTwice(page, name: string) {
  const size = page.viewportSize();
  await look(page, name);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize(PHONE.viewport);
  await look(page, `${name}-narrow`);
  const overflow = () =>
    [document.documentElement, ...document.querySelectorAll('dialog[open]')].some((e) => e.scrollWidth > e.clientWidth);
  expect(await page.evaluate(overflow)).toBe(false);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(size);
}

test("a teacher copies last term's class, archives it, and copies from the archive", async () => {
  const teacher = await newInstructor(admin);
  const dates = { opensAt: '2020-01-13T08:00:00Z', dueAt: '2020-01-19T22:59:00Z', lateUntil: '2020-01-21T22:59:00Z' };
  const old = await newAssignment(teacher, LESSON, { title: 'Ports', ...dates });
  await teacher.ok('POST', `${old.base}/assignments`, { title: 'Practice', exercises });
  const page = await pageOf(teacher, BERLIN);
  const dialog = page.getByRole('dialog');
  await page.goto(`/teach/classes/${old.classId}?tab=assignments`);

  await button(page, 'Copy class').click();
  await dialog.getByLabel('Title of the copy').fill('Autumn');
  await textOf(dialog).toMatch(/The first date is Monday,? 13 January 2020/);
  expect(await button(dialog, 'Copy class').isDisabled()).toBe(true);
  await dialog.getByLabel('New first date').fill('2090-09-06');
  await textOf(dialog).toMatch(/This changes the weekdays[^]*1 copied assignment would be open at once/);
  await lookTwice(page, 'term-copy-class');
  await button(dialog, /^Monday,? 4 September 2090$/).click();
  await textOf(dialog).toMatch(/19 Jan 2020, 23:59 CET[^]*Sun, 10 Sept? 2090, 23:59 CEST/);
  await dialog.getByText('Choose the assignments').click();
  await dialog.getByLabel('Practice').uncheck();
  await textOf(dialog).not.toMatch(/open at once/i);
  await button(dialog, 'Copy class').click();
  await page.getByRole('heading', { name: 'Autumn' }).waitFor();
  await textOf(region(page, 'Ports')).toMatch(/Due Sun, 10 Sept? 2090, 23:59 CEST/);
  const autumn = page.url();

  await button(region(page, 'Ports'), 'Copy').click();
  await dialog.getByLabel('Number of weeks').fill('4000000');
  await textOf(dialog.getByRole('alert')).toContain('whole number');
  await dialog.getByLabel('Number of weeks').fill('8');
  await dialog.getByLabel('New title').fill('Ports again');
  await textOf(dialog).toContain('Every date moves 8 weeks later');
  await screenshot(page, 'term-copy-assignment');
  await button(dialog, 'Copy assignment').click();
  await textOf(region(page, 'Ports again')).toMatch(/New copy[^]*Due Sun, 5 Nov 2090, 23:59 CET/);

  await old.learner.ok('POST', `/api/assignments/${(await teacher.ok('GET', old.base)).assignments[1].id}/attempts`, {
    lessonId: LESSON,
  });
  await page.goto(`/teach/classes/${old.classId}?tab=assignments`);
  await button(page, 'Archive class').click();
  await textOf(dialog).toMatch(/closes 1 open assignment: “Practice”\.\s+Slipway submits and grades 1 attempt/);
  await look(page, 'term-archive');
  await button(dialog, 'Archive class').click();
  await page.getByText('This class is archived').waitFor();
  expect(await page.getByRole('tabpanel').getByRole('button').allInnerTexts()).toEqual(['Copy', 'Copy']);
  expect(await page.getByRole('tabpanel').innerText()).not.toContain('withholds');
  await lookTwice(page, 'term-archived');

  await page.goto(autumn);
  await button(page, 'Copy assignments from another class').click();
  await dialog.getByLabel('New first date').fill('2090-10-02');
  await textOf(dialog).toMatch(/archived, 2 assignments[^]*Ports \(copy\)[^]*8 Oct 2090/);
  await button(dialog, 'Copy assignments').click();
  await textOf(region(page, 'Practice')).toContain('New copy');
  await lookTwice(page, 'term-copied');

  await page.goto(`/teach/classes/${old.classId}?tab=assignments`);
  await button(page, 'Restore class').press('Enter');
  await textOf(dialog).toMatch(/1 assignment will be open at once[^]*“Practice”/);
  await button(dialog, 'Restore class').press('Enter');
  await button(page, 'New assignment').waitFor();
});

test("an assistant rehearses an assignment that has not opened, on the learner's pages", async () => {
  const rules = { opensAt: inDays(7), dueAt: inDays(14), timeLimitMinutes: 30, attempts: 1, hints: false };
  const homework = await newAssignment(admin, LESSON, rules);
  const assistant = await withAccount(server.url);
  await joinStaff(admin, homework.base, 'assistant', assistant);
  const page = await pageOf(assistant, BERLIN);
  const tab = `/teach/classes/${homework.classId}?tab=assignments`;
  await page.goto(tab);
  await region(page, 'Homework').waitFor();
  expect(await page.getByRole('main').getByRole('button').allInnerTexts()).toEqual(['Rehearse']);

  await button(page, 'Rehearse').click();
  await textOf(region(page, 'Due next')).toMatch(/Due in 13 days[^]*Not started/);
  await lookTwice(page, 'term-rehearsal');
  await confirm(page, 'Start');
  await page.getByRole('timer', { name: 'Time left in this attempt' }).waitFor();
  await awaitPrompt(page);
  expect(await region(page, 'Help').getByRole('button').count()).toBe(0);
  await run(page, 'docker run -d --name web -p 8080:80 nginx');
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
  await lookTwice(page, 'term-rehearsal-attempt');
  await confirm(page, 'Submit');
  await textOf(region(page, 'Result')).toContain('10 of 10 points');
  await textOf(region(page, 'Rehearsal')).toContain('Nothing here counts');
  await screenshot(page, 'term-rehearsal-evidence');
  const evidence = new URL(page.url()).pathname.split('/').at(-1);
  await page.getByRole('link', { name: 'Back to your assignments' }).click();
  await textOf(region(page, 'Homework')).toContain('0 attempts left');
  expect((await admin.ok('GET', `${homework.base}/gradebook`)).rows).toMatchObject([{ name: 'Student', total: 0 }]);

  await page.goto(tab);
  await button(page, 'Continue rehearsal').click();
  await confirm(page, 'Start again');
  await textOf(region(page, 'Homework')).toContain('1 attempt left');
  expect(await admin.refusal('GET', `/api/attempts/${evidence}/evidence`)).toMatch(/^404/);
  await confirm(page, 'Start');
  await awaitPrompt(page);
  await confirm(page, 'End rehearsal');
  await button(page, 'Rehearse').waitFor();
  expect(await assistant.state()).toMatchObject({ phase: 'ended' });
});

test('a learner with two classes and twelve assignments sees what is due next', async () => {
  const docker = await newAssignment(admin, LESSON, { title: 'Week 1', dueAt: inDays(-30) });
  const { learner } = docker;
  const { id: classId } = await admin.ok('POST', '/api/teach/classes', { title: 'Operations' });
  const operations = `/api/teach/classes/${classId}`;
  await admin.ok('POST', `${operations}/students`, { name: 'Student', email: 'student@example.test' });
  const [{ joinUrl }] = (await admin.ok('GET', operations)).students;
  await learner.ok('POST', '/api/join', { code: joinUrl.split('/').at(-1) });
  const ids = {};
  for (const [base, title, opens, due, late] of [
    [docker.base, 'Week 2', -30, -23],
    [docker.base, 'Week 3', -23, -16],
    [docker.base, 'Extended', -16, -9],
    [docker.base, 'Overdue', -9, -1, 1.51],
    [docker.base, 'Finished', -2, 2.5],
    [docker.base, 'Week 7', 5.5, 12],
    [docker.base, 'Week 8', 12.5, 19],
    [operations, 'Lab 1', -30, -10],
    [operations, 'Begun', -10, 0.52, 3],
    [operations, 'Lab 3', 3.5, 20],
    [operations, 'Lab 4', 20, 40],
  ]) {
    const lateness = late ? { lateUntil: inDays(late), latePenaltyPercent: 10 } : {};
    const rules = { title, exercises, opensAt: inDays(opens), dueAt: inDays(due), ...lateness };
    ids[title] = (await admin.ok('POST', `${base}/assignments`, rules)).id;
  }
  await admin.ok('PUT', `${docker.student}/extensions/${ids.Extended}`, { dueAt: inDays(4.5) });
  for (const assignmentId of [ids.Finished, ids['Week 2']])
    await admin.ok('POST', `${docker.student}/overrides`, { assignmentId, lessonId: LESSON, points: 8, comment: 'Ok' });
  await learner.ok('POST', `/api/assignments/${ids.Begun}/attempts`, { lessonId: LESSON });

  const page = await pageOf(learner, BERLIN);
  const lines = () => region(page, 'Due next').locator('ol > li').allInnerTexts();
  const expected = [
    /^Overdue[^]*Late: closes in 36 hours[^]*less 10%[^]*Not started/,
    /^Begun\s*Operations\s+Due in 12 hours[^]*In progress/,
    /^Finished[^]*Submitted\s+Due in 2 days[^]*1 of 1 exercise submitted, 8 of 10 points/,
    /^Extended[^]*Extended\s+Due in 4 days/,
    /^Lab 3[^]*Opens in 3 days/,
    /^Week 7[^]*Opens in 5 days/,
  ].map((pattern) => expect.stringMatching(pattern));
  await page.goto('/');
  await expect.poll(lines).toEqual([expected[0], expected[1], expected[3]]);
  await lookTwice(page, 'term-home');
  await page.getByRole('link', { name: 'All assignments' }).click();
  await expect.poll(lines).toEqual(expected);
  await lookTwice(page, 'term-assignments');
  expect(await page.getByRole('main').locator('.stack > details > summary').allInnerTexts()).toEqual([
    'Not open yet 4 assignments',
    'Closed: Class 3 assignments · 8 of 30 points',
    'Closed: Operations 1 assignment · 0 of 10 points',
  ]);
  expect(await region(page, 'Week 2').count()).toBe(0);
  await textOf(region(page, 'Due next')).toMatch(/Recent feedback: Week 2, Finished$/);
  await page.getByRole('link', { name: 'Week 2' }).click();
  await textOf(region(page, 'Week 2')).toContain('“Ok”');
  await page.getByRole('link', { name: 'Lab 3' }).click();
  await textOf(region(page, 'Lab 3')).toContain('Not open yet');

  await admin.ok('PUT', `${docker.base}/archive`);
  await page.goto('/');
  await page.goto(`/assignments#${ids.Finished}`);
  await textOf(region(page, 'Finished')).toMatch(/Closed\s+8 \/ 10/);
  expect(await lines()).toEqual([expect.stringMatching(/^Begun\s+Due/), expect.anything(), expect.anything()]);
  await page.getByText('Closed: Operations').scrollIntoViewIfNeeded();
  await screenshot(page, 'term-assignments-archived');
});
