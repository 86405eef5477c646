import { createHmac } from 'node:crypto';
import { EventEmitter, once, setMaxListeners } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { connect, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { coalesced } from '../common/coalesced.ts';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { hashToken } from '../common/secrets.ts';
import { timeLimit } from '../common/time-limit.ts';
import type { Query } from '../data/postgres/database.ts';
import { markGoneServers } from '../data/postgres/presence.ts';

/** Holds the token by which servers know each other. */
export const PEER_HEADER = 'x-slipway-peer';
export const CALLS_PATH = '/peer';

const CONNECT_TIMEOUT_MS = 5000;
// A server that is stopping refuses connections for a few seconds before it has gone. Requests wait that out.
const PARTING_MS = 10_000;
const PARTING_POLL_MS = 200;
// Ending a whole room's sandboxes, or waiting for a grading, is the slowest thing that one server asks of another.
const CALL_TIMEOUT_MS = 300_000;

interface Other {
  url: URL;
  /** Aborted when it has gone, which cuts every connection to it. */
  gone: AbortController;
}

/** The other servers that are alive, and the way to them. */
export class Servers extends EventEmitter<{ gone: [id: number] }> {
  readonly id: number;
  readonly token: string;
  /** The others, as of a moment after this call. */
  readonly look = coalesced(() => this.#look());
  readonly #query: Query;
  readonly #others = new Map<number, Other>();
  #closed = false;

  constructor(id: number, query: Query, secret: string) {
    super();
    this.id = id;
    this.#query = query;
    this.token = createHmac('sha256', secret).update('slipway peers').digest('hex');
  }

  /** By their hashes, so that the time that this takes tells nothing of the token. */
  isAuthentic({ headers }: IncomingMessage): boolean {
    const token = headers[PEER_HEADER];
    return typeof token === 'string' && hashToken(token) === hashToken(this.token);
  }

  async announce(url: string): Promise<void> {
    await this.#query('UPDATE slipway_servers SET url = $2 WHERE id = $1', [this.id, url]);
  }

  /** As of the last look, so that a stranger's request costs the database nothing. */
  knows(id: number): boolean {
    return this.#others.has(id);
  }

  /** Undefined if that server has gone. */
  async dial(id: number): Promise<Socket | undefined> {
    if (!this.#others.has(id)) await this.look();
    this.#requireOpen();
    const other = this.#others.get(id);
    if (!other) return undefined;
    const { hostname, port } = other.url;
    const socket = connect({ host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || 80), noDelay: true });
    const cut = (): void => void socket.destroy();
    other.gone.signal.addEventListener('abort', cut);
    socket.on('error', cut).on('close', () => {
      other.gone.signal.removeEventListener('abort', cut);
    });
    try {
      await once(socket, 'connect', { signal: timeLimit(CONNECT_TIMEOUT_MS, other.gone.signal) });
      return socket;
    } catch (error) {
      cut();
      await this.#unlessGone(id, error);
      return undefined;
    }
  }

  /** Its answer, in a list that is empty if that server has gone. */
  async call(id: number, name: string, input: unknown): Promise<unknown[]> {
    const socket = await this.dial(id);
    if (!socket) return [];
    let answer: { output?: unknown; error?: string };
    try {
      const outgoing = request({
        createConnection: () => socket,
        method: 'POST',
        path: `${CALLS_PATH}/${name}`,
        headers: { host: 'localhost', 'content-type': 'application/json', [PEER_HEADER]: this.token },
        signal: AbortSignal.timeout(CALL_TIMEOUT_MS),
      });
      const [response] = (await once(outgoing.end(JSON.stringify({ input })), 'response')) as [IncomingMessage];
      answer = JSON.parse(await text(response)) as typeof answer;
    } catch (error) {
      await this.#unlessGone(id, error);
      return [];
    } finally {
      socket.destroy();
    }
    if (answer.error !== undefined) throw new SlipwayError(answer.error);
    return [answer.output];
  }

  /** Cuts what is being passed on too, which would otherwise keep this server from stopping. */
  close(): void {
    this.#closed = true;
    for (const { gone } of this.#others.values()) gone.abort();
  }

  #requireOpen(): void {
    if (this.#closed) throw new SlipwayError('This server is stopping. Try again in a moment.');
  }

  async #unlessGone(id: number, error: unknown): Promise<void> {
    for (const deadline = Date.now() + PARTING_MS; Date.now() < deadline;) {
      this.#requireOpen();
      if (!(await this.look()).includes(id)) return;
      await sleep(PARTING_POLL_MS);
    }
    throw new SlipwayError(
      `Slipway's server ${String(id)} cannot be reached from server ${String(this.id)} (${messageOf(error)}). Try again in a moment.`,
    );
  }

  async #look(): Promise<number[]> {
    const alive = (await markGoneServers(this.#query)).filter(({ id }) => id !== this.id);
    for (const { id, url } of alive) {
      if (url === null || this.#others.has(id)) continue;
      const gone = new AbortController();
      setMaxListeners(0, gone.signal);
      this.#others.set(id, { url: new URL(url), gone });
    }
    for (const [id, { gone }] of this.#others) {
      if (alive.some((server) => server.id === id)) continue;
      this.#others.delete(id);
      gone.abort();
      this.emit('gone', id);
    }
    return [...this.#others.keys()];
  }
}
