import { expect, test } from 'vitest';
import { parseAddress } from './target.ts';

test.each([
  ['8080', { port: 8080, path: '/' }],
  [' :80/a?b=c ', { port: 80, path: '/a?b=c' }],
  ['localhost', { port: 80, path: '/' }],
  ['http://0.0.0.0:3000/x', { port: 3000, path: '/x' }],
  ['example.org:80', undefined],
  ['99999', undefined],
  ['0', undefined],
  ['', undefined],
])('the address %j is %j', (typed, expected) => {
  expect(parseAddress(typed)).toEqual(expected);
});
