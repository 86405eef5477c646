import { Duplex } from 'node:stream';
import { KIND, MAX_PAYLOAD_BYTES, WINDOW_BYTES } from './frames.ts';

type Send = (kind: number, payload?: Buffer) => void;

/** One of a sandbox's TCP connections. The methods named `take…` throw if the sandbox breaks the protocol. */
export class TunnelStream extends Duplex {
  readonly #send: Send;
  #credit = WINDOW_BYTES;
  #unsent: { bytes: Buffer; done: () => void } | undefined;
  #unacknowledged = 0;
  #peerEnded = false;

  constructor(send: Send) {
    super();
    this.#send = send;
  }

  takeData(bytes: Buffer): void {
    this.#unacknowledged += bytes.length;
    if (this.#peerEnded || this.#unacknowledged > WINDOW_BYTES) throw new Error('the sandbox sent data out of turn');
    if (this.push(bytes)) this.#acknowledge();
  }

  takeEnd(): void {
    this.#peerEnded = true;
    this.push(null);
  }

  takeCredit(bytes: number): void {
    this.#credit += bytes;
    if (this.#credit > WINDOW_BYTES) throw new Error('the sandbox acknowledged more than it was sent');
    this.#flush();
  }

  override _read(): void {
    this.#acknowledge();
  }

  override _write(bytes: Buffer, _encoding: string, done: () => void): void {
    this.#unsent = { bytes, done };
    this.#flush();
  }

  override _final(done: () => void): void {
    this.#send(KIND.end);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#send(KIND.close);
    done(error);
  }

  #acknowledge(): void {
    if (this.#unacknowledged === 0) return;
    const payload = Buffer.alloc(4);
    payload.writeUInt32BE(this.#unacknowledged);
    this.#unacknowledged = 0;
    this.#send(KIND.credit, payload);
  }

  #flush(): void {
    const unsent = this.#unsent;
    if (!unsent) return;
    while (unsent.bytes.length > 0) {
      if (this.#credit === 0) return;
      const part = unsent.bytes.subarray(0, Math.min(this.#credit, MAX_PAYLOAD_BYTES));
      unsent.bytes = unsent.bytes.subarray(part.length);
      this.#credit -= part.length;
      this.#send(KIND.data, part);
    }
    this.#unsent = undefined;
    unsent.done();
  }
}
