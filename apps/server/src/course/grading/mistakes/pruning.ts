import type { EngineEvent } from '../../../runtime/sandbox/learner-engine.ts';

const REMOVALS = ['destroy', 'delete', 'untag'];

/** A prune reports what it removes, and then itself. A removal by hand directly before a prune looks the same. */
export function wasPruned(events: EngineEvent[], type: 'image' | 'volume', id: string): boolean {
  const isRemoval = (event: EngineEvent): boolean => event.type === type && REMOVALS.includes(event.action);
  const removal = events.findLastIndex((event) => isRemoval(event) && event.id === id);
  const next = removal < 0 ? undefined : events.slice(removal).find((event) => !isRemoval(event));
  return next?.type === type && next.action === 'prune';
}
