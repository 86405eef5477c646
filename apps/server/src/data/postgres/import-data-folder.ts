import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SlipwayError } from '../../common/errors.ts';
import type { Kind } from '../collection.ts';
import { FileStorage } from '../files/file-storage.ts';
import { namesIn } from '../files/record-folder.ts';
import { encodeRecord } from '../format.ts';
import { INSTANCE, instanceFile, lockAgainstServer } from '../instance.ts';
import { ACCOUNTS } from '../records/accounts.ts';
import { CERTIFICATE_LISTS, CERTIFICATES } from '../records/certificates.ts';
import { CLASSES } from '../records/classes.ts';
import { COURSEWORK } from '../records/coursework.ts';
import { EVIDENCE } from '../records/evidence.ts';
import { LEARNERS } from '../records/learners.ts';
import { LMS_FAILURES } from '../records/lms-failures.ts';
import { PINNED_LESSONS } from '../records/pinned-lessons.ts';
import { REGRADE_FINDINGS, REGRADES } from '../records/regrades.ts';
import { SCREENS } from '../records/screens.ts';
import { SITE } from '../records/site.ts';
import { WORKSHOPS } from '../records/workshops.ts';
import { workspacesOf } from '../records/workspaces.ts';
import { Database, type Query } from './database.ts';
import { hasLiveServer, NO_SERVER } from './presence.ts';
import { appendPiece } from './recordings.ts';
import { ONLY_KEY, putRow } from './rows.ts';

/** How many of each kind. */
export type ImportedCounts = Record<string, number>;

const KINDS: Kind<object>[] = [
  ACCOUNTS,
  LEARNERS,
  WORKSHOPS,
  CLASSES,
  COURSEWORK,
  EVIDENCE,
  PINNED_LESSONS,
  SCREENS,
  CERTIFICATE_LISTS,
  CERTIFICATES,
  LMS_FAILURES,
  REGRADES,
  REGRADE_FINDINGS,
];

const ownersIn = async (folder: string): Promise<string[]> =>
  (await namesIn(folder)).filter((name) => /^[0-9a-f]{32}$/.test(name));

/** A server that was started once, and never used, has left only an identity and the first admin's link. */
async function requireUnused(query: Query): Promise<void> {
  if (await hasLiveServer(query)) throw new SlipwayError('A Slipway server is using the database. Stop it first.');
  const used = await query('SELECT FROM slipway_records WHERE collection <> ALL ($1) LIMIT 1', [
    [INSTANCE.name, SITE.name],
  ]);
  if (used.length > 0) throw new SlipwayError('The database holds data already. Give an empty one.', 'conflict');
}

async function copy(storage: FileStorage, query: Query, signal: AbortSignal): Promise<ImportedCounts> {
  const moved: ImportedCounts = Object.fromEntries(
    [...KINDS.map(({ name }) => name), 'workspaces', 'recordings'].map((name) => [name, 0]),
  );
  const count = (name: string): void => {
    signal.throwIfAborted();
    moved[name] = (moved[name] ?? 0) + 1;
  };
  await putRow(query, INSTANCE.name, ONLY_KEY, encodeRecord(await storage.instance(), INSTANCE));
  await putRow(query, SITE.name, ONLY_KEY, encodeRecord((await storage.cached(SITE)).value, SITE));

  for (const kind of [...KINDS, ...(await ownersIn(join(storage.place, 'workspaces'))).map(workspacesOf)]) {
    const records = storage.collection<object>(kind);
    for (const key of await records.keys()) {
      const record = await records.read(key);
      if (!record) continue;
      await putRow(query, kind.name, key, encodeRecord(record, kind));
      count(kind.name.replace(/\/.*/, ''));
      // The first server then takes back the sandboxes that the last one kept.
      if (kind === LEARNERS && 'sandbox' in record)
        await query('INSERT INTO slipway_homes VALUES ($1, $2) ON CONFLICT DO NOTHING', [key, NO_SERVER]);
    }
  }

  for (const attemptId of await ownersIn(join(storage.place, 'recordings'))) {
    for (const terminal of (await storage.recordings.sizes(attemptId)).keys()) {
      await appendPiece(query, attemptId, terminal, await readFile(storage.recordings.pathOf(attemptId, terminal)));
      count('recordings');
    }
  }
  return moved;
}

/** Copies a data folder into an empty database: all of it, or nothing. The folder stays as it is. */
export async function importDataFolder(
  dataDir: string,
  databaseUrl: string,
  signal: AbortSignal,
): Promise<ImportedCounts> {
  if (!(await instanceFile(dataDir).read()))
    throw new SlipwayError(`${dataDir} holds no Slipway data. Name the folder with --data-dir.`, 'invalid');
  const lock = await lockAgainstServer(dataDir);
  try {
    const database = await Database.open(databaseUrl);
    // The name keeps a server from starting meanwhile.
    const moving = database.inTurn('migrations', async (query) => {
      await requireUnused(query);
      return copy(new FileStorage(dataDir), query, signal);
    });
    return await moving.finally(() => database.close());
  } finally {
    await lock.release();
  }
}
