import { randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { setTimeout as sleep } from 'node:timers/promises';
import type Docker from 'dockerode';
import { messageOf, statusOf, unlessMissing } from '../../../common/errors.ts';
import { archiveOf } from '../../../runtime/images/sources.ts';
import { QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../../runtime/sandbox/driver.ts';
import { readFrames } from '../../../runtime/sandbox/frames.ts';
import { PROBE_LABEL, type LearnerEngine } from '../../../runtime/sandbox/learner-engine.ts';
import { withinSandboxTime } from '../../../runtime/sandbox/sandbox-time.ts';

// Checks read a few lines. A clone that prints more is no longer listened to.
const MAX_OUTPUT_CHARACTERS = 256 * 1024;
// A clone shares the sandbox with the learner's own containers, and must not starve them.
const CLONE_LIMITS = { Memory: 256 * 1024 * 1024, PidsLimit: 128 };
// A health check that is cut short counts as a failure, so a busy host must not be able to cause that.
const HEALTH_TIMEOUT_NANOSECONDS = 300e9;

// The engine's words for an image that it cannot set up, such as one with a file where a folder must be.
const CANNOT_RUN =
  /unable to find (user|group)|no command specified|invalid signal|not a directory|is a directory|cannot (mount volume over|overwrite)|chdir to cwd|too many (levels of symbolic )?links|invalid (environment variable|volume|mount)|uids and gids must be/i;

export const isRefusalOfImage = (error: unknown): boolean =>
  statusOf(error) !== undefined && CANNOT_RUN.test(messageOf(error));

/** The image cannot be run at all. That is the learner's mistake, not a failure to check. */
export class CloneRefused extends Error {}

/** A throwaway container that a check starts from the learner's image. */
export class Clone {
  readonly output = { stdout: '', stderr: '', both: '' };
  /** The process has ended, and all its output has been read. */
  ended = false;
  flooded = false;
  readonly name: string;
  readonly #sandbox: Sandbox;
  readonly #container: Docker.Container;

  constructor(sandbox: Sandbox, container: Docker.Container, attachment: Readable) {
    this.#sandbox = sandbox;
    this.name = container.id;
    this.#container = container;
    // If the stream breaks, the next request to the engine says why.
    this.#collect(attachment).catch(() => undefined);
  }

  /** Waits until the condition holds, the clone ends, or the sandbox's time is up; returns whether it holds. */
  until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    return withinSandboxTime(this.#sandbox, timeoutMs, async (late) => {
      while (!condition() && !this.ended && !this.flooded && !late.aborted) await sleep(20);
      return condition();
    });
  }

  inspect(): Promise<Docker.ContainerInspectInfo> {
    return this.#container.inspect();
  }

  async kill(): Promise<void> {
    await this.#container.kill().catch((error: unknown) => {
      // It had already ended.
      if (statusOf(error) !== 409) throw error;
    });
  }

  /** For a clone whose process has ended: waits until the engine has noticed, and the last output has come. */
  async awaitEnd(): Promise<void> {
    await this.#container.wait();
    await this.until(() => this.ended, QUICK_TIMEOUT_MS);
  }

  async #collect(attachment: Readable): Promise<void> {
    const decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
    for await (const { stream, bytes } of readFrames(attachment)) {
      const text = decoders[stream].write(bytes);
      this.output[stream] += text;
      this.output.both += text;
      if ((this.flooded = this.output.both.length > MAX_OUTPUT_CHARACTERS)) return;
    }
    this.ended = true;
  }
}

/** The options of `docker run` that a check can give a clone. */
export interface CloneOptions {
  args: string[];
  env?: Record<string, string>;
  entrypoint?: string;
  user?: string;
  /** Put in it before it starts, as a mounted secret or setting would be. */
  files?: Record<string, string>;
  memoryMb?: number;
  /** Its own health check is run this often, and one failure counts. */
  healthIntervalMs?: number;
  /** Another container whose volumes it gets. */
  volumesFrom?: string;
  /** Keep a log, which a program that prints without pause would fill the disk with. */
  logged?: boolean;
}

/** Makes a container that is never started, for its files or volumes, and removes it afterwards. */
export async function withIdleContainer<T>(
  engine: LearnerEngine,
  options: Docker.ContainerCreateOptions,
  use: (name: string) => Promise<T>,
): Promise<T> {
  const name = `slipway-check-${randomBytes(4).toString('hex')}`;
  try {
    await engine.api.createContainer({ name, ...options, Labels: { [PROBE_LABEL]: 'true' } });
    return await use(name);
  } finally {
    await unlessMissing(engine.api.getContainer(name).remove({ force: true, v: true }));
  }
}

export function creationOf(image: string, options: CloneOptions): Docker.ContainerCreateOptions {
  const { args, env = {}, entrypoint, user, memoryMb, healthIntervalMs, volumesFrom, logged } = options;
  const interval = (healthIntervalMs ?? 0) * 1e6;
  const memory = memoryMb === undefined ? {} : { Memory: memoryMb * 2 ** 20, MemorySwap: memoryMb * 2 ** 20 };
  return {
    Image: image,
    ...(args.length > 0 ? { Cmd: args } : {}),
    ...(entrypoint === undefined ? {} : { Entrypoint: [entrypoint] }),
    // A start period of 0 would mean the image's own, so this one is as short as can be.
    ...(interval
      ? { Healthcheck: { Interval: interval, Retries: 1, StartPeriod: 1e6, Timeout: HEALTH_TIMEOUT_NANOSECONDS } }
      : {}),
    User: user,
    Env: Object.entries(env).map(([name, value]) => `${name}=${value}`),
    HostConfig: {
      ...CLONE_LIMITS,
      ...memory,
      VolumesFrom: volumesFrom === undefined ? [] : [volumesFrom],
      LogConfig: logged ? { Type: 'json-file', Config: { 'max-size': '1m' } } : { Type: 'none', Config: {} },
    },
  };
}

/** Starts a clone as `docker run IMAGE ARGS…` would, and removes it and its anonymous volumes afterwards. */
export async function withClone<T>(
  engine: LearnerEngine,
  image: string,
  options: CloneOptions,
  use: (clone: Clone) => Promise<T>,
): Promise<T> {
  const detach = new AbortController();
  let started = false;
  try {
    return await withIdleContainer(engine, creationOf(image, options), async (name) => {
      const container = engine.api.getContainer(name);
      const files = Object.entries(options.files ?? {}).map(([path, text]) => ({
        path: path.replace(/^\//, ''),
        content: Buffer.from(text),
      }));
      if (files.length > 0) await container.putArchive(await archiveOf(files), { path: '/' });
      const attachment = await withinSandboxTime(engine.sandbox, QUICK_TIMEOUT_MS, (late) => {
        late.addEventListener('abort', () => {
          detach.abort(late.reason);
        });
        const abortSignal = detach.signal;
        return engine.streams.getContainer(name).attach({ stream: true, stdout: true, stderr: true, abortSignal });
      });
      const clone = new Clone(engine.sandbox, container, attachment as unknown as Readable);
      await container.start();
      started = true;
      return use(clone).finally(() => {
        detach.abort();
      });
    });
  } catch (error) {
    // 400 is the engine's answer to a missing or unusable command.
    const theImagesFault = statusOf(error) === 400 || isRefusalOfImage(error);
    if ((started as boolean) || !theImagesFault) throw error;
    throw new CloneRefused(
      messageOf(error)
        .replace(/^.*?( - |(?=exec: ))/s, '')
        .replace(/^.*(?=exec: )/s, '')
        .trim(),
    );
  } finally {
    detach.abort();
  }
}

/** Removes the clones of a check that was cut short, by a crash of the server or a stop of the learner's engine. */
export async function removeLeftoverClones(engine: LearnerEngine): Promise<void> {
  const leftovers = await engine.api.listContainers({
    all: true,
    filters: { label: [PROBE_LABEL], name: ['slipway-check-'] },
  });
  for (const { Id } of leftovers.slice(0, 10)) {
    await unlessMissing(engine.api.getContainer(encodeURIComponent(Id)).remove({ force: true, v: true }));
  }
}
