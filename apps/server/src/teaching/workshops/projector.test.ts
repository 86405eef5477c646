import { expect, test } from 'vitest';
import type { Course } from '../../course/lessons/course.ts';
import { projectorOf } from './projector.ts';
import type { Room } from './room.ts';

test("a check that fails with no known cause has the course's title, and not that with the learner's own values", () => {
  const wrong = [
    { id: 'ran', title: '`fesola` has run', message: 'Expected `fesola`, but it printed “I am Zebedee”.' },
  ];
  const room = {
    running: true,
    workshop: { title: 'Morning', joinable: true, lessonIds: ['first', 'second'] },
    openLessonIds: ['first'],
    members: [{ id: 'member-1', name: 'Zebedee', help: { note: 'Zebedee is lost' } }],
    summary: () => ({ lessonId: 'first', lessons: { first: { marks: 'x', done: false } }, wrong }),
  } as unknown as Room;
  const lesson = { title: 'First', checks: [{ id: 'ran', title: '`sample` has run' }] };
  const course = { find: (id: string) => (id === 'first' ? lesson : undefined) } as unknown as Course;

  expect(projectorOf(room, course)).toEqual({
    title: 'Morning',
    ended: false,
    joinable: true,
    learners: 1,
    waitingForHelp: 1,
    lessons: [
      { id: 'first', title: 'First', released: true, working: 1, done: 0 },
      { id: 'second', title: 'second', released: false, working: 0, done: 0 },
    ],
    mistakes: [{ lessonId: 'first', phrase: 'did not pass “`sample` has run”', learners: 1 }],
  });
});
