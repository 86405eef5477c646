import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { downloadWorkspace } from './download.ts';

const MB = 1024 * 1024;
const never = new AbortController().signal;

/** Its command prints these pieces no faster than they are read, as the real driver's does. */
function sandboxPrinting(pieces: Iterable<Buffer | string>, exitCode = 0) {
  const sandbox = {
    printed: 0,
    running: 0,
    async run(_command, { pipeTo, signal }) {
      sandbox.running++;
      try {
        pipeTo.stderr.write('tar: a: No such file or directory');
        for (const piece of pieces) {
          signal.throwIfAborted();
          sandbox.printed += piece.length;
          if (!pipeTo.stdout.write(Buffer.from(piece))) await once(pipeTo.stdout, 'drain', { signal });
          await nextTurn();
        }
        return { exitCode, timedOut: false, stdout: Buffer.alloc(0), stderr: Buffer.alloc(0) };
      } finally {
        sandbox.running--;
      }
    },
  };
  return sandbox;
}

const megabytes = (count: number) => ['0\n', ...Array(count * 16).fill(Buffer.alloc(MB / 16))];

test('the archive is the same however the output is cut up', async () => {
  const whole = Buffer.from(`0\n${Array.from({ length: 40_000 }, (_, line) => line).join('\n')}`);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(whole.length)), async (places) => {
      const cuts = [0, ...places.sort((a, b) => a - b), whole.length];
      const sandbox = sandboxPrinting(cuts.slice(1).map((end, index) => whole.subarray(cuts[index], end)));
      expect((await buffer(await downloadWorkspace(sandbox, MB, never))).equals(whole.subarray(2))).toBe(true);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a reader that waits holds the command back, and one that goes away ends it', async () => {
  const sandbox = sandboxPrinting(megabytes(40));
  const wanted = new AbortController();
  await downloadWorkspace(sandbox, 50 * MB, wanted.signal);
  for (let turn = 0; turn < 1000; turn++) await nextTurn();
  expect(sandbox.printed).toBeLessThan(MB / 2);
  wanted.abort();
  await expect.poll(() => sandbox.running).toBe(0);
});

test.each([
  ['files that do not fit', ['3\n', 'archive'], 0, 'larger than the 1 MB'],
  ['a failure in a small workspace', ['0\n', 'archive'], 1, 'failed in the sandbox: tar: a: No such file'],
  ['no output', [], 0, 'made no archive'],
  ['no archive', ['0\n'], 0, 'made no archive'],
  ['no count', ['x'.repeat(100)], 0, 'made no archive'],
])('%s is refused before anything is sent', async (_name, pieces, exitCode, message) => {
  await expect(downloadWorkspace(sandboxPrinting(pieces, exitCode), MB, never)).rejects.toThrow(message);
});

test.each([
  ['a late failure', 1, 1, 'failed in the sandbox'],
  ['files that have grown', 3, 0, 'larger than the 2 MB'],
])('after %s, the archive lacks its end', async (_name, size, exitCode, message) => {
  const archive = await downloadWorkspace(sandboxPrinting(megabytes(size), exitCode), 2 * MB, never);
  let received = 0;
  archive.on('data', ({ length }) => (received += length));
  await expect(once(archive, 'end')).rejects.toThrow(message);
  expect(received).toBeLessThan(size * MB);
});

test('a sandbox has four downloads at most, and one that ends frees its place', async () => {
  const sandbox = sandboxPrinting(megabytes(1));
  const start = () => downloadWorkspace(sandbox, MB, never);
  const [first] = await Promise.all([start(), start(), start(), start()]);
  await expect(start()).rejects.toThrow('being downloaded already');
  await once(first.destroy(), 'close');
  expect(await buffer(await start())).toHaveLength(MB);
});
