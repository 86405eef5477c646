import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { SlipwayError } from '../../errors.ts';
import { checksumOf, DIGEST, type Blob } from '../cache/blob-cache.ts';
import { json, statusFor, type Reply, type Route } from '../http/route.ts';
import { explained, type Upstream } from '../upstream/upstream.ts';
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
  async function courseBlob(name: string, digest: string): Promise<Blob | undefined> {
    if (course.tagsOf(name).length === 0) return undefined;
    const { manifest, config, layers } = await course.named(name);
    return [manifest, config, ...layers].find((blob) => blob.digest === digest);
  }

  async function manifestOf(repository: string, reference: string): Promise<Blob> {
    const name = familiar(repository);
    const tags = course.tagsOf(name);
    const byDigest = DIGEST.test(reference);
    if (tags.includes(reference) || (byDigest && tags.length > 0)) {
      const { manifest } = await course.named(name);
      if (!byDigest || manifest.digest === reference) return manifest;
    }
    const request = { accept: MANIFEST_TYPES.join(', '), maxBytes: MAX_MANIFEST_BYTES };
    const path = `v2/${repository}/manifests/${reference}`;
    return explained(
      `the image ${name}${byDigest ? '@' : ':'}${reference}`,
      byDigest
        ? upstream.file(path, { ...request, checksum: checksumOf(reference) })
        : upstream.index(path, request).then(({ blob }) => blob),
      tags.length > 0 ? `The course has ${name} with these tags: ${tags.join(', ')}.` : undefined,
    );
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
        const blob =
          (await courseBlob(name, digest)) ??
          (await explained(
            `a layer of ${name}`,
            upstream.file(`v2/${repository}/blobs/${digest}`, { checksum: checksumOf(digest) }),
          ));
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
  // Not 5xx, after which dockerd and BuildKit would try again for a while before they say anything.
  const status = error.kind === 'forbidden' ? statusFor(error) : 404;
  return {
    ...json({ errors: [{ code: status === 404 ? 'MANIFEST_UNKNOWN' : 'DENIED', message: error.message }] }),
    status,
  };
}
