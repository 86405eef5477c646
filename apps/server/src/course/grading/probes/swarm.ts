import { z } from 'zod';
import { messageOf, statusOf } from '../../../common/errors.ts';
import type { LearnerEngine } from '../../../runtime/sandbox/learner-engine.ts';
import type { Container, Inspection } from '../inspection.ts';
import { fail, notYet, type Failure } from '../outcome.ts';

const nodeSchema = z.object({
  ID: z.string(),
  // A node that is just joining has not described itself yet.
  Description: z.object({ Hostname: z.string().default('') }).default({ Hostname: '' }),
  Spec: z.object({ Role: z.string(), Availability: z.string() }),
  Status: z.object({ State: z.string() }),
});

export type SwarmNode = z.infer<typeof nodeSchema>;

/** Resolves to undefined where the engine has no such thing, or is no Swarm manager. */
export async function unlessNoSwarm<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (statusOf(error) === 404 || statusOf(error) === 503) return undefined;
    throw error;
  }
}

interface Membership {
  LocalNodeState?: string;
  /** It is a manager. */
  ControlAvailable?: boolean;
}

/** What any engine says about its own place in a swarm. */
export const swarmOf = async ({ api }: LearnerEngine): Promise<Membership | undefined> =>
  ((await api.info()) as { Swarm?: Membership }).Swarm;

/** Undefined if the engine is no manager. */
export function listNodes(inspection: Inspection): Promise<SwarmNode[] | undefined> {
  return inspection.once('nodes', async () => {
    const nodes: unknown = await unlessNoSwarm(inspection.engine.api.listNodes());
    return nodes === undefined ? undefined : z.array(nodeSchema).parse(nodes);
  });
}

/** The failure for an engine that refuses questions about its swarm. */
export async function noManager({ engine }: Inspection, expected: string): Promise<Failure> {
  const isWorker = (await swarmOf(engine))?.LocalNodeState === 'active';
  return fail(
    expected,
    isWorker ? 'the engine is a worker, and only a manager can say' : 'the engine is not in a swarm',
  );
}

export const hasNoLeader = (error: unknown): boolean => messageOf(error).includes('The swarm does not have a leader');

export const NO_LEADER: Failure = {
  ...notYet('the swarm to answer', 'it has no leader'),
  seen: 'More than half of its managers must be running, and able to reach each other.',
};

/** A task's container, with the look at the machine that has it. A manager knows only its id. */
export async function findTaskContainer(
  inspection: Inspection,
  id: string | undefined,
): Promise<{ container: Container; there: Inspection } | undefined> {
  if (!id) return undefined;
  const own = await inspection.containerById(id);
  if (own) return { container: own, there: inspection };
  for (const there of inspection.machines.map(({ name }) => inspection.on(name))) {
    // Another machine's engine may have been stopped.
    const container = await there.containerById(id).catch(() => undefined);
    if (container) return { container, there };
  }
  return undefined;
}
