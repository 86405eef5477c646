import type { Readiness } from '#protocol/workshop';
import { counted } from '../../common/text/counted.ts';
import { MEMORY_MB_PER_LEARNER } from '../../runtime/pool/supply.ts';

// docs/operator/deployment.md gives the same figures.
export const DISK_MB_PER_LEARNER = 300;
const CPU_SECONDS_PER_RUN = 0.8;
const CPU_SECONDS_PER_BUILD = 3;
// A room that waits longer than this for a small build stops following the instructor.
const LONGEST_GOOD_BUILD_SECONDS = 60;

export interface ReadinessInput {
  learners: number;
  /** Of those, how many have a sandbox already. */
  seated: number;
  capacity: number;
  /** Sandboxes in use by anyone, and those that are started and free. */
  lent: number;
  ready: number;
  /** Undefined while there is no engine. */
  headroom: { memoryMb: number; diskMb: number } | undefined;
  cores: number | undefined;
  /** Why the lessons cannot start yet, if they cannot. */
  imagesDelay: string | undefined;
}

const gigabytes = (mb: number): string => `${(Math.max(0, mb) / 1024).toFixed(1)} GB`;

function assessCpu(learners: number, cores: number | undefined): Readiness['findings'][number] {
  if (!cores) return { topic: 'cpu', ok: false, text: "The engine's CPUs cannot be counted yet." };
  const wait = (cpuSeconds: number): number => Math.ceil(cpuSeconds * Math.max(1, learners / cores));
  const ok = wait(CPU_SECONDS_PER_BUILD) <= LONGEST_GOOD_BUILD_SECONDS;
  const figures =
    `If all act at once on ${counted(cores, 'core')}, the last waits about ${counted(wait(CPU_SECONDS_PER_RUN), 'second')} ` +
    `for a container, and ${counted(wait(CPU_SECONDS_PER_BUILD), 'second')} for a small build.`;
  const enough = Math.ceil((learners * CPU_SECONDS_PER_BUILD) / LONGEST_GOOD_BUILD_SECONDS);
  const remedy = `Let the room work at its own pace, or use a machine with ${String(enough)} cores or more.`;
  return { topic: 'cpu', ok, text: ok ? figures : `${figures} ${remedy}` };
}

function assessCapacity({ learners, capacity, lent }: ReadinessInput, toSeat: number): Readiness['findings'][number] {
  const places = Math.max(0, capacity - lent);
  const fitting = `\`--max-sandboxes ${String(lent + toSeat + 2)}\``;
  if (places < toSeat) {
    const text = `Only ${String(places)} more sandboxes are allowed, so the rest would queue. Start Slipway with ${fitting}.`;
    return { topic: 'capacity', ok: false, text };
  }
  const doubled = lent + toSeat + learners;
  const advice = ` With \`--max-sandboxes ${String(doubled)}\`, everyone's next lesson could be started ahead too.`;
  return {
    topic: 'capacity',
    ok: true,
    text: `There is room for ${String(places)} more sandboxes.${capacity < doubled ? advice : ''}`,
  };
}

/** Says whether the room will fit, and how many sandboxes can be started ahead without harm. */
export function assess(situation: ReadinessInput): Pick<Readiness, 'findings' | 'wanted'> {
  const { learners, seated, capacity, lent, ready, headroom, imagesDelay } = situation;
  const toSeat = Math.max(0, learners - seated);
  const findings = [assessCapacity(situation, toSeat)];

  let fits = Math.max(0, capacity - lent);
  const needs = [
    ['memory', headroom?.memoryMb, MEMORY_MB_PER_LEARNER, 'Close other programs, or use a larger machine.'],
    ['disk', headroom?.diskMb, DISK_MB_PER_LEARNER, 'Free some space.'],
  ] as const;
  for (const [topic, freeMb, eachMb, remedy] of needs) {
    if (freeMb === undefined || freeMb === Infinity) {
      findings.push({ topic, ok: false, text: `The engine's ${topic} cannot be measured from here, or not yet.` });
      continue;
    }
    const enoughFor = Math.max(0, Math.floor(freeMb / eachMb));
    fits = Math.min(fits, enoughFor + ready);
    const figures = `${gigabytes(freeMb)} of ${topic} is free, and about ${gigabytes(toSeat * eachMb)} is needed.`;
    const ok = enoughFor >= toSeat;
    findings.push({ topic, ok, text: ok ? figures : `${figures} That is enough for ${String(enoughFor)}. ${remedy}` });
  }
  findings.push(assessCpu(learners, situation.cores));
  findings.push({ topic: 'images', ok: !imagesDelay, text: imagesDelay ?? 'The images for these lessons are ready.' });
  return { findings, wanted: Math.min(toSeat, fits) };
}
