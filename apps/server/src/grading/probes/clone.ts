import { randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { setTimeout as sleep } from 'node:timers/promises';
import type Docker from 'dockerode';
import { messageOf, statusOf, unlessMissing } from '../../errors.ts';
import { readFrames } from '../../sandbox/frames.ts';
import { PROBE_LABEL, type LearnerEngine } from '../../sandbox/learner-engine.ts';

// Checks read a few lines. A clone that prints more is no longer listened to.
const MAX_OUTPUT_CHARACTERS = 256 * 1024;
// A clone shares the sandbox with the learner's own containers, and must not starve them.
const CLONE_LIMITS = { Memory: 256 * 1024 * 1024, PidsLimit: 128 };
// No check watches a clone for this long.
const MAX_LIFE_MS = 60_000;

/** The image cannot be run at all. That is the learner's mistake, not a failure to check. */
export class CloneRefused extends Error {}

/** A throwaway container that a check starts from the learner's image. */
export class Clone {
  readonly output = { stdout: '', stderr: '', both: '' };
  /** The process has ended, and all its output has been read. */
  ended = false;
  flooded = false;
  readonly #container: Docker.Container;

  constructor(container: Docker.Container, attachment: Readable) {
    this.#container = container;
    // If the stream breaks, the next request to the engine says why.
    this.#collect(attachment).catch(() => undefined);
  }

  /** Waits until the condition holds, the clone ends, or the time is up; returns whether it holds. */
  async until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    const deadline = Date.now() + timeoutMs;
    while (!condition() && !this.ended && !this.flooded && Date.now() < deadline) await sleep(20);
    return condition();
  }

  inspect(): Promise<Docker.ContainerInspectInfo> {
    return this.#container.inspect();
  }

  async stop(graceSeconds: number): Promise<void> {
    await this.#container.stop({ t: graceSeconds }).catch((error: unknown) => {
      // It had already ended.
      if (statusOf(error) !== 304) throw error;
    });
    await this.until(() => this.ended, 5000);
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

/** Starts a clone as `docker run IMAGE ARGS…` would, and removes it and its anonymous volumes afterwards. */
export async function withClone<T>(
  engine: LearnerEngine,
  image: string,
  args: string[],
  use: (clone: Clone) => Promise<T>,
): Promise<T> {
  const name = `slipway-check-${randomBytes(4).toString('hex')}`;
  const container = engine.api.getContainer(name);
  const refuse = (error: unknown): never => {
    // 400 is the engine's answer to a missing or unusable command.
    const theImagesFault =
      statusOf(error) === 400 ||
      /unable to find (user|group)|no command specified|invalid signal/i.test(messageOf(error));
    throw theImagesFault
      ? new CloneRefused(
          messageOf(error)
            .replace(/^.*?( - |(?=exec: ))/s, '')
            .replace(/^.*(?=exec: )/s, '')
            .trim(),
        )
      : error;
  };
  const detach = new AbortController();
  try {
    await engine.api
      .createContainer({
        name,
        Image: image,
        ...(args.length > 0 ? { Cmd: args } : {}),
        Labels: { [PROBE_LABEL]: 'true' },
        HostConfig: { ...CLONE_LIMITS, LogConfig: { Type: 'none', Config: {} } },
      })
      .catch(refuse);
    const abortSignal = AbortSignal.any([detach.signal, AbortSignal.timeout(MAX_LIFE_MS)]);
    const attachment = await engine.streams
      .getContainer(name)
      .attach({ stream: true, stdout: true, stderr: true, abortSignal });
    const clone = new Clone(container, attachment as unknown as Readable);
    await container.start().catch(refuse);
    return await use(clone);
  } finally {
    detach.abort();
    await unlessMissing(container.remove({ force: true, v: true }));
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
