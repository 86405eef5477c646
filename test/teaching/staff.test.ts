import { expect, onTestFinished, test } from 'vitest';
import { button, confirm, look, newPage, pageOf, PHONE, region, signUp, textOf } from '../support/browser.ts';
import { usePostgres } from '../support/postgres.ts';
import { startPeer, via } from '../support/servers.ts';
import { firstAdmin, joinStaff, newAssignment, newInstructor } from '../support/teaching.ts';

const postgres = usePostgres();

test('an owner invites, promotes, hands over and leaves, while the others use another server', async () => {
  const database = await postgres.database();
  const [one, two] = await Promise.all([1, 2].map(() => startPeer(database, ['--warm-sandboxes', '0'])));
  onTestFinished(async () => void (await Promise.all([one.stop(), two.stop()])));
  const admin = await firstAdmin(one);
  const [first, heir] = [await newInstructor(admin, 'First owner'), await newInstructor(via(two, admin), 'Heir')];
  const { classId, base } = await newAssignment(first, 'publish-a-port');
  await joinStaff(first, base, 'assistant', heir);
  const address = `/teach/classes/${classId}?tab=staff`;
  const owner = await pageOf(first);
  const row = (page, name: string) => region(page, 'Staff').getByRole('listitem').filter({ hasText: name });
  await owner.goto(address);
  await button(owner, 'Invite an assistant').click();

  const assistant = await newPage(two.url, { ...PHONE, colorScheme: 'dark' });
  await assistant.goto(new URL(await owner.getByText('/teach/join/').innerText()).pathname);
  await textOf(assistant.getByRole('main')).toContain('invited to this class as an assistant');
  await look(assistant, 'staff-invitation');
  await signUp(assistant, 'Assistant');
  await assistant.getByRole('link', { name: 'Open the class' }).click();
  await assistant.getByRole('tab', { name: 'Staff' }).click();
  await textOf(region(assistant, 'Staff')).toMatch(/First owner\s+Owner\s+Heir\s+Assistant\s+Assistant \(you\)/);
  expect(await assistant.getByRole('main').getByRole('button').allInnerTexts()).toEqual(['Leave']);
  await look(assistant, 'staff-assistant');
  await assistant.goto('/teach');
  await textOf(assistant.getByRole('main')).toMatch(/Class\s+1 learner · 1 assignment\s+Assistant\s*$/);
  await look(assistant, 'staff-teach');

  await button(row(owner, 'Heir'), 'Make co-teacher').click();
  await textOf(row(owner, 'Heir')).toContain('Co-teacher');
  await owner.getByText('/teach/join/').waitFor({ state: 'detached' });
  await look(owner, 'staff-owner');
  await confirm(owner, 'Hand over', row(owner, 'Heir'));
  await button(owner, 'Delete class').waitFor({ state: 'detached' });
  expect((await heir.ok('GET', base)).role).toBe('owner');

  await confirm(owner, 'Remove');
  await textOf(region(owner, 'Staff')).not.toContain('Assistant');
  expect((await assistant.request.get(`${base}/gradebook`)).status()).toBe(403);
  await confirm(owner, 'Leave');
  await owner.waitForURL('**/teach');
  expect(await via(two, first).refusal('GET', base)).toMatch(/^404/);
});
