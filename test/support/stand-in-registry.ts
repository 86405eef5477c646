import type { RequestListener } from 'node:http';
import { gzipSync } from 'node:zlib';
import { digestOf, tarOf } from './gateway.ts';

const OCI = 'application/vnd.oci.image';
const ARCHITECTURES = ['amd64', 'arm64'];

export const layerOf = (files: Record<string, string | Buffer>) => tarOf(files);

/**
 * The pages with which a registry serves an image, as Docker Hub does: the tag leads to an index of a manifest for each
 * architecture, and the layers are compressed.
 */
export function imagePages(reference: string, layers: Buffer[]) {
  const [name, tag = 'latest'] = reference.split(':');
  const repository = `/v2/${name.includes('/') ? name : `library/${name}`}`;
  const pages: Record<string, RequestListener> = {};

  function publish(folder: string, kind: string, content: string | Buffer, alias?: string) {
    const [mediaType, digest, size] = [`${OCI}.${kind}`, digestOf(content), Buffer.byteLength(content)];
    for (const key of [digest, alias ?? digest]) {
      pages[`${repository}/${folder}/${key}`] = (_request, response) =>
        void response
          .writeHead(200, { 'content-type': mediaType, 'content-length': size, 'docker-content-digest': digest })
          .end(content);
    }
    return { mediaType, digest, size };
  }
  const document = (kind: string, fields: object, alias?: string) =>
    publish('manifests', kind, JSON.stringify({ schemaVersion: 2, mediaType: `${OCI}.${kind}`, ...fields }), alias);

  const manifests = ARCHITECTURES.map((architecture) => {
    const platform = { architecture, os: 'linux' };
    const rootfs = { type: 'layers', diff_ids: layers.map(digestOf) };
    const config = JSON.stringify({ ...platform, config: { Labels: { name: reference } }, rootfs });
    const manifest = document('manifest.v1+json', {
      config: publish('blobs', 'config.v1+json', config),
      layers: layers.map((layer) => publish('blobs', 'layer.v1.tar+gzip', gzipSync(layer))),
    });
    return { ...manifest, platform };
  });
  document('index.v1+json', { manifests }, tag);
  return pages;
}
