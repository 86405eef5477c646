import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { z } from 'zod';
import { codeOf, messageOf, SlipwayError } from '../../../common/errors.ts';
import { checksumOf, DIGEST, type BlobCache } from '../cache/blob-cache.ts';
import { follow, type Content, type Download } from '../cache/download.ts';
import type { UpstreamClient } from './client.ts';
import { notFoundUpstream, type Index, type Upstream, type UpstreamRequest } from './upstream.ts';

interface Policy {
  freshMs: number;
  maxBytes: number;
  /** For the answer to begin, and for each silence in it. */
  patienceMs: number;
  totalMs: number;
  atOnce: number;
}

const POLICIES = {
  // An hour gives a room one answer to the same question. pip gives up after 15 seconds, so a stale index must come
  // sooner. The largest npm packages list 20 MB of versions.
  index: { freshMs: 3600_000, maxBytes: 32 * 1024 ** 2, patienceMs: 10_000, totalMs: 60_000, atOnce: 16 },
  // A mirror may fetch a whole file before it answers. One without a checksum is fetched again after a day, in case it
  // was damaged. Few layers are larger, and those would fill a sandbox. A download that waits for its turn sends the
  // learner nothing, so there are enough turns for several large pulls.
  file: { freshMs: 24 * 3600_000, maxBytes: 2 * 1024 ** 3, patienceMs: 60_000, totalMs: 110 * 60_000, atOnce: 32 },
} satisfies Record<string, Policy>;

/** After an upstream has failed to answer, everyone is told so at once for this long, and then it is tried again. */
export const DOWN_FOR_MS = 30_000;

// A file that is complete within this time is sent whole, so that a fault in it can be explained in words.
const STREAM_AFTER_MS = 1000;

const noteSchema = z.object({ digest: z.string(), url: z.string(), fetchedAt: z.number() });

export interface CachingUpstreamOptions {
  /** What the log calls it. */
  name: string;
  cache: BlobCache;
  openClient: () => Promise<UpstreamClient>;
  log: (message: string) => void;
  signal: AbortSignal;
}

/** One fetch, which all who want the same thing share. */
interface Flight {
  result: Promise<Index>;
  /** It resolves only if the download takes long enough to be streamed. */
  slowDownload: Promise<Download>;
}

/** Fetches each thing once, however many learners ask, and falls back on what it has when upstream fails. */
export class CachingUpstream implements Upstream {
  readonly #options: CachingUpstreamOptions;
  readonly #flights = new Map<string, Flight>();
  readonly #turns = { index: pLimit(POLICIES.index.atOnce), file: pLimit(POLICIES.file.atOnce) };
  #client: Promise<UpstreamClient> | undefined;
  #downUntil = 0;

  constructor(options: CachingUpstreamOptions) {
    this.#options = options;
  }

  async index(path: string, request: UpstreamRequest = {}): Promise<Index> {
    return (await this.#join('index', path, request)).result;
  }

  async file(location: string, request: UpstreamRequest = {}): Promise<Content> {
    const { checksum } = request;
    const known = checksum?.algorithm === 'sha256' && (await this.#options.cache.find(`sha256:${checksum.hex}`));
    if (known) return known;
    const { result, slowDownload } = await this.#join('file', location, request);
    return Promise.race([result.then(({ blob }) => blob), slowDownload]);
  }

  digests(): Promise<string[]> {
    return this.#options.cache.digests();
  }

  async #join(sort: keyof typeof POLICIES, location: string, request: UpstreamRequest): Promise<Flight> {
    const client = await (this.#client ??= this.#openClient());
    const url = client.urlOf(location);
    const key = `${url.href} ${request.checksum?.hex ?? ''}`;
    const flying = this.#flights.get(key);
    if (flying) return flying;

    let onSlow: (download: Download) => void;
    const slowDownload = new Promise<Download>((resolve) => (onSlow = resolve));
    const fullRequest = { ...POLICIES[sort], ...request };
    const fetch = (): Promise<Index> => this.#turns[sort](() => this.#download(client, url, fullRequest, onSlow));
    const result = this.#keptOrFetched(key, fullRequest, fetch).finally(() => this.#flights.delete(key));
    this.#flights.set(key, { result, slowDownload });
    return { result, slowDownload };
  }

  async #keptOrFetched(key: string, request: Policy & UpstreamRequest, fetch: () => Promise<Index>): Promise<Index> {
    const { cache } = this.#options;
    const note = await cache.recall(key, noteSchema);
    const blob = note && (await cache.find(note.digest));
    const kept = blob && { blob, url: note.url };
    if (kept && (request.checksum ?? Date.now() - note.fetchedAt < request.freshMs))
      return { ...kept, isStale: Date.now() < this.#downUntil };
    try {
      this.#refuseIfDown();
      const fetched = await fetch();
      await cache.note(key, { digest: fetched.blob.digest, url: fetched.url, fetchedAt: Date.now() });
      return fetched;
    } catch (error) {
      if (kept && error instanceof SlipwayError && error.kind !== 'not-found') return { ...kept, isStale: true };
      throw error;
    }
  }

  #openClient(): Promise<UpstreamClient> {
    return this.#options.openClient().catch((error: unknown) => {
      // The machine's own client may only have been slow to say where its upstream is.
      setTimeout(() => (this.#client = undefined), DOWN_FOR_MS).unref();
      throw error;
    });
  }

  #refuseIfDown(): void {
    if (Date.now() < this.#downUntil) throw unreachable();
  }

  async #download(
    client: UpstreamClient,
    url: URL,
    request: Policy & UpstreamRequest,
    onSlow: (download: Download) => void,
  ): Promise<Index> {
    const { name, cache, log, signal } = this.#options;
    this.#refuseIfDown();
    const answer = await client.get(url, request).catch((error: unknown) => {
      if (error instanceof SlipwayError) throw error;
      if (!signal.aborted && Date.now() >= this.#downUntil)
        log(`The gateway cannot reach ${name} (${codeOf(error) ?? messageOf(error)}), and serves what it has.`);
      this.#downUntil = Date.now() + DOWN_FOR_MS;
      throw unreachable();
    });
    try {
      if (answer.status !== 200) throw refusalFor(answer.status, url);
      const checksum = request.checksum ?? (DIGEST.test(answer.digest) ? checksumOf(answer.digest) : undefined);
      const { maxBytes } = request;
      cache.refuseIfTooLarge(answer.size ?? 0, maxBytes);
      const download = follow(answer.size, (progress) => cache.add(answer.body, { checksum, maxBytes, progress }));
      if (await Promise.race([download.finished, sleep(STREAM_AFTER_MS, undefined, { ref: false })]))
        return { blob: await download.finished, url: answer.url };

      onSlow(download);
      // The learner sees only a broken connection.
      download.finished.catch((error: unknown) => {
        if (!signal.aborted) log(`The gateway could not get ${url.pathname} from ${name}. ${messageOf(error)}`);
      });
      return { blob: await download.finished, url: answer.url };
    } finally {
      answer.discard();
    }
  }
}

function unreachable(): SlipwayError {
  return new SlipwayError(
    'The course does not include it, and the server cannot reach the internet just now. Check the spelling.',
  );
}

function refusalFor(status: number, { pathname }: URL): SlipwayError {
  // An image registry does not say whether a name is unknown or private.
  if ([404, 410].includes(status) || (pathname.includes('/v2/') && [401, 403].includes(status)))
    return notFoundUpstream();
  if (status === 429) return new SlipwayError("The upstream registry's rate limit has been reached. Try again later.");
  return new SlipwayError(`The upstream registry answered with status ${String(status)}.`);
}
