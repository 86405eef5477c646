import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { TokenBucket } from '../../common/token-bucket.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { COOKIE_PREFIX, cookieValues } from './headers.ts';
import { sendPage } from './page.ts';
import { refuseUpgrade, Relay } from './relay.ts';

const ENTER_PATH = '/.slipway/enter';
// A ticket only has to survive one redirect.
const TICKET_MS = 30_000;
// Each holds memory here, and a WebSocket also holds a process in the sandbox.
const MAX_OPEN_REQUESTS = 100;
const MAX_WEBSOCKETS = 8;
// A development server sends a page as some hundreds of modules.
const REQUESTS_PER_SECOND = 100;
const REQUEST_BURST = 2000;
// They get nothing but a refusal.
const STRANGERS_PER_SECOND = 1;
const STRANGERS_BURST = 100;

const newSecret = (): string => randomBytes(24).toString('hex');

export interface PreviewOptions {
  /** The sandbox as seen from the machine with the number `machine`. */
  subject: GradingTarget;
  machine: number;
  port: number;
  /** Unique among the previews that share a host name. */
  name: string;
  cookieSeconds: number;
  onClose: () => void;
}

/**
 * One port of one machine, served at an origin of its own. The owner's browser trades a one-time ticket for a cookie,
 * so the address alone opens nothing. The cookie's token is good for this preview only, and dies with it.
 */
export class Preview {
  readonly name: string;
  readonly machine: number;
  readonly port: number;
  readonly #options: PreviewOptions;
  readonly #token = newSecret();
  readonly #tickets = new Map<string, { path: string; expiresAt: number }>();
  readonly #relay: Relay;
  readonly #responses = new Set<ServerResponse>();
  readonly #ownersRate = new TokenBucket(REQUESTS_PER_SECOND, REQUEST_BURST);
  readonly #strangersRate = new TokenBucket(STRANGERS_PER_SECOND, STRANGERS_BURST);
  readonly #webSockets = new Set<Duplex>();

  constructor(options: PreviewOptions) {
    this.name = options.name;
    this.machine = options.machine;
    this.port = options.port;
    this.#options = options;
    this.#relay = new Relay(options.subject, options.port);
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
    if (this.#tooFast(request)) {
      sendPage(response, 429, 'Too many requests', 'Wait a moment, and reload.');
    } else if (request.url?.startsWith(`${ENTER_PATH}?`)) {
      this.#enter(request.url.slice(ENTER_PATH.length + 1), response);
    } else if (!this.#admits(request)) {
      this.#refuse(response);
    } else if (this.#responses.size >= MAX_OPEN_REQUESTS) {
      sendPage(response, 429, 'Too many requests at once', 'Wait a moment, and reload.');
    } else {
      this.#responses.add(response.on('close', () => this.#responses.delete(response)));
      this.#relay.request(request, response);
    }
  }

  handleUpgrade(request: IncomingMessage, browser: Duplex, head: Buffer): void {
    browser.on('error', () => browser.destroy());
    const { origin, host = '' } = request.headers;
    if (this.#tooFast(request) || (this.#admits(request) && this.#webSockets.size >= MAX_WEBSOCKETS)) {
      refuseUpgrade(browser, '429 Too Many Requests');
    } else if (!this.#admits(request) || (origin && !origin.endsWith(`//${host}`))) {
      refuseUpgrade(browser, '403 Forbidden');
    } else {
      this.#webSockets.add(browser.on('close', () => this.#webSockets.delete(browser)));
      this.#relay.upgrade(request, browser, head);
    }
  }

  /** Revokes the token, and cuts whatever is open. */
  close(): void {
    for (const connection of [...this.#responses, ...this.#webSockets]) connection.destroy();
    this.#relay.close();
    this.#options.onClose();
  }

  get #cookieName(): string {
    return `${COOKIE_PREFIX}preview-${this.name}`;
  }

  #admits(request: IncomingMessage): boolean {
    return cookieValues(request.headers.cookie, this.#cookieName).includes(this.#token);
  }

  /** Strangers are counted apart, so that they cannot spend the owner's share. A ticket is used once, and is let by. */
  #tooFast(request: IncomingMessage): boolean {
    if (this.#tickets.has(request.url?.slice(ENTER_PATH.length + 1) ?? '')) return false;
    return !(this.#admits(request) ? this.#ownersRate : this.#strangersRate).allows();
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
}
