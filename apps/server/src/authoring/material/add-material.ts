import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Setup } from '../../runtime/engine/setup.ts';
import { imagesAmong, type PinRecorder } from '../../runtime/gateway/pinned/recorder.ts';
import type { SandboxHost } from '../../runtime/hosts/host.ts';
import { withSandbox } from '../../runtime/hosts/reaper.ts';
import type { MaterialFolder } from '../../runtime/images/added/material-folder.ts';
import { withMaterial, type Material } from '../../runtime/images/added/material.ts';
import { fetchInput, type Shortfall } from './fetch-input.ts';
import { Fetcher } from './fetcher.ts';
import type { Input } from './read-input.ts';

// A large course on a slow link can take a night.
const SANDBOX_SECONDS = 24 * 3600;

export interface AddOptions {
  /** Its gateway has `recorder` as its pins. */
  host: SandboxHost;
  recorder: PinRecorder;
  folder: MaterialFolder;
  setup: Setup;
  /** Undefined leaves material that was added before as it is. */
  shared: boolean | undefined;
}

export interface Outcome extends Shortfall {
  input: Input;
  /** Undefined if nothing was pinned for it. */
  material?: Material;
}

/** After a failure, what worked before must still work, so its answers win over the new ones. */
function merged(earlier: Material, fresh: Material): Material {
  const unique = <T>(items: T[], keyOf: (item: T) => string): T[] => [
    ...new Map(items.map((item) => [keyOf(item), item])).values(),
  ];
  return {
    ...fresh,
    pins: unique([...fresh.pins, ...earlier.pins], ({ key }) => key),
    images: unique([...fresh.images, ...earlier.images], ({ reference }) => reference),
    // An image's name cannot have changed since, as a file can.
    complete: earlier.complete && earlier.kind === 'image',
  };
}

async function addOne(input: Input, options: AddOptions): Promise<Outcome> {
  const { host, recorder, folder, setup } = options;
  const { signal } = setup;
  await recorder.begin();
  const { pulled, problems, warnings } = await withSandbox(
    host.driver,
    { signal, seconds: SANDBOX_SECONDS },
    async (sandbox) => {
      const fetcher = new Fetcher(sandbox, { ...setup, assets: host.assets });
      const shortfall = await fetchInput(input, fetcher).catch((error: unknown): Shortfall => {
        signal.throwIfAborted();
        if (!(error instanceof SlipwayError)) throw error;
        return { problems: [...fetcher.failures.map(({ message }) => message), messageOf(error)], warnings: [] };
      });
      return { ...shortfall, pulled: fetcher.pulled };
    },
  );

  const pins = await recorder.end();
  const images = await imagesAmong(pins, pulled, folder);
  for (const reference of pulled.keys())
    if (!images.some((image) => image.reference === reference))
      problems.push(`${reference} was pulled, but not all of it came through the gateway's cache. Add it by itself.`);

  const list = await folder.list();
  const earlier = list.find(({ name }) => name === input.name);
  const complete = problems.length === 0;
  if (!earlier && pins.length === 0) return { input, problems, warnings };
  const shared = options.shared ?? earlier?.shared ?? false;
  const fresh = { ...input, pins, images, shared, complete, loaded: false, addedAt: new Date().toISOString() };
  const material = earlier && !complete ? merged(earlier, fresh) : fresh;
  await folder.write(withMaterial(list, [material]));
  return { input, material, problems, warnings };
}

/** Each has a sandbox of its own, and is pinned as soon as it is done. What was added before is fetched again. */
export function addMaterial(inputs: Input[], options: AddOptions): Promise<Outcome[]> {
  const { folder, setup } = options;
  return folder.changing(setup, async () => {
    const outcomes: Outcome[] = [];
    for (const input of inputs) outcomes.push(await addOne(input, options));
    await folder.removeUnneededFiles();
    return outcomes;
  });
}
