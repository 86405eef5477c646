import { SlipwayError } from '../../common/errors.ts';
import type { RunOptions, RunResult, Sandbox } from './driver.ts';

/** Programs that the learner can see but not replace. Slipway runs these, never one from the learner's PATH. */
export const TOOLBOX = '/.slipway';
export const BUSYBOX = `${TOOLBOX}/busybox`;
export const WORKSPACE = '/root/workspace';

/** Enough for a small command, even in a sandbox that is using all of its CPU share. */
export const QUICK_TIMEOUT_MS = 15_000;

/** The output of a command that had to succeed. */
export function outputOf(result: RunResult, what: string): Buffer {
  if (result.exitCode === 0) return result.stdout;
  const complaint = result.stderr.toString().trim().slice(-500) || `exit code ${String(result.exitCode)}`;
  throw new SlipwayError(`${what} ${result.timedOut ? 'took too long' : 'failed'} in the sandbox: ${complaint}`);
}

export async function mustRun(sandbox: Sandbox, command: string[], options: Partial<RunOptions> = {}): Promise<Buffer> {
  return outputOf(
    await sandbox.run(command, { timeoutMs: QUICK_TIMEOUT_MS, ...options }),
    `\`${command.slice(0, 2).join(' ')}\``,
  );
}

/** Runs a bash script as the learner. */
export function runScript(sandbox: Sandbox, script: string, options: Omit<RunOptions, 'input'>): Promise<RunResult> {
  return sandbox.run([`${TOOLBOX}/run-script`], { ...options, input: script });
}

// A database's first start fits in this. A sandbox that is kept busy on purpose is never calm.
const CALM_TIMEOUT_MS = 10_000;

/** Waits until nothing in the sandbox is working, as when a server has finished starting. */
export async function awaitIdle(sandbox: Sandbox): Promise<void> {
  await sandbox.run([`${TOOLBOX}/await-calm`], { timeoutMs: CALM_TIMEOUT_MS });
}

export type FoundFile = { kind: 'file'; content: Buffer } | { kind: 'folder' | 'link' | 'other' | 'missing' };

/** Reads at most `maxBytes` of a file in the learner's system. Links are reported, not followed. */
export async function readFile(sandbox: Sandbox, path: string, maxBytes: number): Promise<FoundFile> {
  const output = await mustRun(sandbox, [`${TOOLBOX}/read-file`, path, String(maxBytes)], {
    maxOutputBytes: maxBytes + 16,
  });
  const lineEnd = output.indexOf('\n');
  const kind = output.toString('latin1', 0, lineEnd);
  if (kind === 'file') return { kind, content: output.subarray(lineEnd + 1) };
  return { kind: kind === 'folder' || kind === 'link' || kind === 'missing' ? kind : 'other' };
}
