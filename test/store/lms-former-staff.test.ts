import { expect, test } from 'vitest';
import { stepOf } from '../support/lms-launcher.ts';
import { listedCourse } from '../support/lms-listed-course.ts';

test.each([
  ['has left the course', 'no longer a teacher', (draft) => (draft.ownerIds = [])],
  ['has archived the class', 'archived', (draft) => (draft.archivedAt = new Date().toISOString())],
])('a teacher who %s cannot add an assignment from a page that was open', async (_name, words, change) => {
  const { launch, post, klass } = await listedCourse('canvas');
  const { ticket } = await stepOf(await launch({ user: 'teacher', teaches: true }));
  const { assignments } = klass().value;
  await klass().update(change);
  const choice = `lesson:${assignments[0].rules.exercises[0].lessonId}`;
  expect((await stepOf(await post('/lti/choose', { ticket, choice }))).message).toContain(words);
  expect(klass().value.assignments).toEqual(assignments);
});

test('a co-teacher who was taken off every staff does not return when the LMS drops them', async () => {
  const { platform, members, klass, as, read } = await listedCourse('canvas', ['one']);
  members.enrol('guest', { role: 'assistant' });
  await as('guest', { assists: true });
  const [{ learnerId }] = klass().value.staff;
  await klass().update((draft) => (draft.staff = [{ learnerId, role: 'teacher' }]));
  members.enrol('guest', { role: 'instructor' });
  await as('guest', { teaches: true });
  await platform().staffing.removeEverywhere(learnerId);
  members.unenrol('guest');
  await read();
  expect(klass().value.ownerIds).not.toContain(learnerId);
  expect(klass().value.staff).toEqual([]);
});
