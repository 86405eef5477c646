import { EventEmitter } from 'node:events';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import headless from '@xterm/headless';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { TokenBucket } from '../common/token-bucket.ts';
import { Terminal } from '../learner/terminal/terminal.ts';
import { relay } from './terminal-relay.ts';

const SIZE = { cols: 20, rows: 5 };
const newScreen = () => new headless.Terminal({ ...SIZE, allowProposedApi: true, logLevel: 'off' });
const drawn = (xterm) => new Promise((resolve) => xterm.write('', resolve));
const textOf = ({ buffer: { active } }) =>
  Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true).trimEnd())
    .join('\n')
    .trimEnd();

function scene() {
  const shell = { typed: [], sizes: [], print: undefined };
  const process = {
    onOutput: (listener) => (shell.print = listener),
    onExit: vi.fn(),
    write: (bytes) => shell.typed.push(bytes),
    resize: ({ cols, rows }) => shell.sizes.push({ cols, rows }),
    pause: vi.fn(),
    resume: vi.fn(),
    close: vi.fn(),
  };
  const terminal = new Terminal(
    { openTerminal: () => process },
    { size: SIZE, onOutput: vi.fn(), bucket: new TokenBucket(1e9, 1e9) },
  );

  function connect(onlooker = false) {
    const xterm = newScreen();
    const socket = Object.assign(new EventEmitter(), {
      bufferedAmount: 0,
      closedWith: [],
      close: (code) => socket.closedWith.push(code),
      send: (data) => xterm.write(typeof data === 'string' ? (JSON.parse(data).content ?? '') : data),
    });
    relay(socket, terminal, { onlooker, onKeys: onlooker ? undefined : (keys) => terminal.type(keys) });
    return { socket, xterm };
  }
  return { shell, terminal, connect };
}

test('a page that joins at any point of the output, however that is cut up, ends with the same screen', async () => {
  const piece = fc.constantFrom('a', 'word ', 'é', '漢', '\r\n', '\x1b[31m', '\x1b[0m');
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { maxLength: 40 }),
      fc.nat(),
      fc.integer({ min: 1, max: 9 }),
      fc.boolean(),
      async (pieces, when, step, waits) => {
        const { shell, terminal, connect } = scene();
        const print = (text: string) => {
          const bytes = Buffer.from(text);
          for (let at = 0; at < bytes.length; at += step) shell.print(bytes.subarray(at, at + step));
        };
        const joinsAt = when % (pieces.length + 1);
        const first = connect();
        print(pieces.slice(0, joinsAt).join(''));
        if (waits) await sleep(1);
        const late = connect(true);
        print(`${pieces.slice(joinsAt).join('')}\r\nend`);

        const expected = newScreen();
        expected.write(`${pieces.join('')}\r\nend`);
        await drawn(expected);
        await vi.waitFor(() => [first, late].forEach(({ xterm }) => expect(textOf(xterm)).toMatch(/end$/)), {
          interval: 2,
          timeout: 10_000,
        });
        expect([textOf(first.xterm), textOf(late.xterm)]).toEqual([textOf(expected), textOf(expected)]);
        await terminal.close();
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

test('any frames at all: keys arrive whole and in order, sizes stay in bounds, and nonsense only closes the socket', async () => {
  const number = fc.oneof(fc.integer({ min: -5, max: 600 }), fc.double(), fc.constant('80'));
  const message = fc.oneof(
    fc.record({ type: fc.constant('resize'), cols: number, rows: number }),
    fc.record({ type: fc.constant('ack'), bytes: number }),
    fc.jsonValue(),
  );
  const frame = fc.oneof(
    fc.record({ binary: fc.boolean(), bytes: fc.uint8Array().map((bytes) => Buffer.from(bytes)) }),
    fc.record({ binary: fc.constant(false), bytes: message.map((value) => Buffer.from(JSON.stringify(value))) }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(frame), fc.boolean(), async (frames, onlooker) => {
      const { shell, terminal, connect } = scene();
      shell.print(Buffer.from('$ '));
      const { socket } = connect(onlooker);
      for (const { bytes, binary } of frames) socket.emit('message', bytes, binary);
      await turn();

      const keys = onlooker ? [] : frames.filter(({ binary }) => binary).map(({ bytes }) => bytes);
      expect(Buffer.concat(shell.typed)).toEqual(Buffer.concat(keys));
      const allowed = ({ cols, rows }) =>
        !onlooker &&
        Number.isInteger(cols) &&
        Number.isInteger(rows) &&
        cols >= 2 &&
        cols <= 500 &&
        rows >= 1 &&
        rows <= 200;
      expect(shell.sizes.filter((size) => !allowed(size))).toEqual([]);
      expect(socket.closedWith.filter((code) => code !== 1008)).toEqual([]);
      await terminal.close();
    }),
    { seed: 1, numRuns: 200 },
  );
});
