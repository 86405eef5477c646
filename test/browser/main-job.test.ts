import { expect, test } from 'vitest';
import {
  awaitPrompt,
  newPage,
  run,
  screenshot,
  screenShows,
  screenText,
  statusText,
  type,
  useServer,
} from '../support/browser.ts';

const server = useServer();

test('a learner errs, is told why, succeeds and reloads, and a second learner sees none of it', async () => {
  const page = await newPage(server.url);
  await page.goto('/learn/publish-a-port');
  await awaitPrompt(page);
  expect(await statusText(page)).toContain('0 of 3 checks pass');
  await screenshot(page, 'main-1-opened');

  await type(page, 'docker run -d --name web -p 80:8080 nginx');
  await expect.poll(() => statusText(page)).toContain('The ports are swapped');
  const portCheck = page.locator('[data-check=port-published]');
  expect(await portCheck.innerText()).toContain('Expected web to publish port 8080, but it publishes 80:8080.');
  await portCheck.scrollIntoViewIfNeeded();
  await screenshot(page, 'main-2-wrong');

  await type(page, 'MARK=same-shell; docker rm -f web; docker run -d --name web -p 8080:80 nginx');
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
  await screenshot(page, 'main-3-complete');

  const before = await screenText(page);
  await page.reload();
  await awaitPrompt(page);
  expect(await screenText(page)).toBe(before);
  expect(await statusText(page)).toBe('Exercise complete');
  await type(page, 'echo "mark: $MARK"');
  await screenShows(page, 'mark: same-shell');

  const other = await newPage(server.url);
  await other.goto('/learn/publish-a-port');
  await awaitPrompt(other);
  await type(other, 'echo "containers: $(docker ps -aq | wc -l)"');
  await screenShows(other, 'containers: 0');
  expect(await statusText(other)).toContain('0 of 3 checks pass');

  await page.getByRole('link', { name: 'Course', exact: true }).click();
  await expect
    .poll(() => page.getByRole('listitem').filter({ hasText: 'Publish a port' }).innerText())
    .toContain('Complete');
  await screenshot(page, 'main-4-course');
});

test('behaviour checks wait for Check, and wait again after a rebuild', async () => {
  const page = await newPage(server.url, { colorScheme: 'dark' });
  await page.goto('/learn/cmd-vs-entrypoint');
  await awaitPrompt(page);
  const build = (lines: string) => run(page, `printf '${lines}' > Dockerfile && docker build -q -t greeter .`);

  await build('FROM busybox\\nCMD ["echo", "Hello, world"]\\n');
  await expect.poll(() => statusText(page)).toContain('Press Check');
  await page.getByRole('button', { name: 'Check', exact: true }).click();
  await expect.poll(() => statusText(page)).toContain('Arguments after the image name replace all of CMD');
  expect(await statusText(page)).toContain('2 of 3');
  await screenshot(page, 'main-5-behaviour-dark');

  await build('FROM busybox\\nENTRYPOINT ["echo", "Hello,"]\\nCMD ["world"]\\n');
  await expect.poll(() => statusText(page)).toMatch(/1 of 3.*Press Check/s);
  await page.getByRole('button', { name: 'Check', exact: true }).click();
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
});

test('Run sends a whole block to the terminal, and Copy copies it', async () => {
  const page = await newPage(server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.goto('/learn/named-volumes');
  await awaitPrompt(page);
  const block = page.locator('.code').first();

  await block.getByRole('button', { name: 'Copy' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^docker run --name diary .*\ndocker rm diary\n.*today$/);
  await block.getByRole('button', { name: 'Run' }).click();
  await screenShows(page, "can't open '/pages/today'");
});

test('another lesson asks before it replaces unfinished work', async () => {
  const page = await newPage(server.url);
  await page.goto('/learn/named-volumes');
  await awaitPrompt(page);
  await run(page, 'docker volume create precious');

  await page.goto('/playground');
  await page.getByText('Your sandbox is in use elsewhere').waitFor();
  await page.getByRole('link', { name: 'another lesson' }).click();
  await screenShows(page, 'precious');

  await page.goto('/playground');
  await page.getByRole('button', { name: 'Start a fresh sandbox here' }).click();
  await awaitPrompt(page);
  await type(page, 'echo "volumes: $(docker volume ls -q | wc -l)"');
  await screenShows(page, 'volumes: 0');
});

test('an unknown lesson gets a page that suggests the right one', async () => {
  const page = await newPage(server.url);
  expect((await page.goto('/learn/publish-a-prot'))!.status()).toBe(404);
  await page.getByText('Did you mean publish-a-port?').waitFor();
});
