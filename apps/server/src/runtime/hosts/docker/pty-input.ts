import { writeSync } from 'node:fs';
import type { IPty } from 'node-pty';
import { codeOf } from '../../../common/errors.ts';

// A long paste fits.
const MAX_WAITING_BYTES = 1024 * 1024;
const RETRY_MS = 10;

/**
 * Writes keys to a terminal. node-pty's own writer queues without limit, spins while the terminal is full, and goes
 * through the threads that also save files, so that a slow disk would delay every echo.
 */
export class PtyInput {
  readonly #pty: IPty & { fd?: number; _socket?: { destroyed: boolean } };
  readonly #waiting: Buffer[] = [];
  #waitingBytes = 0;
  #retry: NodeJS.Timeout | undefined;
  #overflowed = false;
  #closed = false;

  constructor(pty: IPty) {
    this.#pty = pty;
  }

  write(bytes: Buffer): 'dropped' | undefined {
    if (this.#closed) return;
    // Until the backlog has gone, so that a paste which is too long loses its end, and not pieces of its middle.
    this.#overflowed =
      (this.#overflowed && this.#waitingBytes > 0) || this.#waitingBytes + bytes.length > MAX_WAITING_BYTES;
    if (this.#overflowed) return 'dropped';
    this.#waiting.push(bytes);
    this.#waitingBytes += bytes.length;
    if (!this.#retry) this.#flush();
    return undefined;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retry);
  }

  #flush(): void {
    this.#retry = undefined;
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      const written = this.#writeSome(next);
      if (this.#closed) return;
      this.#waitingBytes -= written;
      if (written < next.length) {
        this.#waiting[0] = next.subarray(written);
        this.#retry = setTimeout(() => {
          this.#flush();
        }, RETRY_MS);
        return;
      }
      this.#waiting.shift();
    }
  }

  #writeSome(bytes: Buffer): number {
    const { fd, _socket: socket } = this.#pty;
    // The descriptor is closed some time before any event says so, and its number may by then be another file's.
    if (socket?.destroyed) this.close();
    if (this.#closed) return 0;
    if (fd === undefined || !socket || process.platform === 'win32') {
      this.#pty.write(bytes);
      return bytes.length;
    }
    try {
      return writeSync(fd, bytes);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') this.close();
      return 0;
    }
  }
}
