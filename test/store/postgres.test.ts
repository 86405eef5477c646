import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { PostgresTickets } from '../../apps/server/src/cluster/tickets.ts';
import { Database } from '../../apps/server/src/data/postgres/database.ts';
import { withDatabaseLock } from '../../apps/server/src/data/postgres/lock.ts';
import { MIGRATIONS } from '../../apps/server/src/data/postgres/migrations.ts';
import { PostgresStorage } from '../../apps/server/src/data/postgres/postgres-storage.ts';
import { freePort } from '../support/ports.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { slipway } from '../support/slipway.ts';

const postgres = usePostgres();
const COUNTS = { name: 'counts', schema: z.object({ count: z.number() }), ifMovedAway: '' };
const times = <T>(count: number, work: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => work(index)));

/** Two servers' storages, opened together on a new database. */
async function pair() {
  const url = await postgres.database();
  const storages = await times(2, () => PostgresStorage.open(url));
  onTestFinished(async () => void (await Promise.all(storages.map((storage) => storage.close()))));
  return storages;
}

test("two servers lose none of each other's changes, and each sees the other's once it has caught up", async () => {
  const storages = await pair();
  const sets = await times(2, (side) => storages[side].cachedRecords(COUNTS, console.error));
  await sets[0].add('1', { count: 0 });
  for (let round = 0; round < 100; round++) {
    await storages[round % 2].connection.catchUp();
    const copy = sets[round % 2].get('1');
    expect(copy.value.count).toBe(round);
    await copy.update((draft) => draft.count++);
  }
  await times(60, (index) => sets[index % 2].get('1').update((draft) => draft.count++));
  await times(2, (side) => storages[side].connection.catchUp());
  expect(sets.map((set) => set.get('1').value.count)).toEqual([160, 160]);
  await sets[1].remove('1');
  await storages[0].connection.catchUp();
  expect(sets[0].all()).toEqual([]);
});

test('a ticket is taken once, runs out, and makes way for newer ones', async () => {
  const storages = await pair();
  const ticketsOn = (side: number, seconds = 60) =>
    new PostgresTickets(storages[side].database.query, 'test', { max: 2, seconds });
  await ticketsOn(0).put('a\0', { who: 'me' });
  expect((await times(6, (index) => ticketsOn(index % 2).take('a\0'))).filter(Boolean)).toEqual([{ who: 'me' }]);
  await ticketsOn(0, 0).put('late', {});
  expect(await ticketsOn(1).get('late')).toBeUndefined();
  for (const key of ['1', '2', '3']) await ticketsOn(0).put(key, { key });
  await ticketsOn(1).prune();
  expect(await times(3, (index) => ticketsOn(1).get(String(index + 1)))).toEqual([
    undefined,
    { key: '2' },
    { key: '3' },
  ]);
});

test('a lock is held by one at a time, and waiting for it can be given up', async () => {
  const url = await postgres.database();
  await withDatabaseLock(url, 'one', async () => {
    const givingUp = new AbortController();
    const waiting = { signal: givingUp.signal, onWait: () => givingUp.abort() };
    await expect(withDatabaseLock(url, 'one', async () => 'in', waiting)).rejects.toThrow('aborted');
    expect(await withDatabaseLock(url, 'other', async () => 'in')).toBe('in');
  });
  expect(await withDatabaseLock(url, 'one', async () => 'in')).toBe('in');
});

test('a migration runs once and keeps the data, one that fails leaves no trace, and a newer database is refused', async () => {
  const url = await postgres.database();
  const open = (...later: string[]) =>
    Database.open(url, [...MIGRATIONS, ...later]).then((database) => database.close());
  await open();
  await sql(url, `INSERT INTO slipway_records VALUES ('counts', '1', '{}')`);
  const addColumn = `ALTER TABLE slipway_records ADD note text DEFAULT 'new'`;
  await expect(open(addColumn, 'SELECT nonsense')).rejects.toThrow('nonsense');
  await open();
  await times(3, () => open(addColumn));
  expect(await sql(url, 'SELECT body, note FROM slipway_records')).toEqual([{ body: '{}', note: 'new' }]);
  await expect(open()).rejects.toThrow('from a newer Slipway');
});

test('a persistent connection that is cut says so', async () => {
  const [{ connection, database }] = await pair();
  const [{ pid }] = await connection.query('SELECT pg_backend_pid() AS pid');
  const lost = once(connection, 'lost');
  await database.query('SELECT pg_terminate_backend($1)', [pid]);
  expect(await lost).toEqual([expect.stringContaining('terminating connection')]);
});

test('a database that cannot be used is explained, without its password', async () => {
  const cases = [
    [`postgres://slipway:hunter2@127.0.0.1:${await freePort()}/none`, /cannot be used.*ECONNREFUSED/],
    [`${await postgres.database()}_absent`, /cannot be used.*does not exist/],
    [await postgres.database(`ENCODING 'LATIN1' TEMPLATE template0`), /encoding is LATIN1/],
    ['mysql://slipway:hunter2@127.0.0.1/none', /expected an address such as postgres:/],
  ];
  for (const [url, message] of cases) {
    const { code, stderr } = await slipway(['accounts', 'reset', 'Anyone'], { env: { SLIPWAY_DATABASE_URL: url } });
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/hunter2|\n {4}at /);
  }
});
