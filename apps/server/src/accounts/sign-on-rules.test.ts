import { expect, test } from 'vitest';
import { admissionOf, type Claims } from './sign-on-rules.ts';

const NONE = { oidcEmailDomains: [], oidcGroups: [], oidcInstructorGroups: [], oidcGroupsClaim: 'groups' };
const GOOGLE = { iss: 'https://accounts.google.com', email_verified: true };
const verified = (email: unknown) => ({ email, email_verified: true });

test.each<[string, Claims, (Claims | null)?]>([
  ['admitted', verified('a@Kent.EXAMPLE')],
  ['refused', verified('a@mail.kent.example')],
  ['refused', verified('a@notkent.example')],
  ['refused', verified('a@kent.example.test')],
  ['refused', verified('a@other.test@kent.example')],
  ['refused', verified('kent.example')],
  ['refused', verified('a@\u212Aent.example')],
  ['refused', verified(['a@kent.example'])],
  ['refused', { email: 'a@kent.example' }],
  ['refused', { email: 'a@kent.example', email_verified: 'false' }],
  ['admitted', { email: 'a@kent.example', email_verified: 'true' }],
  ['admitted', { email: 'a@kent.example', xms_edov: true }],
  ['refused', { email: 'a@kent.example', xms_edov: true, email_verified: false }],
  ['admitted', { ...GOOGLE, email: 'a@kent.example', hd: 'kent.example' }],
  ['refused', { ...GOOGLE, email: 'a@kent.example' }],
  ['admitted', {}, verified('a@kent.example')],
  ['refused', { email: 'a@kent.example' }, verified('a@other.test')],
  ['refused', { email: 'a@kent.example' }, { email_verified: true }],
  ['unknown', { email: 'a@kent.example' }, null],
])('with a limit on the domain, the result is %s for %j %j', (kind, token, userInfo = {}) => {
  expect(admissionOf({ ...NONE, oidcEmailDomains: ['kent.example'] }, { token, userInfo }).kind).toBe(kind);
});

test.each([
  ['admitted', 'groups', { groups: 'a' }],
  ['refused', 'groups', { groups: 'a b' }],
  ['refused', 'groups', { groups: ['A', 'ab', '/a'] }],
  ['refused', 'groups', {}],
  ['refused', 'constructor.name', {}],
  ['admitted', 'https://example.org/groups', { 'https://example.org/groups': ['a'] }],
  ['admitted', 'resource_access.example.org.roles', { resource_access: { 'example.org': { roles: ['a'] } } }],
  ['refused', 'realm_access.roles', { realm_access: null }],
])('with a limit to group a, the result is %s for the claim %s in %j', (kind, oidcGroupsClaim, token) => {
  expect(admissionOf({ ...NONE, oidcGroups: ['a'], oidcGroupsClaim }, { token, userInfo: {} }).kind).toBe(kind);
});

test('someone whose groups are too many for the token is told so', () => {
  const token = { _claim_names: { groups: 'src1' } };
  expect(admissionOf({ ...NONE, oidcGroups: ['a'] }, { token, userInfo: {} }).reason).toMatch(/too many/);
  // That says nothing about whether they teach, so they must not lose that role.
  expect(admissionOf({ ...NONE, oidcInstructorGroups: ['a'] }, { token, userInfo: {} })).toStrictEqual({
    kind: 'admitted',
    teaches: undefined,
  });
});
