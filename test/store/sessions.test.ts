import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Accounts } from '../../apps/server/src/accounts/accounts.ts';
import { Sessions } from '../../apps/server/src/accounts/sessions.ts';
import { singleServer } from '../../apps/server/src/cluster/single-server.ts';
import { FileStorage } from '../../apps/server/src/data/files/file-storage.ts';
import { PostgresStorage } from '../../apps/server/src/data/postgres/postgres-storage.ts';
import { ACCOUNTS } from '../../apps/server/src/data/records/accounts.ts';
import { SITE } from '../../apps/server/src/data/records/site.ts';
import { tempFolder } from '../support/folders.ts';
import { recordingLog } from '../support/log.ts';
import { sql, usePostgres } from '../support/postgres.ts';

const postgres = usePostgres();
const [HOUR, DAY] = [3600_000, 24 * 3600_000];
const settings = { sessionIdleMinutes: 2 * 24 * 60, sessionLifetimeMinutes: 5 * 24 * 60 };

// Accounts that the last release with format 1 wrote, and what their browsers' cookies held.
const FORMAT_1 = fileURLToPath(new URL('../fixtures/format-1-sessions', import.meta.url));
const OLD_COOKIES = JSON.parse(readFileSync(`${FORMAT_1}/cookies.json`, 'utf8'));

/** Each gives a way to open one store that holds those accounts, again and again. */
const STORES = {
  lowdb() {
    const folder = tempFolder();
    cpSync(`${FORMAT_1}/accounts`, `${folder}/accounts`, { recursive: true });
    return () => new FileStorage(folder);
  },
  async PostgreSQL() {
    const url = await postgres.database();
    await (await PostgresStorage.open(url)).close();
    for (const key of new Set(OLD_COOKIES.map((cookie) => cookie.key))) {
      const body = readFileSync(`${FORMAT_1}/accounts/${key}.json`, 'utf8');
      await sql(url, `INSERT INTO slipway_records VALUES ('accounts', '${key}', $body$${body}$body$)`);
    }
    return () => PostgresStorage.open(url);
  },
};

const pass = (ms: number) => vi.setSystemTime(Date.now() + ms);

describe.each(Object.entries(STORES))('%s', (_name, newStore) => {
  async function setUp() {
    const open = await newStore();
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    return async function startServer() {
      const storage = await open();
      onTestFinished(() => storage.close());
      const store = storage.collection(ACCOUNTS);
      const accounts = new Accounts(store, singleServer());
      const { log, lines } = recordingLog();
      const sessions = await Sessions.open(await storage.cached(SITE), { accounts, store, settings, log });
      const look = async ({ key, token }) => (await sessions.find(key, token)).kind;
      const use = async ({ key, token }) => (await sessions.use(await sessions.find(key, token))).kind;
      return { accounts, sessions, store, lines, look, use };
    };
  }

  test('a session expires when idle or old, whichever server it is used on', async () => {
    const startServer = await setUp();
    const [one, two] = [await startServer(), await startServer()];
    const enter = () => one.accounts.enterFromLms('https://lms.example', '1', 'learner', false);
    const [busy, idle] = [await enter(), await enter()];

    pass(2 * DAY);
    expect([await two.use(busy), await one.look(idle)]).toEqual(['active', 'active']);
    pass(2 * DAY);
    expect([await one.use(busy), await two.use(idle), await one.look(idle)]).toEqual(['active', 'expired', 'expired']);
    pass(DAY - 1);
    expect(await two.use(busy)).toBe('active');
    pass(1);
    expect(await one.use(busy)).toBe('expired');
    expect((await enter()).learnerId).toBe(busy.learnerId);
  });

  test('use is stored once an hour, and a use that was not stored still counts', async () => {
    const { accounts, store, use, look } = await (await setUp())();
    const session = await accounts.enterFromProvider({ issuer: 'https://sso.example', subject: '1', name: 'learner' });
    const writes = vi.spyOn(store, 'change');
    for (let minute = 1; minute < 180; minute++) {
      pass(60_000);
      await Promise.all([use(session), use(session)]);
    }
    expect(writes).toHaveBeenCalledTimes(2);
    pass(2 * DAY);
    expect(await look(session)).toBe('active');
    pass(HOUR);
    expect(await look(session)).toBe('expired');
  });

  test('a use that cannot be stored is logged, refuses nothing, and is stored later', async () => {
    const { accounts, store, lines, use, look } = await (await setUp())();
    const session = await accounts.enterFromLms('https://lms.example', '1', 'learner', false);
    vi.spyOn(store, 'change').mockRejectedValueOnce(new Error('the disk is full'));
    pass(DAY);
    expect([await use(session), await use(session)]).toEqual(['active', 'active']);
    expect(lines).toEqual([
      { level: 'warn', message: expect.stringContaining('the disk is full'), learner: expect.any(String) },
    ]);
    pass(60_000);
    await use(session);
    pass(2 * DAY);
    expect(await look(session)).toBe('active');
  });

  test('a use that is under way does not bring back a session that has logged out', async () => {
    const { accounts, sessions, look } = await (await setUp())();
    const session = await accounts.enterFromLms('https://lms.example', '1', 'learner', false);
    pass(DAY);
    const found = await sessions.find(session.key, session.token);
    await accounts.logOut(session);
    expect([(await sessions.use(found)).kind, await look(session)]).toEqual(['unknown', 'unknown']);
  });

  test('sessions of format 1 stay logged in, and expire counting from the upgrade', async () => {
    const startServer = await setUp();
    pass(300 * DAY);
    const upgraded = await startServer();
    for (const { key, token, name } of OLD_COOKIES)
      expect(await upgraded.sessions.find(key, token)).toMatchObject({ kind: 'active', session: { name } });

    const [used, ...unused] = OLD_COOKIES;
    pass(2 * DAY);
    expect(await upgraded.use(used)).toBe('active');
    pass(2 * DAY);
    const restarted = await startServer();
    expect(await Promise.all(unused.map(({ key, token }) => restarted.sessions.find(key, token)))).toMatchObject(
      ['password', 'lms', 'sign-on'].map((logInWith) => ({ kind: 'expired', logInWith })),
    );
    expect(await restarted.use(used)).toBe('active');
    pass(DAY);
    expect(await restarted.use(used)).toBe('expired');
  });
});
