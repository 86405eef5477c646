import { describe, expect, onTestFinished, test } from 'vitest';
import { listen } from '../../apps/server/src/http/listen.ts';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import type { Product } from '../support/lms-gradebook.ts';
import { launcher, stepOf } from '../support/lms-launcher.ts';
import { LmsRegistrar, TOOL } from '../support/lms-registrar.ts';
import { CLAIM, Lms } from '../support/lms.ts';
import { usePostgres } from '../support/postgres.ts';
import { withAccount } from '../support/teaching.ts';

const postgres = usePostgres();
const lessons = tempFolder({ '1-unit/1-alpha/lesson.md': lessonText('Alpha') });
const [[, newFolder], [, newDatabase]] = eachStore(postgres);
const TEACHER = { user: 'teacher', teaches: true };
const deployment = (id: string) => ({ [`${CLAIM}deployment_id`]: id });

async function serve(flags: object) {
  const server = await startInProcess({ publicUrl: undefined, ...flags, lessons });
  return { ...server, url: await listen(server.platform.app, { host: '127.0.0.1', port: 0 }) };
}

/** Opens an address at this server, whichever server it names. */
const open = async (address: string, { url }: { url: string }) =>
  stepOf(await fetch(address.replace(new URL(address).origin, url)));

async function school(flags: object, product: Product = 'moodle') {
  const server = await serve(flags);
  const lms = await new Lms(server.url, product).start();
  onTestFinished(() => lms.stop());
  // Making a signing key is slow, so the tool borrows the platform's.
  const privateKey = String(lms.key.privateKey.export({ type: 'pkcs8', format: 'pem' }));
  await server.platform.site.update(({ ltiKeys }) =>
    ltiKeys.push({ id: 'tool', privateKey, createdAt: new Date().toISOString() }),
  );
  const registrar = new LmsRegistrar(lms);
  const admin = await withAccount(server.url);
  await admin.ok('POST', '/api/invitation', { token: await server.platform.invitations.issue('admin') });
  const newLink = () => admin.ok('POST', '/api/admin/lti/links');
  const register = async (link?: { url: string }) => open(registrar.start((link ?? (await newLink())).url), server);
  const status = () => admin.ok('GET', '/api/admin/lti');
  return { ...server, ...launcher(() => lms), lms, registrar, admin, newLink, register, status };
}

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test('a link and a failure outlast a restart, and the link works once', async () => {
    const flags = await newStore();
    const { lms, registrar, newLink, register, close } = await school(flags);
    const link = await newLink();
    registrar.changes = { jwks_uri: undefined };
    expect(await register(link)).toMatchObject({
      step: 'not-registered',
      message: expect.stringContaining('jwks_uri'),
    });
    await close();

    const again = await serve(flags);
    lms.toolUrl = again.url;
    registrar.changes = {};
    expect(await open(registrar.start(link.url), again)).toMatchObject({ step: 'registered', warnings: [] });
    expect((await open(registrar.start(link.url), again)).message).toContain('has been used');
    expect(again.platform.site.value.platforms).toMatchObject([{ ...lms.registration, name: expect.any(String) }]);
    expect(await again.platform.lmsFailures.list()).toMatchObject([{ activity: 'registration', count: 1 }]);
  });
});

test('two servers use a link once, and share their failures', async () => {
  const flags = { ...(await newDatabase()), previewDomain: 'preview.example.test' };
  const first = await school(flags);
  const link = await first.newLink();
  const second = await serve({ ...flags, dataDir: tempFolder() });
  const steps = await Promise.all(
    [first, second, first, second].map((at) => open(first.registrar.start(link.url), at)),
  );
  expect(steps.filter(({ step }) => step === 'registered')).toHaveLength(1);
  expect(first.registrar.tools).toHaveLength(1);

  const login = new URLSearchParams({ ...first.lms.loginFields(TEACHER), client_id: 'other' });
  for (const { url } of [first, second]) await fetch(`${url}/lti/login?${login}`);
  await expect.poll(async () => (await first.status()).failures).toMatchObject([{ activity: 'launch', count: 2 }]);
});

test('nothing is asked of anyone without a valid link', async () => {
  const { registrar, admin, newLink, register, status, platform, url } = await school(await newFolder());
  const [withdrawn, expired, unused] = [await newLink(), await newLink(), await newLink()];
  await admin.ok('DELETE', `/api/admin/lti/links/${withdrawn.id}`);
  await platform.site.update(({ registrationLinks }) => (registrationLinks[0].expiresAt = new Date().toISOString()));
  for (const link of [withdrawn, expired, { url: `${url}/lti/register?link=guess` }, { url: `${url}/lti/register` }])
    expect(await register(link)).toMatchObject({
      step: 'not-registered',
      remedy: "Ask Slipway's admin for a new link.",
    });
  // Someone opens it from an email.
  expect((await open(unused.url, { url })).message).toContain('It has not been used');
  expect(registrar.requests).toEqual([]);
  expect(await status()).toEqual({
    platforms: [],
    failures: [],
    links: [{ id: unused.id, expiresAt: unused.expiresAt }],
  });
  expect(JSON.stringify(platform.site.value)).not.toContain(new URL(unused.url).searchParams.get('link'));
});

test('a wrong configuration is refused before anything is sent, and the link still works', async () => {
  const { lms, registrar, newLink, register, status } = await school(await newFolder());
  const link = await newLink();
  const { port } = new URL(lms.url);
  for (const [changes, cause] of [
    [{ issuer: `http://localhost:${port}` }, 'calls itself'],
    [{ issuer: `${lms.url}/openid` }, 'calls itself'],
    [{ issuer: `${lms.url}/?school=1` }, 'calls itself'],
    [{ jwks_uri: 'http://lms.example.test/keys' }, 'needs https'],
    [{ authorization_endpoint: 'javascript:alert(1)' }, 'authorization_endpoint'],
    [{ token_endpoint: `http://name:secret@127.0.0.1:${port}/token` }, 'password'],
    [{ padding: 'x'.repeat(70_000) }, 'larger than 64 kB'],
  ]) {
    registrar.changes = changes;
    expect((await register(link)).message).toContain(cause);
  }
  expect(registrar.requests).not.toContain('/registrations');
  registrar.changes = {};

  const { intercept } = lms;
  for (const [path, answer, cause] of [
    ['/openid-configuration', () => ({ status: 302, headers: { location: '/jwks' } }), 'redirect'],
    ['/openid-configuration', () => ({ status: 200, body: '<html>Log in</html>' }), 'web page'],
    ['/registrations', ({ authorization }) => ({ status: 401, body: `Bad ${authorization}` }), '401: “Bad Bearer …”'],
    ['/registrations', () => ({ status: 200, body: '{}' }), 'without a client id'],
  ]) {
    lms.intercept = (url, headers, body) => (url.pathname === path ? answer(headers) : intercept(url, headers, body));
    expect((await register(link)).message).toContain(cause);
  }
  lms.intercept = intercept;
  expect((await status()).platforms).toEqual([]);
  expect((await register(link)).step).toBe('registered');
});

test('a public server asks nothing of its own machine', async () => {
  const { registrar, register } = await school({ ...(await newFolder()), publicUrl: 'https://learn.example.test' });
  expect((await register()).message).toContain("Slipway's own machine");
  expect(registrar.requests).toEqual([]);
});

test('registering again keeps the name, the deployments and the classes', async () => {
  const { lms, admin, register, launch, status, platform } = await school(await newFolder());
  expect((await register()).steps.join()).toContain('Activate');
  await launch(TEACHER);
  await admin.ok('POST', '/api/admin/lti/platforms', { ...lms.registration, deploymentIds: ['one', 'two'] });
  const { platforms } = await status();
  expect(await register()).toMatchObject({ updated: true, name: 'Test LMS' });
  expect((await status()).platforms).toEqual(platforms);
  expect((await launch(TEACHER)).status).toBe(200);
  expect(platform.classes.all).toHaveLength(1);
});

test('a link cannot bring other keys for an issuer that is registered', async () => {
  const { lms, registrar, register, status } = await school(await newFolder());
  await register();
  const { platforms } = await status();
  registrar.changes = { jwks_uri: `${lms.url}/files/keys.json` };
  expect((await register()).message).toContain('another keyset URL');
  expect((await status()).platforms).toEqual(platforms);
  expect(registrar.tools).toHaveLength(1);
});

test('the admin is told what Moodle does not offer, and that it cannot read the keyset', async () => {
  const { registrar, register, status } = await school(await newFolder());
  registrar.blocksKeyset = true;
  registrar.scopes = registrar.scopes.slice(0, 1);
  const { warnings } = await register();
  expect(warnings).toEqual([expect.stringContaining('Names and Roles'), expect.stringContaining('cURL blocked hosts')]);
  expect((await status()).failures).toMatchObject([{ remedy: expect.stringContaining('cURL allowed ports') }]);
});

test("Canvas's deployment is that of the first instructor whom it signs for, and any other needs the admin", async () => {
  const { lms, registrar, register, launch, status } = await school(await newFolder(), 'canvas');
  expect(await register()).toMatchObject({ name: 'Canvas at Test University', warnings: [] });
  expect(registrar.tools[0].scope.split(' ')).toEqual(registrar.scopes);
  expect(registrar.tools[0][TOOL]).toMatchObject({
    'https://canvas.instructure.com/lti/privacy_level': 'public',
    claims: expect.arrayContaining(['name', 'email']),
    custom_parameters: { slipway_due: '$ResourceLink.submission.endDateTime' },
    messages: [{ placements: [expect.stringMatching(/\/assignment_selection$/), expect.stringMatching(/link_sel/)] }],
  });

  expect((await launch(TEACHER, { ...deployment('other client'), aud: 'other' })).status).toBe(403);
  expect((await launch({ user: 'one', assignmentId: 'a' }, deployment('learner'))).status).toBe(403);
  const racing = await Promise.all(['7:a', '8:b'].map((id) => launch(TEACHER, deployment(id))));
  expect(racing.map(({ status }) => status).sort()).toEqual([200, 403]);
  const { platforms, failures } = await status();
  expect(platforms[0].deploymentIds).toEqual([racing[0].ok ? '7:a' : '8:b']);
  expect(platforms[0].tokenAudience).toBe(lms.tokenAudience);
  expect(failures[0]).toMatchObject({ verified: true, remedy: expect.stringContaining('Settings › Apps') });
});

test('junk pushes out no failure of a registered LMS', async () => {
  const { lms, admin, register, launch, logIn, post, status, platform } = await school(await newFolder());
  await register();
  await launch(TEACHER, deployment('other'));
  await launch(TEACHER, { exp: 1 });
  const real = (await status()).failures;
  expect(real).toMatchObject([
    { verified: false, remedy: expect.stringContaining('clocks') },
    { verified: true, course: 'Containers </script> 101', remedy: expect.stringContaining('Deployment ID') },
  ]);

  for (let index = 0; index < 30; index++) {
    await post('/lti/login', { ...lms.loginFields(TEACHER), iss: `https://junk-${index}.test` });
    await post('/lti/login', { ...lms.loginFields(TEACHER), client_id: `junk-${index}` });
    await post('/lti/launch', { state: `junk-${index}` });
    await post('/lti/launch', { state: (await logIn(TEACHER)).state, error: `Telephone us on ${index}` });
  }
  const { failures } = await status();
  expect(failures).toEqual(expect.arrayContaining(real));
  expect(failures.map(({ count }) => count).sort()).toEqual([1, 1, 1, 1, 1, 1, 1, 30, 30]);
  expect(JSON.stringify(failures)).not.toContain('Telephone');
  await admin.ok('DELETE', '/api/admin/lti/failures');
  expect(await platform.lmsFailures.list()).toEqual([]);
});
