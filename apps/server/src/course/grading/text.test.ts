import { Script } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { keysOf, valuesAt } from './json-path.ts';
import { judgeText, matches } from './text.ts';

test.each([
  [{ whole: 'a b' }, ' a b\n', 'a  b'],
  [{ whole: '' }, '\n', 'a'],
  [{ contains: ['a', 'b'] }, 'ba', 'a'],
  [{ lacks: ['key'] }, 'lock', 'a\nthe key'],
  [{ lines: ['a', 'b'] }, 'b\n\n a', 'a\nb\nb'],
  [{ matches: '^b$' }, 'a\nb', 'ab'],
  [{ json: { a: [1], b: null } }, '{"a": [1], "c": 2}', '{"a": [1, 2]}'],
  [{ json: { a: ['x'] } }, '{"a": ["x"]}', '{"a": "x"}'],
  [{ json: { a: 1 } }, '{"a": 1}', '{a: 1}'],
])('%j takes %j and refuses %j', (spec, right, wrong) => {
  expect([right, wrong].map((text) => judgeText(spec, 'it', text).passed)).toEqual([true, false]);
});

test('`meaning` keeps the wanted text out of a failure', () => {
  const failure = judgeText({ whole: 'hunter2', meaning: 'the password' }, 'it', 'guess');
  expect(failure).toMatchObject({ expected: 'it to hold the password', found: 'it says `guess`' });
});

test.each([
  [`a.txt${'\0'.repeat(252)}ustar\0`, 'it is a tar archive, and not text'],
  [`<html><title>Welcome</title>\n${'<p>text</p>\n'.repeat(20)}`, 'it is an HTML page with the title `Welcome`'],
  [`${'OTHER=value\n'.repeat(20)}REGION=north`, 'it says `REGION=north`, among other lines'],
])('of a long text, a failure shows what says most (%#)', (text, found) => {
  expect(judgeText({ contains: ['REGION=south'] }, 'it', text)).toMatchObject({ found });
});

test('a pattern that would backtrack for ever is given up on', () => {
  expect(() => matches(`${'a'.repeat(60)}!`, '^(a+)+$')).toThrow('timed out');
});

test('a pattern that ran out of time while the server was waiting for the CPU is tried again', () => {
  const run = vi.spyOn(Script.prototype, 'runInNewContext').mockImplementationOnce(() => {
    throw Object.assign(new Error('Script execution timed out'), { code: 'ERR_SCRIPT_EXECUTION_TIMEOUT' });
  });
  onTestFinished(() => run.mockRestore());
  expect(matches('abc', 'b')).toBe(true);
});

test.each([
  ['Labels[com.example.team]', ['web']],
  ['Mounts.*.RW', ['true', 'false']],
  ['Cmd', ['sh', '-c']],
  ['User', []],
  ['Labels.constructor.name', []],
])('the path %s leads to %j', (path, values) => {
  const json = {
    Labels: { 'com.example.team': 'web' },
    Mounts: [{ RW: true }, { RW: false }],
    Cmd: ['sh', '-c'],
    User: '',
  };
  expect(valuesAt(json, keysOf(path))).toEqual(values);
});
