import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './read-text.ts';

test('text reads the same however an editor saved it', () => {
  const line = fc.string({ unit: 'grapheme' }).filter((text) => !/[\r\n\0\ufeff]/.test(text));
  fc.assert(
    fc.property(fc.array(line), fc.constantFrom('\n', '\r\n'), (lines, ending) => {
      const saved = lines.join(ending);
      const utf16 = () => Buffer.from(`\ufeff${saved}`, 'utf16le');
      for (const bytes of [Buffer.from(saved), Buffer.from(`\ufeff${saved}`), utf16(), utf16().swap16()]) {
        expect(decodeText(bytes)).toBe(lines.join('\n'));
      }
    }),
    { seed: 1 },
  );
});

test('a legacy code page, or UTF-16 with no mark, is refused rather than guessed', () => {
  expect(() => decodeText(Buffer.from('café', 'latin1'))).toThrow();
  expect(() => decodeText(Buffer.from('echo', 'utf16le'))).toThrow();
});
