import fc from 'fast-check';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { isPlainlyWithinLimits, markdownExcess, parseGfm } from '../../../common/text/markdown-limits.ts';
import { renderMarkdown } from './render.ts';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

/** Each gives a text that is nested so many times. */
const NESTINGS = {
  quotes: (count) => `${'>'.repeat(count)} a`,
  'lists on a line': (count) => `${'- '.repeat(count)}a`,
  'numbered lists': (count) => `${'1. '.repeat(count)}a`,
  'lists by indentation': (count) => lines(Math.min(count, 400), (index) => `${'  '.repeat(index)}- a`),
  'lists by tabs': (count) => lines(Math.min(count, 400), (index) => `${'\t'.repeat(index)}- a`),
  'quotes in lists': (count) => `${'> - '.repeat(count / 2)}a`,
  footnotes: (count) => `${'[^a]: '.repeat(count)}a`,
  'a run of emphasis': (count) => `${'**'.repeat(count)}a${'**'.repeat(count)}`,
  'mixed emphasis': (count) => `${'*a _a '.repeat(count / 2)}a${' a_ a*'.repeat(count / 2)}`,
  strikethrough: (count) => `${'~~a '.repeat(count)}a${' a~~'.repeat(count)}`,
  folds: (count) => '<details><summary>a</summary>\n\n'.repeat(Math.min(count, 2000)),
};

test.each(Object.entries(NESTINGS))('%s can be nested, but not without end', async (_name, nested) => {
  expect(markdownExcess(nested(40))).toBeUndefined();
  expect(await renderMarkdown(`[^a]\n\n${nested(40)}`)).toContain('a');
  expect(markdownExcess(nested(102))?.message).toMatch('nested more than 100 deep');
  expect(markdownExcess(nested(20_000))?.message).toMatch(/nested more than|a paragraph has more than/);
});

test.each([
  ['brackets', `${'['.repeat(20_000)}a${']'.repeat(20_000)}`, 'a paragraph has more than'],
  ['pictures in pictures', `${'!['.repeat(20_000)}a${'](a)'.repeat(20_000)}`, 'a paragraph has more than'],
  ['tags', `a ${'<b>'.repeat(20_000)}`, 'a paragraph has more than'],
  ['many paragraphs of marks', lines(210, () => `${'`a`,'.repeat(100)}\n`), 'it has more than 20,000 marks'],
  ['many list items', '- a\n'.repeat(4000), 'too many list items and quotes'],
  ['a wide table with short rows', `${'|a'.repeat(200)}\n${'|-'.repeat(200)}\n${'a\n'.repeat(200)}`, '20,000 cells'],
  ['a long link that is used often', `${'[a]\n\n'.repeat(200)}[a]: ${'a'.repeat(10_000)}`, 'its links come to'],
  ['a very wide table', `${'|a'.repeat(50_000)}\n${'|-'.repeat(50_000)}`, 'more than 500 columns'],
  ['an address with many dots', `http://a.b/${'.'.repeat(200_000)}a`, 'too many steps'],
  ['a long paragraph after a bracket', `[${'a '.repeat(100_000)}`, 'too many steps'],
  ['a large text', 'é'.repeat(140_000), 'larger than 256 kB'],
  ['many lines', '\n'.repeat(5001), 'more than 5,000 lines'],
])('%s: refused', (_name, markdown, message) => {
  expect(markdownExcess(markdown)?.message).toMatch(message);
});

test('nothing in a code block counts', () => {
  const code = Object.values(NESTINGS).map((nested) => nested(200));
  expect(markdownExcess(`~~~~text\n${code.join('\n')}\n${'[*'.repeat(20_000)}\n~~~~`)).toBeUndefined();
});

const PIECES = [
  '>',
  '- ',
  '1. ',
  '*',
  '**',
  '_',
  '~',
  '[',
  '![',
  ']',
  '](a)',
  '`',
  '``',
  '<b>',
  '\n',
  '\n\n',
  '\t',
  ' ',
  'a',
  '|',
  '|-\n',
  '\\',
  '[^a]',
  'www.a.b',
  '<details><summary></summary>\n\n',
];
const piece = fc.constantFrom(...PIECES);

test('counting changes nothing in what is parsed', () => {
  const plain = unified().use(remarkParse).use(remarkGfm);
  fc.assert(
    fc.property(fc.array(fc.oneof(piece, fc.constant(']: a\n')), { maxLength: 40, size: 'max' }), (pieces) => {
      expect(parseGfm(pieces.join(''))).toEqual(plain.parse(pieces.join('')));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a text that is accepted without parsing is within the limits', () => {
  const run = fc.tuple(piece, fc.nat(110)).map(([text, count]) => text.repeat(count));
  const text = fc.array(run, { maxLength: 5 }).map((runs) => runs.join(''));
  fc.assert(
    fc.property(text.filter(isPlainlyWithinLimits), (markdown) => void parseGfm(markdown)),
    { seed: 1, numRuns: 100 },
  );
});
