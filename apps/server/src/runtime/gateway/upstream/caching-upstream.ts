import pLimit from 'p-limit';
import { z } from 'zod';
import { codeOf, messageOf, SlipwayError } from '../../../common/errors.ts';
import { checksumOf, DIGEST, type Blob, type BlobCache } from '../cache/blob-cache.ts';
import { SingleFlight } from '../cache/single-flight.ts';
import type { UpstreamClient } from './client.ts';
import type { UpstreamKind } from './machine-config.ts';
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
  // was damaged. Few layers are larger, and those would fill a sandbox.
  file: { freshMs: 24 * 3600_000, maxBytes: 2 * 1024 ** 3, patienceMs: 60_000, totalMs: 30 * 60_000, atOnce: 8 },
} satisfies Record<string, Policy>;

/** After an upstream has failed to answer, everyone is told so at once for this long, and then it is tried again. */
export const DOWN_FOR_MS = 30_000;

const noteSchema = z.object({ digest: z.string(), url: z.string(), fetchedAt: z.number() });

export interface CachingUpstreamOptions {
  kind: UpstreamKind;
  cache: BlobCache;
  locate: () => Promise<URL | undefined>;
  log: (message: string) => void;
  signal: AbortSignal;
}

/** Fetches each thing once, however many learners ask, and falls back on what it has when upstream fails. */
export class CachingUpstream implements Upstream {
  readonly #options: CachingUpstreamOptions;
  readonly #flights = new SingleFlight<Index>();
  readonly #turns = { index: pLimit(POLICIES.index.atOnce), file: pLimit(POLICIES.file.atOnce) };
  #client: Promise<UpstreamClient> | undefined;
  #downUntil = 0;

  constructor(options: CachingUpstreamOptions) {
    this.#options = options;
  }

  index(path: string, request: UpstreamRequest = {}): Promise<Index> {
    return this.#get('index', path, request);
  }

  async file(location: string, request: UpstreamRequest = {}): Promise<Blob> {
    const { checksum } = request;
    const known = checksum?.algorithm === 'sha256' && (await this.#options.cache.find(`sha256:${checksum.hex}`));
    return known || (await this.#get('file', location, request)).blob;
  }

  async #get(sort: keyof typeof POLICIES, location: string, request: UpstreamRequest): Promise<Index> {
    const { cache } = this.#options;
    const client = await (this.#client ??= this.#openClient());
    const url = client.urlOf(location);
    const key = `${url.href} ${request.checksum?.hex ?? ''}`;
    return this.#flights.run(key, async () => {
      const note = await cache.recall(key, noteSchema);
      const blob = note && (await cache.find(note.digest));
      const kept = blob && { blob, url: note.url };
      if (kept && (request.checksum ?? Date.now() - note.fetchedAt < POLICIES[sort].freshMs)) return kept;
      try {
        this.#refuseIfDown();
        const fetched = await this.#turns[sort](() => this.#download(client, url, { ...POLICIES[sort], ...request }));
        await cache.note(key, { digest: fetched.blob.digest, url: fetched.url, fetchedAt: Date.now() });
        return fetched;
      } catch (error) {
        if (kept && error instanceof SlipwayError && error.kind !== 'not-found') return kept;
        throw error;
      }
    });
  }

  async #openClient(): Promise<UpstreamClient> {
    const { kind, locate, log, signal } = this.#options;
    const [address, { UpstreamClient }] = await Promise.all([locate(), import('./client.ts')]);
    if (address) return new UpstreamClient(address, signal);
    const message = `The server knows no upstream for ${kind}. Whoever runs it can set --upstream-${kind}.`;
    log(message);
    // The machine's client may only have been slow to say.
    setTimeout(() => (this.#client = undefined), DOWN_FOR_MS).unref();
    throw new SlipwayError(`The course does not include it. ${message}`);
  }

  #refuseIfDown(): void {
    if (Date.now() < this.#downUntil) throw unreachable();
  }

  async #download(client: UpstreamClient, url: URL, request: Policy & UpstreamRequest): Promise<Index> {
    const { kind, cache, log, signal } = this.#options;
    this.#refuseIfDown();
    const answer = await client.get(url, request).catch((error: unknown) => {
      if (error instanceof SlipwayError) throw error;
      if (!signal.aborted && Date.now() >= this.#downUntil)
        log(
          `The gateway cannot reach the ${kind} upstream (${codeOf(error) ?? messageOf(error)}), and serves what it has.`,
        );
      this.#downUntil = Date.now() + DOWN_FOR_MS;
      throw unreachable();
    });
    try {
      if (answer.status !== 200) throw refusalFor(answer.status, kind);
      const checksum = request.checksum ?? (DIGEST.test(answer.digest) ? checksumOf(answer.digest) : undefined);
      return { blob: await cache.add(answer.body, { checksum, maxBytes: request.maxBytes }), url: answer.url };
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

function refusalFor(status: number, kind: UpstreamKind): SlipwayError {
  // An image registry does not say whether a name is unknown or private.
  if ([404, 410].includes(status) || (kind === 'registry' && [401, 403].includes(status))) return notFoundUpstream();
  if (status === 429) return new SlipwayError("The upstream registry's rate limit has been reached. Try again later.");
  return new SlipwayError(`The upstream registry answered with status ${String(status)}.`);
}
