import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { SlipwayError } from '../../common/errors.ts';
import { readLesson } from './load-lesson.ts';

const root = mkdtempSync(join(tmpdir(), 'slipway-test-'));
afterAll(() => rmSync(root, { recursive: true }));

let count = 0;
async function load(files: Record<string, string | Buffer>) {
  const folder = join(root, String(count++));
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const { lesson, problems } = await readLesson(folder, 'lesson', { id: 'unit', title: 'Unit', summary: '' });
  if (problems.length > 0) throw new SlipwayError(problems.join('\n'));
  return lesson;
}

const filesFor = (title: string, hint: string) => ({
  'lesson.md': `---\n${stringify({ format: 1, title, values: { port: 'port' } })}---\n\nUse {{port}}.\n\n\`\`\`bash run\nls\n\`\`\`\n`,
  'checks.yaml':
    "checks:\n  - id: up\n    title: It is up\n    kind: port\n    container: web\n    published: '{{port}}'\n",
  'hints.yaml': stringify({ hints: [hint] }),
  'questions.yaml':
    'questions:\n  - id: one\n    kind: one\n    prompt: Which?\n    explanation: That.\n    choices:\n      - { text: A, correct: true }\n      - { text: B }\n',
});

test('any title and hint come through whole, however the files are saved', async () => {
  const text = fc.string({ unit: 'grapheme', minLength: 1 });
  const saving = fc.record({ lineEnd: fc.constantFrom('\n', '\r\n'), mark: fc.boolean(), wide: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(text, text, saving, async (title, hint, { lineEnd, mark, wide }) => {
      const saved = Object.entries(filesFor(title, hint)).map(([name, content]) => [
        name,
        Buffer.from((mark || wide ? '\ufeff' : '') + content.replaceAll('\n', lineEnd), wide ? 'utf16le' : 'utf8'),
      ]);
      const lesson = await load(Object.fromEntries(saved));
      expect(lesson).toMatchObject({
        title,
        hints: [hint],
        markdown: expect.stringContaining(`Use ${lesson.drawn.port}.\n`),
      });
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a lesson that is damaged anywhere loads, or is refused with the name of a file', async () => {
  const whole = filesFor('Title', 'Hint');
  const scrap = fc.oneof(
    fc.constantFrom(
      '\n',
      '  ',
      '\t',
      ': ',
      '- ',
      '[',
      '{',
      '"',
      '*a',
      '&a ',
      '!!x ',
      '---\n',
      '{{',
      '```',
      '\0',
      '__proto__: 1\n',
      'null',
      '1e999',
    ),
    fc.string({ maxLength: 4 }),
  );
  const damage = fc.record({ name: fc.constantFrom(...Object.keys(whole)), at: fc.nat(200), cut: fc.nat(12), scrap });
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (damages) => {
      const files = { ...whole };
      for (const { name, at, cut, scrap } of damages) {
        const start = at % files[name].length;
        files[name] = files[name].slice(0, start) + scrap + files[name].slice(start + cut);
      }
      const outcome = await load(files).catch((error) => error);
      if (!(outcome instanceof Error)) return void expect(outcome.forAttempt({ seed: 'other' }).id).toBe('lesson');
      expect(outcome).toBeInstanceOf(SlipwayError);
      expect(outcome.message).toMatch(/(lesson\.md|\.yaml):/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
