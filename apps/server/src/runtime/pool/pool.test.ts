import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SandboxPool } from './pool.ts';
import { SWAPPING } from './queue.ts';

function setUp(capacity: number, warm: number, movingOn?: () => number) {
  const host = { alive: new Set<string>(), most: 0, broken: false };
  const driver = {
    async create({ id, wakes }) {
      if (host.broken) throw new Error('no boot');
      host.most = Math.max(host.most, host.alive.add(id).size);
      return { id, wakes };
    },
    destroy: async (id) => void host.alive.delete(id),
  };
  return { host, pool: new SandboxPool(driver, { capacity, warm, movingOn, maxUseSeconds: 60 }) };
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

test('a sandbox wakes in the place of a warm one, and never beyond the capacity', async () => {
  const { host, pool } = setUp(2, 2);
  pool.refill();
  await settle();
  const [woken, plain] = await Promise.all([pool.take(never, { wakes: 'asleep' }), pool.take(never)]);
  expect([woken.wakes, plain.wakes, host.most]).toEqual(['asleep', undefined, 2]);
});

test('a sandbox that is still going to sleep is woken only afterwards, and keeps its place until then', async () => {
  const { host, pool } = setUp(5, 0);
  const { id } = await pool.take(never);
  let fallAsleep;
  pool.release(id, () => new Promise((resolve) => (fallAsleep = resolve)));
  const waking = pool.take(never, { wakes: id });
  await settle();
  expect([[...host.alive], pool.holds(id), pool.counts.lent]).toEqual([[id], true, 0]);
  fallAsleep();
  expect([(await waking).wakes, host.most]).toEqual([id, 1]);
});

test('sandboxes leave one by one, and together when learners wait for their room', async () => {
  const { pool } = setUp(3, 0);
  const leaving: string[] = [];
  for (const { id } of await Promise.all([1, 2, 3].map(() => pool.take(never))))
    pool.release(id, () => new Promise(() => leaving.push(id)));
  expect(leaving).toHaveLength(1);
  for (let count = 0; count < 3; count++) void pool.take(never, { askedAt: SWAPPING });
  expect(leaving).toHaveLength(3);
});

test('when many ask at once, those whose start has not begun see their place', async () => {
  const { pool } = setUp(50, 0);
  const places: number[] = [];
  const takes = Array.from({ length: 6 }, () => pool.take(never));
  await Promise.all([...takes, pool.take(never, { onPlace: (_forRoom, forStart) => places.push(forStart) })]);
  expect([places[0], places.at(-1)]).toEqual([3, 0]);
});

test.each([
  ['as far as the capacity allows', { hasSpareMemory: true }, 1, 3],
  ['one by one on a busy host', { hasSpareMemory: true, busy: true }, 1, 1],
  ['not without spare memory', {}, 1, 1],
  ['not when none is to be kept warm', { hasSpareMemory: true }, 0, 0],
])('sandboxes are started for learners who will move on, %s', async (_title, situation, warm, started) => {
  const { host, pool } = setUp(3, warm, () => 10);
  Object.assign(pool, situation).refill();
  await settle();
  expect(host.alive.size).toBe(started);
});

test("a server starts without a trial where a dead server's warm sandboxes still take all the room", async () => {
  const { host, pool } = setUp(20, 1);
  pool.share = { limit: 0, lentElsewhere: 12, grantedElsewhere: 20, aheadOf: () => 0 };
  await pool.startTestSandbox(never);
  expect(host.alive.size).toBe(0);
});
