import { lstat } from 'node:fs/promises';
import { hostname } from 'node:os';
import type Docker from 'dockerode';
import { codeOf, statusOf, unlessMissing } from '../../common/errors.ts';
import { INSTANCE_LABEL } from '../../runtime/hosts/docker/lifecycle.ts';
import { CACHE_LABEL } from '../../runtime/images/build.ts';
import { installationFolder, listInstallations, type InstallationNeeds } from '../../runtime/images/in-use.ts';
import { filledMark } from '../../runtime/images/layer-store.ts';
import { bytesFreedBy } from './image-sizes.ts';
import type { Leftover } from './leftover.ts';

const OWN_TAG = /^slipway\/[a-z-]+:(slipway-layers-)?[0-9a-f]{16}$/;
const STORE = /^slipway-layers-[0-9a-f]{16}$/;
// A build that was interrupted resumes from such an image, and one with another cache folder may still be running.
const UNTAGGED_KEPT_SECONDS = 24 * 3600;

interface DiskUse {
  Volumes: { Name: string; UsageData?: { Size: number } }[] | null;
}

export interface EngineSurvey {
  leftovers: Leftover[];
  /** Why some things stay that could be expected to go. */
  kept: string[];
  /** The ids of the images that stay, and of those that go. */
  imageIds: { kept: string[]; removed: string[] };
  hasRunningSandboxes: boolean;
}

/** A folder that cannot be looked at may well be there. */
async function isGone({ machine, folder }: InstallationNeeds): Promise<boolean> {
  if (machine !== hostname()) return false;
  return lstat(folder).then(
    () => false,
    (error: unknown) => codeOf(error) === 'ENOENT',
  );
}

/** Nothing is forced, so the engine refuses to remove what has come into use meanwhile. */
const unlessInUse = (removal: Promise<unknown>): Promise<boolean> =>
  unlessMissing(removal).then(
    () => true,
    (error: unknown) => {
      if (statusOf(error) !== 409) throw error;
      return false;
    },
  );

const tagsOf = ({ RepoTags }: Docker.ImageInfo): string[] => (RepoTags ?? []).filter((tag) => tag !== '<none>:<none>');

/**
 * Slipway's images and layer stores that nothing needs. `needed` has the names that this version and the running
 * processes need. With `all`, other installations keep only what their sandboxes use.
 */
export async function surveyEngine(docker: Docker, needed: string[], all: boolean): Promise<EngineSurvey> {
  const [installations, containers, images, use] = await Promise.all([
    listInstallations(docker),
    docker.listContainers({ all: true }),
    docker.listImages(),
    docker.df() as Promise<DiskUse>,
  ]);
  const names = new Set(needed);
  const kept: string[] = [];
  const forgotten: InstallationNeeds[] = [];
  for (const other of installations.filter((one) => one.names.some((name) => !needed.includes(name)))) {
    const isThis = other.folder === installationFolder && other.machine === hostname();
    if (all || isThis || (await isGone(other))) {
      forgotten.push(other);
    } else {
      for (const name of other.names) names.add(name);
      kept.push(`The installation in ${other.folder} on ${other.machine} keeps its images. With --all, it loses them.`);
    }
  }

  const running = containers.filter(({ State, Labels }) => State === 'running' && INSTANCE_LABEL in Labels);
  const knownIds = images.filter((image) => tagsOf(image).some((tag) => names.has(tag))).map(({ Id }) => Id);
  const hasRunningSandboxes = running.length > 0;
  if (running.some(({ ImageID }) => !knownIds.includes(ImageID))) {
    // Its server may need any of them, and has left no list.
    kept.push('All images and shared layers stay, because sandboxes of another version are running. Try again later.');
    return { leftovers: [], kept, imageIds: { kept: images.map(({ Id }) => Id), removed: [] }, hasRunningSandboxes };
  }

  const mounted = new Set(containers.flatMap(({ Mounts }) => Mounts.map(({ Name }) => Name)));
  const stores = (use.Volumes ?? []).filter(({ Name }) => STORE.test(Name));
  const oldStores = stores.filter(({ Name }) => !names.has(Name) && !mounted.has(Name));
  const held = stores.filter(({ Name }) => !names.has(Name) && mounted.has(Name));
  if (held.length > 0) kept.push('Some older shared layers stay, because running or sleeping sandboxes use them.');
  // A store that has lost its mark is unpacked again, which ends the sandboxes that sleep on it.
  for (const { Name } of stores.filter((store) => !oldStores.includes(store))) names.add(filledMark({ volume: Name }));

  const inContainers = new Set(containers.map(({ ImageID }) => ImageID));
  const isOldTag = (tag: string): boolean => OWN_TAG.test(tag) && !names.has(tag);
  const isOldStep = ({ Labels, Created }: Docker.ImageInfo): boolean =>
    CACHE_LABEL in ((Labels as Record<string, string> | null) ?? {}) &&
    Date.now() / 1000 - Created > UNTAGGED_KEPT_SECONDS;
  const unused = images.filter(({ Id }) => !inContainers.has(Id));
  const doomed = unused.filter((image) =>
    tagsOf(image).length > 0 ? tagsOf(image).every(isOldTag) : isOldStep(image),
  );
  const imageIds = {
    kept: images.filter((image) => !doomed.includes(image)).map(({ Id }) => Id),
    removed: doomed.map(({ Id }) => Id),
  };
  const sizes = await bytesFreedBy(docker, imageIds);

  const leftovers: Leftover[] = [
    ...oldStores.map(({ Name, UsageData }): Leftover => ({
      kind: 'layers',
      name: Name,
      bytes: Math.max(UsageData?.Size ?? 0, 0),
      async remove(): Promise<boolean> {
        if (!(await unlessInUse(docker.getVolume(Name).remove()))) return false;
        await unlessInUse(docker.getImage(filledMark({ volume: Name })).remove({ noprune: true }));
        return true;
      },
    })),
    // The newest come first, since the engine keeps an image that another is built from.
    ...doomed.map((image): Leftover => ({
      kind: 'image',
      name: tagsOf(image).sort().at(-1) ?? image.Id.slice(7, 19),
      bytes: sizes.get(image.Id) ?? 0,
      async remove(): Promise<boolean> {
        for (const name of tagsOf(image).length > 0 ? tagsOf(image) : [image.Id])
          if (!(await unlessInUse(docker.getImage(name).remove()))) return false;
        return true;
      },
    })),
    ...forgotten.map(({ volume, folder }): Leftover => ({
      kind: 'installation',
      name: folder,
      bytes: 0,
      remove: () => unlessInUse(docker.getVolume(volume).remove()),
    })),
  ];
  return { leftovers, kept: [...new Set(kept)], imageIds, hasRunningSandboxes };
}
