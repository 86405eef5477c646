import { expect, test } from 'vitest';
import { showsWhatWasPrinted, stepsOf } from './steps.ts';

const PRINTED = 'NAME    STATE\n\nweb     running\ndb      exited (137)\n';

test.each([
  ['web running', true],
  ['NAME STATE\nweb running', true],
  ['db … (…)', true],
  ['NAME STATE\n…\ndb exited…', true],
  ['web', false],
  ['web exited', false],
  ['NAME STATE\ndb exited (137)', false],
  ['db exited (137)\n…\nweb running', false],
  ['web running\n…\nweb running', false],
  ['db exited (137)\n…a line beyond the end…', false],
  ['web run…nning', false],
])('%j is shown truly: %s', (shown, expected) => {
  expect(showsWhatWasPrinted(shown, PRINTED)).toBe(expected);
});

const steps = (...blocks: string[]) =>
  stepsOf({ markdown: blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join(''), firstLine: 5, folder: 'here' });

test('keys and output belong to the Run block before them', () => {
  expect(
    steps('sh file=a\nsaved', 'bash run fails\nsh', 'bash\nshown only', 'keys\nls\nCtrl-P Ctrl-Q', 'output\nbin'),
  ).toEqual([
    { kind: 'save', line: 5, path: 'a', text: 'saved', options: {} },
    { kind: 'run', line: 8, text: 'sh', fails: true, keys: ['ls\r', '\x10\x11'], outputs: ['bin'] },
  ]);
});

test('output that no command printed is an error', () => {
  expect(() => steps('output\nmade up')).toThrow('here/lesson.md:5: no Run block comes before');
});
