import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawValues, fillIn, fillInBytes, valuesSchema } from './values.ts';

const KINDS = {
  port: 'port',
  word: 'word',
  other: 'word',
  token: 'token',
  count: { from: 2, to: 4 },
  hue: ['red', 'blue'],
};
const seeded = { seed: 4, numRuns: 300 };

test('any seed gives values of the declared kinds, and the same ones again', () => {
  fc.assert(
    fc.property(fc.string(), (seed) => {
      const values = drawValues(KINDS, seed);
      expect(Object.values(values).join(' ')).toMatch(/^[12]\d{4} [a-z]{6} [a-z]{6} [0-9a-f]{20} [234] (red|blue)$/);
      expect(drawValues(KINDS, seed)).toEqual(values);
    }),
    seeded,
  );
});

test('a value that a later release adds changes none of the others', () => {
  expect(drawValues({ added: 'token', ...KINDS }, 'seed')).toMatchObject(drawValues(KINDS, 'seed'));
});

test('a stored seed keeps its values', () => {
  expect(drawValues(KINDS, 'seed')).toMatchInlineSnapshot(`
    {
      "count": "4",
      "hue": "red",
      "other": "foneto",
      "port": "16887",
      "token": "5fe9078c30663a8f7db7",
      "word": "gapere",
    }
  `);
});

test('many ports in one lesson all differ', () => {
  const ports = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`port${index}`, 'port']));
  expect(new Set(Object.values(drawValues(ports, 'seed'))).size).toBe(600);
});

test('only declared names are filled in, and a value is never read as a pattern', () => {
  expect(fillIn('{{a}} {{.State}} {{end}} {{constructor}} {{ a }}', { a: '$& {{a}}' })).toBe(
    '$& {{a}} {{.State}} {{end}} {{constructor}} {{ a }}',
  );
});

test("a file's other bytes stay as they are", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const around = (middle: string) => Buffer.concat([bytes, Buffer.from(middle), bytes]);
      expect(fillInBytes(around('{{a}}'), { a: 'é' })).toEqual(around('é'));
    }),
    seeded,
  );
});

test.each([{ end: 'word' }, { 'a-b': 'word' }, { a: 'prot' }, { a: { from: 3, to: 2 } }, { a: ['one'] }])(
  '%j is refused',
  (values) => {
    expect(valuesSchema.safeParse(values).success).toBe(false);
  },
);
