import { afterAll, beforeAll, expect, test } from 'vitest';
import { sql, usePostgres } from '../support/postgres.ts';
import { startPeer, via } from '../support/servers.ts';
import { firstAdmin, joinStaff, newAssignment, withAccount } from '../support/teaching.ts';

// The teacher is at home on the first server, and whoever has the sandbox on the second.

const postgres = usePostgres();
const LESSON = 'publish-a-port';
let [database, one, two, admin] = [];

beforeAll(async () => {
  database = await postgres.database();
  [one, two] = await Promise.all([1, 2].map(() => startPeer(database)));
  admin = await firstAdmin(one);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

test('archiving grades an attempt on another server, and erases a rehearsal there', async () => {
  const { id, base } = await newAssignment(admin, LESSON);
  const [learner, assistant] = [await withAccount(two.url), await withAccount(two.url)];
  await admin.ok('POST', `${base}/students`, { name: 'Far', email: 'far@example.test' });
  const { joinUrl } = (await admin.ok('GET', base)).students.find(({ name }) => name === 'Far');
  await learner.ok('POST', '/api/join', { code: joinUrl.split('/').at(-1) });
  await joinStaff(admin, base, 'assistant', assistant);
  const rehearsal = `${base}/assignments/${id}/rehearsal`;
  await via(one, assistant).ok('PUT', rehearsal);

  async function solve(person, attempts: string) {
    const attempt = await via(one, person).ok('POST', attempts, { lessonId: LESSON });
    await person.ok('POST', `/api/attempts/${attempt.id}/sandbox`, {});
    await person.until({ phase: 'ready' });
    await (await person.terminal()).run('docker run -d --name web -p 8080:80 nginx');
    await expect.poll(async () => (await person.state()).grading?.complete).toBe(true);
    return attempt.id;
  }
  const [, rehearsed] = await Promise.all([
    solve(learner, `/api/assignments/${id}/attempts`),
    solve(assistant, `${rehearsal}/attempts`),
  ]);
  const { sandboxes } = await admin.ok('GET', '/api/admin/hosts');
  expect(sandboxes.map(({ server }) => server)).toEqual([two.id, two.id]);
  const traces = async () =>
    (await sql(database, 'SELECT collection, key, body FROM slipway_records'))
      .filter((row) => JSON.stringify(row).includes(rehearsed.slice(0, 16)))
      .map(({ collection }) => collection);
  expect(await traces()).toContain('coursework');

  await admin.ok('PUT', `${base}/archive`);
  await expect.poll(() => learner.ok('GET', '/api/assignments')).toMatchObject([{ archived: true, points: 10 }]);
  for (const person of [learner, assistant]) await person.until({ phase: 'ended' });
  expect(await traces()).toEqual([]);
});
