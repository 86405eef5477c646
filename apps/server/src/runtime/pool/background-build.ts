import { setTimeout as sleep } from 'node:timers/promises';
import type { HostStatus } from '#protocol/sandbox';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { SandboxHost } from '../hosts/host.ts';
import { PACKAGES } from '../images/course-images.ts';

// A machine that is offline for the day should not spend it on builds that fail, so the pause doubles.
const FIRST_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 5 * 60_000;

export interface BackgroundBuildOptions {
  host: Pick<SandboxHost, 'images' | 'hasDiskRoom'>;
  /** New sandboxes now have images that earlier ones lack. */
  onNewStore(): void;
  onStatus(): void;
  log: Log;
}

/** Builds the packages and the heavy images beside a running server, and keeps trying until they are there. */
export class BackgroundBuild {
  status: HostStatus = { status: 'preparing', step: 'Starting the build', fraction: 0 };
  readonly #options: BackgroundBuildOptions;
  readonly #stopping = new AbortController();
  #pause: AbortController | undefined;
  #running = Promise.resolve();

  constructor(options: BackgroundBuildOptions) {
    this.#options = options;
  }

  start(): void {
    const { images } = this.#options.host;
    if (images.lacking(images.names).length === 0) this.status = { status: 'ready' };
    else this.#running = this.#keepTrying();
  }

  /** Cuts short the pause after a failure, because someone has begun to wait. */
  retryNow(): void {
    this.#pause?.abort();
  }

  /** Finished steps are kept for the next start. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    this.retryNow();
    await this.#running;
  }

  async #keepTrying(): Promise<void> {
    const { signal } = this.#stopping;
    this.#options.log.info('Building the other images in the background. A lesson that needs one waits for it.');
    let pauseMs = FIRST_PAUSE_MS;
    while (!this.#stopping.signal.aborted) {
      try {
        await this.#build();
        this.#options.log.info("All of the course's images are ready.");
        this.#setStatus({ status: 'ready' });
        return;
      } catch (error) {
        if (signal.aborted) return;
        this.#options.log.warn(`${messageOf(error)}\nSlipway will try again in ${String(pauseMs / 1000)} seconds.`);
        this.#pause = new AbortController();
        // The rest is the build's log, which can name the server's mirror and is no use to a learner.
        this.#setStatus({ status: 'down', message: messageOf(error).split('\n')[0] ?? '' });
        await sleep(pauseMs, undefined, { signal: this.#pause.signal }).catch(() => undefined);
        pauseMs = this.#pause.signal.aborted ? FIRST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
      }
    }
  }

  async #build(): Promise<void> {
    const { host } = this.#options;
    const { images } = host;
    if (!(await host.hasDiskRoom()))
      throw new SlipwayError('Free disk is below --min-free-disk-mb, so no more images are built. Free some space.');

    let fraction = 0;
    const step = (title: string, reached = fraction): void => {
      this.#options.log.info(`${title}…`);
      this.#setStatus({ status: 'preparing', step: title, fraction: (fraction = reached) });
    };
    const setup = { signal: this.#stopping.signal, step };
    // The packages are quick, and early lessons need nothing else.
    await images.provide([PACKAGES], setup);
    this.#options.onStatus();
    const before = images.volume;
    await images.provide(images.names, setup);
    if (images.volume !== before) this.#options.onNewStore();
  }

  #setStatus(status: HostStatus): void {
    this.status = status;
    this.#options.onStatus();
  }
}
