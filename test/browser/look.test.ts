import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  newPage,
  openTool,
  PHONE,
  run,
  screenshot,
  seriousViolations,
  statusText,
} from '../support/browser.ts';
import { useServer } from '../support/slipway.ts';

const server = useServer();

test.each([
  ['desktop', 'light', {}],
  ['desktop', 'dark', {}],
  ['phone', 'light', PHONE],
  ['tablet', 'dark', { viewport: { width: 820, height: 1100 }, hasTouch: true }],
])(
  'on a %s in the %s theme, every page fits, passes axe, and asks no other host for anything',
  { timeout: 400_000 },
  async (device, colorScheme, options) => {
    const page = await newPage(server.url, { colorScheme, ...options });
    const hosts = new Set();
    page.on('request', (request) => hosts.add(new URL(request.url()).hostname));
    const showSide = (side: string) => (device === 'phone' ? button(page, side).click() : undefined);
    async function inspect(name: string) {
      await screenshot(page, `look-${device}-${colorScheme}-${name}`);
      expect.soft(await seriousViolations(page), name).toEqual([]);
      expect
        .soft(await page.evaluate(() => document.documentElement.scrollWidth), name)
        .toBe(page.viewportSize().width);
    }

    for (const path of ['', 'cheat-sheet', 'glossary', 'errors', 'account', 'nowhere']) {
      await page.goto(`/${path}`);
      await page.getByRole('heading', { level: 1 }).waitFor();
      await inspect(path || 'course');
    }
    await button(page, 'Search').click();
    await page.keyboard.insertText('volume');
    await page.locator('mark').first().waitFor();
    await inspect('search');

    await page.goto('/learn/cmd-vs-entrypoint');
    await page.getByRole('region', { name: /explorer/ }).scrollIntoViewIfNeeded();
    await inspect('explorer');

    await page.goto('/learn/publish-a-port');
    await page.getByRole('heading', { level: 1 }).waitFor();
    await inspect('lesson');
    await showSide('Sandbox');
    await awaitPrompt(page);
    await run(
      page,
      `docker run -d --name web -p 80:8080 -v pages:/srv nginx && echo '<html lang=en><title>Mine</title><main><h1>My own page</h1></main>' > index.html && docker run -d -p 9000:80 -v .:/usr/share/nginx/html nginx && printf '# A note\\nFROM nginx\\nEXPOSE 80\\nCMD ["nginx"]\\n' > Dockerfile`,
    );
    await expect.poll(() => statusText(page)).toContain('swapped');
    await inspect('map');
    await button(page, 'container web, running').click();
    await page.getByText('ready for start up').waitFor();
    await inspect('details');
    await button(page, 'Close the details').click();
    await button(page, 'image nginx').click();
    await page.getByRole('list', { name: 'Layers' }).waitFor();
    await inspect('layers');
    await openTool(page, 'Files');
    await button(page, 'Dockerfile').click();
    await page.locator('.cm-line span').first().waitFor();
    await inspect('editor');
    await openTool(page, 'Preview');
    await page.getByRole('button', { name: 'Port 9000' }).click();
    await page.frameLocator('iframe').getByText('My own page').waitFor();
    await inspect('preview');

    await showSide('Lesson');
    await button(page, 'Show a hint').click();
    await page.getByLabel('No connection').check();
    await button(page, 'Answer').first().click();
    await page.getByText('Right.', { exact: true }).waitFor();
    await inspect('exercise');

    await page.goto('/playground');
    await button(page, 'Start a sandbox here').waitFor();
    await inspect('elsewhere');
    await button(page, 'Start a sandbox here').click();
    await awaitPrompt(page);
    await inspect('playground');
    expect([...hosts]).toEqual(['127.0.0.1']);
  },
);

test('the chosen theme overrides the system, and is remembered', async () => {
  const page = await newPage(server.url, { colorScheme: 'light' });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.goto('/');
  await button(page, 'Use the dark theme').waitFor();
  const light = await background();
  await button(page, 'Use the dark theme').click();
  await page.reload();
  await button(page, 'Use the light theme').waitFor();
  expect(await background()).not.toBe(light);
});
