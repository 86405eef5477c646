import type Docker from 'dockerode';
import { unlessMissing } from '../errors.ts';
import type { Sandbox } from '../sandbox/driver.ts';
import { PROBE_LABEL, type LearnerEngine } from '../sandbox/learner-engine.ts';

export type Container = Docker.ContainerInspectInfo;

/** Image ids by tag, as they were when the learner got the sandbox. */
export type StartingImages = Record<string, string>;

/** What is graded. */
export interface Subject {
  sandbox: Sandbox;
  engine: LearnerEngine;
  startingImages: StartingImages;
}

export const nameOf = (container: Container): string => container.Name.replace(/^\//, '');

export const withTag = (image: string): string => (/:[^/]+$/.test(image) ? image : `${image}:latest`);

export const isAnonymousVolume = (name: string): boolean => /^[0-9a-f]{64}$/.test(name);

export async function listTags(engine: LearnerEngine): Promise<StartingImages> {
  const images = await engine.api.listImages();
  return Object.fromEntries(images.flatMap(({ Id, RepoTags }) => (RepoTags ?? []).map((tag) => [tag, Id])));
}

/** One look at a learner's engine. The checks of one grading share it, and so ask each question once. */
export class Inspection implements Subject {
  readonly sandbox: Sandbox;
  readonly engine: LearnerEngine;
  readonly startingImages: StartingImages;
  readonly #answers = new Map<string, Promise<unknown>>();

  constructor({ sandbox, engine, startingImages }: Subject) {
    this.sandbox = sandbox;
    this.engine = engine;
    this.startingImages = startingImages;
  }

  /** The learner's containers, running or not, newest first. */
  containers(): Promise<Docker.ContainerInfo[]> {
    return this.#once('containers', async () => {
      const all = await this.engine.api.listContainers({ all: true });
      return all.filter(({ Labels }) => !(PROBE_LABEL in Labels));
    });
  }

  /** By its exact name. The engine alone would also take the name for the start of an id, as with `cafe`. */
  async container(name: string): Promise<Container | undefined> {
    const container = await this.containerById(name);
    return container && nameOf(container) === name ? container : undefined;
  }

  containerById(id: string): Promise<Container | undefined> {
    return this.#once(`container ${id}`, () =>
      unlessMissing(this.engine.api.getContainer(encodeURIComponent(id)).inspect()),
    );
  }

  image(name: string): Promise<Docker.ImageInspectInfo | undefined> {
    return this.#once(`image ${name}`, () => unlessMissing(this.engine.api.getImage(withTag(name)).inspect()));
  }

  tags(): Promise<StartingImages> {
    return this.#once('tags', () => listTags(this.engine));
  }

  volumes(): Promise<Docker.VolumeInspectInfo[]> {
    return this.#once('volumes', async () => (await this.engine.api.listVolumes()).Volumes);
  }

  #once<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!this.#answers.has(key)) this.#answers.set(key, ask());
    return this.#answers.get(key) as Promise<T>;
  }
}
