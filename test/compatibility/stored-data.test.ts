import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { filesIn } from './answers.ts';
import { startPlatform } from './platform.ts';
import { readJson, RELEASES, runCommand, THIS_CHECKOUT } from './release.ts';

// What users stored with a release opens, whole, in every later one.

const postgres = usePostgres();

async function copyDataFolder(release: string) {
  const dataDir = tempFolder();
  cpSync(join(release, 'data'), dataDir, { recursive: true });
  return { dataDir };
}

async function restoreBackup(release: string) {
  const dataDir = tempFolder();
  await runCommand(THIS_CHECKOUT, ['restore', join(release, 'backup.tar.gz'), '--data-dir', dataDir, '--json']);
  return { dataDir };
}

async function loadDump(release: string) {
  const databaseUrl = await postgres.database();
  await sql(databaseUrl, readFileSync(join(release, 'database.sql'), 'utf8'));
  return { dataDir: tempFolder(), databaseUrl };
}

const STORES = [
  { store: 'data folder', open: copyDataFolder, answersFile: 'data-answers.json' },
  { store: 'backup', open: restoreBackup, answersFile: 'data-answers.json' },
  { store: 'PostgreSQL database', open: loadDump, answersFile: 'database-answers.json' },
];

afterEach(() => void vi.useRealTimers());

describe.each(RELEASES)('the release of $name', ({ folder }) => {
  test.each(STORES)('its $store opens whole', async ({ open, answersFile }) => {
    const { recordedAt, cookies, answers, account, unusedInvitation, files } = readJson(folder, answersFile);
    const flags = { ...(await open(folder)), lessons: join(folder, 'lessons') };
    // Deadlines pass, invitations expire and unused workshops end, so the date is that of the recording.
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(recordedAt), shouldAdvanceTime: true });

    async function startAndRead() {
      const server = await startPlatform(flags);
      for (const who of Object.keys(answers)) await server.expectAnswers(cookies[who], answers[who]);
      return server;
    }

    const upgrading = await startAndRead();
    await upgrading.close();
    // This one reads what the upgrade has written.
    const { ask, close, problems } = await startAndRead();

    const { name, password, recoveryCode } = account;
    const stranger = async () => (await ask('', '/api/session', 'POST')).cookie;
    const { cookie } = await ask(await stranger(), '/api/account/log-in', 'POST', { name, password });
    const { workspaces } = (await ask(cookie, '/api/my-data')).answer;
    const { archive } = workspaces.find(({ lessonId }) => lessonId === 'note');
    expect(await filesIn(Buffer.from(archive, 'base64'))).toMatchObject(files);

    const invited = await ask(cookie, '/api/invitation', 'POST', { token: unusedInvitation });
    expect(invited.answer).toMatchObject({ role: 'instructor' });
    await ask(await stranger(), '/api/account/reset', 'POST', { name, recoveryCode, newPassword: 'another password' });

    await close();
    expect([...upgrading.problems(), ...problems()]).toEqual([]);
  });
});
