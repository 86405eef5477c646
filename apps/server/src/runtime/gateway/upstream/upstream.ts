import { SlipwayError } from '../../../common/errors.ts';
import type { Blob, Checksum } from '../cache/blob-cache.ts';
import type { Content } from '../cache/download.ts';

export interface UpstreamRequest {
  accept?: string;
  maxBytes?: number;
  checksum?: Checksum;
}

export interface Index {
  blob: Blob;
  /** Where it was found, which its relative links start from. It must not be shown to a learner. */
  url: string;
  /** It is an earlier copy, and the upstream cannot be asked for the files that it lists. */
  isStale?: boolean;
}

/** A registry or mirror beyond the classroom. A failure is a SlipwayError whose message a learner may read. */
export interface Upstream {
  /** Something that changes, such as a tag or a list of versions. `path` is below the upstream's address. */
  index(path: string, request?: UpstreamRequest): Promise<Index>;
  /** Something that never changes. `location` is such a path, or a link that was in an index. */
  file(location: string, request?: UpstreamRequest): Promise<Content>;
  /** The digests of the files that need no download. */
  digests(): Promise<string[]>;
}

export const notFoundUpstream = (): SlipwayError =>
  new SlipwayError('Neither the course nor the upstream registry has it. Check the spelling.', 'not-found');

function offline(): Promise<never> {
  const message = 'This classroom is offline, and the course does not include it. Check the spelling.';
  return Promise.reject(new SlipwayError(message));
}

export const NO_UPSTREAM: Upstream = { index: offline, file: offline, digests: () => Promise.resolve([]) };

/** Makes a failure say what it was that the learner asked for. */
export async function explained<T>(thing: string, request: Promise<T>, advice = ''): Promise<T> {
  try {
    return await request;
  } catch (error) {
    if (!(error instanceof SlipwayError)) throw error;
    throw new SlipwayError(`Cannot get ${thing}. ${error.message} ${advice}`.trim(), error.kind);
  }
}

/**
 * For what the course can do without, so that a slow or absent upstream breaks no lesson. A download that is given up
 * on goes on, for the next learner. The default is within the 15 seconds that pip waits.
 */
export async function orNothing<T>(request: Promise<T>, patienceMs = 8000): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await Promise.race([
      request,
      new Promise<undefined>((resolve) => (timer = setTimeout(resolve, patienceMs, undefined))),
    ]);
  } catch (error) {
    if (error instanceof SlipwayError) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
