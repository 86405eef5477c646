import { loadSettings } from '../../apps/server/src/common/settings/load.ts';
import { withGateway } from '../../apps/server/src/runtime/gateway/with-gateway.ts';
import { openSandboxHost, type SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { COMMAND_HOLDER } from '../../apps/server/src/runtime/hosts/reaper.ts';
import { outputOf, runScript } from '../../apps/server/src/runtime/sandbox/commands.ts';
import { newSandboxId } from '../../apps/server/src/runtime/sandbox/driver.ts';

/** The real engine, found or started as any command does it, under an instance id of its own. It has no gateway. */
export async function openBareHost(flags = {}) {
  const setup = { signal: new AbortController().signal, step: (title: string) => console.error(`${title}…`) };
  const settings = await loadSettings({ network: 'offline', ...flags });
  return { settings, host: await openSandboxHost(settings, newSandboxId().slice(0, 12), setup, 'command') };
}

/** The same with a gateway, which fetches nothing unless the flags say so. */
export async function openTestHost(flags = {}) {
  const { host, settings } = await openBareHost(flags);
  return withGateway(host, settings, console.error);
}

/** A sandbox that is removed by the hook given as `onEnd`. */
export async function freshSandbox(
  host: SandboxHost,
  onEnd: (cleanUp: () => Promise<void>) => void,
  backstopSeconds = 900,
  wakes?: string,
) {
  const sandbox = await host.driver.create({ id: newSandboxId(), holder: COMMAND_HOLDER, backstopSeconds, wakes });
  onEnd(() => host.driver.destroy(sandbox.id));

  /** Runs a script as the learner, and returns what it printed. It must succeed. */
  const bash = async (script: string) => {
    const result = await runScript(sandbox, `set -e\n${script}`, { timeoutMs: 120_000 });
    return outputOf(result, 'The script').toString().trim();
  };
  return { sandbox, bash };
}
