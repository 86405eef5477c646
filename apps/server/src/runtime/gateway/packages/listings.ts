import { LRUCache } from 'lru-cache';
import type { Blob, Checksum } from '../cache/blob-cache.ts';
import type { Content } from '../cache/download.ts';
import { SingleFlight } from '../cache/single-flight.ts';
import { notFoundUpstream, type Upstream } from '../upstream/upstream.ts';

/** What the gateway says of one package, and where upstream keeps its files. */
export interface Listing {
  page: Buffer;
  /** By the file's name. A learner names a file, and never a location. */
  downloads: Map<string, { location: string; checksum?: Checksum }>;
}

// Holds a large project's few hundred packages, or the three largest that there are.
const MAX_PAGES_BYTES = 64 * 1024 ** 2;

/** Reading a large index holds up the whole server, so it is done once and not for each request. */
export class Listings {
  readonly #making = new SingleFlight<Listing>();
  readonly #made = new LRUCache<string, Listing>({
    maxSize: MAX_PAGES_BYTES,
    sizeCalculation: ({ page }) => page.length,
  });

  /** The listing of a package, for this copy of upstream's index or for none. */
  async of(name: string, index: Blob | undefined, make: () => Promise<Listing>): Promise<Listing> {
    const key = `${name} ${index?.digest ?? ''}`;
    const listing = this.#made.get(key) ?? (await this.#making.run(key, make));
    this.#made.set(key, listing);
    return listing;
  }
}

export async function download(upstream: Upstream, listing: Promise<Listing>, fileName: string): Promise<Content> {
  const listed = (await listing).downloads.get(fileName);
  if (!listed) throw notFoundUpstream();
  return upstream.file(listed.location, { checksum: listed.checksum });
}
