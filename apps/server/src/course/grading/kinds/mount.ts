import { posix } from 'node:path';
import { z } from 'zod';
import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import { defineCheck } from '../check.ts';
import { absolutePathSchema, containerSchema, exactlyOne, nameSchema } from '../fields.ts';
import { isAnonymousVolume, type Container } from '../inspection.ts';
import { noSuchContainer } from '../mistakes/containers.ts';
import { code, fail, PASS, type Outcome } from '../outcome.ts';

type Mount = Container['Mounts'][number];

export const mountCheck = defineCheck({
  kind: 'mount',
  fields: {
    container: containerSchema,
    at: absolutePathSchema,
    volume: nameSchema.optional(),
    bind: z.string().optional().describe('A path in the sandbox. A relative one starts at the workspace.'),
    tmpfs: z.boolean().optional(),
    readOnly: z.boolean().optional(),
  },
  objection: ({ volume, bind, tmpfs }) => exactlyOne({ volume, bind, tmpfs }),
  about: ({ container }) => [container],
  async run({ container: name, at, volume, bind, readOnly }, inspection) {
    const container = await inspection.container(name);
    if (!container) return noSuchContainer(inspection, name);
    const isThere = (path: string): boolean => posix.resolve('/', path) === posix.resolve(at);
    const there = container.Mounts.find(({ Destination }) => isThere(Destination));

    let outcome: Outcome;
    if (volume) outcome = hasVolume(container, there, name, volume, at);
    else if (bind) outcome = hasBind(there, name, posix.resolve(WORKSPACE, bind), at);
    else if (there?.Type === 'tmpfs' || Object.keys(container.HostConfig.Tmpfs ?? {}).some(isThere)) outcome = PASS;
    else outcome = fail(`${code(name)} to have a tmpfs at ${code(at)}`, describe(there));

    if (!outcome.passed || readOnly === undefined || there?.RW !== readOnly) return outcome;
    const expected = `${code(at)} in ${code(name)} to be ${readOnly ? 'read-only' : 'writable'}`;
    return readOnly
      ? fail(expected, 'it is writable', {
          id: 'writable-mount',
          advice: 'End `-v` with `:ro`, or add `readonly` to `--mount`.',
        })
      : fail(expected, 'it is read-only');
  },
});

function describe(mount: Mount | undefined): string {
  if (!mount) return 'nothing is mounted there';
  if (mount.Type === 'bind') return `${code(mount.Source)} is mounted there`;
  if (isAnonymousVolume(mount.Name ?? '')) return 'an anonymous volume is mounted there';
  return `${mount.Name ? `the volume ${code(mount.Name)}` : `a ${code(mount.Type)} mount`} is there`;
}

function hasBind(there: Mount | undefined, name: string, source: string, at: string): Outcome {
  if (there?.Type === 'bind' && posix.resolve('/', there.Source) === source) return PASS;
  const bareName = there?.Type === 'volume' && !isAnonymousVolume(there.Name ?? '');
  const advice = 'A bare name before the colon means a volume. Start a path with `./` or `/`.';
  return fail(
    `${code(name)} to have ${code(source)} at ${code(at)}`,
    describe(there),
    bareName ? { id: 'volume-instead-of-bind', advice } : undefined,
  );
}

function hasVolume(container: Container, there: Mount | undefined, name: string, volume: string, at: string): Outcome {
  if (there?.Type === 'volume' && there.Name === volume) return PASS;
  const expected = `${code(name)} to have the volume ${code(volume)} at ${code(at)}`;
  const option = code(`-v ${volume}:${at}`);
  const recreate = name.includes('/')
    ? "Change the service's `volumes:`, and run `docker compose up -d` again."
    : `Mounts are fixed when a container is made: remove it, and run it again with ${option}.`;

  const elsewhere = container.Mounts.find(({ Name }) => Name === volume);
  if (elsewhere)
    return fail(expected, `it is mounted at ${code(elsewhere.Destination)}`, {
      id: 'wrong-mount-path',
      advice: recreate,
    });
  if (there?.Type === 'bind') {
    return fail(expected, describe(there), {
      id: 'bind-instead-of-volume',
      advice: `A source that starts with \`/\` or \`.\` makes a bind mount. A bare name makes a volume: ${option}.`,
    });
  }
  if (isAnonymousVolume(there?.Name ?? '')) {
    return fail(expected, describe(there), {
      id: 'anonymous-volume',
      advice: `With no name before the path, Docker makes a new volume each time. Name it: ${option}.`,
    });
  }
  return fail(expected, describe(there), { id: there ? 'other-volume' : 'no-mount', advice: recreate });
}
