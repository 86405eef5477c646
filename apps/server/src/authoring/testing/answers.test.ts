import { expect, test } from 'vitest';
import { mismatchWith } from './answers.ts';

const verdict = (status: string, message = '') => ({
  passed: status === 'passed',
  checks: [{ id: 'port', status, passed: status === 'passed', message }],
});
const stated = { check: 'port', says: 'swapped' };

test.each([
  ['pass', verdict('passed'), undefined],
  ['pass', verdict('failed', 'no'), 'should pass, but port says: no'],
  ['fail', verdict('passed'), 'should fail, but passes'],
  ['fail', verdict('error', 'Could not check'), 'port: Could not check'],
  [stated, verdict('failed', 'The ports are swapped'), undefined],
  [stated, verdict('failed', 'Another reason'), 'port should fail with "swapped", but says: Another reason'],
  [stated, verdict('waiting', 'swapped'), 'port should fail with "swapped", but says: swapped'],
])('expecting %j of %j', (expectation, given, expected) => {
  expect(mismatchWith({ expectation }, given)).toBe(expected);
});
