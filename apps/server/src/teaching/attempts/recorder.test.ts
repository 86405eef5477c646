import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MAX_BYTES_PER_SECOND, MAX_RECORDING_BYTES, Recorder } from './recorder.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const SIZE = { cols: 80, rows: 24 };

function memory() {
  const files = new Map<number, string>();
  const store = {
    sizes: async () => new Map([...files].map(([number, text]) => [number, Buffer.byteLength(text)])),
    append: async (_: string, number: number, text: string) => void files.set(number, (files.get(number) ?? '') + text),
  };
  const startedAt = Date.now();
  const lines = (number: number) =>
    files
      .get(number)!
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  return { files, lines, open: () => Recorder.open('a', startedAt, store, console.error) };
}

test('a character split between two reads stays whole, and a second sandbox carries on in the same file', async () => {
  const { lines, open } = memory();
  const first = await open();
  first.print(1, SIZE, Buffer.from('é').subarray(0, 1));
  first.print(1, SIZE, Buffer.from('é').subarray(1));
  await first.save();
  vi.advanceTimersByTime(5000);
  const second = await open();
  second.print(1, { cols: 100, rows: 30 }, Buffer.from('x'));
  await second.save();
  expect(lines(1)).toMatchObject([
    { version: 2 },
    [0, 'r', '80x24'],
    [0, 'o', ''],
    [0, 'o', 'é'],
    [5, 'r', '100x30'],
    [5, 'o', 'x'],
  ]);
});

test('a flood is cut short, and what follows it is recorded', async () => {
  const { files, open } = memory();
  const recorder = await open();
  for (let count = 0; count < 2000; count++) recorder.print(1, SIZE, Buffer.alloc(4096, 'y'));
  vi.advanceTimersByTime(3000);
  recorder.print(1, SIZE, Buffer.from('afterwards'));
  await recorder.save();
  expect(files.get(1)!.length).toBeLessThan(5 * MAX_BYTES_PER_SECOND);
  expect(files.get(1)).toMatch(/too fast[^]*afterwards/);
});

test('all the terminals together stay within the limit, and say where it was reached', async () => {
  const { files, open } = memory();
  const recorder = await open();
  for (let second = 0; second < 400; second++) {
    vi.advanceTimersByTime(1000);
    recorder.print(second % 2, SIZE, Buffer.alloc(10_000, 'y'));
  }
  await recorder.save();
  const all = [...files.values()].join('');
  expect(all.length - MAX_RECORDING_BYTES).toBeLessThan(11_000);
  expect(all).toContain('The recording is full');
});
