import type { Readiness } from '#protocol/workshop';

// What a learner is planned to need, with a few containers running and a build or two.
// docs/operator/deployment.md gives the same sizes.
export const MEMORY_MB_PER_LEARNER = 200;
export const DISK_MB_PER_LEARNER = 300;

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
  /** Why the lessons cannot start yet, if they cannot. */
  imagesDelay: string | undefined;
}

const gigabytes = (mb: number): string => `${(Math.max(0, mb) / 1024).toFixed(1)} GB`;

/** Says whether the room will fit, and how many sandboxes can be started ahead without harm. */
export function assess(situation: ReadinessInput): Pick<Readiness, 'findings' | 'wanted'> {
  const { learners, seated, capacity, lent, ready, headroom, imagesDelay } = situation;
  const toSeat = Math.max(0, learners - seated);
  const places = Math.max(0, capacity - lent);
  const findings: Readiness['findings'] = [
    {
      topic: 'capacity',
      ok: places >= toSeat,
      text:
        places >= toSeat
          ? `There is room for ${String(places)} more sandboxes.`
          : `Only ${String(places)} more sandboxes are allowed, so the rest would queue. Start Slipway with \`--max-sandboxes ${String(lent + toSeat + 2)}\`.`,
    },
  ];

  let fits = places;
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
  findings.push({ topic: 'images', ok: !imagesDelay, text: imagesDelay ?? 'The images for these lessons are ready.' });
  return { findings, wanted: Math.min(toSeat, fits) };
}
