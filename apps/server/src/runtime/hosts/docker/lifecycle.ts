import { once } from 'node:events';
import type Docker from 'dockerode';
import { messageOf, SlipwayError, statusOf, unlessMissing } from '../../../common/errors.ts';
import { QUICK_TIMEOUT_MS } from '../../sandbox/commands.ts';
import type { Sandbox, SandboxRequest, SandboxSummary } from '../../sandbox/driver.ts';
import { withinSandboxTime } from '../../sandbox/sandbox-time.ts';
import type { Agent } from './agent.ts';
import { OUTER } from './docker-sandbox.ts';
import { runCommand } from './exec.ts';

// A sandbox's container from its start to its removal, whether Slipway or Swarm made it.

export const INSTANCE_LABEL = 'dev.slipway.instance';
const HOLDER_LABEL = 'dev.slipway.holder';
const SANDBOX_LABEL = 'dev.slipway.sandbox';

// About a second when the host is calm; a whole room starting at once, or an emulated CPU, takes far longer.
export const BOOT_TIMEOUT_MS = 180_000;
// How often a boot that is not over is looked at.
const BOOT_LOOK_MS = 10_000;
export const LIST_TIMEOUT_MS = 20_000;
// For the boot script to wake any paused containers, which it does at once unless the host is very busy.
export const STOP_SECONDS = 20;

/** These belong to the outer scripts alone. The learner's root has capabilities only inside their user namespace. */
export const OUTER_CAPABILITIES = ['SYS_ADMIN', 'SYS_PTRACE'];
/** Loop devices, and their control. Only the outer system can make a node for one. */
export const LOOP_DEVICE_RULES = ['b 7:* rmw', 'c 10:237 rmw'];
export const LOG_OPTIONS = { 'max-size': '1m' };

/** The instance is part of the name, so no id can lead to another installation's sandbox. */
export const nameOf = (instanceId: string, id: string): string => `slipway-${instanceId}-${id}`;

export const labelsFor = (instanceId: string, { id, holder }: SandboxRequest): Record<string, string> => ({
  [INSTANCE_LABEL]: instanceId,
  [HOLDER_LABEL]: holder,
  [SANDBOX_LABEL]: id,
});

export const filterFor = (instanceId: string): { label: string[] } => ({
  label: [`${INSTANCE_LABEL}=${instanceId}`, SANDBOX_LABEL],
});

export const readLabels = (labels: Record<string, string>): Pick<SandboxSummary, 'id' | 'holder'> => ({
  id: labels[SANDBOX_LABEL] ?? '',
  holder: labels[HOLDER_LABEL] ?? '',
});

/** With no disk, the sandbox is there to fill the layer store. */
export const environmentFor = ({ backstopSeconds }: SandboxRequest, diskMb: number | undefined): string[] => [
  `SLIPWAY_LIFETIME_SECONDS=${String(Math.ceil(backstopSeconds))}`,
  ...(diskMb === undefined ? [] : [`SLIPWAY_DISK_MB=${String(diskMb)}`]),
];

function withinBootTime(sandbox: Sandbox, work: Promise<void>, signal?: AbortSignal): Promise<void> {
  return withinSandboxTime(sandbox, BOOT_TIMEOUT_MS, async (late) => {
    const settled = new AbortController();
    const waiting = { signal: AbortSignal.any([settled.signal, ...(signal ? [signal] : [])]) };
    const tooLate = once(late, 'abort', waiting).then(() => {
      throw new Error('its network never came up');
    });
    try {
      await Promise.race([work, tooLate]);
    } finally {
      settled.abort();
    }
  });
}

/** dockerd gives up if containerd does not answer in time by the wall clock, as on a very busy host. */
async function startEngineAgain(sandbox: Sandbox, signal: AbortSignal | undefined): Promise<void> {
  const limits = { timeoutMs: QUICK_TIMEOUT_MS, signal };
  // With any other answer it is still starting, or the learner's system is not there yet.
  const search = await sandbox.run(['pgrep', '--count', '--exact', 'dockerd|systemctl'], limits);
  if (search.stdout.toString() === '0\n') await sandbox.run(['systemctl', 'start', 'docker'], limits);
}

/** Resolves once the learner's engine answers, in a container that has been started. */
export async function awaitBoot(
  sandbox: Sandbox,
  agent: Promise<Agent>,
  { wakes, whileBooting, signal }: SandboxRequest,
): Promise<void> {
  const alongside = whileBooting?.(sandbox) ?? Promise.resolve();
  // If the boot fails too, that is the better explanation.
  alongside.catch(() => undefined);
  const command = [`${OUTER}/await-engine`, ...(wakes ? ['--system-only'] : [])];
  await withinSandboxTime(sandbox, BOOT_TIMEOUT_MS, async (late) => {
    for (;;) {
      const boot = await runCommand(agent, command, { timeoutMs: BOOT_LOOK_MS, signal }, sandbox);
      if (boot.exitCode === 0) return;
      if (!boot.timedOut) throw new Error('it stopped while starting');
      if (late.aborted) throw new Error('its engine never answered');
      if (!wakes) await startEngineAgain(sandbox, signal);
    }
  });
  await withinBootTime(sandbox, alongside, signal);
}

/** Says why, with the container's last words. So it comes before the container is removed. */
export async function bootFailure(error: unknown, container: Docker.Container | undefined): Promise<SlipwayError> {
  const log = await container?.logs({ stdout: true, stderr: true, tail: 5 }).catch(() => '');
  const detail = (log ?? '')
    .toString()
    .replace(/[^\n -~]/g, '')
    .trim();
  return new SlipwayError(
    `A sandbox could not start: ${messageOf(error)}. Run \`slipway doctor\` on the server.\n${detail}`.trim(),
  );
}

export async function removeContainer(container: Docker.Container): Promise<void> {
  // If it has stopped or gone already, or cannot be stopped, the removal deals with that.
  await container.stop({ t: STOP_SECONDS }).catch(() => undefined);
  try {
    await unlessMissing(container.remove({ force: true, v: true }));
  } catch (error) {
    // Someone else is removing it at this moment.
    if (statusOf(error) !== 409) throw error;
    await unlessMissing(container.wait({ condition: 'removed', abortSignal: AbortSignal.timeout(LIST_TIMEOUT_MS) }));
  }
}
