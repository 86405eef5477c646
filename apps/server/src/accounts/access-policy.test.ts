import { expect, test } from 'vitest';
import { singleServer } from '../cluster/single-server.ts';
import { sharedOrigin } from '../common/settings/addresses.ts';
import { AccessPolicy } from './access-policy.ts';
import { CodeLimit } from './code-limit.ts';

const GUEST = { learnerId: 'guest', session: undefined };
const accessPolicy = (settings: object, openAccess = false) =>
  new AccessPolicy(
    { access: 'auto', host: '127.0.0.1', ...settings },
    { value: { openAccess } },
    (id) => id === 'joined',
  );

test.each(['127.0.0.1', '127.0.0.2', 'localhost', '::1', '::ffff:127.0.0.1'])('a guest is let in on %s', (host) => {
  expect(accessPolicy({ host }).admits(GUEST)).toBe(true);
});

test.each(['0.0.0.0', '::', '192.0.2.7', 'lab.example.test', '127.example.test'])(
  'on %s it takes a code, an account or the admin',
  (host) => {
    const askers = [
      GUEST,
      { ...GUEST, session: { needsCode: true } },
      { ...GUEST, session: { needsCode: false } },
      { learnerId: 'joined' },
    ];
    expect(askers.map((requester) => accessPolicy({ host }).admits(requester))).toEqual([false, false, true, true]);
    expect(
      [
        accessPolicy({ host }, true),
        accessPolicy({ host, access: 'open' }),
        accessPolicy({ host, access: 'closed' }, true),
      ].map((each) => each.admits(GUEST)),
    ).toEqual([true, true, false]);
  },
);

test('a link for others never leads to localhost, if the server can be reached in another way', () => {
  const origin = (settings: object, seen: string) =>
    sharedOrigin({ host: '0.0.0.0', ...settings }, seen, () => '192.0.2.7');
  expect(origin({}, 'http://localhost:4700')).toBe('http://192.0.2.7:4700');
  expect(origin({}, 'http://lab.example.test:4700')).toBe('http://lab.example.test:4700');
  expect(origin({ host: '127.0.0.1' }, 'http://localhost:4700')).toBe('http://localhost:4700');
  expect(origin({ publicUrl: 'https://learn.example.test/' }, 'http://localhost:4700')).toBe(
    'https://learn.example.test',
  );
});

test('an address that has guessed too often learns nothing from a right code, unless its own room has it', async () => {
  const limit = new CodeLimit(singleServer());
  const outcome = (...args: Parameters<CodeLimit['judge']>) => limit.check(...args).catch(({ kind }) => kind);
  const guesses = await Promise.all(
    Array.from({ length: 250 }, (_, index) => outcome(String(index), 'here', undefined, false)),
  );
  expect(guesses.filter((kind) => kind === 'not-found')).toHaveLength(200);
  expect(await outcome('new', 'here', 'right', false)).toBe('too-many');
  expect(await outcome('new', 'here', 'right', true)).toBe('right');
  expect(await outcome('new', 'elsewhere', 'right', false)).toBe('right');
});
