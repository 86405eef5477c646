import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { LRUCache } from 'lru-cache';
import type { Dispatcher } from 'undici';
import { SlipwayError } from '../../../common/errors.ts';
import { proxyVariable } from '../../../common/proxy-variable.ts';
import { timeLimit } from '../../../common/time-limit.ts';
import { TLS_PORT } from '../address.ts';
import { CONNECT_TIMEOUT_MS } from '../open/connect.ts';
import type { Relay } from '../open/relay.ts';
import { DOWN_FOR_MS } from '../upstream/caching-upstream.ts';

// These describe one connection, and not the request or the answer.
const OF_CONNECTION = /^(connection|keep-alive|transfer-encoding|upgrade|expect|te|proxy-.*)$/;
const withoutConnectionHeaders = <Value>(headers: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !OF_CONNECTION.test(name)));

/** The machine's proxy for HTTPS to a host, by the variables that curl and undici read. */
function proxyFor(host: string): URL | undefined {
  const exceptions = (proxyVariable('no_proxy') ?? '').toLowerCase().split(/[,\s]+/);
  if (exceptions.some((entry) => entry === '*' || `.${host}`.endsWith(`.${entry.replace(/^\*?\.|:443$/g, '')}`)))
    return undefined;
  const address = [proxyVariable('https_proxy'), proxyVariable('http_proxy')].find(
    (given) => given && URL.canParse(given),
  );
  return address ? new URL(address) : undefined;
}

async function tunnelThrough(proxy: URL, host: string): Promise<Duplex> {
  const { Client } = await import('undici');
  const authority = `${host}:${String(TLS_PORT)}`;
  const credentials = btoa(`${decodeURIComponent(proxy.username)}:${decodeURIComponent(proxy.password)}`);
  const headers = { host: authority, ...(proxy.username && { 'proxy-authorization': `Basic ${credentials}` }) };
  const client = new Client(proxy.origin, { autoSelectFamilyAttemptTimeout: CONNECT_TIMEOUT_MS / 3 });
  const { statusCode, socket } = await client.connect({
    path: authority,
    headers,
    signal: timeLimit(CONNECT_TIMEOUT_MS),
  });
  if (statusCode === 200) return socket.on('error', () => undefined);
  socket.destroy();
  throw new Error('the proxy refused');
}

/** Connects learners to the allowed hosts themselves. A host that has failed is left alone for a while. */
export class RealHosts {
  readonly #agent: () => Promise<Dispatcher>;
  readonly #down = new LRUCache<string, true>({ max: 500, ttl: DOWN_FOR_MS });

  constructor(agent: () => Promise<Dispatcher>) {
    this.#agent = agent;
  }

  /** A connection to the host's HTTPS port, if it can be reached. */
  dial(host: string, relay: Relay): Promise<Duplex | undefined> {
    const proxy = proxyFor(host);
    return this.#unlessDown(`https://${host}`, () => (proxy ? tunnelThrough(proxy, host) : relay.dial(host, TLS_PORT)));
  }

  /** Passes on a plain HTTP request, and says whether the host could be reached. */
  async passOn(host: string, request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const origin = `http://${host}`;
    const { method = 'GET', url: path = '', headers } = request;
    if (!path.startsWith('/')) return false;
    const body = (headers['content-length'] ?? headers['transfer-encoding']) ? request : undefined;
    const left = new AbortController();
    response.once('close', () => {
      left.abort();
    });
    const options = { origin, path, method, body, headers: { ...withoutConnectionHeaders(headers), host } };
    const answer = await this.#unlessDown(
      origin,
      async () => (await this.#agent()).request({ ...options, signal: left.signal }),
      left.signal,
    );
    if (!answer) return false;
    await pipeline(answer.body, response.writeHead(answer.statusCode, withoutConnectionHeaders(answer.headers)));
    return true;
  }

  async #unlessDown<T>(origin: string, reach: () => Promise<T>, left?: AbortSignal): Promise<T | undefined> {
    if (this.#down.has(origin)) return undefined;
    try {
      return await reach();
    } catch (error) {
      // What one learner does must not make the host count as down for all.
      const isOwnFault = left?.aborted ?? (error instanceof SlipwayError && error.kind === 'too-many');
      if (!isOwnFault) this.#down.set(origin, true);
      return undefined;
    }
  }
}
