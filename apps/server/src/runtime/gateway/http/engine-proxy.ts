import type { Duplex } from 'node:stream';
import { SlipwayError } from '../../../common/errors.ts';
import { COURSE_IMAGES } from '../../images/course-images.ts';
import { oneLine } from './route.ts';

// dockerd turns to the Hub at once after the mirror has refused it. This allows for a very busy sandbox.
const FALLBACK_WITHIN_MS = 5000;
// Compose pulls a few images at a time.
const MAX_REMEMBERED_REFUSALS = 16;
// dockerd asks one of Docker Hub's hosts for `docker search`, and the other for everything else.
const HUB_HOST = 'registry-1.docker.io';
export const SEARCH_HOST = 'index.docker.io';
export const OWN_REGISTRY = 'To practise pushing, run a registry of your own on localhost:5000.';

/** What serves a connection to a host, or undefined if sandboxes may not go there. It throws if the host is down. */
export type Destinations = (host: string, port: number) => Promise<((learner: Duplex) => Promise<void>) | undefined>;

/**
 * The HTTPS proxy of one learner's dockerd. dockerd hides what a mirror says and goes on to the Hub, but it does show
 * the status text of a proxy that refuses it. So that is where the learner is told why their pull failed.
 */
export class EngineProxy {
  readonly #destinations: Destinations;
  readonly #onRefused: (host: string) => void;
  #refusals: { message: string; at: number; isShown?: boolean }[] = [];

  constructor(destinations: Destinations, onRefused: (host: string) => void) {
    this.#destinations = destinations;
    this.#onRefused = onRefused;
  }

  pullWasRefused(message: string): void {
    // One pull asks twice: HEAD, and then GET.
    const others = this.#refusals.filter((refusal) => refusal.message !== message);
    this.#refusals = [...others, { message, at: Date.now() }].slice(-MAX_REMEMBERED_REFUSALS);
  }

  /** Answers `CONNECT authority`. */
  async connect(authority: string, learner: Duplex, head: Buffer): Promise<void> {
    const [, host = '', port = ''] = /^([\w.-]{1,253}):(\d{1,5})$/.exec(authority.toLowerCase()) ?? [];
    const refusedPull = host === HUB_HOST ? this.#takeRefusal() : undefined;

    let reason: string;
    try {
      const serve = await this.#destinations(host, Number(port));
      if (serve) {
        learner.write('HTTP/1.1 200 Connected\r\n\r\n');
        if (head.length > 0) learner.unshift(head);
        serve(learner).catch(() => learner.destroy());
        return;
      }
      if (!refusedPull) this.#onRefused(host);
      reason =
        host === HUB_HOST
          ? `Your sandbox cannot reach ${host}, so it cannot push or log in there. ${OWN_REGISTRY}`
          : `Your sandbox cannot reach ${host}, so it cannot pull, push or download there. This classroom does not allow that host.`;
    } catch (error) {
      reason = `The classroom gateway cannot reach ${host}. ${error instanceof SlipwayError ? error.message : ''}`;
    }
    const words = host === SEARCH_HOST ? noSearch() : (refusedPull ?? reason.trim());
    learner.resume().end(`HTTP/1.1 403 ${oneLine(words)}\r\nContent-Length: 0\r\n\r\n`);
  }

  /** A request does not say which image it is for. So when several pulls fail together, each is told of all. */
  #takeRefusal(): string | undefined {
    const recent = this.#refusals.filter(({ at }) => Date.now() - at < FALLBACK_WITHIN_MS);
    const next = recent.findLast(({ isShown }) => !isShown);
    if (next) next.isShown = true;
    this.#refusals = recent.every(({ isShown }) => isShown) ? [] : recent;
    if (!next) return undefined;
    const sentences = recent.map(({ message }) => message.split(/(?<=[.?]) /));
    return [...new Set([...sentences.map(([first]) => first), ...sentences.flat()])].join(' ');
  }
}

function noSearch(): string {
  const names = COURSE_IMAGES.map(({ name }) => name).sort();
  return `This classroom cannot search Docker Hub, because it has no connection to it. The course has ${names.join(', ')}.`;
}
