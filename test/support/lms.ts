import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { createRemoteJWKSet, jwtVerify, SignJWT } from 'jose';
import { LmsGradebook, type Answer, type Product } from './lms-gradebook.ts';
import { LmsMembers, MEMBERS_SCOPE } from './lms-members.ts';

export const CLAIM = 'https://purl.imsglobal.org/spec/lti/claim/';
export const LINKING = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
const SCORE_SCOPE = 'https://purl.imsglobal.org/spec/lti-ags/scope/score';
const CLIENT_ID = 'slipway-client';

const newKey = () => ({ kid: randomUUID(), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) });
// Making a key is slow, so platforms begin with the same one.
const FIRST_KEY = newKey();
const ok = (body: string): Answer => ({ status: 200, body });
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
  /** Canvas's TA, or Moodle's non-editing teacher. */
  assists?: boolean;
  context?: string;
  /** The link that is opened. Without one, an instructor is choosing. */
  assignmentId?: string;
  /** The activity that holds the link, and so its column. Each assignment has one of its own name. */
  item?: string;
  /** Canvas's student view, which is a user of its own. Moodle's is the instructor with a learner's role. */
  testUser?: boolean;
  /** The activity's dates, as they hold for this user. For an instructor, `dueAt` is the latest. Moodle has none. */
  dates?: { unlockAt?: string; dueAt?: string; earliestDueAt?: string; lockAt?: string };
}

/**
 * An LTI 1.3 platform on loopback. It holds the tool to what the specification asks of each message, and otherwise
 * behaves as Moodle or Canvas does.
 */
export class Lms {
  url = '';
  toolUrl: string;
  key = FIRST_KEY;
  readonly product: Product;
  readonly gradebook: LmsGradebook;
  readonly members: LmsMembers;
  /** The scores that it has taken. */
  readonly scores = [];
  readonly links = [];
  refusedScores = 0;
  /** How far its clock is ahead. */
  clockOffsetMs = 0;
  /** As Brightspace has. Without it, the audience is the token URL. */
  tokenAudience: string | undefined;
  /** Stands for whatever is between the tool and the gradebook, such as a proxy. `post` passes the score on. */
  onScore: (post: () => Answer, item: string) => Answer | Promise<Answer> = (post) => post();
  /** Is asked first, and may answer a request in place of the LMS. */
  intercept: (url: URL, headers, body: string) => Answer | undefined | Promise<Answer | undefined> = () => undefined;
  beforeAuth = async (): Promise<unknown> => undefined;
  /** The same for a page of the members' list. `get` asks the LMS for it. */
  onMembers: (get: () => Answer, url: URL) => Answer | Promise<Answer> = (get) => get();
  /** The scopes of each token. */
  readonly #tokens = new Map<string, string[]>();
  readonly #server = createServer((request, response) => {
    void this.#answer(request)
      .catch((error): Answer => ({ status: 400, body: String(error) }))
      .then(({ status, reason, headers, body = '' }) => {
        const type = /^[[{]/.test(body) ? 'application/json' : 'text/html';
        const date = new Date(this.now).toUTCString();
        response.writeHead(status, reason, { 'content-type': type, date, ...headers }).end(body);
      });
  });

  constructor(toolUrl: string, product: Product = 'moodle') {
    this.toolUrl = toolUrl;
    this.product = product;
    this.gradebook = new LmsGradebook(product, () => this.now);
    this.members = new LmsMembers(product, this.gradebook.unenrolled);
  }

  get now() {
    return Date.now() + this.clockOffsetMs;
  }

  /** The content item of the latest link. */
  get lastLink() {
    return this.links.at(-1)[`${LINKING}content_items`][0];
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

  token(visit: Visit, nonce: string, changes = {}, key = this.key) {
    const { user, context = 'course-1', assignmentId, item = assignmentId } = visit;
    const content = this.links
      .flatMap((response) => response[`${LINKING}content_items`])
      .findLast(({ custom }) => custom.slipway_assignment === assignmentId);
    if (item) this.gradebook.column(item, content?.lineItem?.scoreMaximum);
    const link = {
      [`${CLAIM}message_type`]: 'LtiResourceLinkRequest',
      [`${CLAIM}resource_link`]: { id: `link-${item}` },
      [`${CLAIM}custom`]: this.#substituted(content?.custom ?? { slipway_assignment: assignmentId }, visit),
      'https://purl.imsglobal.org/spec/lti-ags/claim/endpoint': {
        scope: [SCORE_SCOPE],
        lineitem: `${this.url}/items/${item}?type=7`,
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
    const now = Math.floor(this.now / 1000);
    return new SignJWT({
      iss: this.url,
      aud: CLIENT_ID,
      sub: user,
      iat: now,
      exp: now + 300,
      nonce,
      [`${CLAIM}version`]: '1.3.0',
      [`${CLAIM}deployment_id`]: 'one',
      [`${CLAIM}target_link_uri`]: `${this.toolUrl}/lti/launch`,
      [`${CLAIM}context`]: { id: context, title: 'Containers </script> 101' },
      ...this.members.claimsFor(visit, `${this.url}/courses/${context}/members`, this.links.length > 0),
      ...(assignmentId ? link : choice),
      ...changes,
    })
      .setProtectedHeader({ alg: 'RS256', kid: key.kid })
      .sign(key.privateKey);
  }

  /** A variable with no value comes back as it was written. */
  #substituted(custom: Record<string, string>, { dates = {} }: Visit) {
    const values = this.product === 'canvas' && {
      '$ResourceLink.available.startDateTime': dates.unlockAt,
      '$ResourceLink.submission.endDateTime': dates.dueAt,
      '$ResourceLink.available.endDateTime': dates.lockAt,
      '$Canvas.assignment.earliestEnrollmentDueAt.iso8601': dates.earliestDueAt ?? '',
    };
    return Object.fromEntries(Object.entries(custom).map(([name, value]) => [name, values[value] ?? value]));
  }

  async #fromTool(jwt: string, audience: string) {
    const keys = createRemoteJWKSet(new URL(`${this.toolUrl}/lti/jwks`));
    const options = { issuer: CLIENT_ID, audience, requiredClaims: ['exp', 'iat'], currentDate: new Date(this.now) };
    const { payload } = await jwtVerify(jwt, keys, options);
    const age = this.now / 1000 - payload.iat!;
    if (age < (this.product === 'canvas' ? -30 : 0)) throw new Error("the 'iat' must not be in the future");
    if (age > 300) throw new Error("the 'iat' must be less than 300 seconds old");
    return payload;
  }

  async #grantToken(form: Record<string, string>): Promise<Answer> {
    try {
      const { sub, jti } = await this.#fromTool(form.client_assertion, this.tokenAudience ?? `${this.url}/token`);
      if (sub !== CLIENT_ID || !jti) throw new Error('the following assertions are missing: sub, jti');
    } catch (error) {
      const refusal =
        this.product === 'canvas'
          ? { error: 'invalid_request', error_description: error.message }
          : { error: 'invalid_client' };
      return { status: 400, body: JSON.stringify(refusal) };
    }
    // Moodle grants those of the scopes that the tool may have. Canvas grants all or none.
    const asked = form.scope.split(' ');
    const scopes = asked.filter((scope) => scope === SCORE_SCOPE || (scope === MEMBERS_SCOPE && this.members.offered));
    if (scopes.length === 0 || (this.product === 'canvas' && scopes.length < asked.length))
      return { status: 400, body: JSON.stringify({ error: 'invalid_scope' }) };
    const token = randomUUID();
    this.#tokens.set(`Bearer ${token}`, scopes);
    return ok(JSON.stringify({ access_token: token, token_type: 'bearer', expires_in: 3600, scope: scopes.join(' ') }));
  }

  async #answer(request): Promise<Answer> {
    const { pathname, searchParams, search } = new URL(request.url, this.url);
    const query = Object.fromEntries(searchParams);
    const body = await text(request);
    const intercepted = await this.intercept(new URL(request.url, this.url), request.headers, body);
    if (intercepted) return intercepted;
    const form = Object.fromEntries(new URLSearchParams(body));
    const demand = (held: boolean) => {
      if (!held) throw new Error(`${pathname} got a message that breaks the specification`);
    };

    if (pathname === '/jwks') {
      return ok(JSON.stringify({ keys: [{ ...this.key.publicKey.export({ format: 'jwk' }), kid: this.key.kid }] }));
    }
    if (pathname === '/course') {
      const fields = this.loginFields(JSON.parse(query.visit));
      const login = `${this.toolUrl}/lti/login`;
      const frame = '<iframe name="tool" title="Tool" width="700" height="500"></iframe>';
      if (query.how === 'window') return ok(autoPost(login, fields));
      if (query.how === 'frame') return ok(frame + autoPost(login, fields, 'tool'));
      return ok(PLATFORM_STORAGE + frame + autoPost(login, { ...fields, lti_storage_target: '_parent' }, 'tool'));
    }
    if (pathname === '/auth') {
      const { scope, response_type, response_mode, prompt, client_id, redirect_uri, state, nonce } = query;
      demand(
        [scope, response_type, response_mode, prompt, client_id].join() ===
          `openid,id_token,form_post,none,${CLIENT_ID}`,
      );
      demand(redirect_uri === `${this.toolUrl}/lti/launch`);
      await this.beforeAuth();
      return ok(
        autoPost(redirect_uri, { state, id_token: await this.token(JSON.parse(query.lti_message_hint), nonce) }),
      );
    }
    if (pathname === '/linked') {
      this.links.push(await this.#fromTool(form.JWT, this.url));
      return ok('The link is added.');
    }
    if (pathname === '/token') {
      demand(form.grant_type === 'client_credentials' && Boolean(form.scope));
      demand(form.client_assertion_type === 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer');
      return this.#grantToken(form);
    }
    const scopes = this.#tokens.get(request.headers.authorization) ?? [];
    const [, context] = /^\/courses\/([\w-]+)\/members$/.exec(pathname) ?? [];
    if (context) {
      const url = new URL(request.url, this.url);
      return this.onMembers(() => this.members.get(url, context, request.headers.accept, scopes), url);
    }
    const [, item] = /^\/items\/(\w+)\/scores$/.exec(pathname) ?? [];
    if (!item) return { status: 404 };
    if (!scopes.includes(SCORE_SCOPE)) return { status: 401 };
    demand(search === '?type=7' && request.headers['content-type'] === 'application/vnd.ims.lis.v1.score+json');
    const answer = await this.onScore(() => {
      const given = this.gradebook.post(item, body);
      if (given.status === 200) this.scores.push({ item, ...JSON.parse(body) });
      return given;
    }, item);
    if (answer.status !== 200) this.refusedScores++;
    return answer;
  }
}
