import jsQR from 'jsqr';
import { expect, test } from 'vitest';
import {
  awaitPrompt,
  button,
  confirm,
  look,
  newPage,
  openTool,
  pageOf,
  PHONE,
  region,
  run,
  screenshot,
  screenShows,
  statusText,
  textOf,
  type,
} from '../support/browser.ts';
import { containersOf, useServer } from '../support/slipway.ts';
import { firstAdmin, newInstructor } from '../support/teaching.ts';

const server = useServer('--access', 'closed', '--warm-sandboxes', '0');

const SWAPPED = 'docker run -d --name web -p 80:8080 nginx';
const RIGHT = 'docker rm -f web; docker run -d --name web -p 8080:80 nginx';

/** What a phone's camera would read. */
async function scan(picture) {
  const { pixels, side } = await picture.evaluate(async (svg) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
    await image.decode();
    const canvas = new OffscreenCanvas(200, 200).getContext('2d')!;
    canvas.drawImage(image, 0, 0, 200, 200);
    return { pixels: [...canvas.getImageData(0, 0, 200, 200).data], side: 200 };
  });
  return jsQR(Uint8ClampedArray.from(pixels), side, side)?.data;
}

test(
  'an instructor runs a workshop for three learners, from the join code to the report',
  { timeout: 400_000 },
  async () => {
    const instructor = await newInstructor(await firstAdmin(server), 'Instructor');
    const teacher = await pageOf(instructor);
    await teacher.goto('/teach');
    await button(teacher, 'New workshop').click();
    await teacher.getByLabel('Title', { exact: true }).fill('Docker in an afternoon');
    for (const title of ['Publish a port', 'Named volumes']) await teacher.getByLabel(title, { exact: true }).check();
    await look(teacher, 'teach');
    await button(teacher, 'Create workshop').click();
    const code = await teacher.locator('[data-join-code]').innerText();
    const link = await scan(teacher.getByRole('img', { name: 'QR code' }));
    expect(link).toBe(`${server.url}/join/${code}`);
    await teacher.getByLabel('Learners').fill('3');
    await button(teacher, 'Prepare for 3 learners').click();
    await teacher.getByText('3 of 3 sandboxes are started').waitFor();
    await look(teacher, 'workshop-invite');

    // One is turned away until they type the code. The others follow the link.
    const names = ['Learner A', 'Learner B', '<b>Learner C</b>'];
    const [a, b, c] = await Promise.all(names.map(() => newPage(server.url)));
    await a.goto('/learn/publish-a-port');
    await a.getByRole('link', { name: 'Enter a code' }).click();
    await a.getByRole('textbox', { name: 'Code' }).fill(code.toLowerCase());
    await button(a, 'Continue').click();
    for (const [index, page] of [a, b, c].entries()) {
      if (page !== a) await page.goto(link);
      await page.getByLabel('Your name').fill(names[index]);
      await button(page, 'Join').click();
      await textOf(region(page, 'Lessons')).toMatch(/Named volumes\s+Not released yet/);
      await page.getByRole('link', { name: 'Go on with lesson 1' }).click();
      await awaitPrompt(page);
    }

    await Promise.all([run(a, SWAPPED), run(b, SWAPPED), run(c, RIGHT)]);
    await button(b, 'Ask for help').click();
    await b.getByLabel('What is the trouble?').fill('curl gets nothing');
    await button(b, 'Join the queue').click();
    await textOf(region(b, 'Workshop')).toContain('Number 1 in the help queue');
    await openTool(teacher, 'Board');
    await textOf(region(teacher, 'Mistakes')).toContain('2 learners swapped the ports');
    await textOf(region(teacher, 'Help queue')).toMatch(/Learner B[^]*curl gets nothing/);
    const row = (name: string) => region(teacher, 'Learners').getByRole('row').filter({ hasText: name });
    await textOf(row(names[0])).toMatch(/Working\s+✓\s+✗\s+·\s+0 of 2/);
    await textOf(row(names[1])).toContain('Needs help');
    await textOf(row(names[2])).toMatch(/Done\s+✓\s+✓\s+✓\s+1 of 2/);
    await look(teacher, 'workshop-board');

    // The instructor explains, in a message and in a terminal of their own.
    await teacher.getByLabel('Message', { exact: true }).fill("The host's port comes first: `-p 8080:80`");
    await button(teacher, 'Send').click();
    const own = await teacher.context().newPage();
    await own.goto('/playground');
    await awaitPrompt(own);
    await button(teacher, 'Show my terminal').click();
    await own.getByText('Your workshop can see your first terminal').waitFor();
    await run(own, 'echo "host:"container');
    await textOf(region(a, 'Workshop')).toContain("The host's port comes first: -p 8080:80");
    await textOf(region(a, "The instructor's terminal")).toContain('host:container');
    await look(a, 'workshop-learner');
    await button(teacher, 'Stop showing my terminal').click();
    for (const page of [a, b]) await region(page, "The instructor's terminal").waitFor({ state: 'detached' });

    // Then they help the one who asked.
    await button(region(teacher, 'Help queue'), 'Watch').click();
    await b.getByText('Instructor is watching your terminals').waitFor();
    await screenShows(teacher, '-p 80:8080');
    await textOf(region(teacher, 'Their engine')).toContain('web');
    await button(teacher, 'Ask to type').click();
    await button(b, 'Allow').waitFor();
    await screenshot(b, 'workshop-consent');
    await button(b, 'Allow').click();
    await teacher.getByText('You may type.').waitFor();
    await type(teacher, RIGHT);
    await expect.poll(() => statusText(b)).toBe('Exercise complete');
    await screenshot(teacher, 'workshop-watch');
    await button(teacher.getByRole('dialog'), 'Helped').click();
    await button(teacher, 'Stop watching').click();
    await b.getByText('is watching').waitFor({ state: 'detached' });
    await button(b, 'Ask for help').waitFor();
    await textOf(region(teacher, 'Mistakes')).toContain('1 learner swapped the ports');

    // The one who is still wrong gets a fresh sandbox, and moves to a phone.
    await button(row(names[0]), names[0]).click();
    await button(teacher, 'Extend').click();
    await confirm(teacher, 'Reset');
    await expect.poll(() => statusText(a)).toBe('0 of 3 checks pass');
    await button(teacher, 'Rejoin code').click();
    const rejoinCode = await teacher.getByText('Their rejoin code is').locator('code').innerText();
    await button(teacher, 'Stop watching').click();
    const phone = await newPage(server.url, PHONE);
    await phone.goto(`/join/${rejoinCode}`);
    await button(phone, 'Carry on as Learner A').click();
    await phone.getByText('Welcome, Learner A.').waitFor();
    await screenshot(phone, 'workshop-phone');

    await c.getByRole('link', { name: 'Back to the workshop' }).waitFor();
    await phone.goto('/learn/named-volumes');
    await phone.getByText('has not released this lesson').waitFor();
    await button(teacher, 'Release the next').click();
    await phone.getByRole('heading', { name: 'Named volumes' }).waitFor();
    await c.getByRole('link', { name: 'Next lesson' }).click();
    await c.getByRole('heading', { name: 'Named volumes' }).waitFor();
    await teacher.getByLabel('Lesson to show').selectOption('publish-a-port');
    await textOf(row(names[2])).toMatch(/Working\s+Named volumes/);

    await confirm(teacher, 'End workshop');
    await textOf(region(teacher, 'Completion')).toMatch(/Publish a port\s+2 of 3\s+Named volumes\s+0 of 3/);
    await textOf(region(teacher, 'Time per exercise')).toMatch(/Publish a port\s+\d+ (s|min) \(/);
    await textOf(region(teacher, 'Commonest mistakes')).toMatch(/Swapped the ports\s+2 learners/);
    await look(teacher, 'workshop-report');
    await textOf(region(b, 'Your sandbox')).toContain('The workshop has ended.');
    // Only the instructor's own is left.
    await expect.poll(async () => (await containersOf(server.dataDir)).length).toBe(1);
  },
);
