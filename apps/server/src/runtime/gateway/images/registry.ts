import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { SlipwayError } from '../../../common/errors.ts';
import { nearestOrShuffled } from '../../../common/text/suggest.ts';
import { COURSE_IMAGES } from '../../images/course-images.ts';
import { checksumOf, DIGEST, type Blob } from '../cache/blob-cache.ts';
import { json, statusFor, type Reply, type Route } from '../http/route.ts';
import { explained, type Upstream, type UpstreamRequest } from '../upstream/upstream.ts';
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

const manifestSchema = z.object({
  schemaVersion: z.literal(2),
  mediaType: z.enum(MANIFEST_TYPES).optional(),
  manifests: z.array(z.unknown()).optional(),
});

/** `library/nginx` is what dockerd asks for when a learner types `nginx`. */
const familiar = (repository: string): string => repository.replace(/^library\//, '');

/** The pulling half of a registry. A course image wins over upstream's image of the same name and tag. */
export function registryRoutes(course: CourseImages, upstream: Upstream): Route[] {
  /** Exporting comes last, so that pulling another version of a course image never waits for the course's build. */
  async function byDigest(name: string, digest: string, path: string, request?: UpstreamRequest): Promise<Blob> {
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
    if (tags.includes(reference)) return (await course.named(name)).manifest;

    const request = { accept: MANIFEST_TYPES.join(', '), maxBytes: MAX_MANIFEST_BYTES };
    const path = `v2/${repository}/manifests/${reference}`;
    if (DIGEST.test(reference))
      return explained(`the image ${name}@${reference}`, byDigest(name, reference, path, request));
    return (await explained(`the image ${name}:${reference}`, upstream.index(path, request), adviceFor(name, tags)))
      .blob;
  }

  const route = (path: string, answer: Route['answer']): Route => ({
    path: new RegExp(`^/v2/${path}$`),
    answer,
    refuse,
  });
  return [
    route('', () => json({})),
    {
      ...route(`(${NAME})/manifests/(${SHA256}|${TAG})`, async ([repository = '', reference = '']) => {
        const blob = await manifestOf(repository, reference);
        return blobReply(blob, await mediaTypeOf(blob));
      }),
      isPull: true,
    },
    {
      ...route(`(${NAME})/blobs/(${SHA256})`, async ([repository = '', digest = '']) => {
        const name = familiar(repository);
        const blob = await explained(`a layer of ${name}`, byDigest(name, digest, `v2/${repository}/blobs/${digest}`));
        return blobReply(blob, 'application/octet-stream');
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

function blobReply(blob: Blob, type: string): Reply {
  return { body: blob, type, headers: { 'docker-content-digest': blob.digest } };
}

function refuse(error: SlipwayError): Reply {
  const code = error.kind === 'forbidden' ? 'DENIED' : 'MANIFEST_UNKNOWN';
  return { ...json({ errors: [{ code, message: error.message }] }), status: statusFor(error) };
}
