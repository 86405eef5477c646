import { beforeAll, expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  look,
  openTool,
  pageOf,
  PHONE,
  region,
  run,
  screenShows,
  textOf,
} from '../support/browser.ts';
import { useServer } from '../support/slipway.ts';
import { firstAdmin, joinStaff, newAssignment, newWorkshop, withAccount } from '../support/teaching.ts';

const server = useServer('--warm-sandboxes', '0');
const PLACE = "The instructor's place";
let admin;
beforeAll(async () => void (admin = await firstAdmin(server)));

const marked = (page) => page.locator('[data-presented]').first();
const typesInTerminal = (page) => page.evaluate(() => document.activeElement.closest('.xterm') !== null);
const isAtTop = (page) =>
  marked(page).evaluate((element) => {
    const below = element.getBoundingClientRect().top - element.closest('.scroller').getBoundingClientRect().top;
    return below >= 0 && below < 40;
  });

test('a teacher presents and asks, while one learner works at a laptop and one reads on a phone', async () => {
  const { id, join } = await newWorkshop(admin, ['publish-a-port', 'named-volumes'], 1);
  const [worker, reader] = [(await join('Worker')).learner, (await join('Reader')).learner];
  const [teacher, laptop] = [await pageOf(admin), await pageOf(worker)];
  const phone = await pageOf(reader, { ...PHONE, colorScheme: 'dark' });
  await Promise.all([
    teacher.goto(`/teach/workshops/${id}/present`),
    laptop.goto('/learn/publish-a-port'),
    phone.goto('/workshop'),
  ]);
  await Promise.all([awaitPrompt(teacher), awaitPrompt(laptop)]);
  await run(laptop, 'docker volume create unfinished');
  const step = region(teacher, 'Step');

  await button(teacher, 'Start presenting').click();
  await phone.waitForURL('**/learn/publish-a-port');
  await teacher.keyboard.press('ArrowRight');
  await button(step, 'Run').click();
  await screenShows(teacher, 'docker run -d --name hidden nginx');
  await textOf(marked(laptop)).toBe('A container has its own ports');
  await button(teacher, 'Show my terminal').click();
  await textOf(region(laptop, "The instructor's terminal")).toContain('Failed to connect');
  await admin.until({ coach: { cards: [expect.anything()] } });
  await look(teacher, 'present-step');
  expect(await region(teacher, 'Your sandbox').innerText()).not.toContain('The port is not published');
  await button(teacher, 'Stop showing my terminal').click();

  // In the terminal, the arrows are the shell's and the clicker's keys still turn the steps.
  await run(teacher, 'true');
  await teacher.keyboard.press('ArrowLeft');
  await teacher.keyboard.press('PageDown');
  for (const page of [laptop, phone]) {
    await textOf(marked(page)).toBe('Forward a host port to the container');
    await expect.poll(() => isAtTop(page)).toBe(true);
  }
  expect(await typesInTerminal(laptop)).toBe(true);
  await look(laptop, 'present-following');

  await button(phone, 'Stop following').click();
  await teacher.getByLabel('Steps').selectOption({ index: 9 });
  await textOf(region(phone, PLACE)).toContain('step 10 of');
  expect(await marked(phone).count()).toBe(0);
  await button(phone, 'Follow the instructor').click();
  await textOf(marked(phone)).toContain('An image has EXPOSE 5000');
  await teacher.reload();
  await textOf(step).toContain('An image has EXPOSE 5000');

  await button(teacher, 'Ask the room').click();
  await textOf(marked(laptop)).toBe('Your instructor is asking the room this question, in the poll.');
  expect(await typesInTerminal(laptop)).toBe(true);
  for (const page of [laptop, phone]) {
    await region(page, 'Poll').getByLabel("The container's page").check();
    await button(page, 'Send my answer').click();
  }
  await textOf(step).toContain('2 of 2 answered');
  await textOf(region(phone, 'Poll')).toContain('Sent.');
  await phone.reload();
  await region(phone, 'Poll').getByLabel('No connection').check();
  await look(phone, 'present-poll-phone');
  await button(phone, 'Change my answer').click();
  await textOf(region(phone, 'Poll')).toContain('Sent.');
  for (const name of ['Close the poll', 'Show the answers']) await button(teacher, name).click();
  await textOf(step).toMatch(/page\s+1 \(50%\)\s+B\s+No connection\s+1 \(50%\)/);
  await button(teacher, 'Reveal the right answer').click();
  await textOf(region(laptop, 'Poll')).toMatch(/No connection\s+Right[^]*only documents the port[^]*Your answer: A/);
  await look(teacher, 'present-results');
  await look(laptop, 'present-results-learner');
  expect(await teacher.locator('body').innerText()).not.toMatch(/Worker|Reader/);
  await button(teacher, 'Next').click();
  await region(laptop, 'Poll').waitFor({ state: 'detached' });

  // The reader's sandbox is untouched, so they move on. The worker's holds unfinished work.
  const sandbox = (await worker.state()).id;
  await teacher.getByLabel('Lesson', { exact: true }).selectOption('named-volumes');
  await region(phone, PLACE).waitFor({ state: 'detached' });
  await button(teacher, 'Release this lesson').click();
  await phone.waitForURL('**/learn/named-volumes');
  await reader.until({ phase: 'ready', lessonId: 'named-volumes' });
  await textOf(region(laptop, PLACE)).toContain('You can finish your work here first');
  await run(laptop, 'docker run -d --name web -p 8080:80 nginx');
  await worker.until({ unfinished: false });
  await button(laptop, 'Go to that lesson').click();
  await laptop.getByText('Your sandbox is in use elsewhere').waitFor();
  expect(await worker.state()).toMatchObject({ phase: 'ready', id: sandbox });
});

test('a poll from the board reaches any page but a graded attempt, and ends up in the report', async () => {
  const { id, base, code } = await newWorkshop(admin, ['publish-a-port']);
  const assignment = await newAssignment(admin, 'images-vs-containers');
  await assignment.learner.ok('POST', '/api/join', { code, name: 'Student' });
  const attempt = await assignment.start();
  const [teacher, glossary] = [await pageOf(admin, { colorScheme: 'dark' }), await pageOf(assignment.learner)];
  const graded = await glossary.context().newPage();
  await Promise.all([
    teacher.goto(`/teach/workshops/${id}`),
    glossary.goto('/glossary'),
    graded.goto(attempt.replace('/api', '')),
  ]);
  await awaitPrompt(graded);
  await admin.ok('PUT', `${base}/presentation/place`, { lessonId: 'publish-a-port', step: 0 });

  await button(teacher, 'New poll').click();
  await button(teacher, 'Still unclear').click();
  await look(teacher, 'present-new-poll');
  await button(teacher, 'Ask the room').click();
  await glossary.getByLabel('Your answer').fill('<img src=x> `ports`');
  await button(glossary, 'Send my answer').click();
  await textOf(region(teacher, 'Poll')).toContain('1 of 1 answered');
  expect(await region(graded, 'Poll').or(region(graded, PLACE)).count()).toBe(0);
  await button(teacher, 'Close the poll').click();
  await button(teacher, 'Show the typed answers').waitFor();
  expect(await region(teacher, 'Poll').innerText()).not.toContain('ports');
  await button(teacher, 'Show the typed answers').click();
  await textOf(region(teacher, 'Poll')).toContain('<img src=x> `ports`');
  await look(teacher, 'present-board');
  await button(teacher, 'Finish the poll').click();
  await region(glossary, 'Poll').waitFor({ state: 'detached' });
  await openTool(teacher, 'Report');
  await textOf(region(teacher, 'Polls')).toMatch(/What is still unclear\?\s+<img src=x> `ports`\s+1 \(100%\)/);
  await region(teacher, 'Polls').scrollIntoViewIfNeeded();
  await look(teacher, 'present-report');
});

test('quick presses arrive in order, a later stage waits for the learner, and a co-teacher takes over', async () => {
  const { id, base, join } = await newWorkshop(admin, ['capstone', 'final-exam']);
  const colleague = await withAccount(server.url);
  await joinStaff(admin, base, 'teacher', colleague);
  const [teacher, second] = [await pageOf(admin, { colorScheme: 'dark' }), await pageOf(colleague, PHONE)];
  const learner = await pageOf((await join('Learner')).learner);
  const view = `/teach/workshops/${id}/present`;
  await Promise.all([teacher.goto(view), second.goto(view), learner.goto('/learn/capstone')]);

  await textOf(region(teacher, 'Step')).toContain('Capstone');
  await button(teacher, 'Start presenting').click();
  await button(teacher, 'Stop presenting').waitFor();
  await teacher.getByLabel('Steps').selectOption({ index: 8 });
  await teacher.getByLabel('Lesson', { exact: true }).focus();
  for (let presses = 0; presses < 3; presses++) await teacher.keyboard.press('ArrowLeft');
  await textOf(region(second, 'Step')).toContain('Part 2: Run the whole app (1 of');
  await textOf(region(learner, PLACE)).toContain('step 6 of');
  await button(marked(learner), /^Continue/).click();
  await textOf(marked(learner)).toBe('Part 2: Run the whole app');
  await look(teacher, 'present-stage');

  await second.getByLabel('Lesson', { exact: true }).selectOption('final-exam');
  await textOf(region(second, 'Step')).not.toContain('Part 2');
  expect((await admin.ok('GET', `${base}/presentation`)).place).toMatchObject({ lessonId: 'capstone', step: 5 });
  await look(second, 'present-phone');
  await button(second, 'Take over').click();
  await teacher.getByText('An exam has no terminal here').waitFor();
  await textOf(teacher.getByRole('status')).toBe('Another teacher is presenting.');
});
