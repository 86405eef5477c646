import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STORED } from '../../apps/server/src/data/backup.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { storeCompleted } from '../support/progress.ts';
import { finishedPreview, regradesOf } from '../support/regrading.ts';
import { via } from '../support/servers.ts';
import { containersOf, serve, slipway } from '../support/slipway.ts';
import { firstAdmin, newAssignment, newWorkshop } from '../support/teaching.ts';

const postgres = usePostgres();

test('a data folder moves into PostgreSQL whole, with its running sandboxes, or not at all', async () => {
  const before = await serve(['--on-stop', 'keep']);
  const { dataDir } = before;
  const admin = await firstAdmin(before);
  const [workshop, assignment] = [
    await newWorkshop(admin, ['named-volumes']),
    await newAssignment(admin, 'publish-a-port'),
  ];
  const [{ learner: guest }, attempt] = await Promise.all([workshop.join('Guest'), assignment.start()]);
  await (await assignment.learner.terminal()).run('echo é >note; docker run -d --name web -p 8080:80 nginx');
  await assignment.learner.ok('POST', `${attempt}/submit`);
  await expect.poll(assignment.standing).toMatchObject({ points: 10 });
  const regrades = regradesOf(assignment.classId, assignment.id);
  await admin.ok('POST', regrades, {});
  await finishedPreview(admin, regrades);
  await guest.fetch('GET', '/lti/login?iss=https://unknown.example.test&login_hint=one&target_link_uri=none');
  await expect.poll(async () => (await admin.ok('GET', '/api/admin/lti')).failures).toHaveLength(1);
  const [path] = (await guest.ok('GET', '/api/course')).paths;
  await storeCompleted(dataDir, guest.cookie, path.lessonIds);
  await guest.ok('POST', '/api/certificates', { pathId: path.id, name: 'Guest' });
  const { id } = await guest.open('named-volumes');
  await (await guest.terminal()).run('echo kept >note');

  const pages = [
    ...[
      '/api/teach',
      `${assignment.base}/gradebook`,
      `${attempt}/evidence`,
      `${attempt}/evidence/recordings/1`,
      `${regrades}/current/preview`,
      '/lti/jwks',
      '/api/admin/lti',
    ].map((path) => [admin, path]),
    [guest, '/api/progress'],
    [guest, '/api/certificates'],
    [assignment.learner, '/api/assignments'],
  ];
  const read = (server) =>
    Promise.all(pages.map(async ([who, path]) => (await via(server, who).fetch('GET', path)).text()));
  const expected = await read(before);
  const url = await postgres.database();
  const where = { dataDir, env: { SLIPWAY_DATABASE_URL: url } };
  const move = () => slipway(['database', 'import', '--json'], where);
  expect(await move()).toMatchObject({ code: 2, stderr: expect.stringContaining('Stop it first') });
  await before.stop();

  const last = join(dataDir, 'evidence', readdirSync(join(dataDir, 'evidence'))[0]);
  const sound = readFileSync(last);
  writeFileSync(last, '{');
  expect(await move()).toMatchObject({ code: 2, stderr: expect.stringContaining(`${last} is damaged`) });
  expect(await sql(url, 'SELECT FROM slipway_records')).toEqual([]);
  writeFileSync(last, sound);

  const counts = JSON.parse((await move()).stdout);
  // So that a kind of record which is added to backups is not forgotten here.
  for (const name of STORED.filter((other) => !other.endsWith('.json'))) expect(counts[name], name).toBeGreaterThan(0);
  expect(await move()).toMatchObject({ code: 2, stderr: expect.stringContaining('holds data already') });
  expect(await slipway(['backup', 'stale.tar.gz'], where)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('pg_dump'),
  });

  const after = await serve([], { env: where.env });
  expect(await read(after)).toEqual(expected);
  await via(after, guest).until({ phase: 'ready', id });
  await (await via(after, guest).terminal()).shows('echo kept');
  await after.stop();
  expect(await containersOf(dataDir)).toEqual([]);
});
