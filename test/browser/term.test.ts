import { expect, onTestFinished, test } from 'vitest';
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
  textOf,
} from '../support/browser.ts';
import { launcher } from '../support/lms-launcher.ts';
import { LmsRegistrar } from '../support/lms-registrar.ts';
import { Lms } from '../support/lms.ts';
import { submitNote, wrongCheckLessons } from '../support/regrading.ts';
import { serve } from '../support/slipway.ts';
import { firstAdmin } from '../support/teaching.ts';

const TEACHER = { user: 'teacher', teaches: true };
const NAME = 'A note';
const daysAgo = (days: number) => new Date(Date.now() - days * 24 * 3600_000).toISOString();

test('a term in small, from the copy of a class to the grades in the LMS', { timeout: 400_000 }, async () => {
  const lessons = wrongCheckLessons();
  const server = await serve(['--lessons', lessons.folder, '--access', 'closed']);
  const lms = await new Lms(`http://localhost:${server.port}`).start();
  onTestFinished(() => lms.stop());
  const admin = Object.assign(await firstAdmin(server), { url: lms.toolUrl });
  const registrar = new LmsRegistrar(lms);
  await fetch(registrar.start((await admin.ok('POST', '/api/admin/lti/links')).url));
  Object.assign(registrar, { active: true, inChooser: true });

  // Last term's course has one assignment. The LMS copies the course, with a link to that assignment and a new column.
  const { link, enter } = launcher(() => lms);
  const oldId = await link(
    { choice: 'lesson:note', points: 10, opensAt: daysAgo(200), dueAt: daysAgo(186) },
    { context: 'spring' },
  );
  const copiedLink = { context: 'autumn', assignmentId: oldId, item: 'autumnNote' };
  lms.members.enrol('teacher', { role: 'instructor', name: 'Teacher' });
  const teacher = await newPage(lms.toolUrl, { timezoneId: 'UTC' });
  const openLink = (page, who: object) => page.goto(lms.page({ ...copiedLink, ...who }, 'window'));

  // Copy last term's class.
  await openLink(teacher, TEACHER);
  await teacher.getByText('was copied from another course').waitFor();
  await look(teacher, 'term-copied-link');
  await button(teacher, 'Copy assignments from another class').click();
  await teacher.getByLabel('New first date').fill(daysAgo(1).slice(0, 10));
  await textOf(teacher.getByRole('dialog')).toContain('would be open at once');
  await button(teacher.getByRole('dialog'), 'Copy assignments').click();
  await region(teacher, NAME).waitFor();
  await openLink(teacher, TEACHER);
  await teacher.waitForURL(/classes\/\w+$/);
  const classPage = new URL(teacher.url()).pathname;

  // Add an assistant.
  await openTool(teacher, 'Staff');
  await button(teacher, 'Invite an assistant').click();
  const assistant = await newPage(lms.toolUrl);
  await assistant.goto(await teacher.getByText('/teach/join/').innerText());
  await look(teacher, 'staff-link');
  await signUp(assistant, 'Assistant');
  await assistant.getByRole('link', { name: 'Open the class' }).click();

  // Fill the list.
  lms.members.pageSize = 2;
  for (const name of ['Ada', 'Ben', 'Cai']) lms.members.enrol(name, { name });
  await openTool(teacher, 'Learners');
  await button(teacher, 'Read the list now').click();
  await textOf(teacher.getByRole('table')).toMatch(/Ada[^]*Ben[^]*Cai/);

  // Rehearse.
  await openTool(teacher, 'Assignments');
  await button(teacher, 'Rehearse').click();
  await confirm(teacher, 'Start');
  await awaitPrompt(teacher);
  await run(teacher, 'docker volume create notes');
  await confirm(teacher, 'Submit');
  await textOf(region(teacher, 'Result')).toContain('5 of 10 points');

  // Teach a workshop with a poll.
  await teacher.goto('/teach');
  await button(teacher, 'New workshop').click();
  const plan = teacher.getByRole('form', { name: 'New workshop' });
  await plan.getByLabel('Title').fill('First lab');
  await plan.getByLabel('A greeter').check();
  await button(plan, 'Create workshop').click();
  const code = await teacher.locator('[data-join-code]').innerText();
  const [ada, ben] = [await enter({ ...copiedLink, user: 'Ada' }), await enter({ ...copiedLink, user: 'Ben' })];
  await ada.ok('POST', '/api/join', { code, name: 'Ada' });
  const learner = await pageOf(ada);
  await learner.goto('/workshop');
  await openTool(teacher, 'Board');
  await button(teacher, 'New poll').click();
  await button(teacher, 'Yes or no').click();
  await teacher.getByRole('dialog').getByLabel('Question', { exact: true }).fill('Have you used Docker?');
  await button(teacher, 'Ask the room').click();
  await region(learner, 'Poll').getByRole('radio', { name: /Yes/ }).check();
  await button(learner, 'Send my answer').click();
  await textOf(region(teacher, 'Poll')).toContain('1 of 1 answered');
  await confirm(teacher, 'End workshop');
  await textOf(region(teacher, 'Polls')).toMatch(/Have you used Docker\?[^]*Yes\s+1 \(100%\)/);

  // Ada's work is right, and Ben's has the same typing error as the check.
  const [{ id }] = await ada.ok('GET', '/api/assignments');
  await Promise.all([submitNote(ada, id), submitNote(ben, id, 'helo')]);
  const grades = () => ['Ada', 'Ben', 'Cai', 'teacher'].map((user) => lms.gradebook.shown(copiedLink.item, user));
  await expect.poll(grades).toEqual([5, 10, null, null]);

  // Mark.
  await openTool(assistant, 'Marking');
  await assistant.getByRole('link', { name: NAME }).click();
  const feedback = assistant.getByLabel('Feedback, which the learner sees');
  await region(assistant, 'Mark').getByRole('heading', { name: 'Ada' }).waitFor();
  await feedback.fill('Your note is right.');
  await button(assistant, 'Save and next').click();
  await region(assistant, 'Mark').getByRole('heading', { name: 'Ben' }).waitFor();
  await feedback.fill('One letter is missing.');
  await assistant.getByLabel('Override the points').fill('8');
  await button(assistant, 'Save').click();
  await expect.poll(grades).toEqual([5, 8, null, null]);

  // Regrade.
  await lessons.fix(admin);
  await teacher.goto(`${classPage}/marking/${id}`);
  await openTool(teacher, 'Regrade');
  await button(teacher, 'Preview a regrade').click();
  await textOf(region(teacher, 'What would change')).toMatch(/1 score would rise[^]*Ada[^]*Ben\s+Override stays/);
  expect(grades()).toEqual([5, 8, null, null]);
  await teacher.getByLabel('Reason, which learners see').fill('The check was wrong.');
  await button(teacher, 'Apply regrade').click();
  await expect.poll(grades).toEqual([10, 8, null, null]);
  expect(new Set(lms.scores.map(({ item, userId }) => `${item} ${userId}`))).toEqual(
    new Set(['autumnNote Ada', 'autumnNote Ben']),
  );

  await teacher.goto(`${classPage}?tab=gradebook`);
  await textOf(teacher.getByRole('table').locator('tbody')).toMatch(
    /^Ada\s+10\s+10\s+Ben\s+Overridden 8\s+8\s+Cai\s+–\s+0$/,
  );
  await openLink(learner, { user: 'Ada' });
  await textOf(region(learner, NAME)).toMatch(/10 \/ 10[^]*Your note is right\./);
});
