import { SlipwayError } from '../../../common/errors.ts';
import type { Blob } from '../cache/blob-cache.ts';
import { isDownload, type Content } from '../cache/download.ts';
import type { Pins } from './pins.ts';
import type { Index, Upstream, UpstreamRequest } from './upstream.ts';

// A pinned tag keeps its image, so that a room gets the one that its teacher tried.
const IMAGE_TAG = /^v2\/.+\/manifests\//;

/** Serves what has been pinned, and pins what it serves while material is being added. `name` starts each key. */
export function withPins(name: string, upstream: Upstream, pins: Pins): Upstream {
  async function pinnedIndex(key: string): Promise<Index | undefined> {
    const pinned = await pins.find(key);
    return pinned && { ...pinned, isStale: true };
  }

  async function index(path: string, request?: UpstreamRequest): Promise<Index> {
    const key = `${name} ${path}`;
    const tag = !pins.keep && IMAGE_TAG.test(path) && (await pinnedIndex(key));
    const answer =
      tag ||
      (await upstream.index(path, request).catch(async (error: unknown) => {
        const pinned = error instanceof SlipwayError && (await pinnedIndex(key));
        if (!pinned) throw error;
        return pinned;
      }));
    // The pinned copy lists files that are here. One that has only stayed in the cache may not.
    const best = (answer.isStale && (await pinnedIndex(key))) || answer;
    await pins.keep?.(key, best);
    return best;
  }

  async function file(location: string, request: UpstreamRequest = {}): Promise<Content> {
    const { checksum } = request;
    const key = `${name} ${checksum ? `${checksum.algorithm}:${checksum.hex}` : location}`;
    const pinned = checksum?.algorithm === 'sha256' ? pins.blob(`sha256:${checksum.hex}`) : undefined;
    const content = (await pinned) ?? (await pins.find(key))?.blob ?? (await upstream.file(location, request));
    if (!pins.keep) return content;

    const keep = async (blob: Blob): Promise<Blob> => {
      await pins.keep?.(key, { blob, url: '' });
      return blob;
    };
    if (!isDownload(content)) return keep(content);
    const finished = content.finished.then(keep);
    finished.catch(() => undefined);
    return { size: content.size, finished, read: (until = finished) => content.read(until) };
  }

  return { index, file, digests: async () => [...(await upstream.digests()), ...(await pins.digests())] };
}
