import { join } from 'node:path';
import type Docker from 'dockerode';
import { withFileLock } from '../../common/file-lock.ts';
import type { Setup } from '../engine/setup.ts';
import { buildLocksFolder, pruningLock } from './in-use.ts';

/** Where images are made. */
export interface BuildHost {
  docker: Docker;
  cacheDir: string;
  /** Where servers on several machines take turns. */
  databaseUrl?: string;
}

export interface Job {
  /** Each job has a lock of its own, so a process only ever waits for something that it needs itself. */
  key: string;
  /** For "Waiting for …". */
  title: string;
  isDone(): Promise<boolean>;
  run(): Promise<void>;
}

/** Does a job unless it is done, or waits for whoever is doing it, on this machine or on the same database. */
export async function doOnce({ cacheDir, databaseUrl }: BuildHost, job: Job, setup: Setup): Promise<void> {
  if (await job.isDone()) return;
  const onWait = (): void => {
    setup.step(`Waiting for ${job.title}, which Slipway is making already`);
  };
  const waiting = { signal: setup.signal, onWait };
  const run = async (): Promise<void> => {
    if (!(await job.isDone())) await job.run();
  };
  await withFileLock(
    join(buildLocksFolder(cacheDir), job.key.replace(/\W/g, '-')),
    async () => {
      await withFileLock(pruningLock(cacheDir), () => Promise.resolve(), { signal: setup.signal });
      if (databaseUrl === undefined) return run();
      const { withDatabaseLock } = await import('../../data/postgres/lock.ts');
      return withDatabaseLock(databaseUrl, job.key, run, waiting);
    },
    waiting,
  );
}
