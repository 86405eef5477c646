import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Learner, TestTerminal } from '../support/learner.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { startPeer, via } from '../support/servers.ts';
import { firstAdmin, follow, joinStaff, newInstructor, newWorkshop, withAccount } from '../support/teaching.ts';

// A workshop's staff on two servers. The owner and the learners are at home on the first, and their colleagues on the second.

const postgres = usePostgres();
let database: string;
let [one, two, owner, teacher, assistant] = [];

beforeAll(async () => {
  database = await postgres.database();
  [one, two] = await Promise.all([1, 2].map(() => startPeer(database, ['--warm-sandboxes', '0'])));
  const admin = await firstAdmin(one);
  owner = await newInstructor(admin, 'Owner');
  teacher = await newInstructor(via(two, admin), 'Teacher');
  assistant = await withAccount(two.url, 'Assistant');
});
afterAll(() => Promise.all([one.stop(), two.stop()]));

test("the room sees one co-teacher's terminal, until that person's place changes", async () => {
  const { base, join } = await newWorkshop(owner, ['publish-a-port']);
  const place = await joinStaff(owner, base, 'teacher', teacher);
  const room = follow((await join('Audience')).learner, '/api/room/live');
  const { learner } = await join('Viewer');
  await Promise.all([owner.open(null), teacher.open(null)]);
  for (const [person, name] of [
    [owner, 'owner'],
    [teacher, 'teacher'],
  ])
    await (await person.terminal()).run(`echo from-the-${name}`);

  async function show(person: Learner, text: string) {
    await person.ok('PATCH', base, { showTerminal: true });
    await expect.poll(async () => (await learner.ok('GET', '/api/room')).room.showsTerminal).toBe(true);
    const shown = new TestTerminal(learner.socket('/api/room/terminal'));
    const closed = once(shown.socket, 'close');
    await shown.shows(text);
    await person.until({ overseen: { shownToRoom: true } });
    return async function expectStopped() {
      expect(await person.state()).toMatchObject({ overseen: { shownToRoom: false } });
      await closed;
    };
  }

  const ownerStopped = await show(owner, 'from-the-owner');
  let stopped = await show(teacher, 'from-the-teacher');
  await ownerStopped();
  expect((await owner.ok('GET', base)).shownTerminal).toEqual({ name: 'Teacher', mine: false });
  expect(await owner.ok('PATCH', base, { showTerminal: false })).toMatchObject({ shownTerminal: null });
  await stopped();

  stopped = await show(teacher, 'from-the-teacher');
  await owner.ok('PATCH', place, { role: 'assistant' });
  await stopped();
  await owner.ok('PATCH', place, { role: 'teacher' });
  expect((await teacher.ok('GET', base)).showTerminal).toBe(false);

  stopped = await show(teacher, 'from-the-teacher');
  await owner.ok('DELETE', place);
  await stopped();

  await joinStaff(owner, base, 'teacher', teacher);
  stopped = await show(owner, 'from-the-owner');
  await owner.ok('POST', `${place}/hand-over`);
  await stopped();
  await expect.poll(() => room.value.room.showsTerminal).toBe(false);
  await teacher.ok('POST', `${base}/end`);
});

test('two helpers on two servers claim, watch and ask to type, and the projector names nobody', async () => {
  const { base, join } = await newWorkshop(owner, ['first-container']);
  const place = await joinStaff(owner, base, 'assistant', assistant);
  const { learner, member, memberId } = await join('Zebedee');
  await learner.ok('PUT', '/api/room/help', { note: 'Zebedee is lost' });
  const claims = await Promise.all(
    [owner, assistant].map((helper) => helper.refusal('PUT', `${member}/help/claim`, {})),
  );
  const { helper } = (await learner.ok('GET', '/api/room')).room;
  expect(claims.sort()).toEqual(['204 undefined', `409 ${helper} is already helping Zebedee.`]);

  const { id } = await learner.open('first-container');
  const terminal = await learner.terminal();
  await terminal.run('echo mine > notes.txt; head -c 600000 /dev/zero > large; ln -s /etc/hostname link');
  terminal.type('docker run zebedee-image\r');
  await learner.until({ coach: { cards: [{ command: 'docker run zebedee-image' }] } });
  for (const path of ['files', 'file?path=notes.txt'])
    expect(await assistant.refusal('GET', `${member}/${path}`)).toBe('409 Watch this learner first.');

  const [near, far] = [follow(owner, `${member}/watch`), follow(assistant, `${member}/watch`)];
  await expect.poll(() => far.value?.sandbox.others).toEqual([{ name: 'Owner', typing: 'no' }]);
  expect((await learner.state()).overseen.watchedBy.sort()).toEqual(['Assistant', 'Owner']);
  expect(far.value.sandbox.failedCommands).toMatchObject([
    { terminal: 1, text: 'docker run zebedee-image', exitCode: 125, advice: expect.stringContaining('zebedee-image') },
  ]);
  expect((await assistant.ok('GET', `${member}/files`)).paths).toContain('notes.txt');
  const read = (path: string) => assistant.json('GET', `${member}/file?path=${path}`);
  expect(await Promise.all(['notes.txt', 'large', 'link', '../.bashrc'].map(read))).toMatchObject([
    { text: 'mine\n' },
    { kind: 'uneditable' },
    { kind: 'uneditable' },
    { error: expect.stringContaining('inside the workspace') },
  ]);

  await assistant.ok('PUT', `${member}/typing`, { wanted: true });
  expect(await owner.refusal('PUT', `${member}/typing`, { wanted: true })).toBe(
    '409 Assistant has asked to type here.',
  );
  await learner.ok('PUT', `/api/sandboxes/${id}/typing`, { allowed: true });
  await owner.ok('PUT', `${member}/typing`, { wanted: false });
  expect((await learner.state()).overseen.typist).toEqual({ name: 'Assistant', allowed: true });

  const projector = follow(assistant, `${base}/projector/live`);
  await expect
    .poll(() => projector.value)
    .toMatchObject({ learners: 1, lessons: [{ working: 1, done: 0 }], mistakes: [{ learners: 1 }] });
  expect((await owner.ok('GET', base)).mistakes[0].example).toContain('zebedee-image');
  expect(JSON.stringify(projector.value)).not.toMatch(new RegExp(`zebedee|${memberId}`, 'i'));

  await owner.ok('DELETE', place);
  await learner.until({ overseen: { watchedBy: ['Owner'], typist: null } });
  near.socket.close();
  await learner.until({ overseen: { watchedBy: [] } });
  expect(await owner.refusal('GET', `${member}/files`)).toMatch(/^409/);
  await owner.ok('POST', `${base}/end`);
});

test("a rehearsal's work is counted on neither server, and can start without the person's earlier work", async () => {
  const { base } = await newWorkshop(owner, ['publish-a-port']);
  await joinStaff(owner, base, 'assistant', assistant);
  const seen = () => Promise.all([base, `${base}/report`, `${base}/projector`].map((path) => owner.ok('GET', path)));
  const before = await seen();
  const lessonsInRoom = async () => (await assistant.ok('GET', '/api/room')).room.lessons;
  await assistant.ok('POST', `${base}/rehearsal`, {});
  await assistant.open('publish-a-port');
  await (await assistant.terminal()).run('touch earlier; docker run -d --name web -p 8080:80 nginx');
  await expect.poll(lessonsInRoom).toMatchObject([{ done: true }]);
  // Any change stores what the rehearser's server has tallied.
  await assistant.ok('PUT', '/api/room/help', {});
  expect(await seen()).toEqual(before);

  await assistant.ok('POST', `${base}/rehearsal`, { startOver: true });
  expect(await lessonsInRoom()).toMatchObject([{ done: false }]);
  expect((await assistant.ok('GET', '/api/progress')).lessons).toEqual({});
  const { id } = await assistant.open('publish-a-port');
  expect((await assistant.ok('GET', `/api/sandboxes/${id}/files`)).paths).not.toContain('earlier');

  await owner.ok('POST', `${base}/end`);
  expect(await assistant.ok('GET', '/api/room')).toEqual({ room: null });
  expect(await assistant.state()).toMatchObject({ phase: 'ready', id });
  const [{ body }] = await sql(
    database,
    `SELECT body FROM slipway_records WHERE collection = 'workshops' AND key = '${base.split('/').at(-1)}'`,
  );
  expect(body).toMatch(/"members":\s*\[\],\s*"tallies":\s*\{\}/);
  expect(body).not.toContain('attendedOn');
});
