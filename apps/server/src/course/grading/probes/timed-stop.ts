import { readFile } from 'node:fs/promises';
import { BUSYBOX, outputOf, QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../../runtime/sandbox/driver.ts';
import type { Container } from '../inspection.ts';
import type { Clone } from './clone.ts';

const SCRIPT = new URL('timed-stop.sh', import.meta.url);

export interface StopResult {
  /** The main process's /proc/PID/status from before the signal. It is empty if the process had gone. */
  status: string;
  /** The whole sandbox stood still meanwhile, and that time was not counted. */
  frozen: boolean;
}

/** BusyBox knows the real-time signals, such as systemd's `SIGRTMIN+3`, only by their numbers on Linux. */
function forBusyBox(signal: string): string {
  const [, end, offset = '0'] = /^(?:SIG)?RT(MIN|MAX)([+-]\d+)?$/.exec(signal.toUpperCase()) ?? [];
  return end === undefined ? signal : String((end === 'MIN' ? 34 : 64) + Number(offset));
}

/**
 * Stops a running clone as `docker stop --time SECONDS` would on an idle host. The engine counts by the wall clock, so
 * on a busy one it would kill a quick program that had not had its turn, and be too late to kill a slow one.
 */
export async function stopWithin(
  sandbox: Sandbox,
  clone: Clone,
  { State, Config }: Container,
  seconds: number,
): Promise<StopResult> {
  const { StopSignal = 'SIGTERM' } = Config as { StopSignal?: string };
  const script = await readFile(SCRIPT, 'utf8');
  const result = await sandbox.run(
    [BUSYBOX, 'sh', '-c', script, 'timed-stop', String(State.Pid), forBusyBox(StopSignal), String(seconds)],
    { timeoutMs: seconds * 1000 + QUICK_TIMEOUT_MS },
  );
  // A program can keep itself waiting, as by starting more threads than its sandbox has CPUs for.
  if (result.timedOut) await clone.kill();
  else outputOf(result, 'Stopping the container');
  await clone.awaitEnd();
  const status = result.stdout.toString();
  return { status, frozen: /^frozen$/m.test(status) };
}
