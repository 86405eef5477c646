// A room in which everyone acts within five seconds of the instructor's word, and then reads for a while.
import { setTimeout as sleep } from 'node:timers/promises';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { Page, SOLUTION, withServer } from './client.ts';
import { echoTimes } from './latency.ts';
import { machineCpuSeconds, percentile, repeat, say, timed } from './measure.ts';
import { withPlainEngine } from './plain-engine.ts';

const NEXT_LESSON = 'cmd-vs-entrypoint';
const SPREAD_MS = 5000;
// What a step puts off, such as refilling the pool, happens in this time and counts as its CPU time.
const READING_MS = 30_000;
const PLAIN_READING_MS = 3000;

// The first RUN differs for each learner, so that they share no build cache on the plain engine either.
const buildAndRun = (tag: string) =>
  String.raw`printf 'FROM debian\nRUN echo ${tag} >/a\nCOPY . /w\nRUN ls /w >/b\n' | docker build -q -t ${tag} -f - . && docker run --rm ${tag} true`;

async function together<T>(learners: T[], readingMs: number, step: (learner: T, place: number) => Promise<unknown>) {
  const before = machineCpuSeconds();
  const times = await Promise.all(
    learners.map(async (learner, place) => {
      await sleep((SPREAD_MS * place) / learners.length);
      return timed(() => step(learner, place));
    }),
  );
  await sleep(readingMs);
  return { p95Seconds: percentile(times, 95) / 1000, cpuSecondsEach: (machineCpuSeconds() - before) / learners.length };
}

/** `places` is the server's `--max-sandboxes`. One more learner only types, while the others build. */
export function room(size: number, places: number) {
  say(`A room of ${size}, with ${places} places`);
  return withServer(['--max-sandboxes', String(places)], async ({ url }) => {
    const typist = await (await new Page(url).arrive()).open();
    const pages = Array.from({ length: size }, () => new Page(url));
    await sleep(10_000);
    const step = (work: (page: Page, place: number) => Promise<unknown>) => together(pages, READING_MS, work);
    // A prompt with no engine behind it does not count.
    const open = async (page: Page, lessonId?: string) => (await page.open(lessonId)).shell.run('docker ps');

    const arrive = await step(async (page) => open(await page.arrive()));
    const run = await step(async (page) => {
      await page.shell.run(SOLUTION);
      await page.until(({ grading }) => grading?.complete);
    });
    const nextLesson = await step((page) => open(page, NEXT_LESSON));
    const [build, echoes] = await Promise.all([
      step((page, place) => page.shell.run(buildAndRun(`image-${place}`))),
      sleep(SPREAD_MS).then(() => echoTimes(typist.shell, 100)),
    ]);
    return { arrive, run, nextLesson, build, echoDuringBuildsP95Ms: percentile(echoes, 95) };
  });
}

/** The same Docker commands from as many shells, on one ordinary engine that they share. */
export function roomFloor(host: SandboxHost, size: number) {
  say(`The same commands from ${size} shells on a plain engine`);
  return withPlainEngine(host, ['debian', 'nginx'], async (openShell) => {
    const shells = await repeat(size, openShell);
    await sleep(10_000);
    const step = (commandFor: (place: number) => string) =>
      together(shells, PLAIN_READING_MS, (run, place) => run(commandFor(place)));
    return {
      list: await step(() => 'docker ps'),
      run: await step((place) => `docker run -d --name web-${place} -p ${8080 + place}:80 nginx`),
      build: await step((place) => buildAndRun(`image-${place}`)),
    };
  });
}
