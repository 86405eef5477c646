import type { Duplex } from 'node:stream';
import { SlipwayError } from '../../../common/errors.ts';
import type { Relay } from '../open/relay.ts';
import { oneLine } from './route.ts';

// dockerd turns to the Hub at once after the mirror has refused it. This allows for a very busy sandbox.
const FALLBACK_WITHIN_MS = 5000;
// Compose pulls a few images at a time.
const MAX_REMEMBERED_REFUSALS = 16;
const OWN_REGISTRY = 'To practise pushing, run a registry of your own on localhost:5000.';

/**
 * The HTTPS proxy of one learner's dockerd. dockerd hides what a mirror says and goes on to the Hub, but it does show
 * the status text of a proxy that refuses it. So that is where the learner is told why their pull failed.
 */
export class EngineProxy {
  readonly #relay: Relay | undefined;
  #refusals: { message: string; at: number }[] = [];

  constructor(relay: Relay | undefined) {
    this.#relay = relay;
  }

  pullWasRefused(message: string): void {
    // One pull asks twice: HEAD, and then GET.
    const others = this.#refusals.filter((refusal) => refusal.message !== message);
    this.#refusals = [...others, { message, at: Date.now() }].slice(-MAX_REMEMBERED_REFUSALS);
  }

  /** Answers `CONNECT authority`. */
  async connect(authority: string, learner: Duplex, head: Buffer): Promise<void> {
    const [, host = '', port = ''] = /^([\w.-]{1,253}):(\d{1,5})$/.exec(authority) ?? [];
    this.#refusals = this.#refusals.filter(({ at }) => Date.now() - at < FALLBACK_WITHIN_MS);
    const refusal = this.#refusals.pop()?.message;
    const refuse = (reason: string): void => {
      learner.resume().end(`HTTP/1.1 403 ${oneLine(refusal ?? reason)}\r\nContent-Length: 0\r\n\r\n`);
    };
    if (!this.#relay) {
      refuse(
        `Your sandbox cannot reach ${host}, so it cannot push, log in or pull there. ` +
          `Pull images by their Docker Hub names, such as nginx. ${OWN_REGISTRY}`,
      );
      return;
    }

    let remote: Duplex;
    try {
      remote = await this.#relay.dial(host, Number(port));
    } catch (error) {
      refuse(
        `The classroom gateway cannot reach ${host}. ${error instanceof SlipwayError ? error.message : ''}`.trim(),
      );
      return;
    }
    learner.write('HTTP/1.1 200 Connected\r\n\r\n');
    remote.write(head);
    await this.#relay.join(learner, remote);
  }
}
