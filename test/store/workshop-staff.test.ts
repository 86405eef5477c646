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
