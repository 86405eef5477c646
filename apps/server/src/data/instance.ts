import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { tryFileLock, withFileLock, type FileLock } from '../common/file-lock.ts';
import type { Kind } from './collection.ts';
import { DurableJsonFile } from './files/durable-file.ts';

const instanceSchema = z.object({
  /** Names this installation's cookie and labels its sandboxes, so that several can share a host and an engine. */
  id: z.string().regex(/^[0-9a-f]{12}$/),
  /** Labels its sandboxes instead, if it was restored from a backup. */
  sandboxLabel: z
    .string()
    .regex(/^[0-9a-f]{12}$/)
    .optional(),
  cookieSecret: z.string().min(32),
});

export type Instance = z.infer<typeof instanceSchema>;

export const sandboxLabelOf = ({ id, sandboxLabel }: Instance): string => sandboxLabel ?? id;

export const INSTANCE: Kind<Instance> = {
  name: 'instance',
  schema: instanceSchema,
  ifMovedAway: 'which signs every learner out',
};

export const newInstance = (): Instance => ({
  id: randomBytes(6).toString('hex'),
  cookieSecret: randomBytes(32).toString('base64url'),
});

export const instanceFile = (dataDir: string): DurableJsonFile<Instance> =>
  new DurableJsonFile(join(dataDir, 'instance.json'), INSTANCE);

/** Reads the data folder's identity, and makes one on first use. */
export async function openInstance(dataDir: string): Promise<Instance> {
  const file = instanceFile(dataDir);
  try {
    return await withFileLock(join(dataDir, 'instance.lock'), async () => {
      const existing = await file.read();
      if (existing) return existing;
      const created = newInstance();
      await file.write(created);
      return created;
    });
  } catch (error) {
    if (error instanceof SlipwayError) throw error;
    throw new SlipwayError(
      `Cannot use ${dataDir} for data (${messageOf(error)}). Name another folder with --data-dir.`,
    );
  }
}

async function serverLock(dataDir: string, ifTaken: string): Promise<FileLock> {
  const lock = await tryFileLock(join(dataDir, 'server.lock'));
  if (lock) return lock;
  throw new SlipwayError(ifTaken);
}

/** Two servers on one data folder would overwrite each other's files and reap each other's sandboxes. */
export const lockForServing = (dataDir: string): Promise<FileLock> =>
  serverLock(dataDir, `Another Slipway server is using ${dataDir}. Stop it, or give this one its own --data-dir.`);

/** For a command that needs the data folder to hold still. */
export const lockAgainstServer = (dataDir: string): Promise<FileLock> =>
  serverLock(dataDir, `A Slipway server is using ${dataDir}. Stop it first.`);
