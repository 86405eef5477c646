import type { NamedMachine } from '#protocol/machines';
import { outputOf, QUICK_TIMEOUT_MS, TOOLBOX } from './commands.ts';
import type { RunResult, Sandbox } from './driver.ts';

// In sandbox time. An engine that was in a swarm first waits a while for the other managers.
const ENGINE_START_MS = 60_000;

/** On the sandbox's private network. sandbox-images/sandbox/outer/common.sh has the same addresses. */
export const addressOf = (machine: number): string => `198.18.0.${String(machine + 1)}`;

/**
 * Makes these the sandbox's machines, with their names, and lets them log in to each other. It starts no engine.
 * The learner may have broken a machine that is `used`, which then stays as it is.
 */
export async function arrangeMachines(
  sandbox: Sandbox,
  machines: NamedMachine[],
  { used = [], signal }: { used?: NamedMachine[]; signal?: AbortSignal },
): Promise<void> {
  const keys = await sandbox.setMachines(machines, signal);
  const addresses = machines.map(({ number, name }) => `${name}=${addressOf(number)}`);
  await Promise.all(
    machines.map(async ({ number, name }) => {
      const options = { input: keys, timeoutMs: QUICK_TIMEOUT_MS, signal };
      const result = await sandbox.machine(number).run([`${TOOLBOX}/join-machines`, name, ...addresses], options);
      if (!used.some((other) => other.number === number)) outputOf(result, `Connecting \`${name}\``);
    }),
  );
}

/** Resolves when the machine's engine answers, or has given up. */
export const startEngine = (machine: Sandbox, signal: AbortSignal | undefined): Promise<RunResult> =>
  machine.run(['/usr/local/bin/systemctl', 'start', 'docker'], { timeoutMs: ENGINE_START_MS, signal });

/** The same for a machine that no learner has used. */
export async function startNewEngine(machine: Sandbox, name: string, signal: AbortSignal | undefined): Promise<void> {
  const first = await startEngine(machine, signal);
  // dockerd gives up if containerd does not answer in time by the wall clock, as on a very busy host.
  outputOf(first.exitCode === 0 ? first : await startEngine(machine, signal), `Starting the engine of \`${name}\``);
}
