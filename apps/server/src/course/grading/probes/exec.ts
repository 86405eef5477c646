import { addAbortSignal } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import { withinSandboxTime } from '../../../runtime/sandbox/sandbox-time.ts';
import type { Container, Inspection } from '../inspection.ts';
import { textOf } from './logs.ts';

// Checks read a few lines.
const MAX_OUTPUT_BYTES = 256 * 1024;

/** Runs a command in a container, as `docker exec` would. */
export async function execIn(
  { sandbox, engine }: Inspection,
  { Id }: Container,
  command: string[],
  user?: string,
): Promise<{ exitCode: number; output: string }> {
  const created = await engine.api
    .getContainer(encodeURIComponent(Id))
    .exec({ Cmd: command, User: user, AttachStdout: true, AttachStderr: true });
  const id = encodeURIComponent(created.id);
  return withinSandboxTime(sandbox, 2 * QUICK_TIMEOUT_MS, async (abortSignal) => {
    const stream = await engine.streams.getExec(id).start({ abortSignal });
    const output = await textOf(addAbortSignal(abortSignal, stream), MAX_OUTPUT_BYTES).finally(() => stream.destroy());
    for (;;) {
      // The stream can close a moment before the engine records the exit code.
      const { Running, ExitCode } = await engine.api.getExec(id).inspect();
      if (!Running) return { exitCode: ExitCode ?? 0, output };
      await sleep(50, undefined, { signal: abortSignal });
    }
  });
}
