import type Docker from 'dockerode';
import { withFileLock } from '../../common/file-lock.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Setup } from '../../runtime/engine/setup.ts';
import { MaterialFolder } from '../../runtime/images/added/material-folder.ts';
import { sharedImagesIn } from '../../runtime/images/added/shared-images.ts';
import { namesIn, readCatalogue, storeWith } from '../../runtime/images/catalogue.ts';
import { isBuilding, namesInUse, pruningLock } from '../../runtime/images/in-use.ts';
import { exportLeftovers, materialLeftovers, ownImageLeftovers } from './cache-leftovers.ts';
import { surveyEngine } from './engine-leftovers.ts';
import type { Leftover } from './leftover.ts';

export interface PruneOptions {
  dryRun: boolean;
  /** Also remove what other installations and other courses would need when they next start. */
  all: boolean;
}

export interface PruneReport {
  removed: Omit<Leftover, 'remove'>[];
  kept: string[];
  freedBytes: number;
}

type Place = Pick<Settings, 'cacheDir' | 'lessons'>;

/** With either kind of image, since `--images` may be a flag of the server alone. */
async function neededByThisVersion(folder: MaterialFolder): Promise<string[]> {
  const shared = await sharedImagesIn(folder);
  const catalogues = await Promise.all([readCatalogue('course'), readCatalogue('official')]);
  return catalogues.flatMap((catalogue) => [...namesIn(catalogue), storeWith(catalogue.full, shared).volume]);
}

/** Removes what nothing needs any more from an engine and a cache folder. It is safe beside a running server. */
export function prune(
  docker: Docker,
  { cacheDir, lessons }: Place,
  { dryRun, all }: PruneOptions,
  setup: Setup,
): Promise<PruneReport> {
  const folder = new MaterialFolder(cacheDir);
  const report: PruneReport = { removed: [], kept: [], freedBytes: 0 };

  async function remove(leftovers: Leftover[]): Promise<void> {
    for (const leftover of leftovers) {
      setup.signal.throwIfAborted();
      const { kind, name, bytes } = leftover;
      if (!dryRun && !(await leftover.remove())) continue;
      report.removed.push({ kind, name, bytes });
      report.freedBytes += bytes;
    }
  }

  async function pruneEngine(): Promise<void> {
    if (await isBuilding(cacheDir)) {
      report.kept.push(
        'All images and shared layers stay, because Slipway is building some. Try again when it has finished.',
      );
      return;
    }
    const inUse = await namesInUse(cacheDir);
    const survey = await surveyEngine(docker, [...(await neededByThisVersion(folder)), ...inUse], all);
    report.kept.push(...survey.kept);
    await remove(survey.leftovers);
    await remove(await exportLeftovers(cacheDir, survey.imageIds, inUse.length === 0 && !survey.hasRunningSandboxes));
  }

  return folder.changing(setup, async () => {
    // Before any material goes, so that a dry run reports the same as a real one.
    await withFileLock(pruningLock(cacheDir), pruneEngine, { signal: setup.signal });
    const added = (await folder.list()).flatMap(({ kind, name }) => (kind === 'lessons' ? name : []));
    await remove(await ownImageLeftovers(cacheDir, [lessons, ...added], all));
    await remove(await materialLeftovers(folder));
    return report;
  });
}
