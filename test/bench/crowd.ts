import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { readCpuTimes } from '../../apps/server/src/runtime/hosts/cpu-use.ts';
import { withBoard } from './board.ts';
import { LESSON, Page, SOLUTION, withServer } from './client.ts';
import { echoTimes, keyFor } from './latency.ts';
import { availableMb, median, percentile, repeat, residentMb, say, timed } from './measure.ts';

// Long enough for every follow-up grading to be over, and for unused engines to stand by.
const SETTLE_MS = 90_000;
// With less, the kernel drops the programs' own pages. The learners who have not finished then leave, one by one.
const LEAST_AVAILABLE_MB = 1024;
// The load whose echo time can be compared between crowds of any size.
const FIXED_TYPISTS = 100;
// Sixty words a minute.
const KEY_EVERY_MS = 200;
// A room does not move as one.
const AT_ONCE = 8;
const API_PATHS = ['/api/progress', '/api/sandbox', `/api/lessons/${LESSON}/study`];

async function standing(pages: Page[], pid: number) {
  await sleep(SETTLE_MS);
  const hostAvailableMb = availableMb();
  const serverMb = residentMb(pid);
  const times = await repeat(900, async (index) => {
    await sleep(5);
    return timed(() => pages[index % pages.length].request('GET', API_PATHS[index % API_PATHS.length]));
  });
  return { learners: pages.length, hostAvailableMb, serverMb, apiP95Ms: percentile(times.slice(300), 95) };
}

async function echoUnderLoad([measured, flooder, ...others]: Page[], count: number) {
  const typists = others.slice(0, count);
  let typing = true;
  const load = typists.map(async ({ shell }, place) => {
    await sleep((KEY_EVERY_MS * place) / typists.length);
    for (let index = 0; typing || index % 2; index++) {
      shell.type(keyFor(index));
      await sleep(KEY_EVERY_MS);
    }
  });
  flooder.shell.type('yes\r');
  await sleep(5000);
  const before = readCpuTimes();
  const times = await echoTimes(measured.shell, 600);
  const after = readCpuTimes();
  typing = false;
  flooder.shell.type('\x03');
  await Promise.all(load);
  const cpuBusy = 1 - (after.idle - before.idle) / (after.all - before.all);
  return { typists: typists.length, medianMs: median(times), p95Ms: percentile(times, 95), cpuBusy };
}

export function crowd(size: number) {
  const availableBeforeMb = availableMb();
  return withServer(
    ['--max-sandboxes', String(size), '--warm-sandboxes', '0'],
    async ({ url, pid, log, adminToken }) => {
      const pages: Page[] = [];
      const errors: string[] = [];
      const inTurn = pLimit(AT_ONCE);
      const each = <T>(items: T[], work: (item: T) => Promise<unknown>) =>
        Promise.all(items.map((item) => inTurn(() => work(item).catch((error) => errors.push(String(error))))));
      async function growTo(count: number) {
        say(`Seating ${count} learners`);
        await each(Array.from({ length: count - pages.length }), async () =>
          pages.push(await (await new Page(url).arrive()).open()),
        );
      }

      const emptyServerMb = residentMb(pid);
      await growTo(Math.ceil(size / 10));
      const few = await standing(pages, pid);
      const seatingMs = await timed(() => growTo(size));
      const many = await standing(pages, pid);
      say('Typing in half of the terminals, with `yes` in one');
      const fixedLoad = size > 2 * FIXED_TYPISTS ? await echoUnderLoad(pages, FIXED_TYPISTS) : undefined;
      const load = await echoUnderLoad(pages, Math.ceil(size / 2));

      say('Finishing the exercise in every sandbox');
      const unfinished = [...pages];
      const board = await withBoard(url, adminToken, pages, () =>
        each(pages, async () => {
          while (availableMb() < LEAST_AVAILABLE_MB && unfinished.length > 0) await unfinished.pop()!.leave();
          const page = unfinished.shift();
          await page?.shell.run(SOLUTION);
          await page?.until(({ grading }) => grading?.complete);
        }),
      );
      const held = pages.filter(({ state }) => state.phase === 'ready' && state.grading.complete).length;
      errors.push(...log.filter((line) => !line.endsWith('…')));
      return {
        availableBeforeMb,
        emptyServerMb,
        few,
        many,
        seatingMs,
        fixedLoad,
        load,
        board,
        held,
        errors,
        availableAtEndMb: availableMb(),
      };
    },
  );
}
