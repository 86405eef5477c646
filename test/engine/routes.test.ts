import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { createPlatform } from '../../apps/server/src/platform.ts';
import { tempFolder } from '../support/folders.ts';
import { Learner } from '../support/learner.ts';
import { recordingLog } from '../support/log.ts';
import { ROUTES } from '../support/route-table.ts';
import { eventually, FIXTURE_LESSONS, startServer, type Server } from '../support/slipway.ts';
import { firstAdmin, joinStaff, newAssignment, newInstructor, newWorkshop, withAccount } from '../support/teaching.ts';

const STAFF_ROLES = ['assistant', 'teacher', 'owner'];
const STAFF_ROUTES = STAFF_ROLES.flatMap((role) => ROUTES[role]);

/** What a stranger, another learner, another instructor and the co-teacher of something else get. */
const REFUSALS = {
  self: [401],
  learner: [401, 404, 404, 404],
  learnerAndInstructor: [401, 404, 404, 404],
  anyStaff: [401, 403],
  anyInstructor: [401, 403],
  assistant: [401, 403, 404, 404],
  teacher: [401, 403, 404, 404],
  owner: [401, 403, 404, 404],
  admin: [401, 403, 403, 403],
};
const TURNED_AWAY =
  /^\{"error":"(You have no such|There is no such attempt|This is for|Slipway does not know|Only the owner can do|An assistant cannot do)/;

let server: Server;
let people: Record<string, Learner>;
let outsiders: Learner[];
let ids: Record<string, string>;
let foreign: Record<string, string>;

beforeAll(async () => {
  server = await startServer();
  const admin = await firstAdmin(server);
  const [instructor, otherInstructor] = [await newInstructor(admin), await newInstructor(admin)];
  const workshop = await newWorkshop(instructor, ['publish-a-port']);
  const { memberId, learner: neighbour } = await workshop.join('Neighbour');
  await neighbour.open('publish-a-port');
  const assignment = await newAssignment(instructor, 'publish-a-port');
  const submitted = await assignment.start();
  await assignment.learner.terminal();
  await assignment.learner.ok('POST', `${submitted}/submit`);
  await eventually(async () => expect(await assignment.standing()).toMatchObject({ points: 0 }));
  const { id: sandboxId } = await assignment.learner.open(null);

  // The other learner is in the same workshop, and the other instructor has a class and a workshop of their own.
  await instructor.ok('POST', `${assignment.base}/students`, { name: 'Classmate', email: 'classmate@example.test' });
  const theirs = await newAssignment(otherInstructor, 'publish-a-port');
  await theirs.learner.ok('POST', '/api/join', { code: workshop.code, name: 'Other' });
  foreign = { workshopId: (await newWorkshop(otherInstructor, ['publish-a-port'])).id, classId: theirs.classId };

  const [assistant, teacher, otherTeacher] = [
    await withAccount(server.url),
    await newInstructor(admin),
    await withAccount(server.url),
  ];
  for (const base of [workshop.base, assignment.base]) {
    await joinStaff(instructor, base, 'assistant', assistant);
    await joinStaff(instructor, base, 'teacher', teacher);
  }
  await joinStaff(otherInstructor, theirs.base, 'teacher', otherTeacher);

  people = { admin, instructor, assistant, teacher, learner: assignment.learner };
  outsiders = [new Learner(server.url), theirs.learner, otherInstructor, otherTeacher];
  const { classId, studentId, id: assignmentId } = assignment;
  const attemptId = submitted.split('/').at(-1);
  ids = {
    workshopId: workshop.id,
    memberId,
    classId,
    studentId,
    assignmentId,
    attemptId,
    sandboxId,
    number: '1',
    port: '80',
    name: 'node2',
    lms: 'moodle',
    lessonId: 'publish-a-port',
  };
});
afterAll(() => server.stop());

async function call(person: Learner, route: string, names = ids, body?: object) {
  const [method, pattern] = route.split(' ');
  const path = pattern.replace(/:(\w+)/g, (_, name) => names[name] ?? 'a'.repeat(64));
  if (method === 'SOCKET') return { status: await person.upgradeStatus(path), text: '' };
  const response = await person.fetch(method, path, body);
  return { status: response.status, text: await response.text() };
}

test('this file knows every route that the server has, and OpenAPI describes each', async () => {
  const registered = new Set<string>();
  const listen = ({ fastify }) =>
    fastify.addHook('onRoute', ({ method, url, websocket, wsHandler }) => {
      for (const verb of [method].flat().filter((other) => other !== 'HEAD'))
        registered.add(`${websocket || wsHandler ? 'SOCKET' : verb} ${url}`);
    });
  subscribe('fastify.initialization', listen);
  const platform = await createPlatform(
    await loadSettings({ dataDir: tempFolder(), lessons: FIXTURE_LESSONS }),
    recordingLog().log,
  );
  await platform.app.ready();
  await platform.close();
  unsubscribe('fastify.initialization', listen);
  const known = Object.values(ROUTES).flat();
  expect([...registered].sort()).toEqual(known.toSorted());

  const { openapi, paths } = await outsiders[0].ok('GET', '/api/openapi.json');
  expect(openapi).toBe('3.1.0');
  for (const route of known.filter((other) => !other.includes('/_app/'))) {
    const [method, pattern] = route.split(' ');
    const operation =
      paths[pattern.replace(/:(\w+)|\*/g, (all, name) => `{${name ?? all}}`)]?.[
        method === 'SOCKET' ? 'get' : method.toLowerCase()
      ];
    expect(operation?.summary, route).toMatch(/\w/);
    expect(operation.security.length, route).toBe(ROUTES.anyone.includes(route) ? 0 : 1);
  }
  const { requestBody, responses } = paths['/api/teach/workshops'].post;
  expect(requestBody.content['application/json'].schema.required).toEqual(['title', 'lessonIds']);
  expect(responses[200].content['application/json'].schema.properties).toHaveProperty('mistakes');
});

test.each(Object.entries(REFUSALS))('a route for %s turns the others away', async (kind, statuses) => {
  for (const route of ROUTES[kind]) {
    const answers = await Promise.all(statuses.map((_, index) => call(outsiders[index], route)));
    expect(
      answers.map(({ status }) => status),
      route,
    ).toEqual(statuses);
  }
});

test.each([
  ['assistant', [...ROUTES.teacher, ...ROUTES.owner, ...ROUTES.anyInstructor, ...ROUTES.admin]],
  ['teacher', [...ROUTES.owner, ...ROUTES.admin]],
  ['learner', STAFF_ROUTES],
])("the class's own %s is refused the routes above that role", async (who, routes) => {
  for (const route of routes) expect((await call(people[who], route)).status, route).toBe(403);
});

test.each([
  ['assistant', ROUTES.assistant],
  ['teacher', [...ROUTES.assistant, ...ROUTES.teacher]],
  ['admin', STAFF_ROUTES],
])('the %s is let through to the routes of that role', async (who, routes) => {
  // A workshop and a class of their own, since some of these end and delete things.
  const workshop = await newWorkshop(people.instructor, ['publish-a-port']);
  const { classId, base } = await newAssignment(people.instructor, 'publish-a-port');
  for (const each of who === 'admin' ? [] : [workshop.base, base])
    await joinStaff(people.instructor, each, who, people[who]);
  for (const route of [...ROUTES.anyStaff, ...routes]) {
    const { status, text } = await call(people[who], route, { workshopId: workshop.id, classId, number: '1' });
    expect([401, 403, 500], route).not.toContain(status);
    expect(text, route).not.toMatch(TURNED_AWAY);
    if (route.startsWith('SOCKET')) expect(status, route).toBe(101);
  }
  for (const route of ROUTES.learnerAndInstructor) expect((await call(people[who], route)).status, route).toBe(200);
});

test('a co-teacher who is not an instructor cannot make a copy, which they would own', async () => {
  const workshop = await newWorkshop(people.instructor, ['publish-a-port']);
  const { base } = await newAssignment(people.instructor, 'publish-a-port');
  const person = await withAccount(server.url);
  for (const [each, body] of [
    [workshop.base, {}],
    [base, { title: 'Copy', move: { days: 0 }, timeZone: 'UTC' }],
  ]) {
    await joinStaff(people.instructor, each, 'teacher', person);
    expect(await person.refusal('POST', `${each}/copy`, body)).toMatch(/^403 .*instructor/);
  }
});

test('an archived class refuses every change but these', async () => {
  const { classId, base } = await newAssignment(people.instructor, 'publish-a-port');
  const allowed = [];
  for (const route of STAFF_ROUTES.filter((other) => /^(?!GET).*:classId/.test(other))) {
    await people.instructor.fetch('PUT', `${base}/archive`);
    const { text } = await call(people.instructor, route, { classId });
    if (!text.includes('This class is archived')) allowed.push(route.replace('/api/teach/classes/:classId', '').trim());
  }
  expect(allowed.filter((route) => !route.includes('/staff'))).toEqual([
    'POST /copy',
    'DELETE /assignments/:assignmentId/regrades/current',
    'DELETE /archive',
    'DELETE',
  ]);
});

test("a classmate gets nothing of a learner's attempt", async () => {
  const { students } = await people.instructor.ok('GET', `/api/teach/classes/${ids.classId}`);
  await outsiders[1].ok('POST', '/api/join', {
    code: students
      .find(({ joinUrl }) => joinUrl)
      .joinUrl.split('/')
      .at(-1),
  });
  for (const route of [...ROUTES.learner, ...ROUTES.learnerAndInstructor].filter((other) =>
    other.includes(':attemptId'),
  ))
    expect((await call(outsiders[1], route)).status, route).toBe(404);
});

test("an instructor cannot reach another's learners through a workshop or class of their own", async () => {
  const bodies = {
    typing: { wanted: true },
    overrides: { assignmentId: ids.assignmentId, lessonId: 'publish-a-port', points: 1, comment: 'No' },
    marks: { assignmentId: ids.assignmentId, lessonId: 'publish-a-port', feedback: 'No', seen: 0 },
    'extensions/:assignmentId': {},
    'help/claim': {},
    rehearsal: {},
    'rehearsal/attempts': { lessonId: 'publish-a-port' },
    regrades: {},
    choices: { onlyRaise: true, remedies: [] },
    apply: { reason: 'No', digest: '' },
    'assignments/:assignmentId': { title: 'Taken', exercises: [{ lessonId: 'publish-a-port', points: 1 }] },
  };
  for (const route of STAFF_ROUTES.filter((other) => /^[^S].*:(memberId|studentId|assignmentId)/.test(other))) {
    const body = /^(GET|DELETE)/.test(route)
      ? undefined
      : Object.entries(bodies).find(([end]) => route.endsWith(end))?.[1];
    const asked = route.endsWith('/file') ? `${route}?path=a` : route;
    expect.soft((await call(outsiders[2], asked, { ...ids, ...foreign }, body)).status, route).toBe(404);
  }
  const watching = outsiders[2].socket(`/api/teach/workshops/${foreign.workshopId}/members/${ids.memberId}/watch`);
  expect(String(await new Promise((resolve) => watching.once('message', resolve)))).toBe('{"sandbox":null}');
  watching.terminate();
  expect(await outsiders[2].ok('GET', '/api/teach')).toMatchObject({
    workshops: [{ id: foreign.workshopId }],
    classes: [{ id: foreign.classId }],
  });
});

test('the public routes need no cookie, and the staff cannot work as their learner', async () => {
  for (const route of ROUTES.anyone) expect((await call(outsiders[0], route)).status, route).not.toBe(401);
  for (const who of ['instructor', 'teacher', 'assistant', 'admin'])
    for (const route of ROUTES.learner) expect((await call(people[who], route)).status, route).toBe(404);
});

// Last, as it ends with deleting everything. It shows that the refusals above were not for want of a real thing.
test('the owners are let through', async () => {
  const owners = [
    ['learnerAndInstructor', 'learner'],
    ['learnerAndInstructor', 'instructor'],
    ['learner', 'learner'],
    ['anyInstructor', 'instructor'],
    ['anyStaff', 'instructor'],
    ...STAFF_ROLES.map((role) => [role, 'instructor']),
    ['admin', 'admin'],
  ];
  for (const [kind, who] of owners) {
    for (const route of ROUTES[kind]) {
      const { status, text } = await call(people[who], route);
      expect(text, route).not.toMatch(TURNED_AWAY);
      if (route.startsWith('SOCKET')) expect(status, route).toBe(101);
      if (kind === 'learnerAndInstructor') expect(status, route).toBe(200);
      // The next routes need a sandbox, and a woken one has a new id.
      if (route.endsWith('/sleep')) ids.sandboxId = (await people.learner.open(null)).id;
    }
  }
});
