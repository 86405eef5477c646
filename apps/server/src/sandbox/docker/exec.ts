import { once } from 'node:events';
import { addAbortSignal, Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type Docker from 'dockerode';
import { SlipwayError } from '../../errors.ts';
import type { RunOptions, RunResult } from '../driver.ts';
import { readFrames } from '../frames.ts';

const DEFAULT_MAX_OUTPUT_BYTES = 1024 * 1024;
// `timeout` in the sandbox ends the command. Our own deadline is for an engine that then says nothing.
const ENGINE_GRACE_MS = 10_000;
const KILLED = 137;

async function start(
  container: Docker.Container,
  command: string[],
  signal?: AbortSignal,
): Promise<[Docker.Exec, Duplex]> {
  const exec = await container.exec({
    Cmd: command,
    AttachStdin: true,
    AttachStdout: true,
    AttachStderr: true,
    abortSignal: signal,
  });
  const socket = await exec.start({ hijack: true, stdin: true, abortSignal: signal });
  // Whoever reads the socket meets its errors there; a write after the command has ended is not one to crash on.
  socket.on('error', () => undefined);
  return [exec, socket];
}

export async function runCommand(
  container: Docker.Container,
  command: string[],
  options: RunOptions,
): Promise<RunResult> {
  const { timeoutMs, input = '', maxOutputBytes = DEFAULT_MAX_OUTPUT_BYTES, pipeTo } = options;
  const signal = AbortSignal.any([
    AbortSignal.timeout(timeoutMs + ENGINE_GRACE_MS),
    ...(options.signal ? [options.signal] : []),
  ]);
  const startedAt = Date.now();
  const [exec, socket] = await start(
    container,
    ['timeout', '--signal=KILL', String(timeoutMs / 1000), ...command],
    signal,
  );
  addAbortSignal(signal, socket);

  if (typeof input === 'string' || Buffer.isBuffer(input)) socket.end(input);
  else input.on('error', (error: Error) => socket.destroy(error)).pipe(socket);

  const kept = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const sizes = { stdout: 0, stderr: 0 };
  for await (const { stream, bytes } of readFrames(socket)) {
    if (pipeTo) {
      if (!pipeTo[stream].write(bytes)) await once(pipeTo[stream], 'drain', { signal });
    } else if ((sizes[stream] += bytes.length) > maxOutputBytes) {
      throw new SlipwayError(
        `A command in the sandbox printed more than ${String(maxOutputBytes)} bytes.`,
        'too-large',
      );
    } else {
      kept[stream].push(bytes);
    }
  }

  // The stream can close a moment before the engine records the exit code.
  let state = await exec.inspect({ abortSignal: signal });
  while (state.Running) {
    await sleep(20, undefined, { signal });
    state = await exec.inspect({ abortSignal: signal });
  }
  const exitCode = state.ExitCode ?? KILLED;
  const timedOut = exitCode === KILLED && Date.now() - startedAt >= timeoutMs;
  return { exitCode, timedOut, stdout: Buffer.concat(kept.stdout), stderr: Buffer.concat(kept.stderr) };
}

/** A command's standard input and output as one stream. If it complains and prints nothing, that is the error. */
export async function openStream(container: Docker.Container, command: string[]): Promise<Duplex> {
  const [, socket] = await start(container, command, AbortSignal.timeout(30_000));
  const frames = readFrames(socket);
  let complaint = '';
  let answered = false;

  async function nextOutput(): Promise<Buffer | null> {
    for (let next = await frames.next(); !next.done; next = await frames.next()) {
      if (next.value.stream === 'stdout') {
        answered = true;
        return next.value.bytes;
      }
      complaint = (complaint + next.value.bytes.toString()).slice(-500);
    }
    if (complaint && !answered) throw Object.assign(new Error(complaint.trim()), { code: 'ECONNREFUSED' });
    return null;
  }

  return new Duplex({
    allowHalfOpen: false,
    read(): void {
      nextOutput().then(
        (bytes) => this.push(bytes),
        (error: unknown) => this.destroy(error as Error),
      );
    },
    write(chunk: Buffer, _encoding, done): void {
      // A failed write means that the command has ended, and the reading side is about to say why.
      socket.write(chunk, () => {
        done();
      });
    },
    final(done): void {
      socket.end();
      done();
    },
    destroy(error, done): void {
      socket.destroy();
      done(error);
    },
  });
}
