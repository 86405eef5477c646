import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { awaitPrompt, button, confirm, look, newPage, region, textOf } from '../support/browser.ts';
import { Learner } from '../support/learner.ts';
import { startServer, type Server } from '../support/slipway.ts';
import { adminLink } from '../support/teaching.ts';

const SECRET = 'a secret: with/odd+characters';
let server: Server;
let site: string;
let answer = (_request, response) => response.writeHead(503).end();
const provider = createServer((request, response) => answer(request, response));
let issuer: string;

// The provider is at 127.0.0.1 and Slipway at localhost, which to a browser are two sites.
beforeAll(async () => {
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
  const flags = [
    '--access',
    'closed',
    '--oidc-issuer',
    issuer,
    '--oidc-client-id',
    'slipway',
    '--oidc-name',
    'Campus ID',
    '--oidc-email-domains',
    'example.org',
  ];
  server = await startServer(flags, { env: { SLIPWAY_OIDC_CLIENT_SECRET: SECRET } });
  site = `http://localhost:${server.port}`;
});
afterAll(async () => {
  provider.close().closeAllConnections();
  await server.stop();
});

function openProvider() {
  answer = new Provider(issuer, {
    clients: [{ client_id: 'slipway', client_secret: SECRET, redirect_uris: [`${site}/sso/callback`] }],
    cookies: { keys: ['for the test'] },
    claims: { profile: ['name'], email: ['email', 'email_verified'] },
    findAccount: (_context, accountId) => ({
      accountId,
      claims: () => ({
        sub: accountId,
        name: `<b>${accountId}</b>`,
        email: `${accountId}@example.${accountId === 'outsider' ? 'net' : 'org'}`,
        email_verified: true,
      }),
    }),
  }).callback();
}

async function atProvider(path: string) {
  const page = await newPage(site);
  await page.goto(path);
  await button(page, 'Log in with Campus ID').click();
  await page.locator('[name=login]').waitFor();
  return page;
}

async function signOn(path: string, login: string, endsAt = path) {
  const page = await atProvider(path);
  await page.locator('[name=login]').fill(login);
  await page.locator('[name=password]').fill('any');
  await button(page, 'Sign-in').click();
  await button(page, 'Continue').click();
  await page.waitForURL(({ origin, pathname }) => origin + pathname === site + endsAt);
  return page;
}

test('a provider that is down is named, and is used once it is back', async () => {
  const guest = await Learner.join(server.url);
  expect(await guest.refusal('POST', '/api/account/sign-on', {})).toMatch(/^503 The sign-on provider at 127/);
  openProvider();
  expect((await guest.json('POST', '/api/account/sign-on', {})).url).toContain('code_challenge=');
  for (const next of ['//example.test', '/\\example.test', 'https://example.test', '/\t/example.test'])
    expect(await guest.refusal('POST', '/api/account/sign-on', { next })).toMatch(/^400/);
});

test('people log in at the provider, and the admin sees and ends their sandboxes', async () => {
  const admin = await signOn(new URL(await adminLink(server)).pathname, 'first');
  await admin.getByText('You are logged in as <b>first</b>.').waitFor();
  await admin.getByRole('main').getByRole('button').click();
  await admin.getByRole('link', { name: 'Start teaching' }).waitFor();

  const page = await signOn('/account', 'second');
  await page.getByRole('heading', { name: '<b>second</b>' }).waitFor();
  await expect.poll(() => page.locator('input[type=password]').count()).toBe(0);
  await page.goto('/learn/publish-a-port');
  await awaitPrompt(page);
  const elsewhere = await signOn('/account', 'second');
  expect(await elsewhere.evaluate(async () => (await fetch('/api/sandbox')).json())).toMatchObject({ phase: 'ready' });

  await admin.goto('/admin');
  const hosts = region(admin, 'Hosts and sandboxes');
  await textOf(hosts).toMatch(/Ready\s+1 of 50[^]*<b>second<\/b>\s+Publish a port/);
  await hosts.scrollIntoViewIfNeeded();
  await look(admin, 'admin-hosts');
  await confirm(admin, 'End', hosts);
  await page.getByText("The server's admin ended your sandbox.").waitFor();
});

test("a refusal, a forged code and another browser's sign-on log nobody in", async () => {
  const cancelled = await atProvider('/account');
  await cancelled.getByRole('link', { name: 'Cancel' }).click();
  await cancelled.getByText('The provider did not sign you in (access_denied).').waitFor();

  const page = await atProvider('/account');
  const { name } = (await page.context().cookies()).find((cookie) => cookie.name.startsWith('slipway-sso-'))!;
  const callback = `/sso/callback?${new URLSearchParams({ state: name.slice('slipway-sso-'.length), code: 'forged', iss: issuer })}`;
  expect(await (await fetch(server.url + callback)).text()).toContain('began in another browser');
  await page.goto(callback);
  await page.getByText('(invalid_grant)').waitFor();
  await page.goto(callback);
  await page.getByText('has been used').waitFor();
  await page.goto('/account');
  await page.getByRole('heading', { name: 'You are a guest' }).waitFor();
  await button(page, 'Log in with Campus ID').waitFor();
  await look(page, 'sign-on');
});

test('someone from another email domain is told why they cannot log in', async () => {
  const page = await signOn('/account', 'outsider', '/sso/callback');
  await textOf(page.getByRole('main')).toMatch(/address at example\.org\. You logged in as outsider@example\.net\./);
  await look(page, 'sign-on-refused');
  await page.goto('/account');
  await page.getByRole('heading', { name: 'You are a guest' }).waitFor();
});
