import { StringDecoder } from 'node:string_decoder';
import { messageOf } from '../../common/errors.ts';
import { LazySaver } from '../../common/lazy-saver.ts';
import { TokenBucket } from '../../common/token-bucket.ts';
import type { RecordingRepository } from '../../data/recordings.ts';
import type { TerminalSize } from '../../runtime/sandbox/driver.ts';

/** For all the terminals of an attempt together. An hour of builds prints a few hundred kilobytes. */
export const MAX_RECORDING_BYTES = 2 * 1024 * 1024;
// One stray `yes` must not use up the recording of everything that follows it.
export const MAX_BYTES_PER_SECOND = 16 * 1024;
const BURST_BYTES = 4 * MAX_BYTES_PER_SECOND;
// Once it skips, it waits this much longer, so that a flood is not recorded as crumbs and notices.
const SKIP_MS = 1000;
const FLUSH_MS = 1000;
// A player skips any longer pause.
const IDLE_LIMIT_SECONDS = 2;

const notice = (text: string): string => `\r\n\x1b[0;2m[${text}]\x1b[0m\r\n`;

interface Track {
  decoder: StringDecoder;
  size: string;
  unwritten: string;
}

/** Records what an attempt's terminals print, as asciicast 2. Keys are not recorded, so nor is a hidden password. */
export class Recorder {
  readonly #attemptId: string;
  readonly #store: RecordingRepository;
  readonly #startedAt: number;
  readonly #begun: Set<number>;
  readonly #tracks = new Map<number, Track>();
  readonly #saver: LazySaver;
  #bytes: number;
  readonly #bucket = new TokenBucket(MAX_BYTES_PER_SECOND, BURST_BYTES);
  #skipUntil = 0;

  /** Goes on from whatever the attempt's earlier sandboxes recorded. */
  static async open(
    attemptId: string,
    startedAt: number,
    store: RecordingRepository,
    log: (message: string) => void,
  ): Promise<Recorder> {
    return new Recorder(attemptId, startedAt, store, await store.sizes(attemptId), log);
  }

  private constructor(
    attemptId: string,
    startedAt: number,
    store: RecordingRepository,
    sizes: Map<number, number>,
    log: (message: string) => void,
  ) {
    this.#attemptId = attemptId;
    this.#startedAt = startedAt;
    this.#store = store;
    this.#begun = new Set(sizes.keys());
    this.#bytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
    this.#saver = new LazySaver(
      () =>
        this.#flush().catch((error: unknown) => {
          log(messageOf(error));
        }),
      FLUSH_MS,
    );
  }

  print(terminal: number, { cols, rows }: TerminalSize, bytes: Buffer): void {
    if (this.#bytes >= MAX_RECORDING_BYTES) return;
    const now = Date.now();
    const track = this.#tracks.get(terminal) ?? { decoder: new StringDecoder(), size: '', unwritten: '' };
    this.#tracks.set(terminal, track);
    const add = (line: unknown): number => {
      const text = `${JSON.stringify(line)}\n`;
      track.unwritten += text;
      this.#bytes += Buffer.byteLength(text);
      this.#saver.changed();
      return Buffer.byteLength(text);
    };
    const event = (kind: 'o' | 'r', data: string): number => add([(now - this.#startedAt) / 1000, kind, data]);

    if (!this.#begun.has(terminal)) {
      const timestamp = Math.floor(this.#startedAt / 1000);
      add({ version: 2, width: cols, height: rows, timestamp, idle_time_limit: IDLE_LIMIT_SECONDS });
      this.#begun.add(terminal);
    }
    const text = track.decoder.write(bytes);
    if (now < this.#skipUntil) return;
    const size = `${String(cols)}x${String(rows)}`;
    if (size !== track.size) event('r', (track.size = size));
    const overdrawnMs = this.#bucket.spend(event('o', text.slice(0, BURST_BYTES)));
    if (overdrawnMs > 0) {
      this.#skipUntil = now + overdrawnMs + SKIP_MS;
      event('o', notice('Output came too fast here, and some may not be recorded.'));
    }
    if (this.#bytes >= MAX_RECORDING_BYTES) event('o', notice('The recording is full, and ends here.'));
  }

  /** Resolves when all that has been printed is on disk. */
  save(): Promise<void> {
    return this.#saver.saveNow();
  }

  async #flush(): Promise<void> {
    for (const [terminal, track] of this.#tracks) {
      const text = track.unwritten;
      if (!text) continue;
      await this.#store.append(this.#attemptId, terminal, text);
      track.unwritten = track.unwritten.slice(text.length);
    }
  }
}
