import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  learnerAt,
  newPage,
  openTool,
  run,
  screenshot,
  textOf,
  type,
} from '../support/browser.ts';
import { ROOT, serve, useServer } from '../support/slipway.ts';

const server = useServer();

const pane = (page) => page.frameLocator('iframe').locator('body');

async function visit(page, address: string) {
  await openTool(page, 'Preview');
  await page.getByLabel('Address in your sandbox').fill(address);
  await page.keyboard.press('Enter');
}

test('a published port is found, and opens from the tab, the map, the terminal and the lesson', async () => {
  const page = await learnerAt(server.url, '/learn/publish-a-port');
  await openTool(page, 'Preview');
  await page.getByText('Nothing is listening yet').waitFor();
  await run(
    page,
    'docker run -d --name shown -p 9000:80 nginx && curl -s --retry 30 --retry-all-errors --retry-delay 1 -o /dev/null localhost:9000',
  );

  const ways = [
    () => button(page, 'Port 9000 · shown').click(),
    () => openTool(page, 'Engine').then(() => button(page, '9000 → 80').click()),
    () => page.getByRole('link', { name: 'http://localhost:9000' }).click(),
    async () => {
      await type(page, 'clear; echo http://localhost:$((9000))/');
      const row = page.locator('.xterm-rows > div', { hasText: 'http://localhost:9000/' });
      await row.hover({ position: { x: 40, y: 8 }, force: true });
      await page.locator('.xterm-cursor-pointer').waitFor();
      await page.mouse.down();
      await page.mouse.up();
    },
  ];
  for (const open of ways) {
    await open();
    await textOf(pane(page)).toContain('Welcome to nginx!');
    await screenshot(page, 'preview');
    await button(page, 'Close this preview').click();
    await page.getByText('Choose a port to see its page').waitFor();
  }
});

test('a dead port says why', async () => {
  const page = await learnerAt(server.url, '/playground');
  await run(
    page,
    'docker run -d --name hidden nginx && docker run -d --name crossed -p 8081:81 nginx && docker run -d --name brief -p 8082:80 busybox false && docker wait brief && until docker exec crossed curl -so /dev/null localhost; do sleep 1; done',
  );
  for (const [port, reason] of [
    ['5000', 'No container publishes it'],
    ['80', 'exposes this port, but does not publish it'],
    ['8081', 'The port leads to 81 in crossed, but its server listens on 80'],
    ['8082', 'brief publishes this port, but it exited with code 1'],
  ]) {
    await visit(page, port);
    await textOf(pane(page)).toContain(reason);
  }
  await screenshot(page, 'preview-dead');
  await visit(page, 'example.test');
  await textOf(page.getByRole('alert')).toContain('Type a port of your sandbox');
});

test.each([
  ['on localhost', 'localhost', []],
  ['by a bare IP address', '127.0.0.2', ['--host', '127.0.0.2', '--preview-ports', '24701-24799']],
  [
    'under a wildcard domain',
    'learn.class.test',
    ['--allowed-hosts', 'learn.class.test', '--preview-domain', 'preview.class.test'],
  ],
])(
  "%s, a preview has its own origin, carries WebSockets, is its owner's alone and can be revoked",
  async (_, host, flags) => {
    const platform = `http://${host}:${(await serve(flags)).port}`;
    const page = await learnerAt(platform, '/playground');
    const [login] = await page.context().cookies();
    await openTool(page, 'Files');
    await page.locator('input[type=file]').setInputFiles({
      name: 'echo.pl',
      mimeType: 'text/plain',
      buffer: readFileSync(join(ROOT, 'test/fixtures/echo-server.pl')),
    });
    await button(page, 'echo.pl').waitFor();
    await type(page, `perl echo.pl ${login.name} &`);
    await openTool(page, 'Preview');
    await button(page, 'Port 7000').click();
    await textOf(pane(page)).toContain('GET / HTTP/1.1');

    // The app sees its own cookie and address, and nothing of Slipway's.
    await visit(page, '7000/moved');
    await textOf(pane(page)).toContain('GET /here');
    const request = await pane(page).innerText();
    expect(request).toMatch(/^cookie: own=kept\s*$/m);
    expect(request).toMatch(/^host: localhost:7000\s*$/m);

    const [tab] = await Promise.all([page.context().waitForEvent('page'), button(page, 'Open in a new tab').click()]);
    await textOf(tab.locator('pre')).toContain('GET /here');
    const address = tab.url();
    expect(address).toMatch(/^http:\/\/[\w.]+:\d+\/here$/);
    expect(new URL(address).origin).not.toBe(platform);

    const echoed = await tab.evaluate(
      () =>
        new Promise((resolve) => {
          const socket = (window.socket = new WebSocket(`ws://${location.host}/`));
          socket.onopen = () => socket.send('ping');
          socket.onmessage = ({ data }) => resolve(data);
          socket.onerror = () => resolve('failed');
        }),
    );
    expect(echoed).toBe('ping');

    const { id } = await page.evaluate(() => fetch('/api/sandbox').then((response) => response.json()));
    const attempts = await tab.evaluate(
      async ([origin, sandboxId, cookieName]) => {
        const visible = document.cookie;
        document.cookie = `${cookieName}=planted; path=/api`;
        const read = await fetch(`${origin}/api/sandbox`, { credentials: 'include' }).then(
          () => 'read',
          () => 'refused',
        );
        const terminal = await new Promise((resolve) => {
          const socket = new WebSocket(`${origin.replace('http', 'ws')}/api/sandboxes/${sandboxId}/terminals/1`);
          socket.onopen = () => resolve('opened');
          socket.onerror = () => resolve('refused');
        });
        return { visible, read, terminal, opener: window.opener };
      },
      [platform, id, login.name],
    );
    expect(attempts).toEqual({ visible: 'own=kept', read: 'refused', terminal: 'refused', opener: null });

    const usedInvitation = new URL(await page.locator('iframe').getAttribute('src'), platform).href;
    const stranger = await newPage(platform);
    for (const leaked of [address, usedInvitation]) {
      expect((await stranger.goto(leaked)).status()).toBe(403);
      await stranger.getByText('This preview is private').waitFor();
    }

    await button(page, 'Close this preview').click();
    await expect.poll(() => tab.evaluate(() => window.socket.readyState)).toBe(3);
    expect(
      await tab.evaluate(() =>
        fetch('/').then(
          ({ ok }) => ok,
          () => false,
        ),
      ),
    ).toBe(false);

    await page.reload();
    await awaitPrompt(page);
    expect(await page.evaluate(() => fetch('/api/sandbox').then((response) => response.json()))).toMatchObject({ id });
  },
);
