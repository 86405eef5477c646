import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  learnerAt,
  newPage,
  run,
  screenshot,
  screenShows,
  screenText,
  textOf,
  type,
} from '../support/browser.ts';
import { relayTo } from '../support/relay.ts';
import { eventually, serve, useServer } from '../support/slipway.ts';

const server = useServer('--allowed-hosts', 'room.test');

async function selectWord(page, word: string) {
  await type(page, `clear; echo ${word}`);
  await screenShows(page, new RegExp(`^${word}\\n`));
  await page.locator('.xterm-screen:visible').dblclick({ position: { x: 20, y: 8 } });
}

test('tabs keep their shells, across switching, a reload and a closed page', async () => {
  const page = await learnerAt(server.url, '/playground');
  await run(page, 'WHO=first');
  await button(page, 'New terminal').click();
  await awaitPrompt(page);
  await run(page, 'WHO=second');
  await page.getByRole('tab', { name: 'Terminal 1' }).click();
  await screenShows(page, 'WHO=first');

  const again = await page.context().newPage();
  await page.close();
  await again.goto('/playground');
  for (const [tab, who] of [
    ['Terminal 1', 'first'],
    ['Terminal 2', 'second'],
  ]) {
    await again.getByRole('tab', { name: tab }).click();
    await awaitPrompt(again);
    await type(again, 'echo "I am $WHO"');
    await screenShows(again, `I am ${who}`);
  }
  await button(again, 'Close this terminal').click();
  await again.getByRole('tab', { name: 'Terminal 2' }).waitFor({ state: 'detached' });
  await screenShows(again, 'I am first');
});

// room.test is plain HTTP on a name that is not localhost, as in a classroom: the clipboard API is missing there.
test.each([
  ['127.0.0.1', 'Control+Shift+C', 'Control+Shift+V'],
  ['room.test', 'Control+Shift+C', 'Control+V'],
  ['127.0.0.1', 'Control+C', 'Shift+Insert'],
])('on %s, %s copies and %s pastes, and the browser is kept out of it', async (host, copy, paste) => {
  const page = await learnerAt(`http://${host}:${server.port}`, '/playground');
  const word = `w${Date.now()}`;
  await page.evaluate(() => {
    addEventListener('keydown', (event) => event.code === 'KeyC' && (window.copyKey = event), true);
    // On a busy machine, the clipboard API may answer only after the next keys.
    if (navigator.clipboard) navigator.clipboard.writeText = () => new Promise(() => {});
  });
  await selectWord(page, word);
  await page.keyboard.press(copy);
  expect(await page.evaluate(() => window.copyKey.defaultPrevented)).toBe(true);

  await page.keyboard.insertText('echo pasted-');
  await page.keyboard.press(paste);
  await screenShows(page, `echo pasted-${word}`);
  await page.keyboard.press('Control+C');
  await screenShows(page, '^C');
});

test('a browser that refuses the copy command copies through the clipboard API', async () => {
  const page = await learnerAt(server.url, '/playground', { permissions: ['clipboard-read', 'clipboard-write'] });
  const word = `w${Date.now()}`;
  await page.evaluate(() => void (document.execCommand = () => false));
  await selectWord(page, word);
  await page.keyboard.press('Control+Shift+C');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(word);
});

test("on a Mac, Ctrl+C interrupts even with a selection, and Cmd's keys are left to the browser", async () => {
  const page = await learnerAt(server.url, '/playground', {
    userAgent: 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)',
  });
  await page.evaluate(() => addEventListener('keydown', (event) => (window.lastKey = event), true));
  await selectWord(page, 'selected');
  for (const key of ['Meta+c', 'Meta+v']) {
    await page.keyboard.press(key);
    expect(await page.evaluate(() => window.lastKey.defaultPrevented)).toBe(false);
  }
  await page.keyboard.press('Control+C');
  await screenShows(page, '^C');
});

test('a paste of several lines waits for Enter, and then runs whole', async () => {
  const page = await learnerAt(server.url, '/playground', { permissions: ['clipboard-write'] });
  await page.evaluate(() =>
    navigator.clipboard.writeText(
      'cat > pasted <<END\n\tone\ntwo\nEND\necho "lines: $(wc -l < pasted), tabs: $(grep -cP "\\t" pasted)"\n',
    ),
  );
  await page.locator('.xterm-screen').click();
  await page.keyboard.press('Control+V');
  await screenShows(page, 'wc -l');
  expect(await screenText(page)).not.toContain('lines: 2');
  await page.keyboard.press('Enter');
  await screenShows(page, 'lines: 2, tabs: 1');
});

test('the shell follows the size of its pane, and survives invalid UTF-8', async () => {
  const page = await learnerAt(server.url, '/learn/named-volumes');
  async function columns() {
    await run(page, String.raw`clear; printf '\xff\xc3\x28\n'; echo "columns: $(tput cols)"`);
    return Number(/columns: (\d+)/.exec(await screenText(page))[1]);
  }
  const before = await columns();
  await page.getByRole('separator', { name: 'Width of the lesson' }).press('Home');
  await expect.poll(columns).toBeGreaterThan(before + 20);
});

test('after a dropped connection, missed output is shown and no input is repeated', async () => {
  const relay = await relayTo.server(server.port);
  const page = await learnerAt(relay.url, '/learn/images-vs-containers');
  await page.locator('.code', { hasText: '--name first' }).getByRole('button', { name: 'Run' }).click();
  await run(page, 'true');
  await type(page, 'echo waiting-$((1)); sleep 3; echo missed-$((1))');
  await screenShows(page, 'waiting-1');

  await relay.cut();
  await page.getByText('Connection lost').waitFor();
  await type(page, 'touch typed-offline');
  await screenshot(page, 'terminal-lost');
  await page.waitForTimeout(3500);
  await relay.restore();

  await awaitPrompt(page);
  await screenShows(page, 'missed-1');
  await type(page, 'echo "runs: $(history | grep -c "name firs[t]"), files: $(ls | wc -l)"');
  await screenShows(page, 'runs: 1, files: 0');
});

test('after the server is killed and started again, the page comes back by itself with its screens', async () => {
  const first = await serve();
  const page = await learnerAt(first.url, '/playground');
  await run(page, 'echo ran >> runs && docker run -d --name kept busybox sleep 1000');
  await button(page, 'New terminal').click();
  await awaitPrompt(page);
  await run(page, 'echo before-the-crash');
  await eventually(() => {
    const folder = join(first.dataDir, 'screens');
    const { terminals } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
    expect(atob(terminals[1].output)).toMatch(/done-\d/);
  });
  await first.stop('SIGKILL');
  await page.getByText('Connection lost').last().waitFor();

  await serve(['--port', first.port], { dataDir: first.dataDir });
  await screenShows(page, /before-the-crash.*The server restarted.*\$/s);
  await page.getByRole('tab', { name: 'Terminal 1' }).click();
  await screenShows(page, /--name kept.*The server restarted.*\$/s);
  await type(page, 'echo "runs: $(wc -l < runs), $(docker ps --format {{.Names}})"');
  await screenShows(page, 'runs: 1, kept');
});

test('where WebSockets are blocked the page says so, and starts once they are not', async () => {
  const relay = await relayTo.server(server.port);
  relay.rules.refusing = /upgrade: websocket/i;
  const page = await newPage(relay.url);
  await page.goto('/learn/publish-a-port');
  await page.getByText('WebSockets are blocked').waitFor();
  await screenshot(page, 'terminal-blocked');
  relay.rules.refusing = undefined;
  await awaitPrompt(page);
});

test('the keyboard can leave the terminal, and a screen reader can follow it', async () => {
  const page = await learnerAt(server.url, '/playground');
  await run(page, 'true');
  await page.keyboard.press('Shift+Tab');
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Screen reader mode');
  await page.keyboard.press('Enter');
  await page.getByRole('textbox').pressSequentially('echo spoken-$((1))\n');
  await textOf(page.locator('.xterm-accessibility-tree')).toContain('spoken-1');
});
