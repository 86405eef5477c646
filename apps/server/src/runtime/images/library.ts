import type Docker from 'dockerode';
import type { Setup } from '../engine/setup.ts';
import { doOnce, type BuildHost } from './build-once.ts';
import { hasImage } from './build.ts';
import type { Catalogue, LayerStore, Recipe, CatalogueImage } from './catalogue.ts';
import type { CourseAssets } from './course-assets.ts';
import { unknownImage } from './course-images.ts';
import { ensureImages, type ProgressRange } from './ensure-images.ts';
import { fill, isFilled, type WithStoreFiller } from './layer-store.ts';

// In a first run, the engine and the base image come before the builds.
const FIRST_RUN_BUILDS: ProgressRange = [0.35, 0.9];
const HEAVY_BUILDS: ProgressRange = [0.1, 0.85];

/** Takes a store that is ready on this engine to the others that run sandboxes. */
type CopyToNodes = (store: LayerStore, setup: Setup) => Promise<void>;

/** The course's images on one engine, and which of them a new sandbox gets. */
export class ImageLibrary {
  readonly catalogue: Catalogue;
  readonly #buildHost: BuildHost;
  readonly #withStoreFiller: WithStoreFiller;
  readonly #copyToNodes: CopyToNodes | undefined;
  #store: LayerStore;
  #hasPackages = false;

  constructor(buildHost: BuildHost, catalogue: Catalogue, withStoreFiller: WithStoreFiller, copyToNodes?: CopyToNodes) {
    this.#copyToNodes = copyToNodes;
    this.catalogue = catalogue;
    this.#buildHost = buildHost;
    this.#withStoreFiller = withStoreFiller;
    this.#store = catalogue.core;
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
    const { full, packages } = this.catalogue;
    return [...full.images, packages].map(({ name }) => name);
  }

  /** Makes what any sandbox needs, and no more. The full store is used if it is there. */
  async open(setup: Setup): Promise<void> {
    const { core, full, packages } = this.catalogue;
    this.#store = (await isFilled(this.#buildHost, full)) ? full : core;
    this.#hasPackages = await hasImage(this.docker, packages.tag);
    await this.#ensureStore(this.#store, [], setup, FIRST_RUN_BUILDS);
  }

  /** Those of the names that are not ready yet. */
  lacking(names: readonly string[]): string[] {
    const ready = this.#store.images.map(({ name }) => name);
    if (this.#hasPackages) ready.push(this.catalogue.packages.name);
    return names.filter((name) => !ready.includes(name));
  }

  /** Afterwards, new sandboxes have these images. Heavy ones come all together, and with the packages. */
  async provide(names: readonly string[], setup: Setup): Promise<void> {
    const { full, packages } = this.catalogue;
    const lacking = this.lacking(names).map((name) => this.#recipeOf(name));
    if (lacking.length === 0) return;
    if (lacking.every((recipe) => recipe === packages)) {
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
      setup.step('Unpacking the course images for all sandboxes to share', range[1]);
      return fill(buildHost, store, this.#withStoreFiller, setup);
    };
    await doOnce(buildHost, { key: store.volume, title: 'the shared layers', isDone, run }, setup);
    await this.#copyToNodes?.(store, setup);
  }
}
