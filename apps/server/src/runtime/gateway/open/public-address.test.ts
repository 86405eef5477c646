import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isPublicAddress } from './public-address.ts';

const RUNS = { seed: 20_260_114, numRuns: 2000 };
const dotted = (number: number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join('.');
const numberOf = (address: string) => address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);

const CLOSED = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
].map((range) => {
  const [first, bits] = range.split('/');
  return { range, min: numberOf(first), max: numberOf(first) + 2 ** (32 - Number(bits)) - 1 };
});

test.each(CLOSED)('nothing in $range is public', ({ min, max }) => {
  const property = fc.property(fc.integer({ min, max }), (number) => !isPublicAddress(dotted(number), []));
  fc.assert(property, { ...RUNS, examples: [[min], [max]] });
});

test('the neighbours of the closed ranges are public, unless they are the host itself', () => {
  const neighbours = CLOSED.flatMap(({ min, max }) => [min - 1, max + 1]).filter(
    (number) => number > 0 && number < 2 ** 32,
  );
  for (const address of [...neighbours.map(dotted), '2a00::1']) {
    expect([address, isPublicAddress(address, ['::1']), isPublicAddress(address, ['::1', address])]).toEqual([
      address,
      true,
      false,
    ]);
  }
  expect(isPublicAddress('2A00:0::01', ['2a00::1'])).toBe(false);
});

test('no IPv4 address passes in another form', () => {
  const forms = (number: number) => {
    const halves = `${(number >>> 16).toString(16)}:${(number & 0xffff).toString(16)}`;
    const wrapped = ['::', '::ffff:', '::ffff:0:', '64:ff9b::', '64:ff9b:1::'].flatMap((prefix) => [
      prefix + halves,
      prefix + dotted(number),
    ]);
    return [
      ...wrapped,
      `2002:${halves}::1`,
      `2001:0:${halves}::1`,
      String(number),
      `0x${number.toString(16)}`,
      `0${dotted(number)}`,
    ];
  };
  const property = fc.property(fc.integer({ min: 0, max: 2 ** 32 - 1 }), (number) => {
    expect(forms(number).filter((form) => isPublicAddress(form, []))).toEqual([]);
  });
  fc.assert(property, RUNS);
});

test.each([
  '::',
  '::1',
  'fe80::1',
  'fec0::1',
  'fd00::1',
  'ff02::1',
  '2001:db8::1',
  '2a00::1%eth0',
  '168.63.129.16',
  'localhost',
  '',
])('%j is not public', (address) => expect(isPublicAddress(address, [])).toBe(false));
