import { expect, test } from 'vitest';
import { mayBeInSandbox, parseAddress } from './target.ts';

const machines = [
  { name: 'one', address: '198.18.0.2' },
  { name: 'two', address: '198.18.0.3' },
];

test.each([
  ['8080', { machine: 'two', port: 8080, path: '/' }],
  [' :80/a?b=c ', { machine: 'two', port: 80, path: '/a?b=c' }],
  ['localhost', { machine: 'two', port: 80, path: '/' }],
  ['http://0.0.0.0:3000/x', { machine: 'two', port: 3000, path: '/x' }],
  ['One:8080/x', { machine: 'one', port: 8080, path: '/x' }],
  ['http://198.18.0.2', { machine: 'one', port: 80, path: '/' }],
  ['three:8080', undefined],
  ['example.org:80', undefined],
  ['99999', undefined],
  ['0', undefined],
  ['', undefined],
])('on the second machine, the address %j is %j', (typed, expected) => {
  expect(parseAddress(typed, { machines, local: 'two' })).toEqual(expected);
});

test('a link may lead to a machine only if it has plain HTTP and no domain', () => {
  const inside = ['http://localhost:80', 'http://[::1]', 'http://node2:8080/a', 'http://198.18.0.3'];
  const outside = ['https://node2', 'http://example.org', 'mailto:node2'];
  expect([...inside, ...outside].filter(mayBeInSandbox)).toEqual(inside);
});
