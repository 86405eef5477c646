import { once } from 'node:events';
import { Duplex } from 'node:stream';
import type Docker from 'dockerode';
import { SlipwayError } from '../../../common/errors.ts';
import type { RunOptions, RunResult } from '../../sandbox/driver.ts';
import { longestWaitMs, SandboxTimer, type Measurable } from '../../sandbox/sandbox-time.ts';
import { KILLED, type Agent } from './agent.ts';

const DEFAULT_MAX_OUTPUT_BYTES = 1024 * 1024;
// A command that is late is killed. This is for an engine that then says nothing.
const ENGINE_GRACE_MS = 10_000;
// For an engine that a whole room is starting sandboxes on.
const EXEC_TIMEOUT_MS = 60_000;
const TELLING_ITS_PID = ['sh', '-c', 'echo $$ >&2; exec "$@"', 'sh'];

/** Starts a `docker exec`, and gives its input and its multiplexed output. */
export async function startExec(container: Docker.Container, command: string[]): Promise<Duplex> {
  const late = new AbortController();
  const timer = setTimeout(() => {
    late.abort();
  }, EXEC_TIMEOUT_MS);
  try {
    const attached = { AttachStdin: true, AttachStdout: true, AttachStderr: true };
    const exec = await container.exec({ Cmd: command, ...attached, abortSignal: late.signal });
    const socket = await exec.start({ hijack: true, stdin: true, abortSignal: late.signal });
    // Whoever reads the socket meets its errors there; a write after the command has ended is not one to crash on.
    return socket.on('error', () => undefined);
  } catch (error) {
    // A refused start is still open for input, and would keep this process from ever ending.
    late.abort();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

function abortError({ reason }: AbortSignal): Error {
  return Object.assign(new Error('The operation was aborted', { cause: reason }), { name: 'AbortError' });
}

/** Its time limit is in the time of `sandbox`, or without one by the wall clock. */
export async function runCommand(
  agent: Promise<Agent>,
  command: string[],
  options: RunOptions,
  sandbox: Measurable = {},
): Promise<RunResult> {
  const { timeoutMs, input = '', maxOutputBytes = DEFAULT_MAX_OUTPUT_BYTES, pipeTo } = options;
  const ready = await agent;
  const silent = new AbortController();
  const signal = AbortSignal.any([silent.signal, ...(options.signal ? [options.signal] : [])]);
  if (signal.aborted) throw abortError(signal);
  // `timeout` ends a command that the server has lost sight of.
  const backstopSeconds = (longestWaitMs(timeoutMs) + ENGINE_GRACE_MS) / 1000;
  const running = ready.start([...TELLING_ITS_PID, 'timeout', '--signal=KILL', String(backstopSeconds), ...command]);
  const abort = (): void => {
    running.drop(abortError(signal));
  };
  signal.addEventListener('abort', abort);

  const state: { pid?: string; late: boolean } = { late: false };
  const killIfLate = (): void => {
    if (!state.late || !state.pid || running.exitCode !== undefined) return;
    // The agent makes each command the leader of a process group.
    ready.start(['sh', '-c', 'kill -s KILL -- "-$0"', state.pid]).drop();
  };
  let timer = new SandboxTimer(sandbox, timeoutMs, () => {
    state.late = true;
    killIfLate();
    timer = new SandboxTimer(sandbox, ENGINE_GRACE_MS, () => {
      silent.abort(new DOMException('The operation was aborted due to timeout', 'TimeoutError'));
    });
  });

  if (typeof input === 'string' || Buffer.isBuffer(input)) {
    running.input.end(input);
  } else {
    input.on('error', (error: Error) => {
      running.drop(error);
    });
    input.pipe(running.input);
  }

  const kept = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const sizes = { stdout: 0, stderr: 0 };
  try {
    for await (const frame of running.output()) {
      const { stream } = frame;
      let { bytes } = frame;
      if (stream === 'stderr' && state.pid === undefined) {
        // There is no such line if the command could not be started.
        const line = /^\d+\n/.exec(bytes.toString('latin1', 0, 16))?.[0] ?? '';
        state.pid = line.trim();
        bytes = bytes.subarray(line.length);
        killIfLate();
      }
      if (bytes.length === 0) continue;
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
  } finally {
    timer.cancel();
    signal.removeEventListener('abort', abort);
    running.drop();
  }

  const exitCode = running.exitCode ?? KILLED;
  const timedOut = exitCode === KILLED && state.late;
  return { exitCode, timedOut, stdout: Buffer.concat(kept.stdout), stderr: Buffer.concat(kept.stderr) };
}

/** A command's standard input and output as one stream. If it complains and prints nothing, that is the error. */
export async function openStream(agent: Promise<Agent>, command: string[]): Promise<Duplex> {
  const running = (await agent).start(command);
  const [frames, input] = [running.output(), running.input];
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
      input.write(chunk, () => {
        done();
      });
    },
    final(done): void {
      input.end();
      done();
    },
    destroy(error, done): void {
      running.drop();
      done(error);
    },
  });
}
