import type { Readable } from 'node:stream';
import { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { SlipwayError } from '../../common/errors.ts';
import { decodeText } from '../../common/text/read-text.ts';
import { MAX_TEXT_BYTES } from '../../common/text/sizes.ts';
import type { Setup } from '../../runtime/engine/setup.ts';
import type { CourseAssets } from '../../runtime/images/course-assets.ts';
import { BUSYBOX, mustRun, readFile } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { needsOfProject } from './compose.ts';
import { needsOfDockerfile, type DockerfileNeeds } from './dockerfile.ts';
import { complaintIn, summaryOfBuild } from './failure-text.ts';
import { inSandbox, onHost } from './host-files.ts';
import type { Build, Project, Pull } from './needs.ts';
import { readReference } from './reference.ts';

// For one pull or one build. The gateway allows half of this for a single layer.
const TIMEOUT_MS = 60 * 60_000;
const KEPT_LOG_CHARACTERS = 64 * 1024;
const IMAGE_CONTEXT = 'docker-image://';

export interface Failure {
  /** A `file` is a Dockerfile or Compose file that fails. A `plain file` has no step that could download anything. */
  of: 'image' | 'doubtful image' | 'file' | 'plain file';
  message: string;
}

export interface FetcherOptions extends Setup {
  assets: Pick<CourseAssets, 'tagsOf'>;
}

/** Puts the files of a build in the sandbox, if they are not there: first its Dockerfile alone, and then its context. */
export type Supply = (build: Build, part: 'dockerfile' | 'context') => Promise<void>;

const optionsFor = (name: string, values: (string | undefined)[]): string[] =>
  values.flatMap((value) => (value === undefined ? [] : `${name}=${value}`));
const pairs = (record: Record<string, string> = {}): string[] => Object.entries(record).map((pair) => pair.join('='));

/** Pulls and builds in a sandbox as a learner would, so that its gateway sees every request. One failure stops nothing else. */
export class Fetcher {
  readonly failures: Failure[] = [];
  /** The id of each image that has come from an upstream. */
  readonly pulled = new Map<string, string>();
  readonly #sandbox: Sandbox;
  readonly #options: FetcherOptions;
  /** Why each pull that has been tried failed, or undefined if it worked. */
  readonly #tried = new Map<string, string | undefined>();
  readonly #reported = new Set<string>();
  #made = new Set<string | undefined>();

  constructor(sandbox: Sandbox, options: FetcherOptions) {
    this.#sandbox = sandbox;
    this.#options = options;
  }

  /** An engine does not ask for a layer that it has, so such a layer would not be pinned. */
  async removeAllImages(): Promise<void> {
    await this.#mustRun(['docker', 'image', 'prune', '--all', '--force']);
  }

  /** These images are made by the material itself, and no others from before. */
  expectOwnImages(images: string[]): void {
    this.#made = new Set(images.map((image) => readReference(image)?.text));
  }

  async unpack(archive: Readable | Buffer): Promise<void> {
    await this.#mustRun(['tar', '-x', '-C', '/'], archive);
  }

  async removeFiles(): Promise<void> {
    await this.#mustRun([BUSYBOX, 'rm', '-rf', inSandbox('/')]);
  }

  /** Whether a learner can now pull it offline. */
  async pull({ image, platform, place, mayFail, doubtful }: Pull): Promise<boolean> {
    const reference = readReference(image);
    if (reference?.local) return true;
    if (
      reference &&
      this.#options.assets.tagsOf(reference.name).some((tag) => reference.text === `${reference.name}:${tag}`)
    )
      return true;
    const text = reference?.text ?? image;
    const key = `${text} ${platform ?? ''}`;
    if (!this.#tried.has(key)) this.#tried.set(key, await this.#pull(text, platform));
    const reason = this.#tried.get(key);
    const of = doubtful ? 'doubtful image' : 'image';
    if (reason !== undefined && !mayFail && ![of, 'image'].some((one) => this.#reported.has(one + key))) {
      this.#reported.add(of + key);
      this.#fail(of, place === text ? reason : `${text}, for ${place}: ${reason}`);
    }
    return reason === undefined;
  }

  async build(build: Build, supply?: Supply): Promise<void> {
    await this.#buildAll([build], supply);
  }

  async project({ files, envFiles = [], place, mayFail }: Project, supply?: Supply): Promise<void> {
    const options = [...optionsFor('--file', files), ...optionsFor('--env-file', envFiles), '--profile=*'];
    const command = ['docker', 'compose', ...options, 'config', '--format=json'];
    const { exitCode, stdout, stderr } = await this.#sandbox.run(command, {
      timeoutMs: TIMEOUT_MS,
      maxOutputBytes: 16 * MAX_TEXT_BYTES,
      signal: this.#options.signal,
    });
    if (exitCode !== 0) {
      if (!mayFail) this.#fail('file', `Compose cannot read ${place}: ${complaintIn(stderr.toString())}`);
      return;
    }
    const { pulls, builds } = needsOfProject(stdout.toString(), place);
    await this.#buildAll(
      builds.map((build) => ({ ...build, mayFail })),
      supply,
    );
    for (const pull of pulls) if (!this.isOwn(pull.image)) await this.pull({ ...pull, mayFail });
  }

  isOwn(image: string): boolean {
    const reference = readReference(image);
    return reference !== undefined && this.#made.has(reference.text);
  }

  /** One that starts from another of them comes after it. */
  async #buildAll(builds: Build[], supply: Supply | undefined): Promise<void> {
    const waiting: { build: Build; needs: DockerfileNeeds }[] = [];
    for (const build of builds) {
      await this.#reportingFailure(build, async () => {
        await supply?.(build, 'dockerfile');
        waiting.push({
          build,
          needs: needsOfDockerfile(build.inline ?? (await this.#read(build.dockerfile)), build),
        });
      });
    }
    const tagsOf = ({ tags = [] }: Build): (string | undefined)[] => tags.map((tag) => readReference(tag)?.text);
    while (waiting.length > 0) {
      const coming = waiting.flatMap(({ build }) => tagsOf(build));
      const ready = waiting.findIndex(
        ({ needs }) => !needs.images.some(({ image }) => coming.includes(readReference(image)?.text)),
      );
      for (const { build, needs } of waiting.splice(Math.max(ready, 0), 1)) {
        await this.#reportingFailure(build, () => this.#build(build, needs, supply));
        for (const tag of tagsOf(build)) this.#made.add(tag);
      }
    }
  }

  async #build(
    build: Build,
    { images, otherTargets, downloads }: DockerfileNeeds,
    supply: Supply | undefined,
  ): Promise<void> {
    const { place, platform, contexts = {}, tags = [] } = build;
    let hasBases = true;
    for (const base of images) {
      const context = Object.hasOwn(contexts, base.image) ? contexts[base.image] : undefined;
      if (context?.startsWith(IMAGE_CONTEXT) === false) continue;
      const image = context?.slice(IMAGE_CONTEXT.length) ?? base.image;
      // An image may be built from the public image whose name it takes.
      const takesName = tags.some((tag) => readReference(tag)?.text === readReference(image)?.text);
      if (this.isOwn(image) && !takesName) continue;
      const mayFail = build.mayFail === true || this.isOwn(image);
      if (!(await this.pull({ image, platform: base.platform, place, mayFail }))) hasBases = false;
    }

    await supply?.(build, 'context');
    this.#options.step(`Building ${onHost(place)}`);
    await this.#mustRun([BUSYBOX, 'mkdir', '-p', '--', build.context.startsWith('/') ? build.context : '/']);
    for (const target of [build.target, ...otherTargets]) {
      const options = [
        `--file=${build.inline === undefined ? build.dockerfile : '-'}`,
        ...optionsFor('--target', [target]),
        ...optionsFor('--platform', [platform]),
        ...optionsFor('--build-arg', pairs(build.args)),
        ...optionsFor('--build-context', pairs(contexts)),
        ...optionsFor('--tag', target === build.target ? tags.filter((tag) => readReference(tag)) : []),
      ];
      const log = await this.#logOfFailure(
        ['docker', 'build', '--progress=plain', ...options, '--', build.context],
        build.inline,
      );
      if (log === undefined) continue;
      // A missing image has been reported.
      if (!hasBases || build.mayFail) return;
      const subject = target === build.target ? 'it' : `its stage ${String(target)}`;
      const loss = downloads ? ', so what its later steps download is missing' : '';
      const of = build.isRequired ? 'image' : downloads ? 'file' : 'plain file';
      this.#fail(of, `${place}: ${subject} does not build${loss}.\n${summaryOfBuild(log)}`);
      if (target === build.target) return;
    }
  }

  /** A fault of the material is noted. Any other, such as the loss of the sandbox, is thrown on. */
  async #reportingFailure({ place, mayFail, isRequired }: Build, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof SlipwayError) || error.kind === 'unavailable') throw error;
      if (!mayFail) this.#fail(isRequired ? 'image' : 'file', `${place}: ${error.message}`);
    }
  }

  #fail(of: Failure['of'], message: string): void {
    this.failures.push({ of, message: onHost(message) });
  }

  async #pull(image: string, platform: string | undefined): Promise<string | undefined> {
    this.#options.step(`Pulling ${image}`);
    const log = await this.#logOfFailure([
      'docker',
      'pull',
      '--quiet',
      ...optionsFor('--platform', [platform]),
      '--',
      image,
    ]);
    if (log !== undefined) return complaintIn(log);
    const id = await this.#mustRun(['docker', 'image', 'inspect', '--format={{.Id}}', '--', image]);
    this.pulled.set(image, id.toString().trim());
    return undefined;
  }

  async #read(path: string): Promise<string> {
    const found = await readFile(this.#sandbox, path, MAX_TEXT_BYTES);
    try {
      return found.kind === 'file' ? decodeText(found.content) : '';
    } catch {
      // The build says what is wrong with it.
      return '';
    }
  }

  #mustRun(command: string[], input?: Readable | Buffer): Promise<Buffer> {
    return mustRun(this.#sandbox, command, { input, timeoutMs: TIMEOUT_MS, signal: this.#options.signal });
  }

  /** The end of what a command printed, or undefined if it succeeded. A build can print any amount. */
  async #logOfFailure(command: string[], input?: string): Promise<string | undefined> {
    let log = '';
    const sink = new Writable({
      write(chunk: Buffer, _encoding, done): void {
        log = (log + chunk.toString()).slice(-KEPT_LOG_CHARACTERS);
        done();
      },
    });
    const { signal } = this.#options;
    const pipeTo = { stdout: sink, stderr: sink };
    const { exitCode, timedOut } = await this.#sandbox.run(command, { input, pipeTo, timeoutMs: TIMEOUT_MS, signal });
    if (exitCode === 0) return undefined;
    return timedOut ? 'It had not finished after an hour.' : stripVTControlCharacters(log);
  }
}
