import type { HostStatus } from '#protocol/sandbox';
import type { Settings } from '../../../common/settings/schema.ts';
import type { NodeReport } from '../host.ts';
import { runsSandboxes, type Condition, type NodeManager } from './node-manager.ts';
import type { SandboxDistribution } from './swarm-driver.ts';
import type { SwarmNode } from './swarm.ts';

const STATES = { down: 'Down', drained: 'Drained', paused: 'Paused: it takes no new sandbox' };

function statusOf({ state }: SwarmNode, condition: Condition | undefined): HostStatus {
  if (state !== 'active') return { status: 'down', message: STATES[state] };
  if (condition?.problem !== undefined) return { status: 'down', message: condition.problem };
  return condition?.measures ? { status: 'ready' } : { status: 'preparing', step: 'Getting the images', fraction: 0 };
}

function caveatsOf(condition: Condition | undefined, { diskCap }: Settings): string[] {
  const { swapMb = 0, loopDevices = true } = condition?.measures ?? {};
  return [
    ...(swapMb > 0 ? ['it has swap, and a task can use as much of that as its memory limit. Turn swap off there'] : []),
    ...(diskCap === 'auto' && !loopDevices
      ? ['it has no loop devices, so disks are only measured, and a learner can overshoot. Run `modprobe loop` there']
      : []),
  ];
}

/** The nodes that are meant to run sandboxes. Memory is counted by reservations, as Swarm does. */
export function nodeReports(
  { nodes, sandboxes }: SandboxDistribution,
  nodeManager: NodeManager,
  settings: Settings,
): NodeReport[] {
  return nodes.filter(runsSandboxes).map((node) => {
    const condition = nodeManager.conditionOf(node);
    const freeDiskMb = condition?.measures?.freeDiskMb;
    return {
      name: node.name,
      status: statusOf(node, condition),
      capacity: Math.floor(node.memoryMb / settings.swarmReserveMb),
      memoryMb:
        node.state === 'down' ? undefined : node.memoryMb - (sandboxes.get(node.id) ?? 0) * settings.swarmReserveMb,
      diskMb: freeDiskMb === undefined ? undefined : freeDiskMb - settings.minFreeDiskMb,
      shortOf: condition?.shortOf,
      caveats: caveatsOf(condition, settings),
    };
  });
}
