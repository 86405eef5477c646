// Records a release. See test/fixtures/format-1/release/README.md.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { postgresProgram, startPostgres } from '../../support/postgres-server.ts';
import { answerOf } from '../answers.ts';
import { describeInterface } from '../describe-interface.ts';
import { runCommand } from '../release.ts';
import { playScenario } from './scenario.ts';
import { Person, withServer } from './server.ts';

if (process.argv.length !== 4) {
  console.error('Usage: npx tsx test/compatibility/recorder/main.ts BUILT_CHECKOUT RELEASE_FOLDER');
  process.exit(2);
}
const [checkout, release] = process.argv.slice(2).map((path) => resolve(path));
const lessons = join(release, 'lessons');
const scratch = mkdtempSync(join(tmpdir(), 'slipway-recorder-'));

const save = (name: string, value: object) => writeFileSync(join(release, name), `${JSON.stringify(value, null, 2)}\n`);

async function read(person: Person, paths: string[]) {
  const answers = {};
  for (const path of paths) {
    const response = await person.fetch('GET', path);
    answers[path] = await answerOf(response.headers.get('content-type')!, Buffer.from(await response.arrayBuffer()));
  }
  return answers;
}

/** The answers come from a second start, so that they hold only what was stored. */
async function recordStore(name: string, flags: string[], keep: () => unknown) {
  const { paths, ...people } = await withServer(checkout, ['--lessons', lessons, ...flags], playScenario);
  await keep();
  await withServer(checkout, ['--lessons', lessons, ...flags], async ({ url }) => {
    const recordedAt = new Date().toISOString();
    const answers = {};
    for (const [who, cookie] of Object.entries(people.cookies))
      answers[who] = await read(new Person(url, cookie), paths[who]);
    save(name, { recordedAt, ...people, answers });
  });
}

async function recordDataFolder() {
  const dataDir = join(scratch, 'data');
  await recordStore('data-answers.json', ['--data-dir', dataDir], async () => {
    for (const name of ['data', 'backup.tar.gz']) rmSync(join(release, name), { recursive: true, force: true });
    cpSync(dataDir, join(release, 'data'), { recursive: true });
    await runCommand(checkout, ['backup', join(release, 'backup.tar.gz'), '--data-dir', dataDir, '--json']);
  });
}

async function recordDatabase() {
  const postgres = await startPostgres();
  try {
    const url = await postgres.database();
    await recordStore('database-answers.json', ['--data-dir', join(scratch, 'node'), '--database-url', url], () => {
      const dump = execFileSync(postgresProgram('pg_dump'), ['--inserts', '--no-owner', '--no-privileges', url]);
      // Only a recent psql knows the first two, and only PostgreSQL 17 and later the third.
      const portable = dump.toString().replace(/^(\\restrict|\\unrestrict|SET transaction_timeout) .*\n/gm, '');
      writeFileSync(join(release, 'database.sql'), portable);
    });
  } finally {
    await postgres.remove();
  }
}

async function recordCourse() {
  await runCommand(checkout, ['lessons', 'lint', lessons, '--json']);
  const list = await runCommand(checkout, ['lessons', 'list', '--lessons', lessons, '--json']);
  const paths = ['course', 'glossary', 'cheat-sheet', ...list.map(({ id }) => `lessons/${id}`)];
  const answers = await withServer(checkout, ['--lessons', lessons, '--data-dir', join(scratch, 'empty')], ({ url }) =>
    read(
      new Person(url),
      paths.map((path) => `/api/${path}`),
    ),
  );
  save('lessons-answers.json', { list, answers });
}

try {
  await recordCourse();
  await recordDataFolder();
  await recordDatabase();
  save('interface.json', await describeInterface(checkout));
} finally {
  rmSync(scratch, { recursive: true });
}
