import { expect, test } from 'vitest';
import { parseCast } from './cast.ts';

test('long pauses are cut short, and half a line is passed over', () => {
  const text =
    '{"version":2,"width":100,"height":30,"idle_time_limit":2}\n[50,"o","a"]\n[50.5,"o","b"]\n[51,"o\n[900,"r","80x24"]\n';
  expect(parseCast(text)).toEqual({
    cols: 100,
    rows: 30,
    events: [
      { at: 0, kind: 'o', data: 'a' },
      { at: 0.5, kind: 'o', data: 'b' },
      { at: 2.5, kind: 'r', data: '80x24' },
    ],
  });
});
