import { createRemoteJWKSet, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import type { Lms } from '#protocol/admin';
import type { Peers, Tickets } from '../../cluster/peers.ts';
import { codeOf, messageOf, SlipwayError } from '../../common/errors.ts';
import { newToken } from '../../common/secrets.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Site } from '../../data/records/site.ts';
import type { Launch } from './claims.ts';
import { LmsError, type LmsProblem } from './lms-error.ts';
import { takeFirstDeployment } from './platforms.ts';

const field = z.string().min(1).max(4096);

/** What an LMS sends to begin a launch. Anyone can forge it, so it only picks the LMS to ask. */
export const loginRequestSchema = z.object({
  iss: field,
  login_hint: field,
  target_link_uri: field,
  client_id: field.optional(),
  lti_message_hint: z.string().max(8192).optional(),
  lti_storage_target: z.string().max(255).optional(),
});

export type LoginRequest = z.infer<typeof loginRequestSchema>;

export interface Login {
  request: LoginRequest;
  lms: Lms;
  state: string;
  nonce: string;
  /** Kept by the browser that began the login, and by nobody else. The state itself travels in addresses. */
  proof: string;
}

export const LOGIN_SECONDS = 600;
const CLOCK_TOLERANCE_SECONDS = 60;

const refuse = (problem: LmsProblem, cause: string): LmsError =>
  new LmsError(problem, `This launch was refused: ${cause}.`, 'forbidden');

/** In our own words, since the library's can quote a forged token. */
function tokenRefusal(error: unknown): LmsError {
  const code = codeOf(error) ?? '';
  const { claim, reason } = error as { claim?: string; reason?: string };
  if (claim !== undefined && reason === 'check_failed' && ['exp', 'iat', 'nbf'].includes(claim))
    return refuse('clock', `the "${claim}" time of its token is too far from this server's clock`);
  if (claim !== undefined) return refuse('wrong-token', `its token has no valid "${claim}"`);
  if (/^ERR_JW(S_SIGNATURE|KS_NO_MATCHING|KS_MULTIPLE)/.test(code))
    return refuse('bad-signature', "its token is not signed by a key in the LMS's keyset");
  if (/^ERR_(JW[ST]_INVALID|JOSE_(ALG|NOT))/.test(code))
    return refuse('wrong-token', 'its token is not a JSON Web Token that is signed with RS256');
  return refuse('keys-unreadable', `the LMS's keyset cannot be read (${messageOf((error as Error).cause ?? error)})`);
}

function pending(login: Login | undefined): Login {
  if (login) return login;
  throw new SlipwayError('This launch has been used, or is too old. Open it again from your LMS.', 'forbidden');
}

/** The OpenID Connect logins that LTI launches begin with. Each can be finished once. */
export class Logins {
  readonly #site: CachedRecord<Site>;
  readonly #pending: Tickets<Login>;
  readonly #keySets = new Map<string, JWTVerifyGetKey>();

  constructor(site: CachedRecord<Site>, peers: Peers) {
    this.#pending = peers.tickets('lti-login', { max: 5000, seconds: LOGIN_SECONDS });
    this.#site = site;
  }

  /** Also gives the address at the LMS to which the browser goes next. */
  async begin(request: LoginRequest, launchUrl: string): Promise<{ login: Login; next: string }> {
    const [lms, another] = this.#site.value.platforms.filter(
      ({ issuer, clientId }) => issuer === request.iss && clientId === (request.client_id ?? clientId),
    );
    if (!lms) {
      const client = /^[\w.:-]{1,60}$/.test(request.client_id ?? '')
        ? ` with the client id ${request.client_id ?? ''}`
        : '';
      throw refuse('unknown-lms', `this LMS is not registered${client}. Slipway's admin can add it`);
    }
    if (another)
      throw refuse('ambiguous-lms', 'this LMS is registered twice, and did not say which client id it means');
    const login = { request, lms, state: newToken(), nonce: newToken(), proof: newToken() };
    await this.#pending.put(login.state, login);

    const next = new URL(lms.authUrl);
    const query = {
      scope: 'openid',
      response_type: 'id_token',
      response_mode: 'form_post',
      prompt: 'none',
      client_id: lms.clientId,
      redirect_uri: launchUrl,
      login_hint: request.login_hint,
      lti_message_hint: request.lti_message_hint,
      state: login.state,
      nonce: login.nonce,
    };
    for (const [name, value] of Object.entries(query)) if (value !== undefined) next.searchParams.set(name, value);
    return { login, next: next.href };
  }

  async find(state: string): Promise<Login> {
    return pending(await this.#pending.get(state));
  }

  /** The caller has seen the proof. Gives what the LMS has signed. */
  async finish({ state }: Login, idToken: string): Promise<JWTPayload> {
    const { lms, nonce } = pending(await this.#pending.take(state));
    const { payload } = await jwtVerify(idToken, this.#keySetOf(lms), {
      algorithms: ['RS256'],
      issuer: lms.issuer,
      audience: lms.clientId,
      requiredClaims: ['exp'],
      maxTokenAge: LOGIN_SECONDS,
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      throw tokenRefusal(error);
    });
    if ([payload.aud, payload.azp ?? []].flat().some((party) => party !== lms.clientId))
      throw refuse('wrong-token', 'its token is also meant for someone else');
    if (payload.nonce !== nonce) throw refuse('wrong-token', 'its token belongs to another login');
    return payload;
  }

  /** Only for a launch whose signature has been verified. */
  async checkDeployment(lms: Lms, { deploymentId, user }: Launch): Promise<void> {
    if (lms.deploymentIds.includes(deploymentId)) return;
    if (lms.deploymentIds.length === 0 && user.teaches && (await takeFirstDeployment(this.#site, lms.id, deploymentId)))
      return;
    throw refuse('unknown-deployment', `the deployment id ${JSON.stringify(deploymentId)} is not registered`);
  }

  #keySetOf({ jwksUrl }: Lms): JWTVerifyGetKey {
    // An unknown key is looked up at once, so no launch fails because the LMS has just rotated its keys.
    const keySet = this.#keySets.get(jwksUrl) ?? createRemoteJWKSet(new URL(jwksUrl), { cooldownDuration: 0 });
    this.#keySets.set(jwksUrl, keySet);
    return keySet;
  }
}
