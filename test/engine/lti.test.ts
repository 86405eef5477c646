import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Learner } from '../support/learner.ts';
import { cookieOf, launcher, stepOf } from '../support/lms-launcher.ts';
import { CLAIM, Lms } from '../support/lms.ts';
import { startServer, type Server } from '../support/slipway.ts';
import { firstAdmin } from '../support/teaching.ts';

let server: Server;
let admin: Learner;
let lms: Lms;
let assignmentId: string;
let base: string;
let instructor: Learner;

const { post, logIn, launch, enter, link } = launcher(() => lms);

beforeAll(async () => {
  server = await startServer(['--access', 'closed']);
  admin = await firstAdmin(server);
  lms = await new Lms(server.url).start();
  await admin.ok('POST', '/api/admin/lti/platforms', lms.registration);
  assignmentId = await link({ choice: 'lesson:publish-a-port', points: 30 });
  instructor = await enter({ user: 'teacher', teaches: true, assignmentId });
  base = `/api${instructor.page}`;
});
afterAll(async () => {
  lms.stop();
  await server.stop();
});

const past = Math.floor(Date.now() / 1000) - 3600;

test.each([
  ['another nonce', { nonce: 'other' }, /another login/],
  ['another issuer', { iss: 'http://other.test' }, /"iss"/],
  ['another audience', { aud: 'other' }, /"aud"/],
  ['a second audience', { aud: ['slipway-client', 'other'] }, /someone else/],
  ['another authorised party', { azp: 'other' }, /someone else/],
  ['an expired token', { iat: past, exp: past + 300 }, /"exp"/],
  ['no expiry', { exp: undefined }, /"exp"/],
  ['no user', { sub: undefined }, /`sub`/],
  ['an unknown deployment', { [`${CLAIM}deployment_id`]: 'two' }, /not registered/],
  ['another version', { [`${CLAIM}version`]: '1.1' }, /`version`/],
  ['no link', { [`${CLAIM}resource_link`]: undefined }, /`resource_link`/],
  ['another course', { [`${CLAIM}context`]: { id: 'course-2' } }, /another course/],
  [
    'a role in the school alone',
    { [`${CLAIM}roles`]: ['http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor'] },
    /neither/,
  ],
])('a launch with %s is refused', async (_, changes, message) => {
  const response = await launch({ user: 'student', assignmentId }, changes);
  expect(cookieOf(response)).toBeUndefined();
  expect(await stepOf(response)).toEqual({ step: 'refused', message: expect.stringMatching(message) });
});

test("a launch needs the LMS's key, follows its rotation, and a learner cannot choose links", async () => {
  const visit = { user: 'student', assignmentId };
  const old = lms.key;
  lms.rotate();
  expect((await launch(visit, {}, { ...old, kid: lms.key.kid })).status).toBe(403);
  await enter(visit);
  expect((await launch(visit, {}, old)).status).toBe(403);
  expect((await stepOf(await launch({ user: 'student' }))).message).toMatch(/Only an instructor/);
  expect(
    (await stepOf(await post('/lti/login', { ...lms.loginFields(visit), iss: 'http://other.test' }))).message,
  ).toMatch(/not registered/);
});

test('a launch works once, and only in the browser that began it', async () => {
  const visit = { user: 'student', assignmentId };
  const { state, nonce, cookie } = await logIn(visit);
  const fields = { state, id_token: await lms.token(visit, nonce) };
  expect(await stepOf(await post('/lti/launch', fields))).toMatchObject({ step: 'prove' });
  expect(await stepOf(await post('/lti/launch', { ...fields, proof: state }))).toMatchObject({ step: 'blocked' });
  const planted = await post(
    '/lti/launch',
    { ...fields, proof: cookie.split('=')[1] },
    { origin: 'http://other.test' },
  );
  expect([planted.status, cookieOf(planted)]).toEqual([403, undefined]);
  expect((await post('/lti/launch', fields, { cookie })).status).toBe(303);
  expect((await stepOf(await post('/lti/launch', fields, { cookie }))).message).toMatch(/has been used/);
});

test('a partial score reaches the LMS through an outage, a crash, a revoked token and a new key', async () => {
  const student = await enter({ user: 'student', assignmentId });
  const { id } = await student.ok('POST', `/api/assignments/${assignmentId}/attempts`, { lessonId: 'publish-a-port' });
  await student.ok('POST', `/api/attempts/${id}/sandbox`, {});
  await student.until({ phase: 'ready' });
  await (await student.terminal()).run('docker run -d --name web nginx');
  lms.onScore = () => ({ status: 503 });
  await student.ok('POST', `/api/attempts/${id}/submit`);
  await expect.poll(() => lms.refusedScores).toBeGreaterThan(1);
  const cell = async () => (await instructor.ok('GET', `${base}/gradebook`)).rows[0].cells[0];
  expect(await cell()).toMatchObject({ points: 10, unsent: expect.stringContaining('503') });

  await server.stop('SIGKILL');
  lms.onScore = (pass) => pass();
  server = await startServer(['--access', 'closed', '--port', server.port], { dataDir: server.dataDir });
  await expect.poll(cell).toMatchObject({ unsent: null });
  const score = { item: assignmentId, userId: 'student', scoreMaximum: 30, gradingProgress: 'FullyGraded' };
  expect(lms.scores).toMatchObject([{ ...score, scoreGiven: 10, activityProgress: 'Completed' }]);
  const [{ submittedAt }] = (await student.ok('GET', '/api/assignments'))[0].exercises[0].attempts;
  expect(lms.scores[0].submission).toEqual({ submittedAt });

  lms.revokeTokens();
  await admin.ok('POST', '/api/admin/lti/keys');
  const { keys } = await admin.ok('GET', '/lti/jwks');
  expect(keys.map((key) => Object.keys(key).sort().join())).toEqual(['alg,e,kid,kty,n,use', 'alg,e,kid,kty,n,use']);
  const [{ studentId }] = (await instructor.ok('GET', `${base}/gradebook`)).rows;
  await instructor.ok('POST', `${base}/students/${studentId}/overrides`, {
    assignmentId,
    lessonId: 'publish-a-port',
    points: 25,
    comment: 'Close',
  });
  await expect.poll(() => lms.scores[1]).toMatchObject({ ...score, scoreGiven: 25 });
  expect(lms.scores[1].timestamp > lms.scores[0].timestamp).toBe(true);
});
