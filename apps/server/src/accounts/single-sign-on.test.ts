import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { expect, onTestFinished, test, vi } from 'vitest';
import { singleServer } from '../cluster/single-server.ts';
import { settingsSchema } from '../common/settings/schema.ts';
import { SingleSignOn } from './single-sign-on.ts';

const BASIC = 'client_secret_basic';
const POST = 'client_secret_post';
const SECRET = 'a secret: with/odd+characters';
const REDIRECT = 'http://localhost/sso/callback';

// The provider warns of each setting that is only fit for tests.
for (const level of ['info', 'warn']) vi.spyOn(console, level).mockImplementation(() => undefined);

/** A provider that lists some methods in its metadata, and takes only one from this client. */
async function providerWith(listed: string[] | undefined, accepted: string, secret = SECRET) {
  const tried: string[] = [];
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    clients: [{ client_id: 'slipway', client_secret: SECRET, redirect_uris: [REDIRECT] }],
    findAccount: (_context, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  });
  provider.use(async (context, next) => {
    if (context.path === '/token') tried.push(context.get('authorization') ? BASIC : POST);
    if (context.path === '/token' && tried.at(-1) !== accepted) {
      if (tried.at(-1) === BASIC) context.set('www-authenticate', 'Basic realm="provider"');
      return Object.assign(context, { status: 401, body: { error: 'invalid_client' } });
    }
    await next();
    if (context.path.endsWith('openid-configuration')) context.body.token_endpoint_auth_methods_supported = listed;
  });
  server.on('request', provider.callback());
  const signOn = new SingleSignOn(
    settingsSchema.parse({ oidcIssuer: issuer, oidcClientId: 'slipway', oidcClientSecret: secret }),
    singleServer(),
  );

  async function logIn(forgedCode?: string) {
    const { url, state } = await signOn.begin(REDIRECT, { guestId: undefined, next: '/' });
    const { nonce, code_challenge: codeChallenge } = Object.fromEntries(new URL(url).searchParams);
    const grant = new provider.Grant({ accountId: 'person', clientId: 'slipway' });
    grant.addOIDCScope('openid');
    const code = await new provider.AuthorizationCode({
      ...{ accountId: 'person', client: await provider.Client.find('slipway'), grantId: await grant.save() },
      ...{ scope: 'openid', redirectUri: REDIRECT, nonce, codeChallenge, codeChallengeMethod: 'S256' },
    }).save();
    return signOn.finish(state, String(new URLSearchParams({ code: forgedCode ?? code, state, iss: issuer })));
  }
  return { tried, logIn };
}

test.each([
  ['lists no method', undefined, BASIC, [BASIC, BASIC]],
  ['lists only the form', ['private_key_jwt', POST], POST, [POST, POST]],
  ['lists the form first, and fails on the header, as Google does', [POST, BASIC], POST, [POST, POST]],
  ['lists the form first, and has this client registered for the header', [POST, BASIC], BASIC, [POST, BASIC, BASIC]],
  ['lists the header first, and has this client registered for the form', [BASIC, POST], POST, [BASIC, POST, POST]],
])('two people log in at a provider that %s', async (_, listed, accepted, expected) => {
  const { tried, logIn } = await providerWith(listed, accepted);
  expect([(await logIn()).subject, (await logIn()).subject]).toEqual(['person', 'person']);
  expect(tried).toEqual(expected);
});

test('a wrong secret is named, and a wrong code is not tried twice', async () => {
  await expect((await providerWith([POST, BASIC], BASIC, 'wrong')).logIn()).rejects.toThrow('(invalid_client)');
  const { tried, logIn } = await providerWith([POST, BASIC], POST);
  await expect(logIn('forged')).rejects.toThrow('(invalid_grant)');
  expect(tried).toEqual([POST]);
});
