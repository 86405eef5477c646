import { expect, test } from 'vitest';
import { LESSON, lmsCourse, soon } from '../../../../../test/support/lms-course.ts';

const UNMOVED = { move: { days: 0 }, timeZone: 'UTC' };

async function submitNothing(person, attempts: string) {
  const { id } = await person.ok('POST', attempts, { lessonId: LESSON });
  await person.ok('POST', `/api/attempts/${id}/submit`);
  await soon(async () => (await person.ok('GET', `/api/attempts/${id}`)).phase).toBe('graded');
  return id;
}

test("a rehearsal in an LMS's class queues no score, and is apart from the student view's place", async () => {
  const { lms, assign, enter, base, change, rows, platform } = await lmsCourse('moodle');
  const assignmentId = await assign();
  const visit = { user: 'teacher', assignmentId, item: 'activity' };
  await submitNothing(await enter(visit), `/api/assignments/${assignmentId}/attempts`);
  await soon(() => lms.scores.length).toBe(1);

  const teacher = await enter({ ...visit, teaches: true });
  const rehearsal = `${base()}/assignments/${assignmentId}/rehearsal`;
  await teacher.ok('PUT', rehearsal);
  expect((await teacher.ok('GET', rehearsal))[0].exercises[0].attempts).toEqual([]);
  const queued: string[] = [];
  platform().records.on('unsent', (studentId) => queued.push(studentId));
  const attemptId = await submitNothing(teacher, `${rehearsal}/attempts`);
  await change(assignmentId, { exercises: [{ lessonId: LESSON, points: 5 }] });
  expect(queued).toHaveLength(1);
  expect(attemptId.startsWith(queued[0])).toBe(false);
  expect(await rows()).toEqual([]);

  // In the student view they are not on the staff, and have the work of that place.
  const [own] = await (await enter(visit)).ok('GET', '/api/assignments');
  expect(own.exercises[0].attempts.map(({ id }) => id)).toEqual([expect.not.stringContaining(attemptId)]);
});

test("last term's assignments get into a new LMS course, without their columns", async () => {
  const { assign, enter, launch, base, platform } = await lmsCourse('moodle');
  const assignmentId = await assign();
  const teacher = await enter({ user: 'teacher', teaches: true, assignmentId, item: 'activity' });
  await launch({ user: 'teacher', teaches: true, context: 'next-term' });
  const [old, next] = platform().classes.all;
  expect(old.value.assignments[0].lineItems).toHaveLength(1);
  await teacher.ok('PUT', `${base()}/archive`);

  const body = { ...UNMOVED, fromClassId: old.value.id, assignmentIds: [assignmentId] };
  const { assignments } = await teacher.ok('POST', `${base(1)}/copied-assignments`, body);
  const { rules } = old.value.assignments[0];
  expect(next.value.assignments).toEqual([
    { id: assignments[0].id, rules, copiedFrom: [assignmentId], extensions: {}, lineItems: [], resendTo: [] },
  ]);
  const { classId } = await teacher.ok('POST', `${base()}/copy`, { ...UNMOVED, title: 'Plain' });
  const again = { ...UNMOVED, fromClassId: next.value.id, assignmentIds: [assignments[0].id] };
  for (const index of [1, 2]) await teacher.ok('POST', `${base(index)}/copied-assignments`, again);
  expect([1, 2].map((index) => platform().classes.all[index].value.assignments[1].copiedFrom)).toEqual([
    undefined,
    [assignments[0].id, assignmentId],
  ]);
  expect(await teacher.ok('GET', `/api/teach/classes/${classId}`)).toMatchObject({ fromLms: false, archivedAt: null });
});
