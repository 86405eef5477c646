import * as openId from 'openid-client';
import type { Peers, Tickets } from '../cluster/peers.ts';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { isLoopback } from '../common/settings/addresses.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { ProviderIdentity } from './accounts.ts';
import { admissionOf, needsUserInfo, type Admission, type Claims } from './sign-on-rules.ts';

/** Long enough to find a phone for a second factor. */
export const SIGN_ON_SECONDS = 900;
const PROVIDER_TIMEOUT_SECONDS = 10;
const MAX_NAME_CHARACTERS = 64;

/** What a browser had, and wanted, when it left for the provider. */
export interface SignOnStart {
  guestId: string | undefined;
  next: string;
}

interface Pending extends SignOnStart {
  redirectUri: string;
  verifier: string;
  nonce: string;
}

export interface VerifiedIdentity extends ProviderIdentity {
  admission: Admission;
}

function nameIn(claims: Claims): string | undefined {
  return [claims.name, claims.preferred_username, claims.email]
    .map((name) =>
      typeof name === 'string'
        ? name
            .replace(/\p{Cc}/gu, ' ')
            .trim()
            .slice(0, MAX_NAME_CHARACTERS)
        : '',
    )
    .find(Boolean);
}

const SECRET_METHODS = {
  client_secret_basic: openId.ClientSecretBasic,
  client_secret_post: openId.ClientSecretPost,
};
type SecretMethod = keyof typeof SECRET_METHODS;

/** The ways to send the secret that a provider lists, in its order. OpenID Connect makes the header the default. */
function methodsOf({
  token_endpoint_auth_methods_supported: listed,
}: openId.ServerMetadata): [SecretMethod, ...SecretMethod[]] {
  const known = (listed ?? []).filter((method): method is SecretMethod => Object.hasOwn(SECRET_METHODS, method));
  const [first = 'client_secret_basic', ...rest] = new Set(known);
  return [first, ...rest];
}

/** A provider checks the client before the code, so the code can still be used. */
const refusesClient = (error: unknown): boolean =>
  error instanceof openId.WWWAuthenticateChallengeError ||
  (error instanceof openId.ResponseBodyError && ['invalid_client', 'unauthorized_client'].includes(error.error));

function causeOf(error: unknown): string {
  if (error instanceof openId.WWWAuthenticateChallengeError)
    return error.cause[0]?.parameters.error ?? 'invalid_client';
  if (error instanceof openId.AuthorizationResponseError || error instanceof openId.ResponseBodyError)
    return error.error;
  return messageOf(error instanceof Error && error.cause instanceof Error ? error.cause : error);
}

/** OpenID Connect's code flow, with PKCE. Each sign-on can be finished once. */
export class SingleSignOn {
  readonly #settings: Settings;
  readonly #pending: Tickets<Pending>;
  /** The one with no method uses the provider's first. */
  readonly #configurations = new Map<SecretMethod | undefined, Promise<openId.Configuration>>();
  /** The method that worked after another was refused. */
  #method: SecretMethod | undefined;

  constructor(settings: Settings, peers: Peers) {
    this.#pending = peers.tickets('sign-on', { max: 20_000, seconds: SIGN_ON_SECONDS });
    this.#settings = settings;
  }

  /** Gives the address at the provider, and the state that the browser must keep. */
  async begin(redirectUri: string, start: SignOnStart): Promise<{ url: string; state: string }> {
    const configuration = await this.#configure();
    const [state, nonce, verifier] = [openId.randomState(), openId.randomNonce(), openId.randomPKCECodeVerifier()];
    await this.#pending.put(state, { ...start, redirectUri, nonce, verifier });
    const url = openId.buildAuthorizationUrl(configuration, {
      redirect_uri: redirectUri,
      scope: [...new Set(['openid', 'profile', 'email', ...this.#settings.oidcScopes])].join(' '),
      state,
      nonce,
      code_challenge: await openId.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, state };
  }

  /** The guest who began this sign-on, if one did. */
  async guestOf(state: string): Promise<string | undefined> {
    return (await this.#pending.get(state))?.guestId;
  }

  /** The caller has seen that this browser has the state. `query` is what the provider sent it back with. */
  async finish(state: string, query: string): Promise<VerifiedIdentity & SignOnStart> {
    const pending = await this.#pending.take(state);
    if (!pending) throw new SlipwayError('This sign-on has been used, or is too old.', 'forbidden');
    const configuration = await this.#configure();
    try {
      const tokens = await this.#redeem(new URL(`${pending.redirectUri}?${query}`), {
        pkceCodeVerifier: pending.verifier,
        expectedState: state,
        expectedNonce: pending.nonce,
      });
      const claims = tokens.claims();
      if (!claims) throw new Error('it sent no ID token');
      // Some providers keep the name, the email address or the groups out of the token.
      const incomplete = !nameIn(claims) || needsUserInfo(this.#settings, claims);
      const userInfo =
        incomplete && configuration.serverMetadata().userinfo_endpoint
          ? await openId.fetchUserInfo(configuration, tokens.access_token, claims.sub).catch(() => null)
          : {};
      return {
        issuer: claims.iss,
        subject: claims.sub,
        name: nameIn(claims) ?? nameIn(userInfo ?? {}),
        admission: admissionOf(this.#settings, { token: claims, userInfo }),
        guestId: pending.guestId,
        next: pending.next,
      };
    } catch (error) {
      throw new SlipwayError(`The provider did not sign you in (${causeOf(error).slice(0, 200)}).`, 'forbidden');
    }
  }

  /**
   * The metadata says what the provider can do, and not how this client is registered. So if the provider refuses the
   * client, the other method that it lists is tried.
   */
  async #redeem(
    url: URL,
    checks: openId.AuthorizationCodeGrantChecks,
  ): ReturnType<typeof openId.authorizationCodeGrant> {
    const method = this.#method;
    const configuration = await this.#configure(method);
    try {
      return await openId.authorizationCodeGrant(configuration, url, checks);
    } catch (error) {
      const methods = methodsOf(configuration.serverMetadata());
      const other = methods.find((each) => each !== (method ?? methods[0]));
      if (!other || !this.#settings.oidcClientSecret || !refusesClient(error)) throw error;
      const tokens = await openId.authorizationCodeGrant(await this.#configure(other), url, checks);
      this.#method = other;
      return tokens;
    }
  }

  /** Not at start-up, so that a provider that is down stops only those who are logging in. */
  #configure(method?: SecretMethod): Promise<openId.Configuration> {
    const { oidcIssuer, oidcClientId = '', oidcClientSecret } = this.#settings;
    if (oidcIssuer === undefined) throw new SlipwayError('This server has no single sign-on.', 'not-found');
    const issuer = new URL(oidcIssuer);
    const authentication: openId.ClientAuth = (provider, ...request) => {
      const send = oidcClientSecret
        ? SECRET_METHODS[method ?? methodsOf(provider)[0]](oidcClientSecret)
        : openId.None();
      send(provider, ...request);
    };
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- marked so only to stand out
    const execute = isLoopback(issuer.hostname) ? [openId.allowInsecureRequests] : [];
    const configuration =
      this.#configurations.get(method) ??
      openId
        .discovery(issuer, oidcClientId, undefined, authentication, { execute, timeout: PROVIDER_TIMEOUT_SECONDS })
        .catch((error: unknown) => {
          this.#configurations.delete(method);
          throw new SlipwayError(
            `The sign-on provider at ${issuer.host} cannot be used (${causeOf(error)}). Try again later.`,
          );
        });
    this.#configurations.set(method, configuration);
    return configuration;
  }
}
