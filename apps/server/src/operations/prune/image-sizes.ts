import type Docker from 'dockerode';
import { unlessMissing } from '../../common/errors.ts';
import { hashOf } from '../../runtime/images/sources.ts';

interface HistoryStep {
  Created: number;
  CreatedBy: string;
  Size: number;
}

/** The size of each step of an image. Two images share a step if their histories are the same up to it. */
async function stepsOf(docker: Docker, id: string): Promise<[key: string, bytes: number][]> {
  const history = (await unlessMissing(docker.getImage(id).history() as Promise<HistoryStep[] | null>)) ?? [];
  let key = '';
  return history.reverse().map(({ Created, CreatedBy, Size }) => {
    key = hashOf([key, String(Created), CreatedBy, String(Size)]);
    return [key, Size];
  });
}

/**
 * What removing each of these images frees. A layer that several have counts once, and not at all if one that stays
 * has it. The engine can say so only for one image at a time.
 */
export async function bytesFreedBy(
  docker: Docker,
  { kept, removed }: { kept: string[]; removed: string[] },
): Promise<Map<string, number>> {
  const sizes = new Map<string, number>();
  if (removed.length === 0) return sizes;
  const counted = new Set<string>();
  for (const id of [...kept, ...removed]) {
    const steps = (await stepsOf(docker, id)).filter(([key]) => !counted.has(key));
    for (const [key] of steps) counted.add(key);
    sizes.set(
      id,
      steps.reduce((sum, [, bytes]) => sum + bytes, 0),
    );
  }
  return sizes;
}
