// What the commands that add, list and remove material have in common.

import { isDeepStrictEqual } from 'node:util';
import { counted } from '../common/text/counted.ts';
import type { Setup } from '../runtime/engine/setup.ts';
import { outdatedIn } from '../runtime/gateway/pinned/outdated.ts';
import type { SandboxHost } from '../runtime/hosts/host.ts';
import type { MaterialFolder } from '../runtime/images/added/material-folder.ts';
import { digestsOf, type Material } from '../runtime/images/added/material.ts';
import { sharedImagesIn } from '../runtime/images/added/shared-images.ts';
import { note, shown } from './command.ts';

export const RESTART_TO_SHARE =
  'The shared layers have changed. If a server is running, restart it, so that its new sandboxes get them.';

/** What `--json` prints of material. */
export interface Summary extends Pick<Material, 'kind' | 'name' | 'addedAt' | 'shared' | 'complete'> {
  images: string[];
  files: number;
  bytes: number;
}

export async function summaryOf(material: Material, folder: MaterialFolder): Promise<Summary> {
  const { kind, name, addedAt, shared, complete } = material;
  const digests = digestsOf([material]);
  const images = material.images.map(({ reference }) => reference).sort();
  return { kind, name, addedAt, shared, complete, images, files: digests.size, bytes: await folder.bytesOf(digests) };
}

export const shownName = ({ kind, name }: Pick<Material, 'kind' | 'name'>): string =>
  kind === 'image' ? name : shown(name);

export function bytesText(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${String(Math.round(bytes / 1e6))} MB` : `${String(Math.ceil(bytes / 1e3))} kB`;
}

export function summaryText(summary: Summary): string {
  const { kind, images, files, bytes, shared, complete } = summary;
  const facts = [`${bytesText(bytes)} in ${counted(files, 'file')}`, shared && 'shared', !complete && 'incomplete'];
  const line = `${shownName(summary)} (${facts.filter(Boolean).join(', ')})`;
  return kind === 'image' || images.length === 0 ? line : `${line}\n  Images: ${images.join(', ')}`;
}

export const outdatedWarnings = (list: Material[]): string[] =>
  outdatedIn(list).map(
    (material) =>
      `${shownName(material)} was fetched with an older package list or image than the one that is pinned now, so it may not build offline. Add it again.`,
  );

/** Gives a function that tells whether the shared images have changed since now. */
export async function sharingChanges(folder: MaterialFolder): Promise<() => Promise<boolean>> {
  const before = await sharedImagesIn(folder);
  return async () => !isDeepStrictEqual(before, await sharedImagesIn(folder));
}

/** Unpacks the shared layers for the material as it is now. */
export async function updateSharedLayers(host: SandboxHost, setup: Setup): Promise<void> {
  await host.images.open(setup);
  await host.provide(host.images.names);
  note(RESTART_TO_SHARE);
}
