import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SandboxPool, SWAPPING } from './pool.ts';

function setUp(capacity: number, warm: number) {
  const host = { alive: new Set<string>(), most: 0, broken: false };
  const driver = {
    async create({ id }) {
      if (host.broken) throw new Error('no boot');
      host.most = Math.max(host.most, host.alive.add(id).size);
      return { id };
    },
    destroy: async (id) => void host.alive.delete(id),
  };
  return { host, pool: new SandboxPool(driver, { capacity, warm, maxUseSeconds: 60 }) };
}

const never = new AbortController().signal;

test('a warm sandbox is handed out without another being started', async () => {
  const { host, pool } = setUp(5, 1);
  pool.refill();
  await settle();
  const [warm] = host.alive;
  expect((await pool.take(never)).id).toBe(warm);
  expect(host.alive.size).toBe(1);
});

test('beyond the capacity learners queue in order, and move up when one leaves', async () => {
  const { host, pool } = setUp(1, 2);
  const first = await pool.take(never);
  const leaving = new AbortController();
  const places: number[] = [];
  const second = pool.take(leaving.signal);
  const third = pool.take(never, { onPlace: (place) => places.push(place) });

  leaving.abort(new Error('left'));
  await expect(second).rejects.toThrow('left');
  await pool.discard(first.id);
  expect((await third).id).not.toBe(first.id);
  pool.refill();
  await settle();
  expect([...new Set(places)]).toEqual([2, 1, 0]);
  expect(host.most).toBe(1);
});

test('someone who asks again keeps their place', async () => {
  const { pool } = setUp(1, 0);
  await pool.take(never);
  const places = {};
  void pool.take(never, { askedAt: 20, onPlace: (place) => (places.later = place) });
  void pool.take(never, { askedAt: 10, onPlace: (place) => (places.earlier = place) });
  expect(places).toEqual({ earlier: 1, later: 2 });
});

test('while disk is low, newcomers wait and a swap goes through', async () => {
  const { host, pool } = setUp(5, 1);
  pool.shortOf = 'disk';
  const places: number[] = [];
  const newcomer = pool.take(never, { onPlace: (place) => places.push(place) });
  await pool.take(never, { askedAt: SWAPPING });
  pool.refill();
  await settle();
  expect([host.alive.size, places.at(-1)]).toEqual([1, 1]);
  pool.shortOf = undefined;
  pool.refill();
  expect(pool.holds((await newcomer).id)).toBe(true);
});

test('while memory is low, those that were started ahead are handed out, and no more are started', async () => {
  const { host, pool } = setUp(5, 1);
  pool.refill();
  await settle();
  pool.shortOf = 'memory';
  await pool.take(never);
  const places: number[] = [];
  void pool.take(never, { onPlace: (place) => places.push(place) });
  await settle();
  expect([host.alive.size, places]).toEqual([1, [1]]);
});

test('a failed boot is reported to the learner who waited, and the next one may succeed', async () => {
  const { host, pool } = setUp(1, 0);
  host.broken = true;
  await expect(pool.take(never)).rejects.toThrow('no boot');
  host.broken = false;
  expect(pool.holds((await pool.take(never)).id)).toBe(true);
});

test('a warm sandbox that has died is never handed out', async () => {
  const { host, pool } = setUp(2, 1);
  pool.refill();
  await settle();
  const [dead] = host.alive;
  pool.dropStale(new Set(), Date.now() + 1);
  expect(pool.holds(dead)).toBe(false);
  expect((await pool.take(never)).id).not.toBe(dead);
});

test('after a renewal no earlier sandbox is handed out, warm or still starting, and the capacity holds', async () => {
  const { host, pool } = setUp(2, 2);
  pool.refill();
  await settle();
  await pool.discard((await pool.take(never)).id);
  pool.refill();
  const earlier = [...host.alive];
  pool.renew();
  const taken = await Promise.all([1, 2].map(() => pool.take(new AbortController().signal)));
  expect(earlier).toHaveLength(2);
  expect(earlier.filter((id) => host.alive.has(id))).toEqual([]);
  expect([...host.alive]).toEqual(taken.map(({ id }) => id));
  expect(host.most).toBe(2);
});
