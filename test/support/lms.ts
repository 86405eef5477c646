import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { createRemoteJWKSet, jwtVerify, SignJWT } from 'jose';

export const CLAIM = 'https://purl.imsglobal.org/spec/lti/claim/';
export const LINKING = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
const SCORE_SCOPE = 'https://purl.imsglobal.org/spec/lti-ags/scope/score';
const CLIENT_ID = 'slipway-client';

const newKey = () => ({ kid: randomUUID(), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) });
const attribute = (value: string) => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

const autoPost = (url: string, fields: object, target = '_self') =>
  `<form method="post" action="${url}" target="${target}">${Object.entries(fields)
    .map(([name, value]) => `<input type="hidden" name="${name}" value="${attribute(value)}">`)
    .join('')}</form><script>document.forms[0].submit()</script>`;

const PLATFORM_STORAGE = `<script>
  const kept = {};
  addEventListener('message', ({ data: { subject, message_id, key, value }, source, origin }) => {
    if (subject === 'lti.put_data') kept[origin + key] = value;
    source.postMessage({ subject: subject + '.response', message_id, key, value: kept[origin + key] }, origin);
  });
</script>`;

export interface Visit {
  user: string;
  teaches?: boolean;
  context?: string;
  /** The link that is opened. Without one, an instructor is choosing. */
  assignmentId?: string;
}

/** An LTI 1.3 platform on loopback. It holds the tool to what the specification asks of each message. */
export class Lms {
  url = '';
  toolUrl: string;
  key = newKey();
  readonly scores = [];
  readonly links = [];
  /** The status with which scores are answered. */
  scoreStatus = 204;
  refusedScores = 0;
  beforeAuth = async (): Promise<unknown> => undefined;
  readonly #tokens = new Set<string>();
  readonly #server = createServer((request, response) => {
    this.#answer(request).then(
      ([status, body]) => response.writeHead(status, { 'content-type': 'text/html' }).end(body),
      (error) => response.writeHead(400).end(String(error)),
    );
  });

  constructor(toolUrl: string) {
    this.toolUrl = toolUrl;
  }

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    return this;
  }

  stop() {
    this.#server.close().closeAllConnections();
  }

  rotate() {
    this.key = newKey();
  }

  revokeTokens() {
    this.#tokens.clear();
  }

  get registration() {
    const { url } = this;
    const urls = { authUrl: `${url}/auth`, tokenUrl: `${url}/token`, jwksUrl: `${url}/jwks` };
    return { name: 'Test LMS', issuer: url, clientId: CLIENT_ID, deploymentIds: ['one'], ...urls };
  }

  loginFields(visit: Visit) {
    const target_link_uri = `${this.toolUrl}/lti/launch`;
    return { iss: this.url, login_hint: visit.user, lti_message_hint: JSON.stringify(visit), target_link_uri };
  }

  /** A page of the course that launches the tool. */
  page(visit: Visit, how: 'window' | 'frame' | 'frame-with-storage') {
    return `${this.url}/course?${new URLSearchParams({ visit: JSON.stringify(visit), how })}`;
  }

  token({ user, teaches, context = 'course-1', assignmentId }: Visit, nonce: string, changes = {}, key = this.key) {
    const link = {
      [`${CLAIM}message_type`]: 'LtiResourceLinkRequest',
      [`${CLAIM}resource_link`]: { id: 'link' },
      [`${CLAIM}custom`]: { slipway_assignment: assignmentId },
      'https://purl.imsglobal.org/spec/lti-ags/claim/endpoint': {
        scope: [SCORE_SCOPE],
        lineitem: `${this.url}/items/${assignmentId}?type=7`,
      },
    };
    const choice = {
      [`${CLAIM}message_type`]: 'LtiDeepLinkingRequest',
      [`${LINKING}deep_linking_settings`]: {
        deep_link_return_url: `${this.url}/linked`,
        accept_types: ['ltiResourceLink'],
        accept_presentation_document_targets: ['window'],
        data: 'opaque',
      },
    };
    const now = Math.floor(Date.now() / 1000);
    return new SignJWT({
      iss: this.url,
      aud: CLIENT_ID,
      sub: user,
      name: `User ${user}`,
      iat: now,
      exp: now + 300,
      nonce,
      [`${CLAIM}version`]: '1.3.0',
      [`${CLAIM}deployment_id`]: 'one',
      [`${CLAIM}target_link_uri`]: `${this.toolUrl}/lti/launch`,
      [`${CLAIM}context`]: { id: context, title: 'Containers </script> 101' },
      [`${CLAIM}roles`]: [`http://purl.imsglobal.org/vocab/lis/v2/membership#${teaches ? 'Instructor' : 'Learner'}`],
      ...(assignmentId ? link : choice),
      ...changes,
    })
      .setProtectedHeader({ alg: 'RS256', kid: key.kid })
      .sign(key.privateKey);
  }

  async #fromTool(jwt: string, audience: string) {
    const keys = createRemoteJWKSet(new URL(`${this.toolUrl}/lti/jwks`));
    return (await jwtVerify(jwt, keys, { issuer: CLIENT_ID, audience, requiredClaims: ['exp', 'iat'] })).payload;
  }

  async #answer(request): Promise<[number, string?]> {
    const { pathname, searchParams, search } = new URL(request.url, this.url);
    const query = Object.fromEntries(searchParams);
    const body = await text(request);
    const form = Object.fromEntries(new URLSearchParams(body));
    const demand = (held: boolean) => {
      if (!held) throw new Error(`${pathname} got a message that breaks the specification`);
    };

    if (pathname === '/jwks') {
      return [200, JSON.stringify({ keys: [{ ...this.key.publicKey.export({ format: 'jwk' }), kid: this.key.kid }] })];
    }
    if (pathname === '/course') {
      const fields = this.loginFields(JSON.parse(query.visit));
      const login = `${this.toolUrl}/lti/login`;
      const frame = '<iframe name="tool" title="Tool" width="700" height="500"></iframe>';
      if (query.how === 'window') return [200, autoPost(login, fields)];
      if (query.how === 'frame') return [200, frame + autoPost(login, fields, 'tool')];
      return [200, PLATFORM_STORAGE + frame + autoPost(login, { ...fields, lti_storage_target: '_parent' }, 'tool')];
    }
    if (pathname === '/auth') {
      const { scope, response_type, response_mode, prompt, client_id, redirect_uri, state, nonce } = query;
      demand(
        [scope, response_type, response_mode, prompt, client_id].join() ===
          `openid,id_token,form_post,none,${CLIENT_ID}`,
      );
      demand(redirect_uri === `${this.toolUrl}/lti/launch`);
      await this.beforeAuth();
      return [
        200,
        autoPost(redirect_uri, { state, id_token: await this.token(JSON.parse(query.lti_message_hint), nonce) }),
      ];
    }
    if (pathname === '/linked') {
      this.links.push(await this.#fromTool(form.JWT, this.url));
      return [200, 'The link is added.'];
    }
    if (pathname === '/token') {
      const { sub, jti } = await this.#fromTool(form.client_assertion, `${this.url}/token`);
      demand(
        form.grant_type === 'client_credentials' && form.scope === SCORE_SCOPE && sub === CLIENT_ID && Boolean(jti),
      );
      demand(form.client_assertion_type === 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer');
      const token = randomUUID();
      this.#tokens.add(`Bearer ${token}`);
      return [200, JSON.stringify({ access_token: token, token_type: 'bearer', expires_in: 3600 })];
    }
    const [, item] = /^\/items\/(\w+)\/scores$/.exec(pathname) ?? [];
    if (!item) return [404];
    if (!this.#tokens.has(request.headers.authorization)) return [401];
    demand(search === '?type=7' && request.headers['content-type'] === 'application/vnd.ims.lis.v1.score+json');
    if (this.scoreStatus === 204) this.scores.push({ item, ...JSON.parse(body) });
    else this.refusedScores++;
    return [this.scoreStatus];
  }
}
