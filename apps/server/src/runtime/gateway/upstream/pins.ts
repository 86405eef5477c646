import type { Blob } from '../cache/blob-cache.ts';
import type { Index } from './upstream.ts';

/**
 * What `slipway images add` has fetched. The gateway serves it in every network mode, and never evicts it.
 * A key names the request, such as `registry v2/library/alpine/manifests/3`, and holds no upstream's address.
 */
export interface Pins {
  find(key: string): Promise<Index | undefined>;
  /** A pinned file with this digest, under whatever key. */
  blob(digest: string): Promise<Blob | undefined>;
  digests(): Promise<string[]>;
  /** Only while material is being added. The gateway then passes on everything that it serves from an upstream. */
  keep?(key: string, answer: Index): Promise<void>;
}
