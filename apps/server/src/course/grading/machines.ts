import type { NamedMachine } from '#protocol/machines';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';
import { listTags, type GradingTarget, type LessonPosition, type Machine } from './inspection.ts';

/** What is kept of a machine while no server follows its engine. */
export type StoredMachine = NamedMachine & Pick<Machine, 'startingImages'>;

export const storedOf = ({ number, name, startingImages }: Machine): StoredMachine => ({
  number,
  name,
  startingImages,
});

/** Begins to follow the engine of a machine that is about to be the learner's. The caller closes that engine. */
export async function followMachine(whole: Sandbox, { number, name }: NamedMachine): Promise<Machine> {
  const sandbox = whole.machine(number);
  const engine = new LearnerEngine(sandbox);
  try {
    return { number, name, sandbox, engine, startingImages: await listTags(engine) };
  } catch (error) {
    engine.close();
    throw error;
  }
}

/** A sandbox as seen from its first machine. */
export function targetOf(machines: Machine[], position: LessonPosition): GradingTarget {
  const [first] = machines;
  if (!first) throw new Error('a sandbox has no machine');
  return { ...first, position, machines };
}

export function closeEngines({ machines }: Pick<GradingTarget, 'machines'>): void {
  for (const { engine } of machines) engine.close();
}
