import { posix } from 'node:path';
import { absolutePathSchema, defineCheck, nameSchema } from '../check.ts';
import { isAnonymousVolume } from '../inspection.ts';
import { noSuchContainer, optionAfterImage } from '../mistakes/containers.ts';
import { code, fail, PASS } from '../outcome.ts';

export const mountCheck = defineCheck({
  kind: 'mount',
  fields: { container: nameSchema, volume: nameSchema, at: absolutePathSchema },
  async run({ container: name, volume, at }, inspection) {
    const container = await inspection.container(name);
    if (!container) return noSuchContainer(inspection, name);

    const expected = `${code(name)} to have the volume ${code(volume)} at ${code(at)}`;
    const option = code(`-v ${volume}:${at}`);
    const recreate = `Mounts are fixed when a container is made: remove it, and run it again with ${option}.`;
    const there = container.Mounts.find(({ Destination }) => posix.resolve('/', Destination) === posix.resolve(at));
    if (there?.Type === 'volume' && there.Name === volume) return PASS;

    const elsewhere = container.Mounts.find(({ Name }) => Name === volume);
    if (elsewhere)
      return fail(expected, `it is mounted at ${code(elsewhere.Destination)}`, {
        id: 'wrong-mount-path',
        advice: recreate,
      });
    if (!there)
      return fail(
        expected,
        'nothing is mounted there',
        optionAfterImage(container) ?? { id: 'no-mount', advice: recreate },
      );
    if (there.Type === 'bind') {
      return fail(expected, `the folder ${code(there.Source)} is mounted there`, {
        id: 'bind-instead-of-volume',
        advice: `A source that starts with \`/\` or \`.\` makes a bind mount. A bare name makes a volume: ${option}.`,
      });
    }
    if (isAnonymousVolume(there.Name ?? '')) {
      return fail(expected, 'an anonymous volume is mounted there', {
        id: 'anonymous-volume',
        advice: `With no name before the path, Docker makes a new volume each time. Name it: ${option}.`,
      });
    }
    return fail(expected, `${there.Name ? `the volume ${code(there.Name)}` : `a ${code(there.Type)} mount`} is there`, {
      id: 'other-volume',
      advice: recreate,
    });
  },
});
