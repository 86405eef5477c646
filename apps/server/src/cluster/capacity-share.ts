import type { Demand, Share } from '../runtime/pool/pool.ts';

/** What a server last told the others. */
export interface ServerDemand extends Pick<Demand, 'lent' | 'waiting'> {
  id: number;
  /** The most sandboxes that it may have. All servers' together are within the capacity. */
  granted: number;
}

/**
 * One server's part of the capacity. Room goes to learners in the order in which they asked, whichever server they are
 * on, and what is left to warm sandboxes. It never counts on room that another server has not given up yet.
 */
export function shareOut(
  capacity: number,
  id: number,
  { lent, waiting, spare }: Demand,
  others: ServerDemand[],
): Share {
  const sum = (of: (other: ServerDemand) => number): number => others.reduce((total, other) => total + of(other), 0);
  const lentElsewhere = sum((other) => other.lent);
  const queue = [{ id, waiting }, ...others]
    .flatMap((server) => server.waiting.map((askedAt) => ({ id: server.id, askedAt })))
    .sort((a, b) => a.askedAt - b.askedAt || a.id - b.id);
  const inTurn = queue.slice(0, Math.max(0, capacity - lent - lentElsewhere));
  const inTurnAt = (server: number): number => inTurn.filter((waiter) => waiter.id === server).length;

  const needed = lent + inTurnAt(id);
  const leftOver = capacity - needed - sum((other) => Math.max(other.granted, other.lent + inTurnAt(other.id)));
  const wanted = needed + Math.max(0, Math.min(spare, leftOver));
  const grantedElsewhere = sum((other) => other.granted);
  const elsewhere = queue.filter((waiter) => waiter.id !== id);
  return {
    limit: Math.max(0, Math.min(wanted, capacity - grantedElsewhere)),
    lentElsewhere,
    grantedElsewhere,
    aheadOf: (askedAt) =>
      elsewhere.filter((waiter) => waiter.askedAt < askedAt || (waiter.askedAt === askedAt && waiter.id < id)).length,
  };
}
