import { SlipwayError, unlessMissing } from '../../common/errors.ts';
import type { Setup } from '../engine/setup.ts';
import { mustRun } from '../sandbox/commands.ts';
import { SLEEPING_LABEL, type Sandbox } from '../sandbox/driver.ts';
import { archiveToLoad } from './added/shared-images.ts';
import type { BuildHost } from './build-once.ts';
import { CACHE_LABEL, exportImages, hasImage } from './build.ts';
import type { LayerStore } from './catalogue.ts';

/** Runs `work` in a sandbox whose engine keeps its data in this volume, and then removes that sandbox. */
export type WithStoreFiller = (
  volume: string,
  signal: AbortSignal,
  work: (sandbox: Sandbox) => Promise<void>,
) => Promise<void>;

// Unpacking a gigabyte takes under a minute here, and many on a slow disk or a remote engine.
const LOAD_TIMEOUT_MS = 30 * 60_000;

// A volume's labels cannot change, so an extra tag on one of its images records that a store was filled to the end.
const MARK_REPOSITORY = 'slipway/filled';
export const filledMark = ({ volume }: Pick<LayerStore, 'volume'>): string => `${MARK_REPOSITORY}:${volume}`;

export async function isFilled({ docker }: BuildHost, store: LayerStore): Promise<boolean> {
  const volume = await unlessMissing(docker.getVolume(store.volume).inspect());
  // After a prune, starting a sandbox makes the volume again, empty and without labels.
  return CACHE_LABEL in (volume?.Labels ?? {}) && hasImage(docker, filledMark(store));
}

/** Fills a store from nothing. The engine must have the sandbox's image, and the store's unless they come `from` another. */
export async function fill(
  { docker, databaseUrl }: BuildHost,
  store: LayerStore,
  withStoreFiller: WithStoreFiller,
  { signal }: Setup,
  { from = docker, markOn = store.images[0]?.tag ?? '' } = {},
): Promise<void> {
  const { volume, images, added } = store;
  await unlessMissing(docker.getImage(filledMark(store)).remove({ noprune: true }));
  const users = await docker.listContainers({ all: true, filters: { volume: [volume] } });
  // Under the database's lock, one that writes there is the filler of a server that has died. A sleeping sandbox could
  // not wake with the new layers, which get other names.
  const stale = users.filter(
    ({ Mounts, Labels }) =>
      SLEEPING_LABEL in Labels || (databaseUrl !== undefined && Mounts.some(({ Name, RW }) => Name === volume && RW)),
  );
  for (const { Id } of stale) await unlessMissing(docker.getContainer(Id).remove({ force: true, v: true }));
  const user = users.find((other) => !stale.includes(other));
  if (user) {
    throw new SlipwayError(
      `The shared layers must be unpacked again, but a container of another or an earlier Slipway uses them. ` +
        `Stop that Slipway, or run \`docker rm -f ${user.Id.slice(0, 12)}\` on its engine.`,
    );
  }
  await unlessMissing(docker.getVolume(volume).remove());
  await docker.createVolume({ Name: volume, Labels: { [CACHE_LABEL]: 'true' } });

  const hostTags = images.map(({ tag }) => tag);
  await withStoreFiller(volume, signal, async (sandbox) => {
    const limits = { timeoutMs: LOAD_TIMEOUT_MS, signal };
    // One archive holds each shared layer once.
    await mustRun(sandbox, ['docker', 'load'], { ...limits, input: await exportImages(from, hostTags, signal) });
    for (const { name, tag, sandboxTags } of images) {
      for (const sandboxTag of sandboxTags)
        await mustRun(sandbox, ['docker', 'tag', tag, `${name}:${sandboxTag}`], limits);
    }
    await mustRun(sandbox, ['docker', 'rmi', ...hostTags], limits);
    if (added) await mustRun(sandbox, ['docker', 'load'], { ...limits, input: archiveToLoad(added) });
    await mustRun(sandbox, ['systemctl', 'stop', 'docker'], limits);
  });
  await docker.getImage(markOn).tag({ repo: MARK_REPOSITORY, tag: volume });
}
