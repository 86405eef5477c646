import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  learnerAt,
  newPage,
  openTool,
  run,
  screenshot,
  screenShows,
  statusText,
  textOf,
  type,
} from '../support/browser.ts';
import { serve, useServer } from '../support/slipway.ts';

const server = useServer('--saved-workspace-mb', '0.5');

const tree = (page) => page.getByRole('navigation', { name: 'Workspace files' });
const editor = (page) => page.getByRole('textbox', { name: /^Content of/ });
const saved = (page) => page.locator('.standing', { hasText: /^Saved$/ }).waitFor();

async function append(page, text: string) {
  await editor(page).click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText(text);
}

async function filesOf(path: string) {
  const page = await learnerAt(server.url, path);
  await openTool(page, 'Files');
  return page;
}

test("a lesson's block is saved with a click, edited, built and graded", async () => {
  const page = await learnerAt(server.url, '/learn/cmd-vs-entrypoint');
  await button(page, 'Save to workspace').click();
  await textOf(editor(page)).toContain('CMD ["echo", "Hello, world"]');
  await append(page, 'ENTRYPOINT ["echo", "Hello,"]\nCMD ["world"]\n');
  await saved(page);
  await screenshot(page, 'files');
  await run(page, 'docker build -q -t greeter .');
  await button(page, 'Check').click();
  await expect.poll(() => statusText(page)).toBe('Exercise complete');

  await button(page, 'Save to workspace').click();
  await button(page.getByRole('dialog'), 'Cancel').click();
  await run(page, 'grep -q ENTRYPOINT Dockerfile');
  await button(page, 'Save to workspace').click();
  await button(page.getByRole('dialog'), 'Replace').click();
  await textOf(editor(page)).not.toContain('ENTRYPOINT');
});

test('the editor follows a change made in the terminal, and asks when both have changed', async () => {
  const page = await filesOf('/playground');
  await run(page, 'mkdir app && echo first > app/run.sh && chmod 750 app/run.sh');
  await button(tree(page), 'app').click();
  await button(tree(page), 'run.sh').click();
  await textOf(editor(page)).toContain('first');
  await run(page, 'echo second > app/run.sh');
  await textOf(editor(page)).toContain('second');

  // Holding back the editor's reads makes it certain that it has not seen the terminal's change when it saves.
  async function changeBoth(theirs: string, mine: string) {
    await page.route(/\/file\?path=[^&]*$/, (route) => route.abort());
    await page.getByText('Slipway cannot be reached').waitFor();
    await run(page, `echo ${theirs} > app/run.sh`);
    const refused = page.waitForResponse((response) => response.status() === 409);
    await append(page, mine);
    await refused;
    await page.unrouteAll();
    await page.getByText('was changed in the sandbox while you were editing it').waitFor();
    await run(page, `grep -qx ${theirs} app/run.sh`);
  }

  await changeBoth('third', 'discarded');
  await screenshot(page, 'files-conflict');
  await button(page, 'Discard my edits').click();
  await textOf(editor(page)).toMatch(/^third\s*$/);

  await changeBoth('fourth', 'kept');
  await button(page, 'Keep my edits').click();
  await saved(page);
  await type(page, 'echo $(cat app/run.sh) $(stat -c %a app/run.sh)');
  await screenShows(page, 'third kept 750');
});

const LANGUAGES = [
  ['Dockerfile', 'FROM busybox', 'Dockerfile'],
  ['compose.yaml', 'services: {}', 'YAML'],
  ['run.sh', 'if true; then :; fi', 'Shell'],
  ['app.py', 'import os', 'Python'],
  ['app.js', 'const a = 1', 'JavaScript'],
  ['main.go', 'package main', 'Go'],
];

test('a new file is highlighted, in each language', async () => {
  const page = await filesOf('/playground');
  for (const [name, text, language] of LANGUAGES) {
    await button(page, 'New file').click();
    await page.getByRole('dialog').getByLabel('Name').fill(name);
    await page.keyboard.press('Enter');
    await textOf(page.locator('.language')).toBe(language);
    await append(page, text);
    await editor(page).locator('.cm-line span[class^="ͼ"]').first().waitFor();
    await textOf(editor(page)).toBe(text);
    await saved(page);
  }
});

test('files go up and come down byte for byte, and what is not text is not opened', async () => {
  const page = await filesOf('/playground');
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const name = `--"é 漢" $(x)'.bin`;
  await page.locator('input[type=file]').setInputFiles({ name, mimeType: 'application/octet-stream', buffer: bytes });
  await page.getByText('It is not UTF-8 text.').waitFor();
  await button(tree(page), name).waitFor();

  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'windows.txt', mimeType: 'text/plain', buffer: Buffer.from('\ufeffone\r\ntwo\r\n') });
  await append(page, 'three');
  await saved(page);

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download the workspace').click()]);
  const archive = gunzipSync(readFileSync(await download.path()));
  for (const part of [bytes, name, '\ufeffone\r\ntwo\r\nthree']) expect(archive.includes(part)).toBe(true);

  await button(page, 'Delete this file').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await button(tree(page), 'windows.txt').waitFor({ state: 'detached' });
});

test('files come back after a reset, up to the stated size, unless they are discarded', async () => {
  const page = await filesOf('/learn/graceful-stop');
  async function reset(discard: boolean) {
    await button(page, 'Reset').click();
    await textOf(page.getByRole('dialog')).toContain('up to 0.5 MB');
    await page.getByLabel('Discard my files too').setChecked(discard);
    const old = await page.locator('.xterm').elementHandle();
    await button(page, 'Reset sandbox').click();
    await old.waitForElementState('hidden');
    await awaitPrompt(page);
  }
  await run(
    page,
    'echo mine > worker.sh && mkdir -p deep/empty && ln -s ../worker.sh deep/link && head -c 900000 /dev/urandom > huge && docker volume create lost',
  );

  await reset(false);
  await page.getByText('only 0.5 MB of a workspace is kept').waitFor();
  await run(page, '[ "$(cat deep/link)" = mine -a -d deep/empty -a ! -e huge -a -z "$(docker volume ls -q)" ]');

  await reset(true);
  await run(page, 'grep -q ready worker.sh && [ ! -e deep ]');
});

test('the editor and the map are fetched only when they are shown', async () => {
  const page = await newPage(server.url);
  let scripts = '';
  page.on('response', async (response) => {
    const text = response.url().endsWith('.js') ? await response.text().catch(() => '') : '';
    scripts += text;
  });
  await page.addInitScript(() => localStorage.setItem('slipway:tools-folded', 'yes'));
  await page.goto('/learn/publish-a-port');
  await awaitPrompt(page);
  expect([scripts.includes('cm-scroller'), scripts.includes('No containers yet')]).toEqual([false, false]);
  await openTool(page, 'Files');
  await openTool(page, 'Engine');
  await expect
    .poll(() => [scripts.includes('cm-scroller'), scripts.includes('No containers yet')])
    .toEqual([true, true]);
});

test('an edit made while the server is down is saved when it is back, even from another tool', async () => {
  const first = await serve();
  const page = await learnerAt(first.url, '/learn/graceful-stop');
  await openTool(page, 'Files');
  await button(tree(page), 'worker.sh').click();
  await editor(page).waitFor();
  await first.stop('SIGKILL');
  await append(page, '# typed in the dark');
  await button(tree(page), 'Dockerfile').click();
  await page.getByText('Your edit to worker.sh is not saved yet.').waitFor();
  await openTool(page, 'Engine');

  await serve(['--port', first.port], { dataDir: first.dataDir });
  await awaitPrompt(page);
  await run(page, 'until grep -q "in the dark" worker.sh; do sleep 0.2; done');
});
