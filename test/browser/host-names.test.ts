import { expect, test } from 'vitest';
import { button, confirm, learnerAt, look, pageOf, region, run, textOf } from '../support/browser.ts';
import { serve } from '../support/slipway.ts';
import { firstAdmin } from '../support/teaching.ts';

// Only names are looked up, and the gateway answers those by itself. Nothing connects to the hosts.
test('the admin sees a host that a learner was refused, allows it, and takes that back', async () => {
  const server = await serve(['--network', 'registries']);
  const admin = await pageOf(await firstAdmin(server));
  const learner = await learnerAt(server.url, '/playground');
  await run(learner, '! getent hosts code.invalid && ! docker run --rm busybox nslookup files.course.invalid');

  await admin.goto('/admin');
  const card = region(admin, 'Internet access');
  const refused = card.getByRole('table', { name: 'Refused hosts' });
  await textOf(refused).toMatch(/files\.course\.invalid\s+1[^]*code\.invalid\s+1/);
  await confirm(admin, 'Allow', refused.getByRole('row', { name: 'code.invalid' }));
  await textOf(card.getByRole('table', { name: 'Allowed hosts' })).toContain('code.invalid');
  expect(await refused.innerText()).not.toContain('code.invalid');
  await run(learner, 'getent hosts code.invalid');

  await card.getByLabel('Allow another host').fill('https://course.invalid/files');
  await button(card, 'Allow host').click();
  await textOf(card).toContain('Give a host name such as');
  await card.scrollIntoViewIfNeeded();
  await look(admin, 'admin-host-names');
  await card.getByLabel('Allow another host').fill(' *.Course.invalid');
  await button(card, 'Allow host').click();
  await textOf(card).toContain('no refused hosts');
  await button(card.getByRole('row', { name: 'code.invalid' }), 'Remove').click();
  await textOf(refused).toContain('code.invalid');
  await run(learner, '! getent hosts code.invalid && getent hosts files.course.invalid');
});
