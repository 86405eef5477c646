import { join } from 'node:path';
import type Docker from 'dockerode';
import { withFileLock } from '../../store/file-lock.ts';
import type { Setup } from '../setup.ts';

/** Where images are made. */
export interface Site {
  docker: Docker;
  cacheDir: string;
}

export interface Job {
  /** Each job has a lock of its own, so a process only ever waits for something that it needs itself. */
  key: string;
  /** For "Waiting for …". */
  title: string;
  isDone(): Promise<boolean>;
  run(): Promise<void>;
}

/** Does a job unless it is done, or waits for whoever on this machine is doing it. */
export async function doOnce({ cacheDir }: Site, job: Job, setup: Setup): Promise<void> {
  if (await job.isDone()) return;
  const onWait = (): void => {
    setup.step(`Waiting for ${job.title}, which Slipway is making already`);
  };
  await withFileLock(
    join(cacheDir, 'locks', job.key.replace(/\W/g, '-')),
    async () => {
      if (!(await job.isDone())) await job.run();
    },
    { signal: setup.signal, onWait },
  );
}
