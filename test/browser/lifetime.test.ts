import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  learnerAt,
  look,
  newPage,
  PHONE,
  run,
  screenshot,
  statusText,
  textOf,
} from '../support/browser.ts';
import { containersOf, hostDocker, serve, sleepingOf } from '../support/slipway.ts';

const state = (page) => page.evaluate(() => fetch('/api/sandbox').then((response) => response.json()));

test('without sleep, a sandbox warns, can be extended, says why it ended, and gives its files to the next', async () => {
  const server = await serve([
    '--lifetime-minutes',
    '0.4',
    '--max-lifetime-minutes',
    '0.41',
    '--sleeping-per-learner',
    '0',
  ]);
  const page = await learnerAt(server.url, '/learn/named-volumes');
  await textOf(page.getByRole('timer')).toBe('1 min left');
  await textOf(page.getByRole('alert')).toContain('Your sandbox ends in under a minute');
  await run(page, 'echo precious > kept.txt && sleep 1');
  await screenshot(page, 'lifetime-warning');

  await button(page, 'Keep it').click();
  await textOf(page.getByRole('alert')).toContain('It cannot be extended any further.');
  await page.getByText('Your sandbox reached its time limit of 25 seconds.').waitFor();
  await page.reload();
  await page.getByText('Your sandbox reached its time limit').waitFor();
  await screenshot(page, 'lifetime-ended');

  await button(page, 'Start a new sandbox').click();
  await awaitPrompt(page);
  await run(page, 'grep -q precious kept.txt');
});

test('a paused sandbox wakes by its button or by a return to its page, and says what it has kept', async () => {
  const page = await learnerAt((await serve()).url, '/learn/publish-a-port');
  await run(page, 'docker run -d --name web -p 8080:80 nginx && docker run -d --rm --name brief busybox sleep 900');
  await button(page, 'Pause').click();
  await screenshot(page, 'sleep-dialog');
  await button(page, 'Pause sandbox').click();
  await page.getByText('You paused your sandbox.').waitFor();
  expect(await statusText(page)).toBe('Wake your sandbox to see your checks');
  await look(page, 'sleep-asleep');

  await button(page, 'Wake it').click();
  const notice = page.getByRole('note', { name: 'Your earlier sandbox' });
  await textOf(notice).toMatch(/This is a new shell.*web was started again. brief was removed because of --rm/);
  await expect.poll(() => statusText(page)).toContain('Exercise complete');
  await look(page, 'sleep-awake');
  await button(notice, 'Dismiss').click();
  await page.reload();
  await awaitPrompt(page);
  expect(await notice.count()).toBe(0);

  await button(page, 'Pause').click();
  await button(page, 'Pause sandbox').click();
  await button(page, 'Wake it').waitFor();
  await page.setViewportSize(PHONE.viewport);
  await page.reload();
  await button(page, 'Sandbox').click();
  await textOf(notice).toContain('web was started again');
  await awaitPrompt(page);
  await look(page, 'sleep-phone');
});

test('an idle sandbox warns first, and then says that it was idle', async () => {
  const page = await learnerAt((await serve(['--idle-minutes', '0.25'])).url, '/playground');
  await textOf(page.getByRole('alert')).toContain('unless you use it');
  await page.getByText('Your sandbox ended after 15 seconds without use.').waitFor();
});

test('on a full host learners see their place, move up, and are not pushed back by a reset', async () => {
  const { url } = await serve(['--max-sandboxes', '1']);
  const first = await learnerAt(url, '/playground');
  const [second, third] = [await newPage(url), await newPage(url)];
  await second.goto('/learn/publish-a-port');
  await second.getByText('You are number 1 in the queue').waitFor();
  await third.goto('/playground');
  await third.getByText('You are number 2 in the queue').waitFor();
  await screenshot(second, 'queue');

  const { id } = await state(first);
  await button(first, 'Reset').click();
  await button(first, 'Reset sandbox').click();
  await expect.poll(() => state(first)).toMatchObject({ phase: 'ready', id: expect.not.stringMatching(id) });
  await second.getByText('You are number 1 in the queue').waitFor();

  await first.evaluate(
    (sandboxId) => fetch(`/api/sandboxes/${sandboxId}`, { method: 'DELETE' }),
    (await state(first)).id,
  );
  await awaitPrompt(second);
  await third.getByText('You are number 1 in the queue').waitFor();
});

test('a page is told when the server is stopped, and the files are there after it starts again', async () => {
  const server = await serve();
  const page = await learnerAt(server.url, '/playground');
  await run(page, 'echo precious > kept.txt');
  await server.stop();
  await page.getByText('The Slipway server was stopped.').waitFor();

  await serve(['--port', server.port], { dataDir: server.dataDir });
  await button(page, 'Start a new sandbox').click();
  await awaitPrompt(page);
  await run(page, 'grep -q precious kept.txt');
});

test('a host that is short of disk lets nobody new in, and says why', async () => {
  const server = await serve(['--min-free-disk-mb', '1000000000']);
  const page = await newPage(server.url);
  await page.goto('/playground');
  await page.getByText("The server's disk is nearly full").waitFor();
  expect(server.output.stderr).toContain('new learners wait');
});

test('a sandbox that fails to wake stays asleep, until it wakes or its learner replaces it', async () => {
  const { url, dataDir } = await serve(['--warm-sandboxes', '0']);
  const page = await learnerAt(url, '/playground');
  async function onItsDisk(command: string) {
    const [{ Id, ImageID }] = await sleepingOf(dataDir);
    const HostConfig = { VolumesFrom: [Id], NetworkMode: 'none' };
    const [{ StatusCode }, container] = await hostDocker().run(ImageID, ['sh', '-c', command], process.stderr, {
      HostConfig,
    });
    await container.remove();
    expect(StatusCode).toBe(0);
  }
  async function failToWake() {
    await button(page, 'Pause').click();
    await button(page, 'Pause sandbox').click();
    await expect.poll(() => containersOf(dataDir)).toEqual([]);
    await onItsDisk('cp /disk/note /disk/good && echo damaged >/disk/note');
    await button(page, 'Wake it').click();
    await page.getByText('It is still asleep, and nothing in it is lost.').waitFor();
  }

  await run(page, 'docker volume create mine && touch mine.txt');
  await failToWake();
  await look(page, 'sleep-failed');
  await onItsDisk('mv /disk/good /disk/note');
  await button(page, 'Try again').click();
  await awaitPrompt(page);
  await run(page, 'docker volume inspect mine');

  await failToWake();
  await button(page, 'Replace it with a new one').click();
  await awaitPrompt(page);
  await run(page, 'test -f mine.txt && ! docker volume inspect mine');
  await expect.poll(() => sleepingOf(dataDir)).toEqual([]);
});
