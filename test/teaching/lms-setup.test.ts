import { expect, onTestFinished, test } from 'vitest';
import { button, look, newPage, pageOf, PHONE, region, textOf } from '../support/browser.ts';
import { launcher } from '../support/lms-launcher.ts';
import { LmsRegistrar } from '../support/lms-registrar.ts';
import { CLAIM, Lms } from '../support/lms.ts';
import { useServer } from '../support/slipway.ts';
import { firstAdmin } from '../support/teaching.ts';

const server = useServer();

test("an LMS's admin pastes one link, and Slipway's admin fixes a failure by its remedy", async () => {
  // The LMS is at 127.0.0.1 and Slipway at localhost, which to a browser are two sites.
  const lms = await new Lms(`http://localhost:${server.port}`, 'canvas').start();
  onTestFinished(() => lms.stop());
  const registrar = new LmsRegistrar(lms);
  const account = Object.assign(await firstAdmin(server), { url: lms.toolUrl });
  const admin = await pageOf(account);
  await admin.goto('/admin');
  await button(admin, 'Make a registration link').press('Enter');
  const link = await admin.getByText('/lti/register?link=').innerText();
  await look(admin, 'lms-link');

  const theirs = await newPage(lms.url);
  const frame = theirs.frameLocator('iframe');
  await theirs.goto(registrar.adminPage);
  await theirs.getByLabel('Tool URL').fill(link);
  registrar.changes = { issuer: 'https://other.example.test/<b>' };
  await button(theirs, 'Add LTI Advantage').click();
  await textOf(frame.getByRole('alert')).toContain('calls itself https://other.example.test/<b>');
  await look(theirs, 'lms-not-registered');
  registrar.changes = {};
  await button(theirs, 'Add LTI Advantage').click();
  await frame.getByRole('heading', { name: 'Slipway is registered' }).waitFor();
  await look(theirs, 'lms-registered');
  await button(frame, 'Finish').press('Enter');
  await button(theirs, 'Activate').click();

  await textOf(region(admin, 'LMSs')).toMatch(/Canvas at Test University[^]*no deployment id yet/);
  expect(await admin.getByText(link).count()).toBe(0);
  await theirs.goto(lms.page({ user: 'teacher', teaches: true }, 'frame'));
  await button(frame, 'Add to the course').waitFor();

  const { launch } = launcher(() => lms);
  const elsewhere = () => launch({ user: 'teacher', teaches: true }, { [`${CLAIM}deployment_id`]: '9:<i>' });
  expect([(await elsewhere()).status, (await elsewhere()).status]).toEqual([403, 403]);
  const narrow = await pageOf(account, { ...PHONE, colorScheme: 'dark' });
  await narrow.goto('/admin');
  await textOf(region(narrow, 'LMS failures')).toMatch(/launch failed[^]*2 times[^]*"9:<i>"[^]*Deployment ids/);
  await region(narrow, 'LMS failures').scrollIntoViewIfNeeded();
  await look(narrow, 'lms-failures-narrow');

  await admin.reload();
  await button(region(admin, 'LMSs'), 'Edit').click();
  await admin.getByLabel('Deployment ids').fill('one, 9:<i>');
  await look(admin, 'lms-edit');
  await button(admin, 'Save').click();
  await button(admin, 'Register an LMS by hand').waitFor();
  expect((await elsewhere()).status).toBe(200);
  await button(admin, 'Clear the list').click();
  await textOf(region(admin, 'LMS failures')).toContain('There are no failed launches');
});
