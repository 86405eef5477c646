import { addAbortSignal } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { statusOf } from '../../../common/errors.ts';
import { QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import { readFrames } from '../../../runtime/sandbox/frames.ts';
import { withinSandboxTime } from '../../../runtime/sandbox/sandbox-time.ts';
import type { Container, Inspection } from '../inspection.ts';

// Checks read a few lines.
const MAX_OUTPUT_BYTES = 256 * 1024;
// What `docker exec` itself exits with.
const COULD_NOT_RUN = 1;

export interface ProgramResult {
  /** Undefined if it has not ended. */
  exitCode: number | undefined;
  stdout: string;
  /** Both streams, as a terminal would show them. */
  both: string;
}

/** Runs a command in a container, as `docker exec` would. */
export function execIn(
  { sandbox, engine }: Inspection,
  { Id }: Container,
  command: string[],
  user?: string,
): Promise<ProgramResult> {
  const chunks: { stream: string; bytes: Buffer }[] = [];
  const resultWith = (exitCode: number | undefined): ProgramResult => {
    const textOf = (some: typeof chunks): string => Buffer.concat(some.map(({ bytes }) => bytes)).toString();
    return { exitCode, stdout: textOf(chunks.filter(({ stream }) => stream === 'stdout')), both: textOf(chunks) };
  };

  return withinSandboxTime(sandbox, 2 * QUICK_TIMEOUT_MS, async (abortSignal) => {
    let started = false;
    try {
      const created = await engine.api
        .getContainer(encodeURIComponent(Id))
        .exec({ Cmd: command, User: user, AttachStdout: true, AttachStderr: true });
      const id = encodeURIComponent(created.id);
      const stream = await engine.streams.getExec(id).start({ abortSignal });
      started = true;
      let size = 0;
      for await (const chunk of readFrames(addAbortSignal(abortSignal, stream))) {
        chunks.push(chunk);
        if ((size += chunk.bytes.length) > MAX_OUTPUT_BYTES) break;
      }
      stream.destroy();
      for (;;) {
        // The stream can close a moment before the engine records the exit code.
        const { Running, ExitCode } = await engine.api.getExec(id).inspect();
        if (!Running) return resultWith(ExitCode ?? 0);
        await sleep(50, undefined, { signal: abortSignal });
      }
    } catch (error) {
      // A program that hangs, and a container that stops meanwhile, are facts about the answer.
      if (started && abortSignal.aborted) return resultWith(undefined);
      if (statusOf(error) === 409) return { exitCode: COULD_NOT_RUN, stdout: '', both: 'the container is not running' };
      throw error;
    }
  });
}
