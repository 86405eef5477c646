import type { EngineEvent } from '../../runtime/sandbox/learner-engine.ts';
import type { Failure } from './outcome.ts';

/** Which recognised mistakes are told. A drill keeps its fault to itself, and an exam gives no advice. */
export type AdviceLevel = 'all' | 'declared' | 'none';

/** These are about a change that the learner has made and that has had no effect, so they reveal no fault of a drill. */
const ABOUT_THE_REPAIR = new Set(['stale-build', 'old-build', 'not-from-dockerfile', 'compose-not-applied']);

/** Setting a drill up only makes things. Replacing, restarting or reloading one is a try at a repair. */
function hasTriedARepair(events: EngineEvent[]): boolean {
  const named = events.filter(({ action }) => action === 'tag').map(({ name }) => name);
  return (
    new Set(named).size < named.length ||
    events.some(
      ({ type, action }) => type === 'container' && /^(destroy|kill|restart)$|^exec_start.*reload/.test(action),
    )
  );
}

/** A failure as the learner is told it. A drill shows what was seen only once they have looked for themselves. */
export function disclosed(failure: Failure, level: AdviceLevel, events: EngineEvent[]): Failure {
  if (level === 'all') return failure;
  if (level === 'none') return { ...failure, mistake: undefined };
  const { mistake, outdatedImage } = failure;
  const told = mistake && (mistake.declared === true || ABOUT_THE_REPAIR.has(mistake.id));
  const shown = outdatedImage !== undefined || hasTriedARepair(events);
  const details = shown ? {} : { seen: undefined, seenUnlessAdvised: undefined };
  return { ...failure, ...details, mistake: told ? mistake : undefined };
}
