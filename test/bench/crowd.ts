import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { withBoard } from './board.ts';
import { LESSON, Page, SOLUTION, withServer } from './client.ts';
import { echoTimes, keyFor } from './latency.ts';
import { availableMb, percentile, repeat, residentMb, say, timed } from './measure.ts';

// Long enough for every follow-up grading to be over.
const SETTLE_MS = 30_000;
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

function cpuMs() {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const cores = cpus().map(({ times }) => times);
  return { idle: sum(cores.map(({ idle }) => idle)), all: sum(cores.flatMap((times) => Object.values(times))) };
}

async function echoUnderLoad([measured, flooder, ...others]: Page[]) {
  const typists = others.slice(0, Math.ceil(others.length / 2) + 1);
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
  const before = cpuMs();
  const times = await echoTimes(measured.shell, 600);
  const after = cpuMs();
  typing = false;
  flooder.shell.type('\x03');
  await Promise.all(load);
  return { typists: typists.length, times, cpuBusy: 1 - (after.idle - before.idle) / (after.all - before.all) };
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
      const load = await echoUnderLoad(pages);

      say('Finishing the exercise in every sandbox');
      const board = await withBoard(url, adminToken, pages, () =>
        each(pages, async (page) => {
          await page.shell.run(SOLUTION);
          await page.until(({ grading }) => grading?.complete);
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
        load,
        board,
        held,
        errors,
        availableAtEndMb: availableMb(),
      };
    },
  );
}
