import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  confirm,
  learnerAt,
  look,
  openTool,
  pageOf,
  PHONE,
  run,
  screenShows,
  screenshot,
  textOf,
} from '../support/browser.ts';
import { tempFolder } from '../support/folders.ts';
import { useServer } from '../support/slipway.ts';
import { firstAdmin, newWorkshop } from '../support/teaching.ts';

const LESSON = `---
format: 1
title: Pair
machines: [desk, rack]
---

\`\`\`bash run machine=rack
docker run -d --name web -p 8080:80 nginx && curl -so /dev/null --retry 30 --retry-all-errors --retry-delay 1 rack:8080 && echo "up on $(hostname)"
\`\`\`

Open <http://rack:8080>. Then run [\`echo "back on $(hostname)"\`](action:run).
`;
const server = useServer('--lessons', tempFolder({ '01-unit/01-pair/lesson.md': LESSON }));

const terminalTabs = (page) =>
  expect.poll(() => page.getByRole('tablist', { name: 'Terminals' }).getByRole('tab').allInnerTexts());
const showTerminal = (page, name: string) => page.getByRole('tab', { name, exact: true }).click();
const map = (page) => textOf(page.getByRole('group', { name: 'Engine map' }));

test('buttons and links find their machine, and the map follows the terminal, for the instructor too', async () => {
  const instructor = await firstAdmin(server);
  const workshop = await newWorkshop(instructor, ['pair']);
  const page = await pageOf((await workshop.join('Learner')).learner);
  await page.goto('/learn/pair');
  await awaitPrompt(page);
  await terminalTabs(page).toEqual(['desk', 'rack']);

  await page.locator('[data-connection=open]').nth(1).waitFor({ state: 'attached' });
  await button(page, 'Run').click();
  await screenShows(page, 'up on rack');
  await map(page).toContain('web');
  await look(page, 'machines-lesson');
  await page.getByRole('button', { name: /^Run echo/ }).click();
  await screenShows(page, 'back on desk');
  await map(page).not.toContain('web');

  await page.getByRole('link', { name: 'http://rack:8080' }).click();
  await textOf(page.frameLocator('iframe').locator('body')).toContain('Welcome to nginx');
  expect(await page.getByLabel('Address in your sandbox').inputValue()).toBe('rack:8080/');
  await screenshot(page, 'machines-preview');

  await showTerminal(page, 'rack');
  await button(page, 'New terminal').click();
  await terminalTabs(page).toEqual(['desk', 'rack', 'rack (2)']);
  await awaitPrompt(page);
  await button(page, 'Close this terminal').click();
  await terminalTabs(page).toEqual(['desk', 'rack']);
  await screenShows(page, 'up on rack');

  const board = await pageOf(instructor);
  await board.goto(`/teach/workshops/${workshop.id}`);
  await board
    .getByRole('button', { name: /Learner/ })
    .first()
    .click();
  await showTerminal(board, 'rack');
  await screenShows(board, 'up on rack');
  await map(board).toContain('web');
  await screenshot(board, 'machines-watched');
});

test('a learner adds a machine to the playground, and removes it', async () => {
  const page = await learnerAt(server.url, '/playground');
  await openTool(page, 'Engine');
  await button(page, 'Add a machine').click();
  await terminalTabs(page).toEqual(['sandbox', 'node2']);
  await screenShows(page, 'node2 ~/workspace $');
  await run(page, 'ssh sandbox true');
  await look(page, 'machines-playground');
  await page.setViewportSize(PHONE.viewport);
  await screenshot(page, 'machines-phone');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);

  await confirm(page, 'Remove node2');
  await terminalTabs(page).toEqual(['Terminal 1']);
  await run(page, 'docker ps');
});
