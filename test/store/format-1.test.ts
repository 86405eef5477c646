import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { importDataFolder } from '../../apps/server/src/data/postgres/import-data-folder.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { tempFolder } from '../support/folders.ts';
import { recordingLog } from '../support/log.ts';
import { sql, usePostgres } from '../support/postgres.ts';

// A server of commit 9ac0fcc wrote data/ while it served lessons/, and gave the answers in answers.json.
const FIXTURE = fileURLToPath(new URL('../fixtures/format-1/classes', import.meta.url));
const { cookies, pages, graded, open } = JSON.parse(readFileSync(join(FIXTURE, 'answers.json'), 'utf8'));

const postgres = usePostgres();

function copyOfFixture() {
  const folder = tempFolder();
  cpSync(FIXTURE, folder, { recursive: true });
  return { dataDir: join(folder, 'data'), lessons: join(folder, 'lessons') };
}

async function start(flags: object) {
  const { log, lines } = recordingLog();
  const platform = await createPlatform(await loadSettings(flags), log);
  let closing;
  const close = () => (closing ??= platform.close());
  onTestFinished(close);
  await platform.cluster?.join(1);
  async function ask(who: string, url: string, method = 'GET', payload?: object) {
    const response = await platform.app.inject({ method, url, payload, headers: { cookie: cookies[who] } });
    expect(response.statusCode, response.body).toBeLessThan(300);
    return response.body && response.json();
  }
  return { platform, lines, close, ask };
}

test.each(['a data folder', 'PostgreSQL'])('in %s, it gives the answers that it gave before', async (store) => {
  const flags = copyOfFixture();
  if (store === 'PostgreSQL') {
    const databaseUrl = await postgres.database();
    await importDataFolder(flags.dataDir, databaseUrl, new AbortController().signal);
    // A row holds the same text as a file. These are put back as they were, so that it is the rows that are migrated.
    for (const { collection, key } of await sql(databaseUrl, 'SELECT collection, key FROM slipway_records')) {
      const text = readFileSync(join(flags.dataDir, key === '0' ? `${collection}.json` : `${collection}/${key}.json`));
      await sql(
        databaseUrl,
        `UPDATE slipway_records SET body = $body$${text}$body$ WHERE collection = '${collection}' AND key = '${key}'`,
      );
    }
    Object.assign(flags, { databaseUrl });
  }
  // A second after it starts, the server counts the open attempt's lost sandbox, and ends a workshop that has been
  // unused for 30 days. These answers are from before that.
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { ask, lines } = await start(flags);
  for (const { who, path, answer } of pages) expect(await ask(who, path), path).toMatchObject(answer);
  expect(await ask('learner', open)).toMatchObject({ phase: 'open', lesson: { title: 'A note' } });
  expect(lines.filter(({ level }) => level !== 'info')).toEqual([]);
});

test('its attempts are pinned at the first start, and outlast their lesson', async () => {
  const flags = copyOfFixture();
  await (await start(flags)).close();
  rmSync(join(flags.lessons, '01-unit/01-note/questions.yaml'));
  writeFileSync(join(flags.lessons, '01-unit/01-note/checks.yaml'), 'not: checks');

  const { ask, platform } = await start(flags);
  const evidence = pages.find(({ path }) => path === `${graded}/evidence`);
  expect(await ask('admin', evidence.path)).toMatchObject(evidence.answer);
  expect((await ask('learner', open)).lesson.checks).toHaveLength(2);
  await ask('learner', `${open}/submit`, 'POST');
  await expect
    .poll(() => ask('admin', `${open}/evidence`))
    .toMatchObject({ attempt: { points: 3 }, files: [{ path: 'one.txt', text: 'text\n' }] });
  // Nor does it keep the attempt whose assignment was deleted as that began.
  await expect.poll(() => platform.openAttempts.busy).toEqual([]);
});

test('a class that a date in the year 10000 had damaged opens, and keeps its other far dates through an edit', async () => {
  const { ask } = await start(copyOfFixture());
  const { id } = (await ask('admin', '/api/teach')).classes.find(({ title }) => title === 'Far dates');
  const rulesOf = async () => (await ask('admin', `/api/teach/classes/${id}`)).assignments;
  const assignments = await rulesOf();
  expect(assignments.map(({ rules }) => [rules.opensAt, rules.dueAt])).toEqual([
    [null, '9999-12-31T23:59:59.999Z'],
    ['0026-01-01T00:00:00.000Z', '9000-01-01T00:00:00.000Z'],
    ['0000-01-01T00:00:00.000Z', null],
  ]);
  for (const { id: assignmentId, rules } of assignments)
    await ask('admin', `/api/teach/classes/${id}/assignments/${assignmentId}`, 'PUT', { ...rules, title: 'Edited' });
  expect((await rulesOf()).map(({ rules }) => rules)).toEqual(
    assignments.map(({ rules }) => ({ ...rules, title: 'Edited' })),
  );
});
