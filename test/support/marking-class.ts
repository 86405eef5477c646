import type { Learner } from './learner.ts';
import { withAccount } from './teaching.ts';

/** A class whose learners have all joined, and an assignment in which each exercise is worth 10 points. */
export async function classToMark(teacher: Learner, names: string[], lessonIds: string[]) {
  const { id: classId } = await teacher.ok('POST', '/api/teach/classes', { title: 'Class' });
  const base = `/api/teach/classes/${classId}`;
  for (const name of names) await teacher.ok('POST', `${base}/students`, { name, email: `${name}@example.test` });
  const learners: Record<string, Learner> = {};
  for (const { name, joinUrl } of (await teacher.ok('GET', base)).students) {
    learners[name] = await withAccount(teacher.url);
    await learners[name].ok('POST', '/api/join', { code: joinUrl.split('/').at(-1) });
  }
  const exercises = lessonIds.map((lessonId) => ({ lessonId, points: 10 }));
  const { id } = await teacher.ok('POST', `${base}/assignments`, { title: 'Homework', exercises });

  async function addStaff(person: Learner, role: string) {
    const { url } = await teacher.ok('POST', `${base}/staff/invitations`, { role });
    await person.ok('POST', '/api/staff-invitation', { token: url.split('/').at(-1) });
    return person;
  }
  const totals = async () =>
    Object.fromEntries((await teacher.ok('GET', `${base}/gradebook`)).rows.map(({ name, total }) => [name, total]));
  return { classId, id, base, learners, addStaff, totals };
}
