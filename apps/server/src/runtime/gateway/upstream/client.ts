import { isIP } from 'node:net';
import { request, type Dispatcher } from 'undici';
import { z } from 'zod';
import { SlipwayError } from '../../../common/errors.ts';
import { timeLimit } from '../../../common/time-limit.ts';
import { isPublicAddress, ownAddresses } from '../open/public-address.ts';
import { misdirected, type Agents } from './agents.ts';

const MAX_REDIRECTS = 5;
const MAX_TOKEN_BYTES = 64 * 1024;
// One for each repository that was pulled of late.
const MAX_TOKENS = 200;

const tokenSchema = z.union([
  z.object({ token: z.string() }).transform(({ token }) => token),
  z.object({ access_token: z.string() }).transform(({ access_token }) => access_token),
]);

export interface ClientRequest {
  accept?: string;
  patienceMs: number;
  totalMs: number;
}

export interface Answer {
  status: number;
  /** Where the redirects led. */
  url: string;
  /** What an image registry says the body's digest is. */
  digest: string;
  challenge: string;
  /** The body's size, if the upstream gives it. */
  size: number | undefined;
  body: AsyncIterable<Buffer>;
  /** Frees the connection, however much of the body was read. */
  discard(): void;
}

/**
 * Makes GET requests to one upstream, through the machine's proxy if it has one. Anyone can publish upstream, so a link
 * or a redirect that leaves the upstream's origin gets no credentials, and must lead to a public address.
 */
export class UpstreamClient {
  readonly #base: URL;
  readonly #basic: string | undefined;
  readonly #signal: AbortSignal;
  readonly #tokens = new Map<string, string>();
  readonly #agents: Agents;

  constructor(address: URL, agents: Agents, signal: AbortSignal) {
    const credentials = `${decodeURIComponent(address.username)}:${decodeURIComponent(address.password)}`;
    this.#basic = credentials === ':' ? undefined : `Basic ${Buffer.from(credentials).toString('base64')}`;
    this.#base = new URL(address.origin + address.pathname);
    this.#signal = signal;
    this.#agents = agents;
  }

  urlOf(location: string): URL {
    if (!URL.canParse(location, this.#base.href)) throw misdirected();
    return new URL(location, this.#base);
  }

  /** An error that is not a SlipwayError means that the upstream itself did not answer. */
  async get(url: URL, options: ClientRequest): Promise<Answer> {
    const repository = /\/v2\/(.+)\/(?:manifests|blobs)\//.exec(url.pathname)?.[1];
    const atHome = (authorization: string | undefined) => (to: URL) =>
      to.origin === this.#base.origin ? authorization : undefined;
    const answer = await this.#follow(url, options, atHome(this.#tokens.get(repository ?? '') ?? this.#basic));
    if (answer.status !== 401 || !repository || !/^Bearer /i.test(answer.challenge)) return answer;
    if (new URL(answer.url).origin !== this.#base.origin) return answer;

    answer.discard();
    const bearer = await this.#fetchToken(answer.challenge, repository, options);
    if (this.#tokens.size >= MAX_TOKENS) this.#tokens.clear();
    if (bearer) this.#tokens.set(repository, bearer);
    return this.#follow(url, options, atHome(bearer));
  }

  async #fetchToken(challenge: string, repository: string, options: ClientRequest): Promise<string | undefined> {
    const field = (name: string): string => new RegExp(`\\b${name}="([^"]*)"`).exec(challenge)?.[1] ?? '';
    const realm = this.urlOf(field('realm'));
    realm.searchParams.set('service', field('service'));
    realm.searchParams.set('scope', `repository:${repository}:pull`);
    // The registry itself has named this server as the one to log in to.
    const mayLogIn = (to: URL): boolean =>
      to.origin === realm.origin && (to.protocol === 'https:' || to.origin === this.#base.origin);
    const answer = await this.#follow(realm, { ...options, accept: 'application/json' }, (to) =>
      mayLogIn(to) ? this.#basic : undefined,
    );
    try {
      let body = '';
      for await (const chunk of answer.body) if ((body += chunk.toString()).length > MAX_TOKEN_BYTES) break;
      return `Bearer ${tokenSchema.parse(JSON.parse(body))}`;
    } catch {
      // The registry then refuses again, which is the answer.
      return undefined;
    } finally {
      answer.discard();
    }
  }

  async #follow(
    first: URL,
    options: ClientRequest,
    authorizationFor: (url: URL) => string | undefined,
  ): Promise<Answer> {
    let url = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { statusCode, headers, body } = await this.#request(url, options, authorizationFor(url));
      const header = (name: string): string => String(headers[name] ?? '');
      const discard = (): void => void body.on('error', () => undefined).destroy();
      if (![301, 302, 303, 307, 308].includes(statusCode)) {
        const [digest, challenge] = [header('docker-content-digest'), header('www-authenticate')];
        const size = /^\d+$/.test(header('content-length')) ? Number(header('content-length')) : undefined;
        return { status: statusCode, url: url.href, digest, challenge, size, body: readBody(body), discard };
      }
      discard();
      if (!URL.canParse(header('location'), url.href)) throw misdirected();
      url = new URL(header('location'), url);
    }
    throw new SlipwayError('The upstream registry redirects without end.');
  }

  async #request(
    url: URL,
    options: ClientRequest,
    authorization: string | undefined,
  ): Promise<Dispatcher.ResponseData> {
    const isHome = url.origin === this.#base.origin;
    const host = url.hostname.replace(/^\[|\]$/g, '');
    if (!isHome && (!/^https?:$/.test(url.protocol) || (isIP(host) && !isPublicAddress(host, ownAddresses()))))
      throw misdirected();
    try {
      return await request(url, {
        dispatcher: isHome ? this.#agents.home : this.#agents.abroad,
        headers: { accept: options.accept ?? '*/*', 'user-agent': 'slipway-gateway', authorization },
        headersTimeout: options.patienceMs,
        bodyTimeout: options.patienceMs,
        signal: timeLimit(options.totalMs, this.#signal),
      });
    } catch (error) {
      // One package's dead link must not make the whole upstream count as down.
      if (isHome || error instanceof SlipwayError) throw error;
      throw new SlipwayError('The upstream registry points to a server that does not answer.');
    }
  }
}

async function* readBody(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    yield* body;
  } catch {
    throw new SlipwayError('The download from upstream broke off. Try again.');
  }
}
