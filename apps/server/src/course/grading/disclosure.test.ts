import { expect, test } from 'vitest';
import { disclosed } from './disclosure.ts';
import { fail } from './outcome.ts';

const failure = (id, declared = false) => ({
  ...fail('a', 'b', { id, advice: 'Do this.', declared }),
  seen: 'Its log.',
});
const setUp = [
  { type: 'image', action: 'tag', name: 'app:latest' },
  { type: 'container', action: 'die', name: 'board' },
];

test.each([
  ['a lesson', 'all', failure('crashed'), setUp, ['crashed', 'Its log.']],
  ['an exam', 'none', failure('own', true), setUp, [undefined, 'Its log.']],
  ['an untouched drill', 'declared', failure('crashed'), setUp, [undefined, undefined]],
  ['a drill with advice of its own', 'declared', failure('own', true), setUp, ['own', undefined]],
  ['a drill whose image was not built again', 'declared', failure('stale-build'), setUp, ['stale-build', undefined]],
  ['a drill after a new build', 'declared', failure('crashed'), [...setUp, setUp[0]], [undefined, 'Its log.']],
  [
    'a drill after a new container',
    'declared',
    failure('crashed'),
    [{ type: 'container', action: 'destroy' }],
    [undefined, 'Its log.'],
  ],
])('what %s tells', (_, level, found, events, told) => {
  const { mistake, seen } = disclosed(found, level, events);
  expect([mistake?.id, seen]).toEqual(told);
});
