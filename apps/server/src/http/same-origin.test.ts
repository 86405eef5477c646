import { expect, test } from 'vitest';
import { checkHost, checkOrigin } from './same-origin.ts';

test.each(['localhost:4700', 'LOCALHOST', '127.0.0.1:1', '[::1]:4700', '192.0.2.7:4700', 'class.example'])(
  'the host %s is answered',
  (host) => {
    expect(() => checkHost({ host }, ['Class.example'])).not.toThrow();
  },
);

test.each([
  undefined,
  '',
  'other.example',
  'localhost.other.example',
  'other.example@localhost',
  '127.0.0.1.other.example',
  'x.class.example',
])('the host %s is refused', (host) => {
  expect(() => checkHost({ host }, ['class.example'])).toThrow('--allowed-hosts');
});

test.each([
  {},
  { origin: 'http://localhost:4700' },
  { origin: 'https://localhost:4700', 'sec-fetch-site': 'same-origin' },
])('%j is our own page or a program', (headers) => {
  expect(() => checkOrigin({ host: 'localhost:4700', ...headers })).not.toThrow();
});

test.each([
  { origin: 'http://other.example' },
  { origin: 'http://localhost:8080' },
  { origin: 'http://localhost' },
  { origin: 'null' },
  { origin: '' },
  { 'sec-fetch-site': 'same-site' },
  { 'sec-fetch-site': 'cross-site' },
])('%j is another page', (headers) => {
  expect(() => checkOrigin({ host: 'localhost:4700', ...headers })).toThrow('another website');
});
