import type { Settings } from '../../../common/settings/schema.ts';
import { MaterialFolder } from '../../images/added/material-folder.ts';
import { digestsOf, type Material, type Pin } from '../../images/added/material.ts';
import type { Pins } from '../upstream/pins.ts';

/** Of two answers to one request, the later material's is used. */
export const pinsByKey = (list: Material[]): Map<string, Pin> =>
  new Map(list.flatMap(({ pins }) => pins.map((pin) => [pin.key, pin])));

/** What has been pinned in a cache folder, including what is pinned while this process runs. */
export function openPins({ cacheDir }: Pick<Settings, 'cacheDir'>): Pins {
  const folder = new MaterialFolder(cacheDir);
  let known: { list: Material[]; pins: Map<string, Pin> } | undefined;

  return {
    async find(key) {
      // A damaged list must not stop the downloads of a whole room. Each `slipway images` command reports it.
      const list = await folder.list().catch(() => []);
      if (known?.list !== list) known = { list, pins: pinsByKey(list) };
      const pin = known.pins.get(key);
      const blob = pin && (await folder.file(pin.digest));
      return blob && { blob, url: pin.url };
    },
    blob: (digest) => folder.file(digest),
    digests: async () => [...digestsOf(await folder.list().catch(() => []))],
  };
}
