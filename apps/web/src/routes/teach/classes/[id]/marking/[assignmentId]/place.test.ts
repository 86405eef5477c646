import { expect, test } from 'vitest';
import { placeIn } from './place';

const learner = (name: string, cell?: object) => ({ studentId: name, name, cells: cell ? [{}, cell] : [] });
const list = {
  exercises: ['first', 'second'].map((lessonId) => ({ lessonId, maxPoints: 10 })),
  learners: [
    learner('a', { submitted: true, points: 10 }),
    learner('b', { submitted: true, points: 4, hasFeedback: true }),
    learner('c', { submitted: false, points: null }),
    learner('d', { submitted: true, points: 0, late: true }),
    learner('unreadable'),
  ],
};

test.each([
  ['', [undefined, 'a', 'b']],
  ['show=no-feedback&learner=b', ['a', 'b', 'd']],
  ['show=not-full', [undefined, 'b', 'd']],
  ['show=late&learner=gone', [undefined, 'd', 'unreadable']],
  ['show=constructor&learner=d', ['b', 'd', 'unreadable']],
])('the address ?%s gives the previous, the present and the next learner', (query, names) => {
  const { previous, learner: present, next } = placeIn(list, new URLSearchParams(`exercise=second&${query}`));
  expect([previous, present, next].map((each) => each?.name)).toEqual(names);
});
