import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type Docker from 'dockerode';
import { z } from 'zod';
import { codeOf, messageOf, SlipwayError } from '../../common/errors.ts';
import { installation } from '../../common/installation.ts';
import { packMaterial, unpackMaterial } from './added/carry.ts';
import type { MaterialFolder } from './added/material-folder.ts';
import type { Material } from './added/material.ts';
import { exportImages, follow, hasImage } from './build.ts';
import type { Catalogue } from './catalogue.ts';

// A bundle is a header of JSON, padded to a fixed size, and then the gzipped output of `docker save`. In format 2,
// added material follows. A bundle with none keeps format 1.
const MAGIC = 'slipway-images\n';
const FORMAT = 2;
const HEADER_BYTES = 4096;
// Higher levels take three times as long, to save about a tenth.
const GZIP_LEVEL = 1;

const formatSchema = z.object({ format: z.int() });
const headerSchema = z.object({
  format: z.literal([1, FORMAT]),
  slipway: z.string(),
  kind: z.enum(['course', 'official']),
  architecture: z.string(),
  tags: z.array(z.string()),
  /** Of the whole file, so that a short copy is noticed before anything is loaded. */
  bytes: z.int(),
  /** Of the material at the end of the file. */
  materialBytes: z.int().positive().optional(),
});

export type BundleHeader = z.infer<typeof headerSchema>;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder; check the path',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you have no permission there',
  ENOSPC: 'the disk is full',
  EFBIG: 'that disk takes no file so large',
};

const reasonFor = (error: unknown): string => REASONS[codeOf(error) ?? ''] ?? messageOf(error).trim();
const refusal = (message: string): SlipwayError => new SlipwayError(message, 'invalid');
const tagsIn = ({ sandbox, packages, full }: Catalogue): string[] =>
  [sandbox, packages, ...full.images].map(({ tag }) => tag);

/**
 * Gives `write` a file beside `path`, which takes that name only if all goes well.
 * It is made first, so that a wrong path does not cost a build.
 */
export async function withDraft<T>(path: string, write: (draft: string) => Promise<T>): Promise<T> {
  const draft = `${path}.${String(process.pid)}.partial`;
  const cannotWrite = (error: unknown): never => {
    throw refusal(`Cannot write ${path}: ${reasonFor(error)}.`);
  };
  if ((await stat(path).catch(() => undefined))?.isFile() === false) cannotWrite('it is not a plain file; name one');
  await (await open(draft, 'w').catch(cannotWrite)).close();
  try {
    const result = await write(draft);
    await rename(draft, path).catch(cannotWrite);
    return result;
  } finally {
    await rm(draft, { force: true });
  }
}

/** Writes all of a catalogue's images, which the engine must have, and the added material into an empty file. */
export async function saveBundle(
  docker: Docker,
  catalogue: Catalogue,
  path: string,
  signal: AbortSignal,
  added?: MaterialFolder,
): Promise<BundleHeader> {
  const tags = tagsIn(catalogue);
  const { Arch: architecture } = await docker.version();
  let file: FileHandle | undefined;
  try {
    const body = createWriteStream(path, { start: HEADER_BYTES });
    await pipeline(await exportImages(docker, tags, signal), createGzip({ level: GZIP_LEVEL }), body, { signal });
    let bytes = HEADER_BYTES + body.bytesWritten;
    let materialBytes: number | undefined;
    const material = added && (await packMaterial(added));
    if (material) {
      // Layers and packages are compressed already.
      const end = createWriteStream(path, { flags: 'r+', start: bytes });
      await pipeline(material, end, { signal });
      bytes += materialBytes = end.bytesWritten;
    }
    const header: BundleHeader = {
      format: material ? FORMAT : 1,
      slipway: installation.version,
      kind: catalogue.kind,
      architecture,
      tags,
      bytes,
      materialBytes,
    };
    file = await open(path, 'r+');
    await file.write(`${(MAGIC + JSON.stringify(header)).padEnd(HEADER_BYTES - 1)}\n`, 0);
    // It is often on a USB stick that is about to be pulled out.
    await file.sync();
    return header;
  } catch (error) {
    signal.throwIfAborted();
    throw new SlipwayError(`Saving the images failed: ${reasonFor(error)}. Nothing was written.`);
  } finally {
    await file?.close();
  }
}

/** Checks that a file is a whole bundle of exactly this catalogue's images. It needs no engine. */
export async function readBundleHeader(path: string, catalogue: Catalogue): Promise<BundleHeader> {
  const { text, size } = await readStart(path).catch((error: unknown) => {
    throw refusal(`Cannot read ${path}: ${reasonFor(error)}.`);
  });
  if (!text.startsWith(MAGIC))
    throw refusal(`${path} is not a file of Slipway's images. Make one with \`slipway images save\`.`);

  const fields = parseJson(text.slice(MAGIC.length));
  const format = formatSchema.safeParse(fields).data?.format;
  if (format !== undefined && format > FORMAT) {
    throw refusal(
      `${path} has format ${String(format)}, and this Slipway reads up to format ${String(FORMAT)}. Use the same version on both machines.`,
    );
  }
  const header = headerSchema.safeParse(fields).data;
  if (!header) throw refusal(`${path} is cut short or damaged. Copy it again.`);
  if (size !== header.bytes) {
    throw refusal(
      `${path} is cut short or damaged: it has ${String(size)} bytes, not ${String(header.bytes)}. Copy it again.`,
    );
  }
  if (header.kind !== catalogue.kind) {
    throw refusal(
      `${path} holds the ${header.kind} images. Load it, and run Slipway, with \`--images ${header.kind}\`.`,
    );
  }
  if (!tagsIn(catalogue).every((tag) => header.tags.includes(tag))) {
    throw refusal(
      `${path} was saved by another version of Slipway (${header.slipway}), whose images differ from this one's ` +
        `(${installation.version}). Install the same package on both machines, and save again.`,
    );
  }
  return header;
}

export async function loadBundle(
  docker: Docker,
  path: string,
  header: BundleHeader,
  signal: AbortSignal,
): Promise<void> {
  const { Arch } = await docker.version();
  if (Arch !== header.architecture) {
    throw refusal(
      `${path} holds images for ${header.architecture}, and this engine is ${Arch}. Save them on an ${Arch} machine.`,
    );
  }

  const archive = createGunzip();
  // A request whose body has failed would stay open.
  const giveUp = new AbortController();
  let readFailure: unknown;
  const images = { start: HEADER_BYTES, end: header.bytes - (header.materialBytes ?? 0) - 1 };
  const reading = pipeline(createReadStream(path, images), archive).catch((error: unknown) => {
    if (!giveUp.signal.aborted) readFailure = error;
    giveUp.abort();
  });
  try {
    const options = { quiet: true, abortSignal: AbortSignal.any([signal, giveUp.signal]) };
    await follow(
      await docker.loadImage(archive, options),
      `Loading ${path}`,
      'Check the free disk space, and that the copy is whole.',
    );
  } catch (error) {
    signal.throwIfAborted();
    if (!readFailure)
      throw error instanceof SlipwayError ? error : new SlipwayError(`Loading ${path} failed: ${reasonFor(error)}.`);
  } finally {
    giveUp.abort();
    archive.destroy();
    await reading;
  }
  signal.throwIfAborted();
  if (readFailure) throw refusal(`${path} is damaged (${reasonFor(readFailure)}). Copy it again.`);
  for (const tag of header.tags) {
    if (!(await hasImage(docker, tag))) throw refusal(`${path} did not give the engine ${tag}. Save the images again.`);
  }
}

/** Pins the material that a bundle carries, beside what is pinned already. */
export async function loadMaterial(
  path: string,
  { bytes, materialBytes }: BundleHeader,
  folder: MaterialFolder,
  signal: AbortSignal,
): Promise<Material[]> {
  if (materialBytes === undefined) return [];
  // A fault of this machine's own list is not the bundle's.
  await folder.list();
  try {
    return await unpackMaterial(createReadStream(path, { start: bytes - materialBytes, signal }), folder);
  } catch (error) {
    signal.throwIfAborted();
    if (codeOf(error) !== undefined) throw new SlipwayError(`Loading ${path} failed: ${reasonFor(error)}.`);
    throw refusal(`${path} is damaged (${reasonFor(error)}). Copy it again.`);
  }
}

async function readStart(path: string): Promise<{ text: string; size: number }> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0);
    return { text: buffer.toString('utf8', 0, bytesRead), size: (await file.stat()).size };
  } finally {
    await file.close();
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
