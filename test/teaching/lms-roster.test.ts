import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { listen } from '../../apps/server/src/http/listen.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { button, confirm, look, pageOf, PHONE, region, textOf } from '../support/browser.ts';
import { tempFolder } from '../support/folders.ts';
import { launcher } from '../support/lms-launcher.ts';
import { Lms } from '../support/lms.ts';
import { recordingLog } from '../support/log.ts';
import { usePostgres } from '../support/postgres.ts';
import { PREVIEW_DOMAIN, startPeer, via } from '../support/servers.ts';
import { firstAdmin } from '../support/teaching.ts';

// Two servers on one database. Launches come in at the first.

const postgres = usePostgres();
let [one, two, admin, database] = [];

beforeAll(async () => {
  database = await postgres.database();
  [one, two] = await Promise.all([1, 2].map(() => startPeer(database, ['--warm-sandboxes', '0'])));
  admin = await firstAdmin(one);
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

async function course(product, learners: string[]) {
  const lms = await new Lms(one.url, product).start();
  onTestFinished(() => lms.stop());
  await admin.ok('POST', '/api/admin/lti/platforms', lms.registration);
  const { link, enter } = launcher(() => lms);
  lms.members.enrol('teacher', { role: 'instructor' });
  for (const user of learners) lms.members.enrol(user, { email: `${user}@example.org` });
  const assignmentId = await link({ choice: 'lesson:publish-a-port', points: 30 });
  const as = (user: string, visit = {}) => enter({ user, assignmentId, ...visit });
  const teacher = await as('teacher', { teaches: true });
  const base = `/api${teacher.page}`;
  const read = () => via(two, teacher).ok('POST', `${base}/lms-roster`, {});
  await read();
  return { lms, members: lms.members, assignmentId, as, teacher, base, read };
}

test('a learner who drops the course in the middle of an attempt continues it with their files', async () => {
  const { members, assignmentId, as, read } = await course('moodle', ['one', 'two']);
  const learner = await as('one');
  const { id } = await learner.ok('POST', `/api/assignments/${assignmentId}/attempts`, { lessonId: 'publish-a-port' });
  async function terminal() {
    await learner.ok('POST', `/api/attempts/${id}/sandbox`, {});
    await learner.until({ phase: 'ready' });
    return learner.terminal();
  }
  await (await terminal()).run('echo kept-$((6 * 7)) > notes.txt');

  members.unenrol('one');
  expect((await read()).left).toMatchObject([{ name: 'User one' }]);
  await learner.until({ phase: 'ended', message: expect.stringContaining('Your work is kept') });
  expect(await learner.refusal('POST', `/api/attempts/${id}/sandbox`, {})).toMatch(/^404/);

  members.enrol('one');
  await read();
  const again = await terminal();
  await again.run('cat notes.txt');
  await again.shows('kept-42');
});

test('of several servers that find a list due at once, one reads it', async () => {
  const { members, teacher, base } = await course('canvas', ['one']);
  const flags = () => ({ databaseUrl: database, dataDir: tempFolder(), previewDomain: PREVIEW_DOMAIN });
  const servers = await Promise.all(
    [1, 2].map(async () => createPlatform(await loadSettings(flags()), recordingLog().log)),
  );
  onTestFinished(async () => void (await Promise.all(servers.map((server) => server.close()))));
  for (const { app, cluster } of servers)
    await cluster.join(Number(new URL(await listen(app, { host: '127.0.0.1', port: 0 })).port));
  const before = members.pagesRead;
  members.enrol('two');
  const classId = base.split('/').at(-1);
  await servers[0].classes.find(classId).update(({ lmsRoster }) => (lmsRoster.triedAt = '2020-01-01T00:00:00.000Z'));
  await servers[1].cluster.catchUp();
  await Promise.all(servers.map(({ lmsRosters }) => lmsRosters.readDue()));
  expect(members.pagesRead - before).toBe(1);
  expect((await teacher.ok('GET', base)).students).toHaveLength(2);
});

test('a teacher reads the list, sees what changed or failed, and opens the work of someone who left', async () => {
  const { lms, members, teacher, as } = await course('canvas', ['a', 'b', 'c', 'd', 'e', 'f', 'g']);
  const page = await pageOf(teacher);
  await page.goto(teacher.page);
  const panel = region(page, 'List from the LMS');
  const read = () => button(panel, 'Read the list now').press('Enter');
  await textOf(panel).toMatch(/Last read on[^]*Added: 7 learners/);

  members.unenrol('a');
  members.enrol('h', { name: '<b>New</b>' });
  await read();
  await textOf(panel).toMatch(/Added: 1 learner \(<b>New<\/b>\)\s+Left: 1 learner \(User a\)/);
  await textOf(region(page, 'Class list')).toContain('<b>New</b>');
  await panel.getByText('1 learner left the course').press('Enter');
  await look(page, 'lms-roster');

  lms.onMembers = () => ({ status: 401 });
  await read();
  await textOf(panel.getByRole('alert')).toMatch(/status 401[^]*allow Slipway to use Names and Roles/);
  await page.emulateMedia({ colorScheme: 'dark' });
  await look(page, 'lms-roster-failed');

  lms.onMembers = (get) => get();
  for (const user of 'bcdef') members.unenrol(user);
  await read();
  await textOf(panel.getByRole('alert')).toContain("lacks 5 of this class's 7 learners");
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize(PHONE.viewport);
  await look(page, 'lms-roster-doubtful');
  await confirm(page, 'Remove 5 learners', panel);
  await textOf(panel).toContain('6 learners left the course');
  await panel.getByRole('link', { name: 'User a' }).click();
  await page.getByRole('heading', { name: 'User a' }).waitFor();

  members.enrol('helper', { role: 'assistant' });
  const helping = await pageOf(await as('helper', { assists: true }));
  await helping.goto(teacher.page);
  await textOf(region(helping, 'List from the LMS')).toContain('Last read on');
  expect(await region(helping, 'List from the LMS').getByRole('button').count()).toBe(0);
});
