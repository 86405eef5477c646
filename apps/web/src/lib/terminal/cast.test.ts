import { expect, test } from 'vitest';
import { parseCast } from './cast.ts';

test('long pauses are cut short, and half a line is passed over', () => {
  const text =
    '{"version":2,"width":100,"height":30,"idle_time_limit":2}\n[50,"o","a"]\n[50.5,"o","b"]\n[51,"o\n[900,"r","80x24"]\n';
  expect(parseCast(text)).toEqual({
    cols: 100,
    rows: 30,
    events: [
      [0, 'o', 'a'],
      [0.5, 'o', 'b'],
      [2.5, 'r', '80x24'],
    ],
  });
});

test('a damaged header, a clock that goes back and impossible sizes still give a recording that can be played', () => {
  const text = '{"vers\n[9,"o","a"]\n[3,"r","0xNaN"]\n[4,"r","99999x99999"]\n[5,"m","x"]\n["6","o","b"]\n[7,"o",7]\n';
  expect(parseCast(text)).toEqual({
    cols: 80,
    rows: 24,
    events: [
      [0, 'o', 'a'],
      [0, 'r', '80x24'],
      [1, 'r', '500x200'],
    ],
  });
  expect(parseCast('')).toEqual({ cols: 80, rows: 24, events: [] });
});
