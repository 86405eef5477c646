import { randomBytes } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer, json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import tar from 'tar-stream';
import { z } from 'zod';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { MANIFEST, STORED } from './backup.ts';
import { writeDurably } from './files/durable-file.ts';
import { FORMAT_VERSION } from './format.ts';
import { instanceFile, lockAgainstServer, sandboxLabelOf } from './instance.ts';

const manifestSchema = z.object({ formatVersion: z.int(), files: z.int() });

async function unpack(source: string, folder: string, signal: AbortSignal): Promise<number> {
  const archive = tar.extract();
  const reading = pipeline(createReadStream(source), createGunzip(), archive, { signal });
  // Its failure also ends the loop below, which is what reports it.
  reading.catch(() => undefined);
  let manifest: z.infer<typeof manifestSchema> | undefined;
  let files = 0;
  for await (const entry of archive) {
    const { name, type } = entry.header;
    if (!manifest) {
      manifest = name === MANIFEST ? manifestSchema.safeParse(await json(entry)).data : undefined;
      if (!manifest) throw new Error('it is not a backup of Slipway');
      if (manifest.formatVersion > FORMAT_VERSION) throw new Error('it is from a newer Slipway; upgrade first');
    } else if (type === 'file' && STORED.includes(name.split('/')[0] ?? '') && !/(^|\/)\.\.?(\/|$)|\\/.test(name)) {
      await writeDurably(join(folder, name), await buffer(entry));
      files++;
    } else {
      throw new Error(`it holds ${JSON.stringify(name)}, which no backup does`);
    }
  }
  await reading;
  if (files !== manifest?.files) throw new Error('it is incomplete');
  return files;
}

export interface Restored {
  files: number;
  /** Where the data that was there has been moved. */
  earlierData: string | null;
}

/** Nothing in the data folder changes until the whole backup has been read, and nothing there is deleted. */
export async function restore(
  source: string,
  dataDir: string,
  replace: boolean,
  signal: AbortSignal,
): Promise<Restored> {
  const lock = await lockAgainstServer(dataDir);
  const folder = await mkdtemp(join(dataDir, '.restore-'));
  try {
    const present = STORED.filter((name) => existsSync(join(dataDir, name)));
    if (present.length > 0 && !replace)
      throw new SlipwayError(
        `${dataDir} holds data already. Add --replace to move that aside, or name another --data-dir.`,
        'conflict',
      );
    const files = await unpack(source, folder, signal).catch((error: unknown) => {
      signal.throwIfAborted();
      throw new SlipwayError(`Cannot restore ${source}: ${messageOf(error)}. Nothing has been changed.`, 'invalid');
    });

    // The original may be running on the same engine, and two servers must not take each other's sandboxes for their own.
    const [restored, earlier] = [
      await instanceFile(folder).read(),
      await instanceFile(dataDir)
        .read()
        .catch(() => null),
    ];
    const sandboxLabel = earlier ? sandboxLabelOf(earlier) : randomBytes(6).toString('hex');
    if (restored) await instanceFile(folder).write({ ...restored, sandboxLabel });

    const earlierData =
      present.length > 0 ? join(dataDir, `before-restore-${new Date().toISOString().replace(/\D/g, '')}`) : null;
    if (earlierData) await mkdir(earlierData, { mode: 0o700 });
    for (const name of present) await rename(join(dataDir, name), join(earlierData ?? '', name));
    for (const name of STORED.filter((other) => existsSync(join(folder, other))))
      await rename(join(folder, name), join(dataDir, name));
    return { files, earlierData };
  } finally {
    await rm(folder, { recursive: true, force: true });
    await lock.release();
  }
}
