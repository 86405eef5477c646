import { randomBytes } from 'node:crypto';
import { request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline, type Duplex } from 'node:stream';
import { codeOf } from '../errors.ts';
import type { Subject } from '../grading/inspection.ts';
import { SandboxAgent } from '../sandbox/http-agent.ts';
import { explainDeadPort } from './dead-port.ts';
import { COOKIE_PREFIX, cookieValues, towardsApp, towardsBrowser } from './headers.ts';
import { sendPage } from './page.ts';

export const ENTER_PATH = '/.slipway/enter';
// A ticket only has to survive one redirect.
const TICKET_MS = 30_000;
// An app that has not begun to answer by then is reported, instead of leaving a blank pane.
const ANSWER_TIMEOUT_MS = 30_000;
// As many as a browser opens to one host.
const CONNECTIONS = { maxSockets: 6, maxFreeSockets: 2 };
const MAX_OPEN_REQUESTS = 100;
const MAX_WEBSOCKETS = 8;

const newSecret = (): string => randomBytes(24).toString('hex');

export interface PreviewOptions {
  subject: Subject;
  port: number;
  /** Unique among the previews that share a host name. */
  name: string;
  cookieSeconds: number;
  onClose: () => void;
}

/**
 * One port of one sandbox, served at an origin of its own. The owner's browser trades a one-time ticket for a cookie,
 * so the address alone opens nothing. The cookie's token is good for this preview only, and dies with it.
 */
export class Preview {
  readonly name: string;
  readonly #options: PreviewOptions;
  readonly #token = newSecret();
  readonly #tickets = new Map<string, { path: string; expiresAt: number }>();
  readonly #agent: SandboxAgent;
  readonly #responses = new Set<ServerResponse>();
  readonly #webSockets = new Set<Duplex>();

  constructor(options: PreviewOptions) {
    this.name = options.name;
    this.#options = options;
    this.#agent = new SandboxAgent(
      options.subject.sandbox,
      { host: 'localhost', port: options.port },
      { reuse: CONNECTIONS },
    );
  }

  /** An address, relative to the preview's origin, that lets one browser in and then shows `path`. */
  invite(path: string): string {
    for (const [ticket, { expiresAt }] of this.#tickets) if (expiresAt < Date.now()) this.#tickets.delete(ticket);
    const ticket = newSecret();
    const { pathname, search } = new URL(`http://preview.invalid/${path.replace(/^[/\\]+/, '')}`);
    this.#tickets.set(ticket, { path: pathname.replace(/^\/+/, '/') + search, expiresAt: Date.now() + TICKET_MS });
    return `${ENTER_PATH}?${ticket}`;
  }

  handleRequest(request: IncomingMessage, response: ServerResponse): void {
    if (request.url?.startsWith(`${ENTER_PATH}?`)) this.#enter(request.url.slice(ENTER_PATH.length + 1), response);
    else if (!this.#admits(request)) this.#refuse(response);
    else if (this.#responses.size >= MAX_OPEN_REQUESTS)
      sendPage(response, 429, 'Too many requests at once', 'Wait a moment, and reload.');
    else this.#relay(request, response);
  }

  handleUpgrade(request: IncomingMessage, browser: Duplex, head: Buffer): void {
    const refuse = (status: string): void => void browser.end(`HTTP/1.1 ${status}\r\nconnection: close\r\n\r\n`);
    browser.on('error', () => browser.destroy());
    const { origin, host = '', upgrade } = request.headers;
    if (!this.#admits(request) || (origin && !origin.endsWith(`//${host}`))) {
      refuse('403 Forbidden');
      return;
    }
    if (this.#webSockets.size >= MAX_WEBSOCKETS) {
      refuse('429 Too Many Requests');
      return;
    }

    const { subject, port } = this.#options;
    const headers = { ...towardsApp(request.headers, port), connection: 'Upgrade', upgrade };
    const outgoing = httpRequest({
      path: request.url,
      headers,
      agent: new SandboxAgent(subject.sandbox, { host: 'localhost', port }),
    });
    this.#webSockets.add(browser);
    browser.on('close', () => {
      this.#webSockets.delete(browser);
      outgoing.destroy();
    });
    outgoing.on('error', () => {
      refuse('502 Bad Gateway');
    });
    outgoing.on('response', () => {
      refuse('502 Bad Gateway');
    });
    outgoing.on('upgrade', (answer, app, appHead) => {
      const fields = Object.entries({
        ...towardsBrowser(answer.headers),
        connection: 'Upgrade',
        upgrade: answer.headers.upgrade ?? '',
      });
      const lines = fields.flatMap(([name, values]) => [values].flat().map((value) => `${name}: ${value}\r\n`));
      browser.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
      browser.write(appHead);
      app.write(head);
      pipeline(browser, app, browser, () => {
        app.destroy();
        browser.destroy();
      });
    });
    outgoing.end();
  }

  /** Revokes the token, and cuts whatever is open. */
  close(): void {
    for (const connection of [...this.#responses, ...this.#webSockets]) connection.destroy();
    this.#agent.destroy();
    this.#options.onClose();
  }

  get #cookieName(): string {
    return `${COOKIE_PREFIX}preview-${this.name}`;
  }

  #admits(request: IncomingMessage): boolean {
    return cookieValues(request.headers.cookie, this.#cookieName).includes(this.#token);
  }

  #refuse(response: ServerResponse): void {
    const text =
      "Only its owner can open it, from the Preview tab in Slipway. If that is you, your browser may be blocking its cookie in a pane: use 'Open in a new tab'.";
    sendPage(response, 403, 'This preview is private', text);
  }

  #enter(ticket: string, response: ServerResponse): void {
    const invitation = this.#tickets.get(ticket);
    this.#tickets.delete(ticket);
    if (!invitation || invitation.expiresAt < Date.now()) {
      this.#refuse(response);
      return;
    }
    const cookie = `${this.#cookieName}=${this.#token}; Path=/; HttpOnly; SameSite=Lax; Max-Age=${String(this.#options.cookieSeconds)}`;
    response.writeHead(302, { 'set-cookie': cookie, location: invitation.path, 'cache-control': 'no-store' }).end();
  }

  #relay(request: IncomingMessage, response: ServerResponse, mayRepeat = request.method === 'GET'): void {
    const headers = towardsApp(request.headers, this.#options.port);
    const outgoing = httpRequest({ method: request.method, path: request.url, headers, agent: this.#agent });
    const timer = setTimeout(
      () => outgoing.destroy(Object.assign(new Error('no answer'), { code: 'ETIMEDOUT' })),
      ANSWER_TIMEOUT_MS,
    );
    this.#responses.add(response);
    response.on('close', () => {
      this.#responses.delete(response);
      clearTimeout(timer);
      if (!response.writableFinished) outgoing.destroy();
    });

    outgoing.on('response', (answer) => {
      clearTimeout(timer);
      const status = answer.statusCode ?? 0;
      // Node refuses to send what it was willing to parse, such as status 000.
      if (status < 200) outgoing.destroy(Object.assign(new Error('bad status'), { code: 'HPE_INVALID_STATUS' }));
      else pipeline(answer, response.writeHead(status, towardsBrowser(answer.headers)), () => undefined);
    });
    outgoing.on('error', (error) => {
      clearTimeout(timer);
      if (response.headersSent || response.destroyed) response.destroy();
      // The app may close a kept connection just as we use it.
      else if (mayRepeat && outgoing.reusedSocket && codeOf(error) === 'ECONNRESET')
        this.#relay(request, response, false);
      else void this.#explain(error, response);
    });
    request.pipe(outgoing);
  }

  async #explain(error: Error, response: ServerResponse): Promise<void> {
    const { subject, port } = this.#options;
    const reason = codeOf(error) ?? '';
    const text = reason.startsWith('HPE_')
      ? 'Something listens there, but it does not speak HTTP, so a browser cannot show it.'
      : reason === 'ETIMEDOUT'
        ? `Something listens there, but it said nothing for ${String(ANSWER_TIMEOUT_MS / 1000)} seconds.`
        : await explainDeadPort(subject, port).catch(
            () => 'Nothing listens there, and your Docker engine is not answering either.',
          );
    sendPage(response, 502, `Port ${String(port)} gives no page`, text);
  }
}
