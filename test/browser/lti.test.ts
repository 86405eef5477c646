import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, look, newPage, region, screenshot, seriousViolations, signUp, textOf } from '../support/browser.ts';
import { CLAIM, LINKING, Lms } from '../support/lms.ts';
import { useServer } from '../support/slipway.ts';
import { adminLink } from '../support/teaching.ts';

const AUDIENCE = 'https://audience.example.test/auth/token';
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
  await button(admin, 'Register an LMS by hand').click();
  const form = admin.getByRole('form', { name: 'Register an LMS' });
  for (const [index, value] of Object.values(lms.registration).entries())
    await form.getByRole('textbox').nth(index).fill(String(value));
  lms.tokenAudience = AUDIENCE;
  await form.getByLabel('Token audience').fill(AUDIENCE);
  await screenshot(admin, 'admin-lms-form');
  await button(form, 'Save').click();
  await admin.getByText('Test LMS').waitFor();
  await screenshot(admin, 'admin');
  expect(await seriousViolations(admin)).toEqual([]);

  const page = await newPage(lms.url, { timezoneId: 'Asia/Tokyo' });
  await page.goto(lms.page({ user: 'teacher', teaches: true }, 'frame'));
  await frameOf(page).getByLabel('Assignment').selectOption({ label: 'Publish a port' });
  await frameOf(page).getByLabel('Points').fill('20');
  await frameOf(page).getByText('With no due time, it never closes.').waitFor();
  await screenshot(page, 'lti-pick');
  await frameOf(page).getByLabel('Opens').fill('2020-03-01T09:00');
  await frameOf(page).getByLabel('Due').fill('2020-02-01T09:00');
  await button(frameOf(page), 'Add to the course').click();
  await frameOf(page).getByText('It must be due after it opens.').waitFor();
  await screenshot(page, 'lti-pick-refused');
  await frameOf(page).getByLabel('Due').fill('2090-02-01T09:00');
  await button(frameOf(page), 'Add to the course').click();
  await frameOf(page).getByText('The link is added.').waitFor();
  expect(lms.links).toMatchObject([
    {
      [`${CLAIM}message_type`]: 'LtiDeepLinkingResponse',
      [`${CLAIM}deployment_id`]: 'one',
      [`${LINKING}data`]: 'opaque',
      [`${LINKING}content_items`]: [
        {
          type: 'ltiResourceLink',
          title: 'Publish a port',
          lineItem: { scoreMaximum: 20 },
          available: { startDateTime: '2020-03-01T00:00:00.000Z' },
          submission: { endDateTime: '2090-02-01T00:00:00.000Z' },
        },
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

test("the instructor sees what is withheld, and the LMS's reason for a refusal as text", async () => {
  const page = await newPage(lms.toolUrl);
  await page.goto(lms.page({ user: 'teacher', teaches: true, assignmentId }, 'window'));
  await page.getByRole('tab', { name: 'Assignments' }).click();
  await textOf(region(page, 'Publish a port')).toMatch(/withholds the questions and solution until .*2090/);
  await look(page, 'lti-withheld-class');

  lms.onScore = () => ({ status: 400, body: JSON.stringify({ reason: '<img src=x> is not <b>gradable</b>' }) });
  const base = `/api${new URL(page.url()).pathname}`;
  const [{ id }] = (await (await page.request.get(base)).json()).students;
  const data = { assignmentId, lessonId: 'publish-a-port', points: 5, comment: 'Seen' };
  await page.request.post(`${base}/students/${id}/overrides`, { data });
  await expect.poll(async () => (await page.request.get(`${base}/gradebook`)).text()).toContain('gradable');
  await page.getByRole('tab', { name: 'Gradebook' }).click();
  await textOf(region(page, 'Gradebook')).toMatch(/User one, “Publish a port”: .*400: “<img src=x> is not <b>gradable/);
  await look(page, 'lti-refusal');

  await page.goto('/learn/publish-a-port');
  await page.getByText('Learners on this server do not see all of this lesson now').click();
  await textOf(page.getByRole('listitem').filter({ hasText: 'withholds' })).toMatch(
    /“Publish a port” in Containers <\/script> 101 withholds the questions and solution until .*2090/,
  );
  await look(page, 'lti-withheld-lesson');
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
