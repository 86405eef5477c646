import { expect, onTestFinished, test } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { listen } from '../../apps/server/src/http/listen.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { tempFile, tempFolder } from '../support/folders.ts';
import { recordingLog } from '../support/log.ts';
import { signOnProvider } from '../support/sign-on-provider.ts';
import { FIXTURE_LESSONS } from '../support/slipway.ts';
import { withAccount } from '../support/teaching.ts';

async function site(flags: object, options = {}) {
  const provider = await signOnProvider(options);
  const given = { dataDir: tempFolder(), lessons: FIXTURE_LESSONS, oidcScopes: 'groups', ...provider.flags, ...flags };
  const platform = await createPlatform(await loadSettings(given, {}), recordingLog().log);
  onTestFinished(() => platform.close());
  const url = await listen(platform.app, { host: '127.0.0.1', port: 0 });
  provider.register(url);
  const stored = async (name: string) => (await platform.accounts.all()).find(({ account }) => account.name === name);
  return {
    url,
    platform,
    provider,
    stored,
    signOn: (name: string, claims = {}) => provider.signOn(url, name, claims),
    roleOf: async (name: string) => (await stored(name))?.account.role,
  };
}

const at = (domain: string, groups: string[], verified = true) => ({
  email: `someone@${domain}`,
  email_verified: verified,
  groups,
});

test.each([true, false])('both limits must be met, and a refusal makes no account (in token: %s)', async (inToken) => {
  const config = tempFile('oidcGroups: ["cn=students,dc=example"]\noidcInstructorGroups: [staff]\n', 'config.yaml');
  const { signOn, roleOf } = await site({ config, oidcEmailDomains: 'Example.org, example.net' }, { inToken });
  const students = ['other', 'cn=students,dc=example'];
  for (const [claims, text] of [
    [at('<b>.test', students), 'You logged in as someone@&#60;b&#62;.test.'],
    [at('example.com', ['staff']), 'verified email address at example.org or example.net'],
    [at('example.org', students, false), 'has not verified your address'],
    [at('example.org', ['other']), 'does not list you in any of them'],
    [{ groups: students }, 'gave no address'],
  ]) {
    expect(await signOn('refused', claims)).toMatchObject({ status: 403, page: expect.stringContaining(text) });
    expect(await roleOf('refused')).toBeUndefined();
  }
  await signOn('learner', at('EXAMPLE.org', students));
  await signOn('teacher', at('example.net', ['staff']));
  expect([await roleOf('learner'), await roleOf('teacher')]).toEqual(['learner', 'instructor']);
});

test('a role that a group gave goes with the group, and one that the admin gave stays', async () => {
  const { url, platform, signOn, roleOf, stored } = await site({
    oidcInstructorGroups: 'staff',
    oidcGroupsClaim: 'realm_access.roles',
  });
  const admin = await withAccount(url);
  const accept = async (person, role) =>
    person.ok('POST', '/api/invitation', { token: await platform.invitations.issue(role) });
  await accept(admin, 'admin');
  const names = ['plain', 'confirmed', 'invited', 'head'];
  const [plain, , invited, head] = await Promise.all(
    names.map((name) => signOn(name, { realm_access: { roles: ['staff'] } })),
  );
  const { id } = await plain.ok('POST', '/api/teach/classes', { title: 'Kept' });
  await accept(plain, 'learner');
  await admin.ok('PATCH', `/api/admin/accounts/${(await stored('confirmed')).key}`, { role: 'instructor' });
  await accept(invited, 'instructor');
  await accept(head, 'admin');

  for (const name of names) await signOn(name, { realm_access: { roles: [] } });
  expect(await Promise.all(names.map(roleOf))).toEqual(['learner', 'instructor', 'instructor', 'admin']);
  expect(await plain.refusal('GET', `/api/teach/classes/${id}`)).toMatch(/^403/);
  for (const name of names) await signOn(name, { realm_access: { roles: ['staff'] } });
  expect(await Promise.all(names.map(roleOf))).toEqual(['instructor', 'instructor', 'instructor', 'admin']);
  await plain.ok('GET', `/api/teach/classes/${id}`);
});

test('someone who is refused is logged out everywhere, and finds their account again when they are let in', async () => {
  const { signOn, stored } = await site({ oidcGroups: 'students', oidcInstructorGroups: 'staff' });
  const earlier = await signOn('person', { groups: ['staff'] });
  const { learnerId } = (await stored('person')).account;
  expect((await signOn('person', { groups: [] })).status).toBe(403);
  expect(await earlier.refusal('GET', '/api/teach')).toMatch(/^401/);
  expect((await stored('person')).account.role).toBe('learner');
  await signOn('person', { groups: ['students'] });
  expect((await stored('person')).account).toMatchObject({ learnerId, sessions: [expect.anything()] });
});

test.each([
  [{}, 303],
  [{ oidcGroups: 'students' }, 503],
])('a provider that fails to give the groups costs nobody their role (%j)', async (flags, status) => {
  const { provider, signOn, platform } = await site({ ...flags, oidcInstructorGroups: 'staff' });
  const earlier = await signOn('person', { groups: ['staff'] });
  provider.state.userInfoIsDown = true;
  expect((await signOn('person', { groups: ['staff'] })).status).toBe(status);
  expect(await platform.accounts.all()).toMatchObject([{ account: { role: 'instructor', name: 'person' } }]);
  await earlier.ok('GET', '/api/teach');
});
