import { describe, expect, test } from 'vitest';
import { lessonText, tempFolder } from '../support/folders.ts';
import { eachStore, startInProcess } from '../support/in-process.ts';
import { usePostgres } from '../support/postgres.ts';
import { PASSWORD } from '../support/teaching.ts';

// The help queue, rehearsals and copies, as far as they need no sandbox.

const postgres = usePostgres();
const ALPHA = { '1-unit/1-alpha/lesson.md': lessonText('Alpha') };
const lessons = tempFolder({ ...ALPHA, '1-unit/2-beta/lesson.md': lessonText('Beta') });
const refusal = (status: number, words: string) => ({ status, body: { error: expect.stringContaining(words) } });

async function room(flags: object = { dataDir: tempFolder() }) {
  const server = await startInProcess({ ...flags, lessons });
  const { platform, browser } = server;

  async function person(name: string, role?: string) {
    const ask = browser();
    await ask('POST', '/api/session');
    await ask('POST', '/api/account', { name, password: PASSWORD });
    if (role) await ask('POST', '/api/invitation', { token: await platform.invitations.issue(role) });
    return ask;
  }

  const owner = await person('Owner', 'instructor');
  const plan = { title: 'Morning', lessonIds: ['alpha', 'beta'], released: 1 };
  const { id } = (await owner('POST', '/api/teach/workshops', plan)).body;
  const base = `/api/teach/workshops/${id}`;
  const { code } = (await owner('GET', `${base}/invitation`)).body;

  async function staff(name: string, role: string, serverRole?: string) {
    const ask = await person(name, serverRole);
    const { url } = (await owner('POST', `${base}/staff/invitations`, { role })).body;
    await ask('POST', '/api/staff-invitation', { token: url.split('/').at(-1) });
    const { people } = (await ask('GET', `${base}/staff`)).body;
    return Object.assign(ask, { path: `${base}/staff/${people.find(({ you }) => you).id}` });
  }

  /** A learner who has asked for help. */
  async function asking(name: string) {
    const ask = browser();
    await ask('POST', '/api/session');
    expect((await ask('POST', '/api/join', { code, name })).status).toBe(200);
    await ask('PUT', '/api/room/help', { note: 'It fails' });
    const member = (await owner('GET', base)).body.learners.find((learner) => learner.name === name);
    return Object.assign(ask, { claim: `${base}/members/${member.id}/help/claim`, id: member.id });
  }
  const stored = () => platform.workshops.find(id).workshop;
  return { ...server, id, base, code, owner, person, staff, asking, stored };
}

const roomOf = async (ask) => (await ask('GET', '/api/room')).body.room;

describe.each(eachStore(postgres))('in %s', (_name, newStore) => {
  test('of two helpers one gets a request, and a claim and a rehearsal survive a restart', async () => {
    const flags = await newStore();
    const { base, owner, staff, asking, close } = await room(flags);
    const assistant = await staff('Assistant', 'assistant');
    const learner = await asking('Learner');
    const answers = await Promise.all([owner, assistant].map((ask) => ask('PUT', learner.claim, {})));
    const first = answers[0].status === 204 ? 'Owner' : 'Assistant';
    expect(answers.toSorted((a, b) => a.status - b.status)).toMatchObject([
      { status: 204 },
      refusal(409, `${first} is already helping Learner.`),
    ]);
    await assistant('POST', `${base}/rehearsal`, {});
    await close();

    const { browser } = await startInProcess({ ...flags, lessons });
    expect(await roomOf(browser(learner.cookie))).toMatchObject({ helper: first });
    expect((await roomOf(browser(assistant.cookie))).rehearsal).not.toBeNull();
  });
});

test('a claim is kept, released, taken over and lost with a place on the staff', async () => {
  const { base, owner, person, staff, asking } = await room();
  const assistant = await staff('Assistant', 'assistant');
  const [early, late] = [await asking('Early'), await asking('Late')];
  const claimSeenBy = async (ask) => (await ask('GET', base)).body.learners[0].help.claim;
  expect(await roomOf(late)).toMatchObject({ helpPlace: 2, helper: null });

  await assistant('PUT', early.claim, {});
  await early('PUT', '/api/room/help', { note: 'It still fails' });
  expect(await claimSeenBy(assistant)).toEqual({ name: 'Assistant', mine: true });
  expect(await claimSeenBy(owner)).toEqual({ name: 'Assistant', mine: false });
  expect(await roomOf(late)).toMatchObject({ helpPlace: 1 });
  expect(await owner('DELETE', early.claim)).toMatchObject(refusal(409, 'only they can release'));
  await assistant('DELETE', early.claim);
  expect(await roomOf(early)).toMatchObject({ helpPlace: 1, helper: null });

  const admin = await person('Admin', 'admin');
  await admin('PUT', early.claim, {});
  expect(await roomOf(early)).toMatchObject({ helper: 'Admin' });
  await assistant('PUT', early.claim, { takeOver: true });
  expect(await roomOf(early)).toMatchObject({ helper: 'Assistant' });
  await owner('DELETE', assistant.path);
  expect(await roomOf(early)).toMatchObject({ helper: null });
  expect((await owner('PUT', early.claim, {})).status).toBe(204);

  await early('DELETE', '/api/room/help');
  expect(await owner('PUT', early.claim, {})).toMatchObject(refusal(409, 'no longer asking'));
});

test('a rehearsal has the pace of the room, and changes nothing that anyone else sees', async () => {
  const { base, code, owner, staff, asking, stored } = await room();
  const assistant = await staff('Assistant', 'assistant');
  expect(await assistant('POST', '/api/join', { code, name: 'Me' })).toMatchObject(refusal(409, 'Rehearse'));
  await owner('PATCH', base, { joinable: false });
  const paths = [base, `${base}/report`, `${base}/projector`, '/api/teach'];
  const seen = () => Promise.all(paths.map((path) => owner('GET', path)));
  const before = { seen: await seen(), stored: stored() };

  for (let press = 0; press < 2; press++) expect((await assistant('POST', `${base}/rehearsal`, {})).status).toBe(204);
  await assistant('PUT', '/api/room/help', {});
  expect(stored().members).toMatchObject([{ rehearsal: true }]);
  expect(await roomOf(assistant)).toMatchObject({ helpPlace: 1, lessons: [{ released: true }, { released: false }] });
  expect(await assistant('GET', '/api/lessons/beta')).toMatchObject(refusal(403, 'not released'));
  expect(await seen()).toEqual(before.seen);
  await assistant('DELETE', '/api/room');
  expect(stored()).toEqual(before.stored);

  await assistant('POST', `${base}/rehearsal`, {});
  await assistant('PUT', '/api/room/help', {});
  await owner('PATCH', base, { joinable: true });
  expect(await roomOf(await asking('Assistant'))).toMatchObject({ helpPlace: 1 });
  await owner('DELETE', assistant.path);
  await owner('POST', `${base}/rehearsal`, {});
  expect(stored().members.map(({ name, rehearsal }) => [name, rehearsal])).toEqual([
    ['Assistant', undefined],
    ['Owner', true],
  ]);
  await owner('POST', `${base}/end`);
  expect(stored().members).toHaveLength(1);
  expect(await owner('POST', `${base}/rehearsal`, {})).toMatchObject(refusal(409, 'has ended'));
});

test('a rehearsal replaces another rehearsal, but not a place as a learner', async () => {
  const { base, owner, staff, stored } = await room();
  const teacher = await staff('Teacher', 'teacher', 'instructor');
  const other = `/api/teach/workshops/${(await teacher('POST', `${base}/copy`, { title: 'Other' })).body.id}`;
  await teacher('POST', `${base}/rehearsal`, {});
  await teacher('POST', `${other}/rehearsal`, {});
  expect(stored().members).toEqual([]);

  await owner('POST', '/api/join', { code: (await teacher('GET', `${other}/invitation`)).body.code, name: 'Visitor' });
  expect(await owner('POST', `${base}/rehearsal`, {})).toMatchObject(refusal(409, 'a learner in “Other”'));
});

test('one of the staff who logs in on a guest’s laptop takes nothing of the guest’s', async () => {
  const { browser, staff, asking } = await room();
  await staff('Assistant', 'assistant');
  const learner = await asking('Learner');
  const laptop = browser(learner.cookie);
  expect((await laptop('POST', '/api/account/log-in', { name: 'Assistant', password: PASSWORD })).status).toBe(200);
  expect(await roomOf(laptop)).toBeNull();
  expect(await roomOf(learner)).toMatchObject({ name: 'Learner' });
});

test('a copy has the plan and, if asked, the staff, and nothing that happened', async () => {
  const flags = { dataDir: tempFolder() };
  const { platform, base, code, owner, staff, asking, close } = await room(flags);
  const [teacher, withoutRole] = [await staff('Teacher', 'teacher', 'instructor'), await staff('Guest', 'teacher')];
  await asking('Learner');
  await owner('POST', `${base}/messages`, { text: 'Hello' });
  await owner('POST', `${base}/staff/invitations`, { role: 'assistant' });
  await owner('PATCH', base, { released: null, joinable: false });
  await owner('POST', `${base}/end`);
  expect(await withoutRole('POST', `${base}/copy`, {})).toMatchObject(refusal(403, 'Only an instructor'));

  const { body: copy } = await teacher('POST', `${base}/copy`, { withStaff: true });
  expect(copy).toMatchObject({ title: 'Morning', role: 'owner', ended: false, joinable: true, released: 1 });
  expect(copy).toMatchObject({ learners: [], messages: [], leftOut: [], lessons: [{ id: 'alpha' }, { id: 'beta' }] });
  expect(platform.workshops.find(copy.id).workshop.code).not.toBe(code);
  const staffOf = async ({ id }) => (await teacher('GET', `/api/teach/workshops/${id}/staff`)).body;
  expect(await staffOf(copy)).toMatchObject({
    invitations: [],
    people: [
      { name: 'Teacher', role: 'owner' },
      { name: 'Owner', role: 'teacher' },
      { name: 'Guest', role: 'teacher' },
    ],
  });
  expect((await staffOf((await teacher('POST', `${base}/copy`, {})).body)).people).toHaveLength(1);
  await close();

  const { browser } = await startInProcess({ ...flags, lessons: tempFolder(ALPHA) });
  const { body: shorter } = await browser(owner.cookie)('POST', `${base}/copy`, {});
  expect(shorter).toMatchObject({ lessons: [{ id: 'alpha' }], leftOut: ['beta'] });
});

describe('what someone began as staff ends with their role', () => {
  const FIRST_STEP = { lessonId: 'alpha', step: 0 };
  const placeOf = async (ask) => (await ask('GET', '/api/room/presentation')).body.place;

  test('a presenter who becomes an assistant no longer leads the room', async () => {
    const { base, owner, staff, asking } = await room();
    const [teacher, learner] = [await staff('Teacher', 'teacher'), await asking('Learner')];
    await teacher('PUT', `${base}/presentation/place`, FIRST_STEP);
    expect(await placeOf(learner)).toMatchObject(FIRST_STEP);
    await owner('PATCH', teacher.path, { role: 'assistant' });
    expect(await placeOf(learner)).toBeNull();
    expect((await owner('PUT', `${base}/presentation/place`, FIRST_STEP)).status).toBe(200);
  });

  test('only the rejoin codes that a former assistant has seen stop working', async () => {
    const { base, owner, staff, asking, browser } = await room();
    const assistant = await staff('Assistant', 'assistant');
    const codeOf = async (ask, { id }) => (await ask('GET', `${base}/members/${id}/rejoin-code`)).body.code;
    const [first, second] = [await asking('First'), await asking('Second')];
    const [seen, unseen] = [await codeOf(assistant, first), await codeOf(owner, second)];
    expect((await roomOf(first)).rejoinCode).toBe(seen);
    await owner('DELETE', assistant.path);

    const guest = browser();
    await guest('POST', '/api/session');
    expect((await guest('POST', '/api/join', { code: seen })).status).toBe(404);
    for (const code of [unseen, (await roomOf(first)).rejoinCode])
      expect((await guest('POST', '/api/join/look', { code })).body.kind).toBe('rejoin');
  });

  test.each(['instructor', 'learner'])('an admin whose new role is %s keeps nothing in a workshop', async (role) => {
    const { base, owner, person, asking } = await room();
    const [former, admin] = [await person('Former', 'admin'), await person('Admin', 'admin')];
    const learner = await asking('Learner');
    await former('PUT', learner.claim, {});
    await former('POST', `${base}/rehearsal`, {});
    await former('PUT', `${base}/presentation/place`, FIRST_STEP);
    await former('PATCH', base, { showTerminal: true });
    await owner('POST', `${base}/messages`, { text: 'Hello' });
    expect(await roomOf(learner)).toMatchObject({ helper: 'Former', showsTerminal: true });
    expect(await placeOf(learner)).toMatchObject(FIRST_STEP);

    const { key } = (await admin('GET', '/api/admin')).body.accounts.find(({ name }) => name === 'Former');
    await admin('PATCH', `/api/admin/accounts/${key}`, { role });
    expect(await roomOf(learner)).toMatchObject({ helper: null, showsTerminal: false });
    expect(await placeOf(learner)).toBeNull();
    expect(await roomOf(former)).toBeNull();
  });
});

test('an admin who is also an assistant can show their terminal', async () => {
  const { base, staff } = await room();
  const admin = await staff('Admin', 'assistant', 'admin');
  expect((await admin('PATCH', base, { showTerminal: true })).body.showTerminal).toBe(true);
});

test('a learner who deletes their data deletes their answer to an open poll', async () => {
  const { base, owner, asking, stored } = await room();
  const [leaving, staying] = [await asking('Leaving'), await asking('Staying')];
  const { poll } = (await owner('POST', `${base}/polls`, { kind: 'typed', prompt: 'What is unclear?' })).body;
  await leaving('PUT', `/api/room/polls/${poll.id}/answer`, { answer: 'Volumes' });
  await staying('PUT', `/api/room/polls/${poll.id}/answer`, { answer: 'Networks' });
  expect((await leaving('DELETE', '/api/my-data', {})).status).toBe(200);
  expect(Object.values(stored().presentation.polls[0].votes)).toMatchObject([{ answer: 'Networks' }]);
});
