import { randomBytes } from 'node:crypto';
import type Docker from 'dockerode';
import type { NamedMachine } from '#protocol/machines';
import { SlipwayError, unlessMissing } from '../../common/errors.ts';
import { wordFrom } from '../../common/text/word.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { PROBE_LABEL, type LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';

export type Container = Docker.ContainerInspectInfo;

/** Image ids by tag, as they were when the learner got the sandbox. */
export type StartingImages = Record<string, string>;

/** How far the learner has got through the lesson, in one sandbox. */
export interface LessonPosition {
  /** How many stages have started. */
  stages: number;
  /** The ids of the milestone checks that have passed. */
  milestones: string[];
}

export interface Machine extends NamedMachine {
  sandbox: Sandbox;
  engine: LearnerEngine;
  startingImages: StartingImages;
}

/** What is graded: a sandbox, as seen from one of its machines. That is the first, unless something names another. */
export interface GradingTarget extends Omit<Machine, keyof NamedMachine> {
  position: LessonPosition;
  /** All of them, by number. The list changes when the learner adds or removes one in the playground. */
  machines: Machine[];
}

export function machineNamed({ machines }: Pick<GradingTarget, 'machines'>, name: string): Machine {
  const machine = machines.find((other) => other.name === name);
  if (!machine) throw new SlipwayError(`This sandbox has no machine named ${name}.`, 'not-found');
  return machine;
}

/** The same sandbox, as seen from the machine with that name. */
export const targetOn = (target: GradingTarget, name: string | undefined): GradingTarget =>
  name === undefined ? target : { ...machineNamed(target, name), position: target.position, machines: target.machines };

export const nameOf = (container: Container): string => container.Name.replace(/^\//, '');

export const COMPOSE_LABELS = {
  project: 'com.docker.compose.project',
  service: 'com.docker.compose.service',
  oneOff: 'com.docker.compose.oneoff',
  files: 'com.docker.compose.project.config_files',
  folder: 'com.docker.compose.project.working_dir',
  dependsOn: 'com.docker.compose.depends_on',
};

/** The name by which its peers know it: its Compose service, or else its own. */
export const hostNameOf = (container: Container): string =>
  container.Config.Labels[COMPOSE_LABELS.service] ?? nameOf(container);

/** Its main process is a shell with no script, which reads commands from its input. */
export const isShell = ({ Path, Args }: Container): boolean => /(^|\/)(ba|da|a)?sh$/.test(Path) && Args.length === 0;

/** Names that stand for something else during a check: a clone, or an image that it has just built. */
interface NameSubstitutions {
  containers?: Record<string, string>;
  images?: Record<string, string>;
}

export const withTag = (image: string): string =>
  image.lastIndexOf(':') > image.lastIndexOf('/') ? image : `${image}:latest`;

export const isAnonymousVolume = (name: string): boolean => /^[0-9a-f]{64}$/.test(name);

export async function listTags(engine: LearnerEngine): Promise<StartingImages> {
  const images = await engine.api.listImages();
  return Object.fromEntries(images.flatMap(({ Id, RepoTags }) => (RepoTags ?? []).map((tag) => [tag, Id])));
}

// Each can hold a file. A lesson asks a few for each build.
const MAX_LASTING_ANSWERS = 32;
const lastingAnswers = new WeakMap<LearnerEngine, Map<string, unknown>>();

/** One look at a learner's engine. The checks of one grading share it, and so ask each question once. */
export class Inspection implements GradingTarget {
  readonly sandbox: Sandbox;
  readonly engine: LearnerEngine;
  readonly startingImages: StartingImages;
  readonly position: LessonPosition;
  readonly machines: Machine[];
  /** Reads like a name, and is one of about twenty million. */
  readonly randomWord: string;
  readonly #answers = new Map<string, Promise<unknown>>();
  readonly #substitutions: NameSubstitutions;
  /** This look at each machine. They all share the one map. */
  #looks = new Map<LearnerEngine, Inspection>();

  constructor(
    { sandbox, engine, startingImages, position, machines }: GradingTarget,
    substitutions: NameSubstitutions = {},
    randomWord?: string,
  ) {
    const word = wordFrom(randomBytes(8), 4);
    this.randomWord = randomWord ?? word.charAt(0).toUpperCase() + word.slice(1);
    this.#substitutions = substitutions;
    this.sandbox = sandbox;
    this.engine = engine;
    this.startingImages = startingImages;
    this.position = position;
    this.machines = machines;
    this.#looks.set(engine, this);
  }

  /** The same look at the machine with that name. */
  on(name: string | undefined): Inspection {
    if (name === undefined) return this;
    const target = targetOn(this, name);
    const look = this.#looks.get(target.engine) ?? new Inspection(target, {}, this.randomWord);
    look.#looks = this.#looks.set(target.engine, look);
    return look;
  }

  /** A new look, for after something has changed. */
  fresh({ containers, images }: NameSubstitutions = {}): Inspection {
    const earlier = this.#substitutions;
    const substitutions = {
      containers: { ...earlier.containers, ...containers },
      images: { ...earlier.images, ...images },
    };
    return new Inspection(this, substitutions, this.randomWord);
  }

  /** A Compose project's containers, leaving out those of `docker compose run`. */
  async project(name: string): Promise<Docker.ContainerInfo[]> {
    return (await this.containers()).filter(
      ({ Labels }) => Labels[COMPOSE_LABELS.project] === name && Labels[COMPOSE_LABELS.oneOff] === 'False',
    );
  }

  /** The learner's containers, running or not, newest first. */
  containers(): Promise<Docker.ContainerInfo[]> {
    return this.once('containers', async () => {
      const all = await this.engine.api.listContainers({ all: true });
      return all.filter(({ Labels }) => !(PROBE_LABEL in Labels));
    });
  }

  /** By PROJECT/SERVICE or its exact name. The engine alone would also take `cafe` for the start of an id. */
  async container(name: string): Promise<Container | undefined> {
    const standIn = new Map(Object.entries(this.#substitutions.containers ?? {})).get(name);
    if (standIn !== undefined) {
      const clone = await this.containerById(standIn);
      return clone && { ...clone, Name: name };
    }
    const [project = '', service] = name.split('/');
    if (service !== undefined) {
      const first = (await this.project(project)).findLast(({ Labels }) => Labels[COMPOSE_LABELS.service] === service);
      return first && this.containerById(first.Id);
    }
    const container = await this.containerById(name);
    return container && nameOf(container) === name ? container : undefined;
  }

  containerById(id: string): Promise<Container | undefined> {
    return this.once(`container ${id}`, () =>
      unlessMissing(this.engine.api.getContainer(encodeURIComponent(id)).inspect()),
    );
  }

  image(name: string): Promise<Docker.ImageInspectInfo | undefined> {
    const reference = this.#substitutions.images?.[withTag(name)] ?? withTag(name);
    return this.once(`image ${name}`, () =>
      unlessMissing(this.engine.api.getImage(encodeURIComponent(reference)).inspect()),
    );
  }

  tags(): Promise<StartingImages> {
    return this.once('tags', () => listTags(this.engine));
  }

  volumes(): Promise<Docker.VolumeInspectInfo[]> {
    return this.once('volumes', async () => (await this.engine.api.listVolumes()).Volumes);
  }

  /** For a question whose answer never changes, as of an image or of a file at one time. Later gradings do not ask it. */
  async lasting<T>(key: string, ask: () => Promise<T>): Promise<T> {
    const known = lastingAnswers.get(this.engine) ?? new Map<string, unknown>();
    lastingAnswers.set(this.engine, known);
    if (known.has(key)) return known.get(key) as T;
    const answer = await ask();
    if (known.size >= MAX_LASTING_ANSWERS) known.clear();
    known.set(key, answer);
    return answer;
  }

  /** For a question that several checks of one grading ask. */
  once<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!this.#answers.has(key)) this.#answers.set(key, ask());
    return this.#answers.get(key) as Promise<T>;
  }
}
