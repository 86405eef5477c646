import fc from 'fast-check';
import { expect, test } from 'vitest';
import { code } from './outcome.ts';

test('quoted text is short, and can neither end its own quotes nor steer a terminal', () => {
  const nasty = fc.string({
    unit: fc.oneof(
      fc.constantFrom('`', '\x1b', '\n', '\u202e', '\x9b'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    maxLength: 400,
    size: 'max',
  });
  fc.assert(
    fc.property(nasty, (text) => {
      expect(code(text)).toMatch(/^`[^`\p{Cc}\u202e]{0,161}`$/u);
    }),
    { seed: 1 },
  );
});
