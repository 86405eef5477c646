import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareOut } from './capacity-share.ts';

const CAPACITY = 8;
const server = fc.record({
  lent: fc.nat(2),
  warm: fc.nat(2),
  spare: fc.nat(4),
  waiting: fc.array(fc.nat(5), { maxLength: 4 }),
});

test('servers that take turns never exceed the capacity, and end with room for exactly those who asked first', () => {
  fc.assert(
    fc.property(fc.array(server, { minLength: 2, maxLength: 4 }), fc.array(fc.nat(3)), (given, turns) => {
      const servers = given.map((each, id) => ({ ...each, id, granted: each.lent + each.warm }));
      const sum = (name: string) => servers.reduce((total, each) => total + each[name], 0);
      fc.pre(sum('granted') <= CAPACITY);
      const shareOf = (own) =>
        shareOut(
          CAPACITY,
          own.id,
          own,
          servers.filter((other) => other !== own),
        );
      for (const turn of [...turns, 0, 1, 2, 3, 0, 1, 2, 3]) {
        const own = servers[turn % servers.length];
        own.granted = shareOf(own).limit;
        expect(own.granted).toBeGreaterThanOrEqual(own.lent);
        expect(sum('granted')).toBeLessThanOrEqual(CAPACITY);
      }

      const enrolmentsAt = (own) =>
        own.waiting.toSorted().map((askedAt, index) => shareOf(own).aheadOf(askedAt) + index + 1);
      const places = servers.flatMap(enrolmentsAt).sort((a, b) => a - b);
      expect(places).toEqual(places.map((_, index) => index + 1));
      for (const own of servers) {
        const inTurn = enrolmentsAt(own).filter((place) => place <= CAPACITY - sum('lent')).length;
        expect(own.granted - own.lent).toBeGreaterThanOrEqual(inTurn);
        expect(own.granted - own.lent).toBeLessThanOrEqual(inTurn + own.spare);
      }
    }),
    { seed: 8, numRuns: 500 },
  );
});
