import { onTestFinished } from 'vitest';
import { Learner } from './learner.ts';
import { eventually, type Server } from './slipway.ts';

export const PASSWORD = 'correct horse';

let people = 0;

export async function withAccount(url: string, name = `Account ${++people}`) {
  const person = await Learner.join(url);
  await person.ok('POST', '/api/account', { name, password: PASSWORD });
  return person;
}

/** The link that the first start prints. */
export const adminLink = (server: Server) => eventually(() => /one-time link: (\S+)/.exec(server.output.stdout)![1]);

async function accept(url: string, link: string, name?: string) {
  const person = await withAccount(url, name);
  await person.ok('POST', '/api/invitation', { token: link.split('/').at(-1) });
  return person;
}

export const firstAdmin = async (server: Server) => accept(server.url, await adminLink(server), 'Admin');

export async function newInstructor(admin: Learner, name?: string) {
  return accept(admin.url, (await admin.ok('POST', '/api/admin/invitations', { role: 'instructor' })).url, name);
}

/** `base` is the path of a workshop or a class in the API. Gives the person's own path under it. */
export async function joinStaff(owner: Learner, base: string, role: string, person: Learner) {
  const { url } = await owner.ok('POST', `${base}/staff/invitations`, { role });
  await person.ok('POST', '/api/staff-invitation', { token: url.split('/').at(-1) });
  const { people } = await person.ok('GET', `${base}/staff`);
  return `${base}/staff/${people.find(({ you }) => you).id}`;
}

export async function newWorkshop(instructor: Learner, lessonIds: string[], released: number | null = null) {
  const { id } = await instructor.ok('POST', '/api/teach/workshops', { title: 'Workshop', lessonIds, released });
  const base = `/api/teach/workshops/${id}`;
  const { code } = await instructor.ok('GET', `${base}/invitation`);

  async function join(name: string) {
    const learner = await Learner.join(instructor.url);
    await learner.ok('POST', '/api/join', { code, name });
    const memberId = (await instructor.ok('GET', base)).learners.find((other) => other.name === name).id;
    return { learner, memberId, member: `${base}/members/${memberId}` };
  }
  return { id, base, code, join };
}

/** A class with one learner in it, and one assignment of one exercise, worth 10 points. */
export async function newAssignment(instructor: Learner, lessonId: string, rules = {}) {
  const { id: classId } = await instructor.ok('POST', '/api/teach/classes', { title: 'Class' });
  const base = `/api/teach/classes/${classId}`;
  await instructor.ok('POST', `${base}/students`, { name: 'Student', email: 'student@example.test' });
  const [{ id: studentId, joinUrl }] = (await instructor.ok('GET', base)).students;
  const learner = await withAccount(instructor.url);
  await learner.ok('POST', '/api/join', { code: joinUrl.split('/').at(-1) });
  const given = { title: 'Homework', exercises: [{ lessonId, points: 10 }], ...rules };
  const { id } = await instructor.ok('POST', `${base}/assignments`, given);
  const attempts = `/api/assignments/${id}/attempts`;

  async function openSandbox(attempt: string) {
    await learner.ok('POST', `${attempt}/sandbox`, {});
    return learner.until({ phase: 'ready', attemptId: attempt.split('/').at(-1) });
  }

  return {
    id,
    classId,
    studentId,
    base,
    learner,
    attempts,
    openSandbox,
    student: `${base}/students/${studentId}`,
    change: (changed: object) => instructor.ok('PUT', `${base}/assignments/${id}`, { ...given, ...changed }),
    standing: async () => (await learner.ok('GET', '/api/assignments'))[0].exercises[0],
    /** Starts an attempt and its sandbox, and gives the attempt's path. */
    async start() {
      const attempt = `/api/attempts/${(await learner.ok('POST', attempts, { lessonId })).id}`;
      await openSandbox(attempt);
      return attempt;
    },
  };
}

/** Keeps the latest JSON that a socket sends, until the test ends. */
export function follow(person: Learner, path: string) {
  const socket = person.socket(path);
  const feed = { socket, value: undefined, messages: 0 };
  socket.on('error', () => undefined);
  socket.on('message', (data) => Object.assign(feed, { value: JSON.parse(String(data)), messages: feed.messages + 1 }));
  onTestFinished(() => socket.terminate());
  return feed;
}
