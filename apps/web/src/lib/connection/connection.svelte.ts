import { routeAddress } from '../api-routes';

// A server that hangs, or a network that drops everything, closes nothing. So after this much silence we ask.
const QUIET_MS = 5000;
// A busy server on a slow network answers well within this.
const ANSWER_MS = 8000;
const RETRY_MS = 1500;

export const UNREACHABLE = 'Slipway cannot be reached. Check your connection, and that its server is running.';
/** Some of the site's code could not be fetched. A browser tries that again only after a reload. */
export const NOT_LOADED = 'A part of this page could not be loaded.';

/** What a proxy answers when the server behind it does not. */
export const isGatewayFailure = (status: number): boolean => [502, 503, 504].includes(status);

/** `unanswered` comes for each question that gets no answer, and `lost` only for the first. */
type Change = 'unanswered' | 'lost' | 'back';

/** Whether the server answers. There is one for the whole site. */
class Connection {
  lost = $state(false);
  readonly #events = new EventTarget();
  #heardAt = 0;
  #asking = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  start(): void {
    for (const type of ['online', 'offline', 'visibilitychange'])
      addEventListener(type, () => {
        if (!document.hidden) this.check();
      });
    this.#wait(QUIET_MS);
  }

  /** Returns the way to stop listening. */
  on(change: Change, listener: () => void): () => void {
    this.#events.addEventListener(change, listener);
    return () => {
      this.#events.removeEventListener(change, listener);
    };
  }

  /** Something has come from the server. */
  heard(): void {
    this.#heardAt = performance.now();
  }

  /** Asks now, as when a request has failed. */
  check(): void {
    if (!this.#asking) void this.#ask();
  }

  async #ask(): Promise<void> {
    this.#asking = true;
    clearTimeout(this.#timer);
    const askedAt = performance.now();
    const answer = await askServer();
    // A large transfer can hold the question up while the server is well.
    const lost = answer === 'late' ? this.lost || this.#heardAt <= askedAt : answer === 'no';
    const changed = lost !== this.lost;
    this.lost = lost;
    this.#asking = false;
    this.#wait(lost ? RETRY_MS : QUIET_MS);
    if (lost) this.#tell('unanswered');
    if (changed) this.#tell(lost ? 'lost' : 'back');
  }

  #wait(delayMs: number): void {
    this.#timer = setTimeout(() => {
      const quietMs = document.hidden ? 0 : performance.now() - this.#heardAt;
      if (this.lost || quietMs >= QUIET_MS) this.check();
      else this.#wait(QUIET_MS - quietMs);
    }, delayMs);
  }

  #tell(change: Change): void {
    this.#events.dispatchEvent(new Event(change));
  }
}

async function askServer(): Promise<'yes' | 'no' | 'late'> {
  const limit = new AbortController();
  const timer = setTimeout(() => {
    limit.abort();
  }, ANSWER_MS);
  try {
    const response = await fetch(routeAddress('GET', '/livez'), { cache: 'no-store', signal: limit.signal });
    const text = await response.text();
    // A network's own log-in page answers 200 too. A refusal, such as of too many requests, is still an answer.
    return (response.ok ? text.includes('"alive"') : response.status < 500) ? 'yes' : 'no';
  } catch {
    return limit.signal.aborted ? 'late' : 'no';
  } finally {
    clearTimeout(timer);
  }
}

export const connection = new Connection();
