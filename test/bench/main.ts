// Usage: npm run bench -- [--json] [--learners N] [--room N] [--only starts,latency,room,crowd,store,servers,gateway] [--against CHECKOUT]
// docs/operator/performance.md says what each figure is.
// It needs Linux, a local engine, and permission to read the files of that engine.
import { cpus, release, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { IMAGE_NAMES } from '../../apps/server/src/runtime/images/course-images.ts';
import { openBareHost } from '../support/host.ts';
import { watchForSleeping } from '../support/sleeping.ts';
import { compareWith } from './comparison.ts';
import { crowd } from './crowd.ts';
import { gatewaySpeeds } from './gateway.ts';
import { latencies } from './latency.ts';
import { median, percentile } from './measure.ts';
import { room, roomFloor } from './room.ts';
import { severalServers } from './servers.ts';
import { ourWay, usualWay, wakes } from './starts.ts';
import { storeWrites } from './store.ts';

const { values: options } = parseArgs({
  options: {
    json: { type: 'boolean' },
    learners: { type: 'string', default: '500' },
    room: { type: 'string', default: '30' },
    only: { type: 'string' },
    against: { type: 'string' },
  },
});
const parts =
  options.only?.split(',') ??
  (options.against ? [] : ['starts', 'latency', 'room', 'crowd', 'store', 'servers', 'gateway']);
const learners = Number(options.learners);
if (!Number.isInteger(learners) || learners < 4 || learners > 1000)
  throw new Error('--learners takes a whole number from 4 to 1000.');
const roomSize = Number(options.room);
if (!Number.isInteger(roomSize) || roomSize < 1 || roomSize > 500)
  throw new Error('--room takes a whole number from 1 to 500.');

const { host, settings } = await openBareHost();
const removeSleeping = await watchForSleeping(host.images.docker);
const ratios: Record<string, number> = {};
const raw: Record<string, unknown> = {};
const medianOf = (runs: object[], key: string) => median(runs.map((run) => run[key]));
try {
  await host.provide(IMAGE_NAMES);
  const { Version } = await host.images.docker.version();
  raw.machine = {
    cpu: cpus()[0].model,
    cores: cpus().length,
    memoryMb: totalmem() / 2 ** 20,
    kernel: release(),
    docker: Version,
    node: process.version,
  };

  if (parts.includes('starts')) {
    const [usual, warm, cold] = [await usualWay(host, settings), await ourWay(host, 2), await ourWay(host, 0)];
    const [usualMs, warmMs, coldMs] = [usual.runs, warm, cold].map((runs) => medianOf(runs, 'ms'));
    const [usualDiskMb, diskMb] = [usual.runs, cold].map((runs) => medianOf(runs, 'diskMb'));
    const [wakeMs, wakeThreeMs] = [await wakes(1), await wakes(3)].map((runs) => medianOf(runs, 'ms'));
    raw.starts = { imagesMb: usual.imagesMb, usualMs, warmMs, coldMs, wakeMs, wakeThreeMs, usualDiskMb, diskMb };
    Object.assign(ratios, {
      warmStartSpeedup: usualMs / warmMs,
      coldStartSpeedup: usualMs / coldMs,
      wakeRatio: wakeMs / coldMs,
      diskRatio: diskMb / usualDiskMb,
    });
  }

  let bareP95Ms = NaN;
  if (parts.includes('latency') || parts.includes('crowd')) {
    const { bareMs, oursMs, verdicts } = await latencies(host);
    bareP95Ms = percentile(bareMs, 95);
    const echoP95Ms = percentile(oursMs, 95);
    const dockerRunMs = medianOf(verdicts, 'runMs');
    const verdictP95Ms = percentile(
      verdicts.map(({ verdictMs }) => verdictMs),
      95,
    );
    raw.latency = {
      bareMedianMs: median(bareMs),
      echoMedianMs: median(oursMs),
      bareP95Ms,
      echoP95Ms,
      dockerRunMs,
      verdictP95Ms,
    };
    Object.assign(ratios, { echoRatio: echoP95Ms / bareP95Ms, verdictRatio: verdictP95Ms / dockerRunMs });
  }

  if (parts.includes('room')) {
    const floor = await roomFloor(host, roomSize);
    // With ten spare places, and with one for everyone's next lesson.
    const [ours, roomy] = [await room(roomSize, roomSize + 10), await room(roomSize, 2 * roomSize + 2)];
    raw.room = { learners: roomSize, floor, ours, roomy };
    Object.assign(ratios, {
      roomRunRatio: ours.run.p95Seconds / floor.run.p95Seconds,
      roomRunCpuRatio: ours.run.cpuSecondsEach / floor.run.cpuSecondsEach,
      roomBuildRatio: ours.build.p95Seconds / floor.build.p95Seconds,
      roomBuildCpuRatio: ours.build.cpuSecondsEach / floor.build.cpuSecondsEach,
    });
  }

  if (parts.includes('crowd')) {
    const { few, many, load, held, errors, availableBeforeMb, availableAtEndMb } = (raw.crowd = await crowd(learners));
    Object.assign(ratios, {
      idleMbPerLearner: (availableBeforeMb - many.hostAvailableMb) / many.learners,
      workingMbPerLearner: (availableBeforeMb - availableAtEndMb) / held,
      echoUnderLoadRatio: load.p95Ms / bareP95Ms,
      learnersHeld: errors.length === 0 ? held : Math.min(held, learners - errors.length),
      growthRatio: Math.max(
        many.serverMb / many.learners / (few.serverMb / few.learners),
        many.apiP95Ms / few.apiP95Ms,
      ),
    });
  }

  if (parts.includes('store')) {
    const { tenth, whole } = (raw.store = await storeWrites());
    ratios.storeWriteRatio = Math.max(whole.attemptMs / tenth.attemptMs, whole.classMs / tenth.classMs);
  }

  if (parts.includes('servers')) {
    const { lowdb, home, forwarded } = (raw.servers = await severalServers());
    Object.assign(ratios, {
      postgresApiRatio: home.apiMs / lowdb.apiMs,
      forwardedApiRatio: forwarded.apiMs / lowdb.apiMs,
      forwardedEchoRatio: forwarded.echoMs / lowdb.echoMs,
    });
  }

  if (parts.includes('gateway')) {
    const { direct, first, cached } = (raw.gatewayMbPerSecond = await gatewaySpeeds(host, settings));
    Object.assign(ratios, { firstDownloadRatio: first / direct, cachedDownloadRatio: cached / direct });
  }

  if (options.against) {
    const { ours, other } = (raw.comparison = await compareWith(host, options.against));
    for (const key of Object.keys(ours)) ratios[key.replace(/Ms$/, 'Change')] = ours[key] / other[key];
  }
} finally {
  await removeSleeping();
  await host.engine.release();
}

const rounded = (_: string, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(4)) : value);
if (options.json) console.log(JSON.stringify({ ...ratios, raw }, rounded, 2));
else console.table(JSON.parse(JSON.stringify(ratios, rounded)));
