import { codeOf } from '../../common/errors.ts';
import { newSandboxId, type Sandbox, type SandboxDriver, type SandboxSummary } from '../sandbox/driver.ts';

/** A data folder has one server at a time, so this holder needs no process id and outlasts a restart. */
export const SERVER_HOLDER = 'server';

/** Servers that share a database each add their number to it. */
export const isServersHolder = (holder: string): boolean => holder.startsWith(SERVER_HOLDER);

/** The holder of the sandboxes that this process makes for a command such as `grade`. */
export const COMMAND_HOLDER = `command-${String(process.pid)}`;

/** True for the sandbox of a command that was killed before it could clean up. */
export function isAbandonedByCommand({ holder }: SandboxSummary): boolean {
  const pid = /^command-(\d+)$/.exec(holder)?.[1];
  if (!pid) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Destroys the chosen ones among this installation's sandboxes, found by their labels, and returns the others. */
export async function reap(
  driver: SandboxDriver,
  unwanted: (sandbox: SandboxSummary) => boolean,
  listing?: SandboxSummary[],
): Promise<SandboxSummary[]> {
  const sandboxes = listing ?? (await driver.list());
  const doomed = sandboxes.filter(unwanted);
  // One that cannot be removed now is met again by the next sweep.
  await Promise.allSettled(doomed.map(({ id }) => driver.destroy(id)));
  return sandboxes.filter((sandbox) => !doomed.includes(sandbox));
}

/** Runs `work` in a fresh sandbox that is gone afterwards. */
export async function withSandbox<T>(
  driver: SandboxDriver,
  { signal, seconds }: { signal: AbortSignal; seconds: number },
  work: (sandbox: Sandbox) => Promise<T>,
): Promise<T> {
  const sandbox = await driver.create({ id: newSandboxId(), holder: COMMAND_HOLDER, backstopSeconds: seconds, signal });
  try {
    return await work(sandbox);
  } finally {
    // If the engine has died, the error that says so is already on its way up.
    await driver.destroy(sandbox.id).catch(() => undefined);
  }
}
