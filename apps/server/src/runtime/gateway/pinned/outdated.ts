import type { Material } from '../../images/added/material.ts';
import { pinsByKey } from './pins-folder.ts';

/**
 * The gateway has one answer for each request. If a package list or a tag has changed since other material was added,
 * that material's builds may now ask for versions that were never fetched.
 */
export function outdatedIn(list: Material[]): Material[] {
  const served = pinsByKey(list);
  return list.filter(
    ({ kind, pins }) => kind !== 'image' && pins.some(({ key, digest }) => served.get(key)?.digest !== digest),
  );
}
