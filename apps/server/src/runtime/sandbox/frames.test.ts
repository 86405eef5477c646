import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFrames } from './frames.ts';

test('both streams come out whole, wherever the chunks are cut', async () => {
  const frames = fc.array(fc.record({ isError: fc.boolean(), bytes: fc.uint8Array({ maxLength: 40 }) }));
  await fc.assert(
    fc.asyncProperty(frames, fc.integer({ min: 1, max: 30 }), async (sent, size) => {
      const wire = Buffer.from(
        sent.flatMap(({ isError, bytes }) => [isError ? 2 : 1, 0, 0, 0, 0, 0, 0, bytes.length, ...bytes]),
      );
      const chunks = Array.from({ length: Math.ceil(wire.length / size) }, (_, n) =>
        wire.subarray(n * size, (n + 1) * size),
      );
      const got = { stdout: [], stderr: [] };
      for await (const { stream, bytes } of readFrames(Readable.from(chunks))) got[stream].push(...bytes);
      const of = (isError: boolean) =>
        sent.filter((frame) => frame.isError === isError).flatMap(({ bytes }) => [...bytes]);
      expect(got).toEqual({ stdout: of(false), stderr: of(true) });
    }),
    { seed: 1 },
  );
});
