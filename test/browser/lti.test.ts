import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, newPage, screenshot, seriousViolations, signUp, useServer } from '../support/browser.ts';
import { CLAIM, LINKING, Lms } from '../support/lms.ts';
import { adminLink } from '../support/teaching.ts';

const server = useServer();
let lms: Lms;
let assignmentId: string;

// The LMS is at 127.0.0.1 and Slipway at localhost, which to a browser are two sites.
beforeAll(async () => void (lms = await new Lms(`http://localhost:${server.port}`).start()));
afterAll(() => lms.stop());

const frameOf = (page) => page.frameLocator('iframe');
const seesAssignment = (page) =>
  page.getByRole('region', { name: 'Publish a port' }).getByText('Containers </script> 101').waitFor();

async function opens(page, label: string) {
  const opened = page.context().waitForEvent('page');
  await button(frameOf(page), label).click();
  await seesAssignment(await opened);
}

/** A browser that keeps no cookie at all in a frame, not even a partitioned one. */
async function strictPage() {
  const page = await newPage(lms.url);
  await page.context().addInitScript(() => {
    if (window !== top) Object.defineProperty(document, 'cookie', { get: () => '', set: () => undefined });
  });
  return page;
}

test('the admin registers an LMS, and its instructor picks an assignment inside its frame', async () => {
  const admin = await newPage(lms.toolUrl);
  await admin.goto(new URL(await adminLink(server)).pathname);
  await signUp(admin, 'Admin');
  await admin.getByRole('link', { name: 'Start teaching' }).click();
  await admin.getByRole('link', { name: 'access, instructors and LMSs' }).click();
  await button(admin, 'Make a link').click();
  await admin.getByText(`${lms.toolUrl}/invite/`).waitFor();
  await button(admin, 'Register an LMS').click();
  const form = admin.getByRole('form', { name: 'Register an LMS' });
  for (const [index, value] of Object.values(lms.registration).entries())
    await form.getByRole('textbox').nth(index).fill(String(value));
  await button(form, 'Save').click();
  await admin.getByText('Test LMS').waitFor();
  await screenshot(admin, 'admin');
  expect(await seriousViolations(admin)).toEqual([]);

  const page = await newPage(lms.url);
  await page.goto(lms.page({ user: 'teacher', teaches: true }, 'frame'));
  await frameOf(page).getByLabel('Assignment').selectOption({ label: 'Publish a port' });
  await frameOf(page).getByLabel('Points').fill('20');
  await screenshot(page, 'lti-pick');
  await button(frameOf(page), 'Add to the course').click();
  await frameOf(page).getByText('The link is added.').waitFor();
  expect(lms.links).toMatchObject([
    {
      [`${CLAIM}message_type`]: 'LtiDeepLinkingResponse',
      [`${CLAIM}deployment_id`]: 'one',
      [`${LINKING}data`]: 'opaque',
      [`${LINKING}content_items`]: [
        { type: 'ltiResourceLink', title: 'Publish a port', lineItem: { scoreMaximum: 20 } },
      ],
    },
  ]);
  assignmentId = lms.links[0][`${LINKING}content_items`][0].custom.slipway_assignment;
});

test('a launch in a window leads straight to the assignment', async () => {
  const page = await newPage(lms.url);
  await page.goto(lms.page({ user: 'one', assignmentId }, 'window'));
  await seesAssignment(page);
});

test('a launch in a frame offers a window, and the rest of the site cannot be framed', async () => {
  const page = await newPage(lms.url);
  await page.goto(lms.page({ user: 'two', assignmentId }, 'frame'));
  await opens(page, 'Open Slipway');
  expect((await fetch(`${server.url}/assignments`)).headers.get('content-security-policy')).toContain(
    "frame-ancestors 'none'",
  );
});

test("with cookies blocked, the LMS's storage holds the proof", async () => {
  const page = await strictPage();
  lms.beforeAuth = () => page.context().clearCookies();
  await page.goto(lms.page({ user: 'three', assignmentId }, 'frame-with-storage'));
  await opens(page, 'Open Slipway');
});

test('with cookies blocked and no such storage, the launch begins again in a window', async () => {
  const page = await strictPage();
  lms.beforeAuth = async () => undefined;
  await page.goto(lms.page({ user: 'four', assignmentId }, 'frame'));
  await opens(page, 'Open in a new window');
});
