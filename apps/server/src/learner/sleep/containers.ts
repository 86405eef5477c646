// The learner's containers across a sleep. The engine is theirs, so it may be stopped, silent or lying.

import { statusOf, unlessMissing } from '../../common/errors.ts';
import { BUSYBOX, mustRun, TOOLBOX } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { clientOf, PROBE_LABEL, type LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import { startEngine } from '../../runtime/sandbox/machines.ts';
import { withinSandboxTime } from '../../runtime/sandbox/sandbox-time.ts';
import { runningContainerSchema, type RunningContainer } from './sleep-note.ts';

// More would not fit in a sandbox's memory.
const MAX_CONTAINERS = 100;
// The learner may be waiting for their next sandbox meanwhile.
const LIST_TIMEOUT_MS = 5000;
const START_TIMEOUT_MS = 60_000;
// Swarm starts its own tasks again.
const TASK_LABEL = 'com.docker.swarm.task.id';
const ALREADY_RUNNING = 304;

export interface ContainerToStop extends RunningContainer {
  pid: number;
  signal: string;
}

/** In the order in which they were started. */
export function listRunning({ api, sandbox }: LearnerEngine): Promise<ContainerToStop[]> {
  return withinSandboxTime(sandbox, LIST_TIMEOUT_MS, async (abortSignal) => {
    const listed = await api.listContainers({ abortSignal });
    const own = listed.filter(({ Labels }) => !(PROBE_LABEL in Labels || TASK_LABEL in Labels));
    const inspected = await Promise.all(
      own
        .slice(0, MAX_CONTAINERS)
        .map(({ Id }) => unlessMissing(api.getContainer(encodeURIComponent(Id)).inspect({ abortSignal }))),
    );
    return inspected
      .filter((container) => container !== undefined)
      .sort((a, b) => Date.parse(a.State.StartedAt) - Date.parse(b.State.StartedAt))
      .map(({ Id, Name, State, Config, HostConfig }) => ({
        ...runningContainerSchema.parse({
          id: Id,
          name: Name.slice(1, 200),
          paused: State.Paused,
          temporary: HostConfig.AutoRemove === true,
        }),
        pid: State.Pid,
        signal: (Config as { StopSignal?: string }).StopSignal?.toUpperCase().replace(/^SIG/, '') ?? 'TERM',
      }));
  });
}

/** Lets each container save its data, and then ends every program of the learner's. */
export async function stopPrograms(sandbox: Sandbox, containers: ContainerToStop[]): Promise<void> {
  const signals = containers
    .filter(({ paused, pid }) => !paused && pid > 0)
    .map(({ pid, signal }) => `${String(pid)}:${signal}`);
  await mustRun(sandbox, [`${TOOLBOX}/stop-programs`, ...signals]);
}

export interface Restart {
  engineRuns: boolean;
  /** The names of the containers that are running again, and of those that could not be started. */
  started: string[];
  failed: string[];
  /** When it was over, by the sandbox's clock. */
  endedAtMs: number;
}

/** Starts the engine of a machine that has just woken, and then the containers, one by one. */
export async function startAgain(
  sandbox: Sandbox,
  containers: RunningContainer[],
  signal: AbortSignal,
): Promise<Restart> {
  const engineRuns = (await startEngine(sandbox, signal)).exitCode === 0;
  const [started, failed]: [string[], string[]] = [[], []];
  const docker = clientOf(sandbox);
  await withinSandboxTime(sandbox, START_TIMEOUT_MS, async (late) => {
    const abortSignal = AbortSignal.any([signal, late]);
    for (const { id, name, paused } of containers.filter(({ temporary }) => !temporary)) {
      const container = docker.getContainer(id);
      try {
        abortSignal.throwIfAborted();
        await container.start({ abortSignal }).catch((error: unknown) => {
          // Its restart policy has started it.
          if (statusOf(error) !== ALREADY_RUNNING) throw error;
        });
        if (paused) await container.pause({ abortSignal });
        started.push(name);
      } catch {
        failed.push(name);
      }
    }
  });
  signal.throwIfAborted();
  const clock = await mustRun(sandbox, [BUSYBOX, 'sh', '-c', 'echo $EPOCHREALTIME'], { signal });
  return { engineRuns, started, failed, endedAtMs: Number(clock.toString()) * 1000 };
}
