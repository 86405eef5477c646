import { setTimeout as sleep } from 'node:timers/promises';
import type { LockOptions } from '../../common/file-lock.ts';
import { openSession, queryOn } from './database.ts';

const RETRY_MS = 250;

/** For work that may take minutes. PostgreSQL frees the lock when its connection ends, however that ends. */
export async function withDatabaseLock<T>(
  url: string,
  name: string,
  work: () => Promise<T>,
  { signal, onWait }: LockOptions = {},
): Promise<T> {
  const session = await openSession(url);
  const query = queryOn(session);
  const tryLock = async (): Promise<boolean> =>
    (await query('SELECT WHERE pg_try_advisory_lock(hashtextextended($1, 0))', [`lock ${name}`])).length > 0;
  try {
    // So that a holder whose machine has died is noticed within a minute.
    await query('SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3');
    if (!(await tryLock())) {
      onWait?.();
      while (!(await tryLock())) await sleep(RETRY_MS, undefined, { signal });
    }
    return await work();
  } finally {
    await session.end();
  }
}
