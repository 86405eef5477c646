import { expect, test } from 'vitest';
import { towardsApp, towardsBrowser } from './headers.ts';

test("the app gets its own cookies and address, and none of Slipway's", () => {
  const headers = {
    host: 'room:5001',
    origin: 'http://room:5001',
    cookie: 'slipway-abc=login; own=1; slipway-preview-5001=token',
    connection: 'close',
  };
  expect(towardsApp(headers, 80)).toEqual({ host: 'localhost:80', origin: 'http://localhost:80', cookie: 'own=1' });
  expect(towardsApp({ host: 'room:5001', origin: 'http://other', cookie: 'slipway-abc=login' }, 80)).toEqual({
    host: 'localhost:80',
    origin: 'http://other',
  });
});

test("the app can neither set Slipway's cookies nor widen or clear any", () => {
  const cookies = ['slipway-abc=x', ' =slipway-abc=x', 'own=1; Domain=class.example; Path=/'];
  expect(towardsBrowser({ 'set-cookie': cookies, 'clear-site-data': '"*"' })).toEqual({
    'cache-control': 'no-store',
    'set-cookie': ['own=1; Path=/'],
  });
});

test.each([
  ['http://localhost/docs/', '/docs/'],
  ['http://127.0.0.1:80', '/'],
  ['http://localhost:80//other.example', '/other.example'],
  ['http://localhost.example/', 'http://localhost.example/'],
])('a redirect to %s goes to %s', (location, expected) => {
  expect(towardsBrowser({ location }).location).toBe(expected);
});
