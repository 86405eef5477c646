import { defineCheck } from '../check.ts';
import { absolutePathSchema, containerSchema } from '../fields.ts';
import { isAnonymousVolume } from '../inspection.ts';
import { noSuchContainer } from '../mistakes/containers.ts';
import { code, fail, PASS } from '../outcome.ts';
import { withIdleContainer } from '../probes/clone.ts';
import { readContainerFile } from '../probes/container-file.ts';

// Enough to tell one file from another.
const COMPARED_BYTES = 64 * 1024;

export const survivesCheck = defineCheck({
  kind: 'survives',
  fields: {
    container: containerSchema,
    path: absolutePathSchema.describe('A file that the app has written, and does not keep rewriting.'),
  },
  watches: ({ container }) => [{ container }],
  about: ({ container }) => [container],
  async run({ container: name, path }, inspection) {
    const { engine } = inspection;
    const container = await inspection.container(name);
    if (!container) return noSuchContainer(inspection, name);
    const expected = `${code(path)} to survive when ${code(name)} is removed and made again`;
    const found = 'a new container with the same options does not have it';
    // The engine's archive does not see into a tmpfs.
    const inMemory = [
      ...Object.keys(container.HostConfig.Tmpfs ?? {}),
      ...container.Mounts.filter(({ Type }) => Type === 'tmpfs').map(({ Destination }) => Destination),
    ].some((folder) => path.startsWith(`${folder}/`));
    if (inMemory) {
      return fail(expected, found, {
        id: 'kept-in-memory',
        advice: 'It is in a tmpfs, which is emptied whenever the container stops.',
      });
    }
    const now = await readContainerFile(engine, container.Id, path, COMPARED_BYTES);
    if (now.kind !== 'file') return fail(expected, 'there is no such file yet');

    // A twin has the options that the learner gave, so their own container is left alone.
    const { Binds, Mounts } = container.HostConfig;
    const VolumesFrom = container.HostConfig.VolumesFrom as string[] | undefined;
    const named = ({ Source }: { Source?: string }): boolean => !isAnonymousVolume(Source ?? '');
    const HostConfig = { Binds, VolumesFrom, Mounts: Mounts?.filter(named) };
    const later = await withIdleContainer(engine, { Image: container.Image, Cmd: ['none'], HostConfig }, (id) =>
      readContainerFile(engine, id, path, COMPARED_BYTES),
    );
    if (later.kind === 'file' && later.content.equals(now.content)) return PASS;

    const [mount] = container.Mounts.filter(({ Destination }) => path.startsWith(`${Destination}/`)).sort(
      (a, b) => b.Destination.length - a.Destination.length,
    );
    return mount?.Type === 'volume'
      ? fail(expected, found, {
          id: 'anonymous-volume',
          advice: `${code(mount.Destination)} is an anonymous volume, and each new container gets another. Mount a named volume at exactly that path.`,
        })
      : fail(expected, found, {
          id: 'written-outside-volume',
          advice:
            "It is in the container's writable layer, which goes when the container does. Mount a named volume on its folder.",
        });
  },
});
