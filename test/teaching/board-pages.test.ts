import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  confirm,
  look,
  openTool,
  pageOf,
  PHONE,
  region,
  run,
  screenshot,
  statusText,
  textOf,
  type,
} from '../support/browser.ts';
import { useServer } from '../support/slipway.ts';
import { firstAdmin, joinStaff, newInstructor, newWorkshop, withAccount } from '../support/teaching.ts';

const server = useServer('--access', 'closed', '--warm-sandboxes', '0');

/** Keeps pictures of the page in both themes and in a narrow window, where it must not scroll sideways. */
async function lookAllWays(page, name: string) {
  const size = page.viewportSize();
  await look(page, name);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize(PHONE.viewport);
  await screenshot(page, `${name}-narrow-dark`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(size);
}

test(
  'an owner and an assistant help a learner, project the room, rehearse and copy',
  { timeout: 400_000 },
  async () => {
    const instructor = await newInstructor(await firstAdmin(server), 'Owner');
    const workshop = await newWorkshop(instructor, ['publish-a-port', 'named-volumes'], 1);
    const colleague = await withAccount(server.url, 'Assistant');
    await joinStaff(instructor, workshop.base, 'assistant', colleague);
    const { learner: person } = await workshop.join('<b>Learner</b>');
    await workshop.join('Absent');
    const [owner, assistant, learner] = await Promise.all([instructor, colleague, person].map((each) => pageOf(each)));
    const address = `/teach/workshops/${workshop.id}`;
    await Promise.all([owner.goto(address), assistant.goto(address), learner.goto('/learn/publish-a-port')]);

    await awaitPrompt(learner);
    await run(
      learner,
      `printf 'FROM nginx\\r\\n<i>text</i>\\n' > Dockerfile; docker run -d --name web -p 80:8080 nginx`,
    );
    await button(learner, 'New terminal').click();
    await awaitPrompt(learner);
    await type(learner, 'docker run -d --name web nginx');
    await person.ok('PUT', '/api/room/help', { note: 'curl gets nothing' });

    // The assistant is offered nothing that they cannot do.
    await region(assistant, 'Help queue').getByText('curl gets nothing').waitFor();
    const forTeachers = /^(End workshop|Copy workshop|Release the next|Change lessons|Show my terminal|Present)$/;
    const offered = (page) => page.locator('a, button').filter({ hasText: forTeachers }).count();
    expect([await offered(owner), await offered(assistant)]).toEqual([6, 0]);

    await button(assistant, 'Claim').click();
    await textOf(region(learner, 'Workshop')).toContain('Assistant is coming to help you');
    await textOf(region(owner, 'Help queue')).toContain('Assistant is helping');
    await lookAllWays(owner, 'board-claimed');
    await confirm(owner, 'Take over');
    await textOf(region(learner, 'Workshop')).toContain('Owner is coming to help you');
    await button(owner, 'Release').click();
    await textOf(region(learner, 'Workshop')).toContain('Number 1 in the help queue');

    await button(owner, 'Watch').click();
    await learner.getByText('Owner is watching').waitFor();
    await button(assistant, 'Watch').click();
    await learner
      .getByText('Owner and Assistant are watching your terminals, engine, files, checks and recent failed commands.')
      .waitFor();
    await assistant.getByText('Owner is watching too.').waitFor();
    expect(await button(assistant, 'Remove').count()).toBe(0);
    await textOf(assistant.getByRole('group', { name: 'Terminal 1' })).toContain('80:8080');
    await textOf(assistant.getByRole('group', { name: 'Terminal 2' })).toContain('docker run --help');
    const work = assistant.locator('[id^=work-panel]');
    await openTool(assistant, 'Failed commands');
    await textOf(work).toMatch(/docker run -d --name web nginx\s+Exit code 125 Terminal 2[^]*The coach said:.*web/);
    await lookAllWays(assistant, 'watch-commands');
    await openTool(assistant, 'Checks');
    await textOf(work).toMatch(/Passed[^]*Wrong[^]*8080/);
    await look(assistant, 'watch-checks');
    await openTool(assistant, 'Files');
    await button(work, 'Dockerfile').click();
    await textOf(work).toContain('FROM nginx^M\n<i>text</i>');
    await lookAllWays(assistant, 'watch-files');
    await screenshot(learner, 'watch-learner');
    for (const page of [owner, assistant]) await button(page, 'Stop watching').click();

    const [projector] = await Promise.all([
      owner.waitForEvent('popup'),
      owner.getByRole('link', { name: 'Projector view' }).click(),
    ]);
    await textOf(region(projector, 'Mistakes')).toContain('1 learner swapped the ports');
    await textOf(region(projector, 'Progress')).toMatch(/Publish a port\s+0 of 2 done, 1 working/);
    await textOf(region(projector, 'How to join')).toContain(workshop.code);
    expect(await projector.locator('main').innerText()).not.toMatch(/Learner|Absent|curl gets/);
    await lookAllWays(projector, 'projector');
    await instructor.ok('PATCH', workshop.base, { joinable: false });
    await textOf(region(projector, 'How to join')).toMatch(/^Joining is closed/);

    await button(assistant, 'Rehearse').click();
    await textOf(region(assistant, 'Lessons')).toMatch(/Named volumes\s+Not released yet/);
    await lookAllWays(assistant, 'rehearsal');
    await assistant.getByRole('link', { name: 'Go on with lesson 1' }).click();
    await awaitPrompt(assistant);
    await run(assistant, 'docker run -d --name web -p 8080:80 nginx');
    await expect.poll(() => statusText(assistant)).toBe('Exercise complete');
    await screenshot(assistant, 'rehearsal-lesson');
    await confirm(assistant, 'Start as a new learner');
    await assistant.getByRole('link', { name: 'Go on with lesson 1' }).waitFor();
    await button(assistant, 'End rehearsal').click();
    await button(assistant, 'Rehearse').waitFor();
    expect(await region(assistant, 'Rehearsal').count()).toBe(0);

    await button(owner, 'Copy workshop').click();
    await owner.getByLabel('Title of the copy').fill('Afternoon');
    await look(owner, 'copy-workshop');
    await button(owner, 'Make the copy').click();
    await owner.getByRole('heading', { name: 'Afternoon' }).waitFor();
    await owner.getByText('0 joined').waitFor();
    expect(await owner.locator('[data-join-code]').innerText()).not.toBe(workshop.code);
    await openTool(owner, 'Staff');
    await textOf(owner.getByRole('tabpanel')).toContain('Assistant');
    await screenshot(owner, 'copied-workshop');
  },
);
