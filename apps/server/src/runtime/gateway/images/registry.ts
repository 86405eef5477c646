import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { SlipwayError } from '../../../common/errors.ts';
import { nearestOrShuffled } from '../../../common/text/suggest.ts';
import { COURSE_IMAGES } from '../../images/course-images.ts';
import { checksumOf, DIGEST, type Blob } from '../cache/blob-cache.ts';
import { whole, type Content } from '../cache/download.ts';
import { FRONTEND_CONFIG, FRONTEND_IMAGE } from '../frontend/image.ts';
import { json, statusFor, type Reply, type Route } from '../http/route.ts';
import { explained, orNothing, type Upstream, type UpstreamRequest } from '../upstream/upstream.ts';
import type { CourseImages } from './course-images.ts';
import { OCI_MANIFEST } from './saved-image.ts';

const OCI_INDEX = 'application/vnd.oci.image.index.v1+json';
const MANIFEST_TYPES = [
  OCI_INDEX,
  OCI_MANIFEST,
  'application/vnd.docker.distribution.manifest.list.v2+json',
  'application/vnd.docker.distribution.manifest.v2+json',
] as const;
// The distribution specification's own limit.
const MAX_MANIFEST_BYTES = 4 * 1024 * 1024;

// Each part begins with a letter or a digit, so none can be `..`.
const NAME = String.raw`[a-z0-9][a-z0-9._-]*(?:/[a-z0-9][a-z0-9._-]*)*`;
const SHA256 = 'sha256:[0-9a-f]{64}';
const TAG = String.raw`\w[\w.-]{0,127}`;

export const MANIFEST_PATH = `(${NAME})/manifests/(${SHA256}|${TAG})`;
export const BLOB_PATH = `(${NAME})/blobs/(${SHA256})`;
export const MANIFEST_REQUEST = { accept: MANIFEST_TYPES.join(', '), maxBytes: MAX_MANIFEST_BYTES };

const manifestSchema = z.object({
  schemaVersion: z.literal(2),
  mediaType: z.enum(MANIFEST_TYPES).optional(),
  manifests: z.array(z.unknown()).optional(),
});

/** `library/nginx` is what dockerd asks for when a learner types `nginx`. */
const familiar = (repository: string): string => repository.replace(/^library\//, '');

/** The real `python:3` has compilers and git, which tutorials use, and the course's is slim. Sandboxes have `latest`. */
function isFullImage(name: string, tag: string): boolean {
  const isSlim = COURSE_IMAGES.find((image) => image.name === name)?.sandboxTag?.endsWith('-slim') ?? false;
  return isSlim && tag !== 'latest' && !tag.includes('slim');
}

/** The pulling half of a registry. A course image wins over upstream's of the same name and tag, unless that is full. */
export function registryRoutes(course: CourseImages, upstream: Upstream): Route[] {
  /** Exporting comes last, so that pulling another version of a course image never waits for the course's build. */
  async function byDigest(name: string, digest: string, path: string, request?: UpstreamRequest): Promise<Content> {
    try {
      return (
        (await course.exported(digest)) ?? (await upstream.file(path, { ...request, checksum: checksumOf(digest) }))
      );
    } catch (error) {
      if (course.tagsOf(name).length > 0) await course.named(name);
      const blob = await course.exported(digest);
      if (!blob) throw error;
      return blob;
    }
  }

  async function manifestOf(repository: string, reference: string): Promise<Blob> {
    const name = familiar(repository);
    const tags = course.tagsOf(name);
    const path = `v2/${repository}/manifests/${reference}`;
    if (tags.includes(reference)) {
      const full = isFullImage(name, reference) && (await orNothing(upstream.index(path, MANIFEST_REQUEST)));
      return full ? full.blob : (await course.named(name)).manifest;
    }

    if (DIGEST.test(reference))
      return explained(`the image ${name}@${reference}`, byDigest(name, reference, path, MANIFEST_REQUEST).then(whole));
    const manifest = upstream.index(path, MANIFEST_REQUEST).then(
      ({ blob }) => blob,
      async (error: unknown) => {
        if (name !== FRONTEND_IMAGE || !(error instanceof SlipwayError) || error.kind === 'not-found') throw error;
        return (await course.reconfigured('busybox', FRONTEND_CONFIG)).manifest;
      },
    );
    return explained(`the image ${name}:${reference}`, manifest, adviceFor(name, tags));
  }

  const route = (path: string, answer: Route['answer']): Route => ({
    path: new RegExp(`^/v2/${path}$`),
    answer,
    refuse,
  });
  return [
    route('', () => json({})),
    {
      ...route(MANIFEST_PATH, async ([repository = '', reference = '']) =>
        manifestReply(await manifestOf(repository, reference)),
      ),
      isPull: true,
    },
    {
      ...route(BLOB_PATH, async ([repository = '', digest = '']) => {
        const name = familiar(repository);
        const blob = await explained(`a layer of ${name}`, byDigest(name, digest, `v2/${repository}/blobs/${digest}`));
        return blobReply(blob, digest);
      }),
      isPull: true,
    },
    route(`(${NAME})/tags/list`, ([name = '']) => {
      const tags = course.tagsOf(familiar(name));
      if (tags.length === 0) throw new SlipwayError("The gateway lists only the course images' tags.", 'not-found');
      return json({ name, tags });
    }),
  ];
}

function adviceFor(name: string, tags: string[]): string {
  if (tags.length > 0) return `The course has ${name} with these tags: ${tags.join(', ')}.`;
  const names = COURSE_IMAGES.map((image) => image.name);
  const meant = nearestOrShuffled(name, names);
  return meant ? `Did you mean ${meant}?` : `The course has ${names.sort().join(', ')}.`;
}

async function mediaTypeOf({ path, size }: Blob): Promise<string> {
  try {
    // A layer's digest can be asked for as a manifest, and be in the cache.
    const text = size > MAX_MANIFEST_BYTES ? '' : await readFile(path, 'utf8');
    const { mediaType, manifests } = manifestSchema.parse(JSON.parse(text));
    return mediaType ?? (manifests ? OCI_INDEX : OCI_MANIFEST);
  } catch {
    throw new SlipwayError('The image has no manifest of a kind that the gateway knows.', 'not-found');
  }
}

export async function manifestReply(blob: Blob): Promise<Reply> {
  return blobReply(blob, blob.digest, await mediaTypeOf(blob));
}

export function blobReply(body: Content, digest: string, type = 'application/octet-stream'): Reply {
  return { body, type, headers: { 'docker-content-digest': digest } };
}

function refuse(error: SlipwayError): Reply {
  const code = error.kind === 'forbidden' ? 'DENIED' : 'MANIFEST_UNKNOWN';
  return { ...json({ errors: [{ code, message: error.message }] }), status: statusFor(error) };
}
