import { BUSYBOX, mustRun, TOOLBOX } from '../sandbox/commands.ts';
import type { Sandbox } from '../sandbox/driver.ts';

export interface WorkspaceArchive {
  /** A .tar.gz made in the sandbox. The server stores it and passes it on, and never unpacks it. */
  content: Buffer;
  /** How many files there was no room for. The largest are left out first. */
  filesLeftOut: number;
}

// A sandbox that is ending waits for this, and so does a server that is stopping.
const TIMEOUT_MS = 20_000;
// For gzip's own headers, and for names that are longer than tar allows for.
export const SLACK_BYTES = 256 * 1024;

export async function packWorkspace(
  sandbox: Sandbox,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<WorkspaceArchive> {
  const limits = { timeoutMs: TIMEOUT_MS, maxOutputBytes: maxBytes + SLACK_BYTES, signal };
  const output = await mustRun(sandbox, [`${TOOLBOX}/pack-workspace`, String(Math.floor(maxBytes))], limits);
  const lineEnd = output.indexOf('\n');
  return { content: output.subarray(lineEnd + 1), filesLeftOut: Number(output.toString('latin1', 0, lineEnd)) || 0 };
}

export async function unpackWorkspace(sandbox: Sandbox, content: Buffer, folder = '.'): Promise<void> {
  if (folder !== '.') await mustRun(sandbox, [BUSYBOX, 'mkdir', '-p', folder]);
  await mustRun(sandbox, [BUSYBOX, 'tar', '-xz', '-C', folder], { input: content, timeoutMs: TIMEOUT_MS });
}
