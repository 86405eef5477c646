import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock } from 'fs-native-extensions';

/** The kernel frees such a lock when its process ends, however it ends, so none is ever stale. */
export interface FileLock {
  release(): Promise<void>;
}

export async function tryFileLock(path: string): Promise<FileLock | undefined> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const file = await open(path, 'a', 0o600);
  if (tryLock(file.fd)) return { release: () => file.close() };
  await file.close();
  return undefined;
}

export interface LockOptions {
  signal?: AbortSignal;
  /** Called once, if someone else has the lock. */
  onWait?: () => void;
}

export async function withFileLock<T>(path: string, work: () => Promise<T>, options: LockOptions = {}): Promise<T> {
  let lock = await tryFileLock(path);
  if (!lock) options.onWait?.();
  while (!lock) {
    await sleep(100, undefined, { signal: options.signal });
    lock = await tryFileLock(path);
  }
  try {
    return await work();
  } finally {
    await lock.release();
  }
}
