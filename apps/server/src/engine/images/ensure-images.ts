import { join } from 'node:path';
import type Docker from 'dockerode';
import { SlipwayError, unlessMissing } from '../../errors.ts';
import type { Sandbox } from '../../sandbox/driver.ts';
import { mustRun } from '../../sandbox/commands.ts';
import { withFileLock } from '../../store/file-lock.ts';
import type { Setup } from '../setup.ts';
import { ensureBaseImage } from './base-image.ts';
import { buildImage, CACHE_LABEL, hasImage } from './build.ts';
import type { Catalogue, NamedBuild } from './catalogue.ts';

/** Runs `work` in a sandbox whose engine keeps its data in the layer store, and then removes that sandbox. */
export type WithStoreFiller = (work: (sandbox: Sandbox) => Promise<void>) => Promise<void>;

// Unpacking a few hundred megabytes takes seconds here, and minutes on a slow disk or a remote engine.
const LOAD_TIMEOUT_MS = 15 * 60_000;

/** Builds whatever the engine lacks. Each finished step is kept, so an interrupted run resumes. */
export async function ensureImages(
  docker: Docker,
  catalogue: Catalogue,
  cacheDir: string,
  withStoreFiller: WithStoreFiller,
  setup: Setup,
): Promise<void> {
  if (await isComplete(docker, catalogue)) return;
  const onWait = (): void => {
    setup.step('Waiting for another Slipway process to finish building the images');
  };
  await withFileLock(
    join(cacheDir, 'images.lock'),
    async () => {
      if (await isComplete(docker, catalogue)) return;
      await ensureBaseImage(docker, cacheDir, setup);
      await buildAll(docker, catalogue, setup);
      await fillLayerStore(docker, catalogue, withStoreFiller, setup);
    },
    { signal: setup.signal, onWait },
  );
}

// A volume's labels cannot change, so an extra tag on the sandbox image records that the store was filled to the end.
const filledMark = ({ layerStore }: Catalogue): string => `slipway/sandbox:${layerStore}`;

export async function isComplete(docker: Docker, catalogue: Catalogue): Promise<boolean> {
  const volume = await unlessMissing(docker.getVolume(catalogue.layerStore).inspect());
  // After a prune, starting a sandbox makes the volume again, empty and without labels.
  const labels = volume?.Labels ?? {};
  return (
    CACHE_LABEL in labels && (await hasImage(docker, filledMark(catalogue))) && hasImage(docker, catalogue.sandbox.tag)
  );
}

async function buildAll(docker: Docker, { sandbox, course }: Catalogue, setup: Setup): Promise<void> {
  let started = 0;
  const buildInTurn = async (builds: NamedBuild[]): Promise<void> => {
    for (const build of builds) {
      if (await hasImage(docker, build.tag)) continue;
      setup.step(`Building the ${build.name} image`, 0.35 + (0.5 * started++) / (course.length + 1));
      await buildImage(docker, build, setup.signal);
    }
  };
  // The sandbox image takes about as long as all the others together.
  for (const result of await Promise.allSettled([buildInTurn([sandbox]), buildInTurn(course)])) {
    if (result.status === 'rejected') throw result.reason;
  }
}

async function fillLayerStore(
  docker: Docker,
  catalogue: Catalogue,
  withStoreFiller: WithStoreFiller,
  setup: Setup,
): Promise<void> {
  setup.step('Unpacking the course images for all sandboxes to share', 0.9);
  await unlessMissing(docker.getImage(filledMark(catalogue)).remove({ noprune: true }));
  const [user] = await docker.listContainers({ all: true, filters: { volume: [catalogue.layerStore] } });
  if (user) {
    throw new SlipwayError(
      `The shared layers must be unpacked again, but a container of another or an earlier Slipway uses them. ` +
        `Stop that Slipway, or run \`docker rm -f ${user.Id.slice(0, 12)}\` on its engine.`,
    );
  }
  await unlessMissing(docker.getVolume(catalogue.layerStore).remove());
  await docker.createVolume({ Name: catalogue.layerStore, Labels: { [CACHE_LABEL]: 'true' } });

  await withStoreFiller(async (sandbox) => {
    const limits = { timeoutMs: LOAD_TIMEOUT_MS, signal: setup.signal };
    for (const { name, tag } of catalogue.course) {
      await mustRun(sandbox, ['docker', 'load'], { ...limits, input: await docker.getImage(tag).get() });
      await mustRun(sandbox, ['docker', 'tag', tag, name], limits);
      await mustRun(sandbox, ['docker', 'rmi', tag], limits);
    }
    await mustRun(sandbox, ['systemctl', 'stop', 'docker'], limits);
  });
  await docker.getImage(catalogue.sandbox.tag).tag({ repo: 'slipway/sandbox', tag: catalogue.layerStore });
}
