import { once } from 'node:events';
import { Transform, Writable, type Readable, type TransformCallback } from 'node:stream';
import { SlipwayError } from '../../common/errors.ts';
import { outputOf, TOOLBOX } from '../sandbox/commands.ts';
import type { Sandbox } from '../sandbox/driver.ts';
import { SLACK_BYTES } from './archive.ts';

// The command runs no faster than the client reads. This allows 50 MB at 1 Mbit/s.
const TIMEOUT_MS = 10 * 60_000;
// Each holds processes in the sandbox, and under 1 MB of the server's memory.
const MAX_AT_ONCE = 4;
// An archive up to this size is complete before any of it is sent, so its failure has a status and a message.
const PIECE_BYTES = 64 * 1024;
const MAX_FIRST_LINE_BYTES = 20;
const MAX_COMPLAINT_BYTES = 500;

const running = new WeakMap<Sandbox, number>();

/**
 * Turns what `pack-workspace` prints into the archive. The last piece is held back until `end()`, because tar writes a
 * valid archive even when it has failed to read a file.
 */
class ArchiveStream extends Transform {
  readonly #maxBytes: number;
  #held: Buffer = Buffer.alloc(0);
  #pastFirstLine = false;
  #total = 0;

  constructor(maxBytes: number) {
    super();
    this.#maxBytes = maxBytes;
  }

  override _transform(bytes: Buffer, _encoding: string, done: TransformCallback): void {
    if (this.#held.length >= PIECE_BYTES && bytes.length > 0) {
      this.push(this.#held);
      this.#held = bytes;
    } else {
      this.#held = Buffer.concat([this.#held, bytes]);
    }
    // Files can grow after they were measured.
    if ((this.#total += bytes.length) > this.#maxBytes + SLACK_BYTES) done(this.#tooLarge());
    else done(this.#pastFirstLine ? undefined : this.#takeFirstLine());
  }

  override _flush(done: TransformCallback): void {
    if (this.#pastFirstLine && this.#held.length > 0) done(null, this.#held);
    else done(noArchive());
  }

  /** It is the number of files that do not fit. */
  #takeFirstLine(): Error | undefined {
    const lineEnd = this.#held.subarray(0, MAX_FIRST_LINE_BYTES).indexOf('\n');
    if (lineEnd < 0) return this.#held.length < MAX_FIRST_LINE_BYTES ? undefined : noArchive();
    const filesLeftOut = this.#held.toString('latin1', 0, lineEnd);
    this.#held = this.#held.subarray(lineEnd + 1);
    this.#pastFirstLine = true;
    if (filesLeftOut === '0') return undefined;
    return /^\d+$/.test(filesLeftOut) ? this.#tooLarge() : noArchive();
  }

  #tooLarge(): SlipwayError {
    const megabytes = String(this.#maxBytes / 1024 / 1024);
    return new SlipwayError(
      `The workspace is larger than the ${megabytes} MB that can be downloaded. Move the big files out of it.`,
      'too-large',
    );
  }
}

const noArchive = (): SlipwayError => new SlipwayError('The sandbox made no archive of the workspace. Try again.');

async function packInto(archive: Writable, sandbox: Sandbox, maxBytes: number, signal: AbortSignal): Promise<void> {
  let complaint = Buffer.alloc(0);
  const stderr = new Writable({
    write(bytes: Buffer, _encoding, done): void {
      complaint = Buffer.concat([complaint, bytes]).subarray(-MAX_COMPLAINT_BYTES);
      done();
    },
  });
  const result = await sandbox.run([`${TOOLBOX}/pack-workspace`, String(Math.floor(maxBytes))], {
    timeoutMs: TIMEOUT_MS,
    pipeTo: { stdout: archive, stderr },
    signal,
  });
  outputOf({ ...result, stderr: complaint }, 'Packing the workspace');
  archive.end();
}

/**
 * The workspace as a .tar.gz, made no faster than it is read. This resolves when the first bytes are ready. After that,
 * a failure is the stream's error, and leaves the archive without its end. Destroying the stream ends the command.
 */
export async function downloadWorkspace(sandbox: Sandbox, maxBytes: number, signal: AbortSignal): Promise<Readable> {
  const others = running.get(sandbox) ?? 0;
  if (others >= MAX_AT_ONCE)
    throw new SlipwayError('This workspace is being downloaded already. Wait for that to finish.', 'too-many');
  running.set(sandbox, others + 1);

  const archive = new ArchiveStream(maxBytes);
  const closed = new AbortController();
  const cancel = (): void => void archive.destroy(new SlipwayError('The download was cancelled.'));
  signal.addEventListener('abort', cancel);
  if (signal.aborted) cancel();
  // Whoever reads the stream meets its error there, even if that comes before they begin.
  archive.on('error', () => undefined);
  archive.on('close', () => {
    signal.removeEventListener('abort', cancel);
    running.set(sandbox, (running.get(sandbox) ?? 1) - 1);
    closed.abort();
  });
  packInto(archive, sandbox, maxBytes, closed.signal).catch((error: unknown) => archive.destroy(error as Error));
  await once(archive, 'readable');
  return archive;
}
