import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Recorder } from '../../apps/server/src/teaching/attempts/recorder.ts';
import { RELEASES } from '../compatibility/release.ts';
import { button, look, pageOf, PHONE, region, textOf } from '../support/browser.ts';
import { classWithWork } from '../support/class-work.ts';
import { tempFolder } from '../support/folders.ts';
import { startInProcess } from '../support/in-process.ts';

type Step = [afterSeconds: number, output: string | Buffer, cols?: number];

// Each run of one colour is placed by itself, so `innerText` would put it on a line of its own.
const shown = (screen: Locator) => expect.poll(() => screen.textContent());

/** What the server's own recorder writes for this output. */
async function recorded(steps: Step[]) {
  let text = '';
  vi.useFakeTimers({ toFake: ['Date'] });
  const store = { sizes: async () => new Map(), append: async (_id, _number, more) => void (text += more) };
  const recorder = await Recorder.open('a', Date.now(), store, console.error);
  for (const [seconds, output, cols = 100] of steps) {
    vi.setSystemTime(Date.now() + seconds * 1000);
    recorder.print(1, { cols, rows: 20 }, Buffer.from(output));
  }
  vi.useRealTimers();
  await recorder.save();
  return text;
}

/** A teacher's browser. The test fails if it asks another origin for anything, or breaks a content policy. */
async function teacher(options = {}) {
  // With a domain for previews, the site's policy allows no other frame from its own host.
  const server = await startInProcess({ dataDir: tempFolder(), publicUrl: undefined, previewDomain: 'preview.test' });
  const url = await server.platform.app.listen({ host: '127.0.0.1', port: 0 });
  const klass = await classWithWork(server);
  const [student] = await klass.enrol({ name: 'Student' });
  const assignment = await klass.assign('Homework', ['publish-a-port']);
  const page = await pageOf({ url, cookie: klass.teacher.cookie }, options);
  const [requests, violations] = [[], []];
  page.context().on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()));
  onTestFinished(() => {
    expect(requests.filter((address) => !address.startsWith(`${url}/`) && !address.startsWith('data:'))).toEqual([]);
    expect(violations).toEqual([]);
  });
  const card = region(page, 'Recording of Terminal 1');
  const frame = card.frameLocator('iframe');

  async function open(recording: string) {
    await page.goto(
      `/evidence/${await klass.attempt(student, assignment, 'publish-a-port', { older: true, recording })}`,
    );
    await card.scrollIntoViewIfNeeded();
  }
  const position = frame.getByRole('slider', { name: 'Position' });
  return {
    page,
    url,
    card,
    frame,
    open,
    requests,
    violations,
    position,
    screen: frame.getByLabel('Screen', { exact: true }),
  };
}

test('a recording opens on its last screen, and plays, seeks and changes speed by keyboard', async () => {
  const { page, card, frame, open, position, screen, requests } = await teacher();
  await page.goto('/teach');
  await page.getByText('Containers, autumn term').waitFor();
  expect(requests.join()).not.toContain('/_app/player');

  await open(
    await recorded([
      [3, 'before a reset\r\n\x1bc\x1b[1;36m~/workspace\x1b[0m $ first-command\r\n'],
      [12 * 3600, '\x1b[H\x1b[2J\x1b[3Jafter the night\r\n', 60],
      [1, Buffer.concat([Buffer.from('invalid: '), Buffer.from([0xff, 0xc3]), Buffer.from(' é 日本 ┌─┐\r\n')])],
      ...Array.from({ length: 4 }, (_, index): Step => [60, `\x1b[32mstep ${index}\x1b[0m\r\n`]),
    ]),
  );
  await shown(screen).toMatch(/after the night[^]*invalid: �� é 日\s*本[^]*step 3/);
  expect(await position.getAttribute('aria-valuemax')).toBe('11');
  await look(page, 'player');

  await position.press('Home');
  await shown(screen).not.toContain('after the night');
  await position.press('ArrowRight');
  await expect.poll(() => position.getAttribute('aria-valuenow')).toBe('5');
  const before = await position.elementHandle();
  await card.getByLabel('Speed').selectOption('8');
  await before.waitForElementState('hidden');
  await expect.poll(() => position.getAttribute('aria-valuenow')).toBe('5');
  await shown(screen).toMatch(/^(?![^]*step 3)[^]*invalid/);
  await button(frame, 'Play').press('Enter');
  await shown(screen).toContain('step 3');

  await card.getByText('Read as text').click();
  await textOf(card.getByLabel('Text of Terminal 1')).toMatch(
    /^before a reset\s+\S+ \$ first-command\s+after the night[^]*step 3$/,
  );
});

test('escape sequences, floods and damage in a recording do no harm', async () => {
  const { page, url, card, frame, open, screen } = await teacher({ ...PHONE, colorScheme: 'dark' });
  const recording = await recorded([
    [0, 'y\r\n'.repeat(100_000)],
    [0, 'skipped'],
    [30, `\x1b]8;;${url}/link\x07a link\x1b]8;;\x07 \x1b]0;A new title\x07\x1b]52;c;eA==\x07\r\n`],
    [1, `<img src="${url}/picture"></script>\r\n\x1b[8;999;999t\x1b[6n\x1b[99999;99999H\r\n\x1bP+q\x1b\\`],
  ]);
  await open(`${recording}[40,"o","cut o\n[41,"o","the end"]\n`);
  await shown(screen).toMatch(/Output came too fast[^]*a link[^]*<img src=[^]*the end/);
  expect(await screen.textContent()).not.toMatch(/skipped|A new title/);
  expect(await frame.locator('a, img').count()).toBe(0);
  expect(await page.title()).not.toContain('A new title');
  await card.getByText('Read as text').click();
  await textOf(card.getByLabel('Text of Terminal 1')).toContain('the end');
  await look(page, 'player-phone');
  expect(await card.getByRole('alert').count()).toBe(0);

  await open('{"version":2,"width":80,"height":24}\n');
  await textOf(card).toContain('Nothing was recorded');
});

test('recordings of earlier releases play, and only the frame may compile WebAssembly', async () => {
  const { page, card, open, screen, violations } = await teacher();
  for (const { folder } of RELEASES) {
    for (const attempt of readdirSync(join(folder, 'data/recordings'))) {
      await open(readFileSync(join(folder, 'data/recordings', attempt, '1.cast'), 'utf8'));
      await shown(screen).toMatch(/~\/workspace \$ [^]*ended with 0/);
    }
  }
  expect(violations).toEqual([]);

  const policyOf = async (path: string) => (await page.request.get(path)).headers()['content-security-policy'];
  expect(await policyOf('/')).not.toContain('unsafe-eval');
  expect(await policyOf('/_app/player')).toMatch(
    /^sandbox allow-scripts; default-src 'none'; script-src 'sha256-\S+' 'wasm-unsafe-eval';/,
  );
  expect(await screen.evaluate(() => origin)).toBe('null');

  // The frame is needed for as long as the player fails without that one permission.
  await page.route('**/_app/player', async (route) => {
    const response = await page.request.get('/_app/player');
    const policy = response.headers()['content-security-policy'].replace(" 'wasm-unsafe-eval'", '');
    await route.fulfill({ response, headers: { ...response.headers(), 'content-security-policy': policy } });
  });
  // This error is the expected result from here on.
  page.context().removeAllListeners('weberror');
  const refusal = page.context().waitForEvent('weberror');
  await open('[0,"o","text"]\n');
  expect((await refusal).error().message).toMatch(/WebAssembly.*Content Security/i);
  await textOf(card.getByRole('alert')).toContain('The player cannot show this recording');
});
