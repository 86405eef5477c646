import type Docker from 'dockerode';
import type { SandboxLimits, SandboxRequest } from '../../sandbox/driver.ts';
import {
  environmentFor,
  INSTANCE_LABEL,
  labelsFor,
  LOG_OPTIONS,
  nameOf,
  OUTER_CAPABILITIES,
  STOP_SECONDS,
} from '../docker/lifecycle.ts';
import { SECCOMP_PROFILE } from '../docker/seccomp.ts';
import type { KeptDisk } from '../docker/sleeping.ts';
import { WORKER_LABEL } from './swarm.ts';

const MB = 1024 * 1024;

/** What a sandbox needs on its node. */
export interface NodeResources {
  /** By id, since Swarm would first try to pull a name. */
  imageId: string;
  volume: string;
  /** On the nodes that have been given both. It is never taken off: Swarm ends a task whose constraint stops holding. */
  label: string;
}

/** What a new sandbox needs, and the nodes that are unfit for it just now. */
export interface SandboxRequirements extends NodeResources {
  avoidIds: string[];
}

/** A sleeping sandbox can wake only where its disk is. */
export interface PlacedDisk extends KeptDisk {
  nodeId: string;
}

export interface ServiceOptions {
  instanceId: string;
  limits: SandboxLimits;
  reserveMb: number;
  /** Whether the sandbox waits for helper-container.ts. */
  loopDevices: boolean;
}

/** One sandbox is one service, whose one task is never replaced: a new one would not hold the learner's work. */
export function serviceFor(
  request: SandboxRequest,
  order: SandboxRequirements,
  options: ServiceOptions,
  kept?: PlacedDisk,
): Docker.CreateServiceOptions {
  const { instanceId, limits, reserveMb, loopDevices } = options;
  const Labels = labelsFor(instanceId, request);
  const ContainerSpec = {
    Image: kept?.imageId ?? order.imageId,
    Labels,
    Env: [...environmentFor(request, limits.diskMb), ...(loopDevices ? ['SLIPWAY_DISK_IS_LENT=true'] : [])],
    CapabilityAdd: OUTER_CAPABILITIES.map((name) => `CAP_${name}`),
    Privileges: {
      Seccomp: { Mode: 'custom', Profile: Buffer.from(SECCOMP_PROFILE).toString('base64') },
      AppArmor: { Mode: 'disabled' },
    },
    Mounts: [
      { Type: 'volume', Source: kept?.layerStore ?? order.volume, Target: '/golden', ReadOnly: true },
      // Swarm leaves a volume that it has mounted by name. The label lets the driver find those.
      {
        Type: 'volume',
        Source: kept?.disk,
        Target: '/disk',
        VolumeOptions: { Labels: { [INSTANCE_LABEL]: instanceId } },
      },
    ],
    StopGracePeriod: STOP_SECONDS * 1e9,
  };
  return {
    Name: nameOf(instanceId, request.id),
    Labels,
    Mode: { Replicated: { Replicas: 1 } },
    TaskTemplate: {
      ContainerSpec: ContainerSpec as Docker.ContainerSpec,
      Resources: {
        Limits: { MemoryBytes: limits.memoryMb * MB, NanoCPUs: Math.round(limits.cpus * 1e9), Pids: limits.processes },
        Reservations: { MemoryBytes: reserveMb * MB },
      },
      RestartPolicy: { Condition: 'none' },
      Placement: {
        Constraints: kept
          ? [`node.id==${kept.nodeId}`]
          : [
              ...[WORKER_LABEL, order.label].map((label) => `node.labels.${label}==true`),
              ...order.avoidIds.map((id) => `node.id!=${id}`),
            ],
      },
      LogDriver: { Name: 'json-file', Options: LOG_OPTIONS },
    },
  };
}
