import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { onTestFinished, vi } from 'vitest';
import { Learner } from './learner.ts';

// The provider warns of each setting that is only fit for tests.
for (const level of ['info', 'warn']) vi.spyOn(console, level).mockImplementation(() => undefined);

/**
 * A real OpenID Connect provider, which ends with the test. It sends groups only for the scope `groups`. Unless
 * `inToken`, all claims but the subject are only in its UserInfo response.
 */
export async function signOnProvider({ inToken = false } = {}) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const people = new Map<string, object>();
  const state = { userInfoIsDown: false };
  let provider: Provider;

  function register(siteUrl: string) {
    provider = new Provider(issuer, {
      clients: [{ client_id: 'slipway', client_secret: 'secret', redirect_uris: [`${siteUrl}/sso/callback`] }],
      claims: { profile: ['name'], email: ['email', 'email_verified'], groups: ['groups', 'realm_access'] },
      conformIdTokenClaims: !inToken,
      findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, name: sub, ...people.get(sub) }) }),
    });
    const answer = provider.callback();
    server.removeAllListeners('request').on('request', (request, response) => {
      if (state.userInfoIsDown && request.url === '/me') response.writeHead(503).end();
      else void answer(request, response);
    });
  }

  /** Does the browser's part, for a person who logs in at the provider and agrees to the scopes. */
  async function signOn(siteUrl: string, accountId: string, claims: object) {
    people.set(accountId, claims);
    const person = await Learner.join(siteUrl);
    const headers = { cookie: person.cookie, 'content-type': 'application/json' };
    const begun = await fetch(`${siteUrl}/api/account/sign-on`, { method: 'POST', headers, body: '{}' });
    const asked = Object.fromEntries(new URL((await begun.json()).url).searchParams);
    const grant = new provider.Grant({ accountId, clientId: 'slipway' });
    grant.addOIDCScope(asked.scope);
    const code = await new provider.AuthorizationCode({
      ...{ accountId, client: await provider.Client.find('slipway'), grantId: await grant.save() },
      ...{ scope: asked.scope, redirectUri: asked.redirect_uri, nonce: asked.nonce },
      ...{ codeChallenge: asked.code_challenge, codeChallengeMethod: 'S256' },
    }).save();
    const cookies = (response: Response) => response.headers.getSetCookie().map((line) => line.split(';')[0]);
    const response = await fetch(
      `${asked.redirect_uri}?${new URLSearchParams({ code, state: asked.state, iss: issuer })}`,
      { headers: { cookie: cookies(begun).join('; ') }, redirect: 'manual' },
    );
    person.cookie = cookies(response)[0] ?? person.cookie;
    return Object.assign(person, { status: response.status, page: await response.text() });
  }

  return {
    flags: { oidcIssuer: issuer, oidcClientId: 'slipway', oidcClientSecret: 'secret' },
    state,
    register,
    signOn,
  };
}
