import { z } from 'zod';
import type { Swarm } from './swarm.ts';

const taskSchema = z.object({
  ServiceID: z.string(),
  NodeID: z.string().optional(),
  CreatedAt: z.string(),
  DesiredState: z.string(),
  Status: z.object({
    State: z.string(),
    Err: z.string().optional(),
    ContainerStatus: z.object({ ContainerID: z.string() }).optional(),
  }),
});

export type Task = z.infer<typeof taskSchema>;

/** By service. Were Swarm ever to start a second, only the first would be the sandbox. */
export async function firstTasks(swarm: Swarm, filters: Record<string, string[]>): Promise<Map<string, Task>> {
  const listed: unknown = await swarm.ask((docker, abortSignal) => docker.listTasks({ filters, abortSignal }));
  const latestFirst = z
    .array(taskSchema)
    .parse(listed)
    .sort((a, b) => Date.parse(b.CreatedAt) - Date.parse(a.CreatedAt));
  return new Map(latestFirst.map((task) => [task.ServiceID, task]));
}

export const isRunning = ({ DesiredState, Status }: Task): boolean =>
  DesiredState === 'running' && Status.State === 'running';

export const isOver = ({ DesiredState, Status }: Task): boolean =>
  ['shutdown', 'remove'].includes(DesiredState) ||
  ['complete', 'shutdown', 'failed', 'rejected', 'orphaned'].includes(Status.State);

/** Swarm has found no node with room for it, and keeps looking. */
export const isUnplaced = (task: Task): boolean =>
  task.Status.State === 'pending' && task.Status.Err !== undefined && !isOver(task);
