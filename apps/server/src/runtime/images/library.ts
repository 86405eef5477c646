import type Docker from 'dockerode';
import { messageOf } from '../../common/errors.ts';
import type { Setup } from '../engine/setup.ts';
import { MaterialFolder } from './added/material-folder.ts';
import { sharedImagesIn } from './added/shared-images.ts';
import { doOnce, type BuildHost } from './build-once.ts';
import { hasImage } from './build.ts';
import { namesIn, storeWith, type Catalogue, type CatalogueImage, type LayerStore, type Recipe } from './catalogue.ts';
import type { CourseAssets } from './course-assets.ts';
import { unknownImage } from './course-images.ts';
import { ensureImages, type ProgressRange } from './ensure-images.ts';
import { markInUse, recordInstallation } from './in-use.ts';
import { fill, isFilled, type WithStoreFiller } from './layer-store.ts';

// In a first run, the engine and the base image come before the builds.
const FIRST_RUN_BUILDS: ProgressRange = [0.35, 0.9];
const HEAVY_BUILDS: ProgressRange = [0.1, 0.85];

/** Among the names of images, this stands for all that `slipway images add --shared` has added. */
const SHARED = 'added images';

/** Takes a store that is ready on this engine to the others that run sandboxes. */
type CopyToNodes = (store: LayerStore, setup: Setup) => Promise<void>;

const namesOf = ({ images, added }: LayerStore): string[] => [
  ...images.map(({ name }) => name),
  ...(added ? [SHARED] : []),
];

/** The course's images on one engine, and which of them a new sandbox gets. */
export class ImageLibrary {
  readonly catalogue: Catalogue;
  readonly #buildHost: BuildHost;
  readonly #withStoreFiller: WithStoreFiller;
  readonly #copyToNodes: CopyToNodes | undefined;
  #store: LayerStore;
  /** The catalogue's full store, with the added images that are shared. */
  #full: LayerStore;
  #hasPackages = false;

  constructor(buildHost: BuildHost, catalogue: Catalogue, withStoreFiller: WithStoreFiller, copyToNodes?: CopyToNodes) {
    this.#copyToNodes = copyToNodes;
    this.catalogue = catalogue;
    this.#buildHost = buildHost;
    this.#withStoreFiller = withStoreFiller;
    this.#store = catalogue.core;
    this.#full = catalogue.full;
  }

  get docker(): Docker {
    return this.#buildHost.docker;
  }

  /** The layer store that a new sandbox mounts. */
  get volume(): string {
    return this.#store.volume;
  }

  /** All that `provide` accepts. */
  get names(): string[] {
    return [...namesOf(this.#full), this.catalogue.packages.name];
  }

  /** Makes what any sandbox needs, and no more. The fullest store that is there is used. */
  async open(setup: Setup): Promise<void> {
    const { core, full, packages } = this.catalogue;
    const { cacheDir } = this.#buildHost;
    const shared = await sharedImagesIn(new MaterialFolder(cacheDir)).catch((error: unknown) => {
      setup.step(`${messageOf(error)} Continuing without the added material`);
      return [];
    });
    this.#full = storeWith(full, shared);
    await markInUse(
      cacheDir,
      [...namesIn(this.catalogue).filter((name) => name !== full.volume), this.#full.volume],
      setup.signal,
    );
    await recordInstallation(this.docker, this.catalogue);

    this.#store = core;
    if (await isFilled(this.#buildHost, this.#full)) this.#store = this.#full;
    else if (this.#full !== full) {
      await markInUse(cacheDir, [full.volume], setup.signal);
      if (await isFilled(this.#buildHost, full)) this.#store = full;
    }
    this.#hasPackages = await hasImage(this.docker, packages.tag);
    await this.#ensureStore(this.#store, [], setup, FIRST_RUN_BUILDS);
  }

  /** Those of the names that are not ready yet. */
  lacking(names: readonly string[]): string[] {
    const ready = namesOf(this.#store);
    if (this.#hasPackages) ready.push(this.catalogue.packages.name);
    return names.filter((name) => !ready.includes(name));
  }

  /** Afterwards, new sandboxes have these images. Heavy ones come all together, and with the packages. */
  async provide(names: readonly string[], setup: Setup): Promise<void> {
    const [full, { packages }] = [this.#full, this.catalogue];
    const lacking = this.lacking(names);
    const unknown = lacking.find((name) => !this.names.includes(name));
    if (unknown !== undefined) throw unknownImage(unknown);
    if (lacking.length === 0) return;
    if (lacking.every((name) => name === packages.name)) {
      await ensureImages(this.#buildHost, [packages], setup, [0, 0]);
    } else {
      await this.#ensureStore(full, [packages], setup, HEAVY_BUILDS);
      this.#store = full;
    }
    this.#hasPackages = true;
  }

  /** `setup` is for the builds that start when an asset is first asked for. */
  assets(setup: Setup): CourseAssets {
    const image = async (name: string): Promise<string> => {
      const recipe = this.#recipeOf(name);
      await ensureImages(this.#buildHost, [recipe], setup, [0, 0]);
      return recipe.tag;
    };
    return {
      docker: this.docker,
      tagsOf: (name) => this.#catalogued(name)?.knownTags ?? [],
      image,
      packages: () => image(this.catalogue.packages.name),
      hasPackages: () => hasImage(this.docker, this.catalogue.packages.tag),
    };
  }

  #catalogued(name: string): CatalogueImage | undefined {
    return this.catalogue.full.images.find((image) => image.name === name);
  }

  #recipeOf(name: string): Recipe {
    const { packages } = this.catalogue;
    const recipe = name === packages.name ? packages : this.#catalogued(name);
    if (!recipe) throw unknownImage(name);
    return recipe;
  }

  async #ensureStore(store: LayerStore, extras: Recipe[], setup: Setup, range: ProgressRange): Promise<void> {
    const buildHost = this.#buildHost;
    const isDone = (): Promise<boolean> => isFilled(buildHost, store);
    // The sandbox image is first, as it takes about as long as all the core images together.
    await ensureImages(
      buildHost,
      [this.catalogue.sandbox, ...((await isDone()) ? [] : store.images), ...extras],
      setup,
      range,
    );
    const run = (): Promise<void> => {
      setup.step(
        `Unpacking the course images${store.added ? ' and the added ones' : ''} for all sandboxes to share`,
        range[1],
      );
      return fill(buildHost, store, this.#withStoreFiller, setup);
    };
    await doOnce(buildHost, { key: store.volume, title: 'the shared layers', isDone, run }, setup);
    await this.#copyToNodes?.(store, setup);
  }
}
