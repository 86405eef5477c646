import { Duplex } from 'node:stream';
import { setImmediate as settle } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { decodeFrames, encodeFrame, KIND, MAX_PAYLOAD_BYTES, MAX_STREAMS, WINDOW_BYTES } from './frames.ts';
import { keepTunnel } from './keep-tunnel.ts';
import { serveTunnel } from './tunnel.ts';

const open = (id: number) => encodeFrame(KIND.open, id, Buffer.from([198, 18, 0, 1, 0, 80]));
const data = (id: number, bytes: number) => encodeFrame(KIND.data, id, Buffer.alloc(bytes));
const credit = (id: number, bytes: number) =>
  encodeFrame(KIND.credit, id, Buffer.from(bytes.toString(16).padStart(8, '0'), 'hex'));
const wholeWindow = (id: number) => Array(WINDOW_BYTES / MAX_PAYLOAD_BYTES).fill(data(id, MAX_PAYLOAD_BYTES));

/** The sandbox's side, played by the test. */
function fakeSandbox() {
  const sent: Buffer[] = [];
  const wire = new Duplex({ read() {}, write: (frame, _encoding, done) => void (sent.push(frame), done()) });
  const streams: Duplex[] = [];
  const handler = { connection: async (stream) => void streams.push(stream), query: async (packet) => packet };
  const say = async (...frames: Buffer[]) => {
    wire.push(Buffer.concat(frames));
    await settle();
  };
  const payloads = (kind: number, id: number) =>
    sent.filter((frame) => frame[0] === kind && frame.readUInt32BE(1) === id).map((frame) => frame.subarray(9));
  const start = () => serveTunnel(wire, handler, () => undefined).catch((error) => error.message);
  return { wire, handler, streams, say, payloads, start };
}

test('frames are read the same however the bytes are split', async () => {
  const frame = fc.record({
    kind: fc.nat(255),
    id: fc.nat(),
    payload: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  });
  const property = fc.asyncProperty(fc.array(frame), fc.integer({ min: 1, max: 40 }), async (frames, step) => {
    const bytes = Buffer.concat(frames.map(({ kind, id, payload }) => encodeFrame(kind, id, payload)));
    const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, at) =>
      bytes.subarray(at * step, (at + 1) * step),
    );
    const read = [];
    for await (const decoded of decodeFrames(chunks)) read.push(decoded);
    expect(read).toEqual(frames);
  });
  await fc.assert(property, { seed: 1 });
});

test('a stream sends no more than its window, and holds up no other', async () => {
  const { streams, say, payloads, start } = fakeSandbox();
  void start();
  await say(open(1), open(2));
  streams[0].end(Buffer.alloc(WINDOW_BYTES + 10));
  streams[1].end('free');
  await settle();
  const progress = (id: number) => [Buffer.concat(payloads(KIND.data, id)).length, payloads(KIND.end, id).length];
  expect([progress(1), progress(2)]).toEqual([
    [WINDOW_BYTES, 0],
    [4, 1],
  ]);
  await say(credit(1, 100));
  expect(progress(1)).toEqual([WINDOW_BYTES + 10, 1]);
});

test('the sandbox is given credit only as its bytes are read', async () => {
  const { streams, say, payloads, start } = fakeSandbox();
  void start();
  await say(open(1), ...wholeWindow(1));
  expect(payloads(KIND.credit, 1)).toEqual([]);
  streams[0].resume();
  await settle();
  expect(payloads(KIND.credit, 1).reduce((sum, payload) => sum + payload.readUInt32BE(), 0)).toBe(WINDOW_BYTES);
});

test.each([
  ['too long', [data(1, MAX_PAYLOAD_BYTES + 1)]],
  ['unknown kind', [encodeFrame(99, 1)]],
  ['data out of turn', [...wholeWindow(1), data(1, 1)]],
  ['data out of turn', [encodeFrame(KIND.end, 1), data(1, 1)]],
  ['more than it was sent', [credit(1, 1)]],
  ['stream out of turn', [open(1)]],
  ['stream out of turn', Array.from({ length: MAX_STREAMS }, (_, index) => open(index + 2))],
])('a sandbox that breaks the rules loses its tunnel: %s', async (complaint, frames) => {
  const { wire, streams, say, start } = fakeSandbox();
  const ended = start();
  await say(open(1), ...frames);
  expect(await ended).toContain(complaint);
  expect([wire, ...streams].filter(({ destroyed }) => !destroyed)).toEqual([]);
});

test('a tunnel that ends is opened again, until the sandbox has gone', async () => {
  const [first, second] = [fakeSandbox(), fakeSandbox()];
  const opening = vi.fn().mockResolvedValueOnce(first.wire).mockResolvedValueOnce(second.wire);
  const stop = new AbortController();
  const ready = keepTunnel(opening, first.handler, stop.signal);
  await first.say(encodeFrame(KIND.ready, 0));
  await ready;
  first.wire.push(null);
  await second.say(encodeFrame(KIND.dns, 3, Buffer.from('query')));
  await expect.poll(() => second.payloads(KIND.dns, 3).join(), { timeout: 20_000 }).toBe('query');
  stop.abort();
  expect(second.wire.destroyed).toBe(true);
});
