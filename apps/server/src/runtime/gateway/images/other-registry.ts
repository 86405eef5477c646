import { SlipwayError } from '../../../common/errors.ts';
import { GATEWAY_URL } from '../address.ts';
import { checksumOf, DIGEST } from '../cache/blob-cache.ts';
import { whole } from '../cache/download.ts';
import { OWN_REGISTRY } from '../http/engine-proxy.ts';
import { json, type Reply, type Route } from '../http/route.ts';
import { explained, type Upstream } from '../upstream/upstream.ts';
import { BLOB_PATH, blobReply, MANIFEST_PATH, MANIFEST_REQUEST, manifestReply } from './registry.ts';

const TOKEN_PATH = '/registry-token';

/** Only with this status do both dockerd and BuildKit show the reason. */
function refuse({ message }: SlipwayError): Reply {
  return { ...json({ errors: [{ code: 'DENIED', message }] }), status: 403, reason: message };
}

/** The pulling half of a registry other than Docker Hub. dockerd has mirrors only for the Hub, so this is asked by name. */
export function otherRegistryRoutes(host: string, upstream: Upstream): Route[] {
  const route = (path: string, answer: Route['answer']): Route => ({
    path: new RegExp(`^/v2/${path}$`),
    answer,
    refuse,
  });
  return [
    // Without a challenge, `docker login` would succeed with any password.
    route('', () => ({
      ...json({ errors: [{ code: 'UNAUTHORIZED', message: 'authentication required' }] }),
      status: 401,
      headers: { 'www-authenticate': `Bearer realm="${GATEWAY_URL}${TOKEN_PATH}",service="${host}"` },
    })),
    route(MANIFEST_PATH, async ([repository = '', reference = '']) => {
      const path = `v2/${repository}/manifests/${reference}`;
      const isDigest = DIGEST.test(reference);
      const manifest = isDigest
        ? upstream.file(path, { ...MANIFEST_REQUEST, checksum: checksumOf(reference) }).then(whole)
        : upstream.index(path, MANIFEST_REQUEST).then(({ blob }) => blob);
      return manifestReply(
        await explained(`the image ${host}/${repository}${isDigest ? '@' : ':'}${reference}`, manifest),
      );
    }),
    route(BLOB_PATH, async ([repository = '', digest = '']) => {
      const layer = upstream.file(`v2/${repository}/blobs/${digest}`, { checksum: checksumOf(digest) });
      return blobReply(await explained(`a layer of ${host}/${repository}`, layer), digest);
    }),
    route(String.raw`.+/blobs/uploads/.*`, () => refuse(new SlipwayError('Nothing can be pushed to the gateway.'))),
  ];
}

/** The token opens nothing. A log-in asks for one with no scope, and a push with the scope `push`. */
export const tokenRoute: Route = {
  path: new RegExp(`^${TOKEN_PATH}$`),
  answer(_groups, { url = '' }) {
    const query = new URL(url, GATEWAY_URL).searchParams;
    const scopes = query.getAll('scope');
    if (scopes.length > 0 && !scopes.some((scope) => /[:,]push\b/.test(scope))) return json({ token: 'anonymous' });
    throw new SlipwayError(
      `Your sandbox can pull public images from ${query.get('service') ?? 'there'}, but it cannot log in or push. ${OWN_REGISTRY}`,
    );
  },
  refuse,
};
