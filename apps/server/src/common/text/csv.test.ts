import { expect, test } from 'vitest';
import { toCsv } from './csv.ts';

test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t1', '＝1', '007', '1/2', '1e5', 'TRUE'])(
  '%j stays text',
  (text) => {
    expect(toCsv([[text]])).toBe(`\ufeff"'${text}"\r\n`);
  },
);

test('plain text is left alone and quoted, and numbers suit the delimiter', () => {
  const rows = [['Lab 1', 'a;=1,"b"', 1.5, null, 0]];
  expect(toCsv(rows)).toBe('\ufeff"Lab 1","a;=1,""b""",1.5,,0\r\n');
  expect(toCsv(rows, 'semicolon')).toBe('\ufeff"Lab 1";"a;=1,""b""";1,5;;0\r\n');
});
