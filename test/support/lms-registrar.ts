import { randomUUID } from 'node:crypto';
import type { Answer } from './lms-gradebook.ts';
import type { Lms } from './lms.ts';

export const TOOL = 'https://purl.imsglobal.org/spec/lti-tool-configuration';
const CANVAS = 'https://canvas.instructure.com/lti/';
const SCOPES = [
  'https://purl.imsglobal.org/spec/lti-ags/scope/score',
  'https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly',
];
const REQUIRED = ['response_types', 'initiate_login_uri', 'redirect_uris', 'client_name', 'jwks_uri', TOOL];

const json = (value: object, status = 200): Answer => ({ status, body: JSON.stringify(value) });

// The admin's page, with Moodle's words. It shows the tool only once the frame has said that it is done.
const ADMIN_PAGE = `<!doctype html><html lang="en"><title>Manage tools</title>
<form action="/tools/start" target="tool"><input name="url" aria-label="Tool URL"><button>Add LTI Advantage</button></form>
<iframe name="tool" title="Registration" width="800" height="500"></iframe>
<form id="card" action="/tools/activate" hidden><button>Activate</button></form>
<script>
  addEventListener('message', ({ data }) => {
    if (data?.subject !== 'org.imsglobal.lti.close') return;
    document.querySelector('iframe').remove();
    document.querySelector('#card').hidden = false;
  });
</script>`;

const ACTIVE_PAGE = '<form action="/tools/show"><button>Show in activity chooser</button></form>';

/**
 * Gives an `Lms` dynamic registration, as Moodle or Canvas has it. From then on, it launches nothing until the tool has
 * been registered and activated.
 */
export class LmsRegistrar {
  /** What the tool has said of itself, each time. */
  readonly tools = [];
  /** The paths that the tool has asked for, to register. */
  readonly requests: string[] = [];
  active = false;
  /** Moodle offers the tool to teachers only with this, and turns it off at every registration. */
  inChooser = true;
  /** As Moodle does by default, if the tool has a private address or an unusual port. */
  blocksKeyset = false;
  scopes = SCOPES;
  /** Replace parts of its configuration. */
  changes = {};
  readonly #lms: Lms;
  readonly #tokens = new Set<string>();

  constructor(lms: Lms) {
    this.#lms = lms;
    lms.intercept = (url, headers, body) => this.answer(url, headers, body);
  }

  /** It has the field "Tool URL", and the buttons "Add LTI Advantage", "Activate" and "Show in activity chooser". */
  get adminPage() {
    return `${this.#lms.url}/tools`;
  }

  /** What the LMS opens in its frame, once its admin has pasted `link`. */
  start(link: string) {
    const token = randomUUID();
    this.#tokens.add(token);
    const query = this.#lms.product === 'canvas' ? `?registration_token=${token}` : '';
    const url = new URL(link);
    url.searchParams.set('openid_configuration', `${this.#lms.url}/openid-configuration${query}`);
    url.searchParams.set('registration_token', token);
    return url.href;
  }

  answer({ pathname, searchParams }: URL, headers, body: string): Answer | undefined {
    if (pathname === '/tools') return { status: 200, body: ADMIN_PAGE };
    if (pathname === '/tools/start')
      return {
        status: 200,
        body: `<script>location = ${JSON.stringify(this.start(searchParams.get('url')!))}</script>`,
      };
    if (pathname === '/tools/activate') {
      this.active = this.tools.length > 0;
      return { status: 200, body: this.active ? ACTIVE_PAGE : 'There is no tool.' };
    }
    if (pathname === '/tools/show') {
      this.inChooser = true;
      return { status: 200, body: 'Teachers can add the tool.' };
    }
    if (pathname === '/auth' && !this.active) return { status: 400, body: 'The tool is not active.' };
    if (pathname === '/auth' && !this.inChooser && !JSON.parse(searchParams.get('lti_message_hint')!).assignmentId)
      return { status: 400, body: 'The tool is not in the activity chooser.' };
    if (pathname === '/token') return this.#refuseToken();
    if (pathname !== '/openid-configuration' && pathname !== '/registrations') return undefined;
    this.requests.push(pathname);
    if (pathname === '/registrations') return this.#register(headers.authorization, JSON.parse(body));
    if (this.#lms.product === 'canvas' && !this.#tokens.has(searchParams.get('registration_token')!))
      return json({ error: 'No registration token' }, 401);
    return json(this.#configuration());
  }

  /** Moodle gives tokens to a tool that is not active yet, and Canvas does not. */
  #refuseToken(): Answer | undefined {
    if (this.blocksKeyset) return { status: 404, body: '<!DOCTYPE html><title>Error</title>' };
    return this.#lms.product === 'canvas' && !this.active ? json({ error: 'invalid_client' }, 400) : undefined;
  }

  #configuration() {
    const { url, product, registration } = this.#lms;
    const isCanvas = product === 'canvas';
    const placements = isCanvas ? [`${CANVAS}assignment_selection`, `${CANVAS}link_selection`] : ['ContentArea'];
    return {
      issuer: url,
      authorization_endpoint: registration.authUrl,
      token_endpoint: registration.tokenUrl,
      jwks_uri: registration.jwksUrl,
      registration_endpoint: `${url}/registrations`,
      authorization_server: isCanvas ? new URL(url).host : undefined,
      scopes_supported: [...this.scopes, 'openid'],
      'https://purl.imsglobal.org/spec/lti-platform-configuration': {
        product_family_code: product,
        messages_supported: [{ type: 'LtiResourceLinkRequest' }, { type: 'LtiDeepLinkingRequest', placements }],
        [`${CANVAS}account_name`]: isCanvas ? 'Test University' : undefined,
      },
      ...this.changes,
    };
  }

  #register(authorization = '', tool): Answer {
    if (!this.#tokens.delete(authorization.replace('Bearer ', ''))) return { status: 401, body: 'token_already_used' };
    const missing = REQUIRED.find((name) => !tool[name]);
    if (missing) return { status: 400, body: `missing required attribute ${missing}` };
    if (tool[TOOL].domain !== new URL(tool[TOOL].target_link_uri).host)
      return { status: 400, body: 'domain_targetlinkuri_mismatch' };
    if (tool.token_endpoint_auth_method !== 'private_key_jwt')
      return { status: 400, body: 'invalid_token_endpoint_auth_method' };
    this.tools.push(tool);
    this.inChooser = this.#lms.product !== 'moodle';
    const { clientId, deploymentIds } = this.#lms.registration;
    const deployment = this.#lms.product === 'moodle' && { deployment_id: deploymentIds[0] };
    return json({ ...tool, client_id: clientId, [TOOL]: { ...tool[TOOL], ...deployment } });
  }
}
