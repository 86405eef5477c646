import { expect, test } from 'vitest';
import { edited, pressed } from './action-effects.ts';

test.each([
  [{}, '$&\n'],
  [{ edit: 'append' }, 'a X b\n$&\n'],
  [{ edit: 'prepend' }, '$&\na X b'],
  [{ edit: 'replace', marker: 'X' }, 'a $& b'],
  [{ edit: 'replace', marker: 'Y' }, undefined],
])('saving with %j gives %j', (options, after) => {
  expect(edited('a X b', '$&', options)).toBe(after);
});

test('keys are sent as a terminal sends them', () => {
  expect(['Ctrl-P Ctrl-Q', 'Esc', 'Ctrl-C F1'].map(pressed)).toEqual(['\x10\x11', '\x1b', undefined]);
});
