import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { entriesOfBlob } from '../cache/archives.ts';
import type { Blob, Checksum } from '../cache/blob-cache.ts';

// Corepack checks the registry's signatures, which are among the other fields.
const distSchema = z.looseObject({
  tarball: z.string(),
  integrity: z.string().optional(),
  shasum: z.string().optional(),
});
const versionSchema = z.looseObject({ dist: distSchema });

/** What a registry says of a package, as far as installing it needs. */
const packumentSchema = z.object({
  'dist-tags': z.record(z.string(), z.string()).default({}),
  versions: z.record(z.string(), versionSchema).default({}),
});
export type Packument = z.infer<typeof packumentSchema>;
export type PackageVersion = z.infer<typeof versionSchema>;

const packageJsonSchema = z.looseObject({ name: z.string(), version: z.string() });

export interface Tarball {
  fileName: string;
  manifest: z.infer<typeof packageJsonSchema> & PackageVersion;
}

/** Undefined if the file is something else, such as a hotel network's log-in page. */
export async function readPackument({ path }: Blob): Promise<Packument | undefined> {
  const content = await readFile(path, 'utf8');
  try {
    return packumentSchema.parse(JSON.parse(content));
  } catch {
    return undefined;
  }
}

/** What a registry would say of a package's file. */
export async function describeTarball(fileName: string, blob: Blob): Promise<Tarball> {
  const integrity = `sha512-${createHash('sha512')
    .update(await readFile(blob.path))
    .digest('base64')}`;
  for await (const { header, content } of entriesOfBlob(blob)) {
    if (!/^(\.\/)?[^/]+\/package\.json$/.test(header.name)) continue;
    const manifest = packageJsonSchema.parse(JSON.parse(await text(content)));
    return { fileName, manifest: { ...manifest, dist: { tarball: fileName, integrity } } };
  }
  throw new Error(`${fileName} has no package.json`);
}

/** The strongest checksum that a version is listed with. */
export function checksumIn({ dist: { integrity, shasum } }: PackageVersion): Checksum | undefined {
  const sha512 = /\bsha512-([\w+/=]+)/.exec(integrity ?? '')?.[1];
  if (sha512) return { algorithm: 'sha512', hex: Buffer.from(sha512, 'base64').toString('hex') };
  return shasum ? { algorithm: 'sha1', hex: shasum } : undefined;
}
