import { EventEmitter, once } from 'node:events';
import type { Socket } from 'node:net';
import { Writable, type Duplex } from 'node:stream';
import { readFrames, type Frame } from '../../sandbox/frames.ts';

// A `docker exec` costs the host several times what a small command does, and a grading runs many. So one exec starts
// sandbox-images/sandbox/outer/agent, which runs them all. A frame is a kind, a command's id, a length and a payload.
const KIND = { start: 0, stdout: 1, stderr: 2, input: 3, endInput: 4, credit: 5, exit: 6, drop: 7 } as const;
const HEADER_BYTES = 9;
const MAX_PAYLOAD_BYTES = 64 * 1024;
// What either side may send for one command before the other has taken it. A stalled one then holds up no other.
const WINDOW_BYTES = 256 * 1024;
/** Also the code of a command whose sandbox, or agent, has gone. */
export const KILLED = 137;

type Send = (kind: number, payload?: Buffer) => void;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** A command that the agent is running. */
export class RemoteCommand {
  readonly input: Writable;
  /** Set once its output has ended. */
  exitCode: number | undefined;
  readonly #send: Send;
  readonly #changes = new EventEmitter();
  readonly #unread: Frame[] = [];
  #credit = WINDOW_BYTES;
  #failure: Error | undefined;

  constructor(send: Send) {
    this.#send = send;
    this.input = new Writable({
      write: (chunk: Buffer, _encoding, done) => {
        this.#write(chunk).then(() => {
          done();
        }, done);
      },
      final: (done) => {
        send(KIND.endInput);
        done();
      },
    });
  }

  /** Reads no faster than its consumer. */
  async *output(): AsyncGenerator<Frame> {
    for (let taken = 0; ;) {
      if (this.#failure) throw this.#failure;
      const frame = this.#unread.shift();
      if (frame) {
        yield frame;
        // Every frame wakes three processes on the host, so credit is given in large parts.
        if ((taken += frame.bytes.length) < MAX_PAYLOAD_BYTES || this.exitCode !== undefined) continue;
        this.#send(KIND.credit, uint32(taken));
        taken = 0;
      } else if (this.exitCode === undefined) {
        await once(this.#changes, 'change');
      } else {
        return;
      }
    }
  }

  /** Closes its input and output, as a broken pipe would. With a reason, reading throws that. */
  drop(reason?: Error): void {
    if (this.exitCode === undefined) this.#send(KIND.drop);
    this.#failure ??= reason;
    this.receive(KIND.exit, uint32(this.exitCode ?? KILLED));
  }

  receive(kind: number, payload: Buffer): void {
    if (kind === KIND.credit) this.#credit += payload.readUInt32BE();
    else if (kind === KIND.exit) this.exitCode = payload.readUInt32BE();
    else this.#unread.push({ stream: kind === KIND.stderr ? 'stderr' : 'stdout', bytes: payload });
    this.#changes.emit('change');
  }

  async #write(chunk: Buffer): Promise<void> {
    // What is written after the command has ended goes nowhere, and the reading side says why.
    for (let rest = chunk; rest.length > 0 && this.exitCode === undefined;) {
      const piece = rest.subarray(0, Math.min(this.#credit, MAX_PAYLOAD_BYTES));
      if (piece.length === 0) await once(this.#changes, 'change');
      else this.#send(KIND.input, piece);
      this.#credit -= piece.length;
      rest = rest.subarray(piece.length);
    }
  }
}

/** The server's end of one sandbox's agent. */
export class Agent {
  /** Resolves when the agent has gone, and every command with it. */
  readonly gone: Promise<void>;
  readonly #socket: Duplex & Partial<Pick<Socket, 'ref' | 'unref'>>;
  readonly #commands = new Map<number, RemoteCommand>();
  #lastId = 0;
  #ended = false;

  /** `socket` is the hijacked stream of the exec. */
  constructor(socket: Duplex) {
    this.#socket = socket;
    this.#socket.unref?.();
    this.gone = this.#read().then(
      () => {
        this.#end();
      },
      (error: unknown) => {
        this.#end(error as Error);
      },
    );
  }

  start(words: string[]): RemoteCommand {
    if (words.some((word) => word.includes('\0'))) throw new Error('a command cannot hold a NUL character');
    const id = ++this.#lastId;
    const send: Send = (kind, payload = Buffer.alloc(0)) => {
      if (kind === KIND.drop) this.#forget(id);
      if (!this.#ended) this.#write(Buffer.concat([Buffer.of(kind), uint32(id), uint32(payload.length), payload]));
    };
    const command = new RemoteCommand(send);
    this.#commands.set(id, command);
    this.#socket.ref?.();
    send(KIND.start, Buffer.from(words.join('\0')));
    if (this.#ended) command.drop();
    return command;
  }

  /** The frames of one turn of the event loop go out together. */
  #write(frame: Buffer): void {
    if (this.#socket.writableCorked === 0) {
      this.#socket.cork();
      setImmediate(() => {
        this.#socket.uncork();
      });
    }
    this.#socket.write(frame);
  }

  #forget(id: number): void {
    this.#commands.delete(id);
    // An agent with nothing to do must not keep a command of Slipway's from exiting.
    if (this.#commands.size === 0) this.#socket.unref?.();
  }

  #end(reason?: Error): void {
    this.#ended = true;
    this.#socket.destroy();
    for (const command of [...this.#commands.values()]) command.drop(reason);
  }

  async #read(): Promise<void> {
    let unread: Buffer = Buffer.alloc(0);
    for await (const { stream, bytes } of readFrames(this.#socket)) {
      if (stream === 'stderr') continue;
      unread = unread.length === 0 ? bytes : Buffer.concat([unread, bytes]);
      while (unread.length >= HEADER_BYTES) {
        const [kind, id, length] = [unread.readUInt8(), unread.readUInt32BE(1), unread.readUInt32BE(5)];
        // The engine prints its own complaint here if it cannot start the agent.
        if (length > MAX_PAYLOAD_BYTES)
          throw new Error(`the sandbox cannot run commands: ${unread.toString().slice(0, 300)}`);
        if (unread.length < HEADER_BYTES + length) break;
        this.#commands.get(id)?.receive(kind, unread.subarray(HEADER_BYTES, HEADER_BYTES + length));
        if (kind === KIND.exit) this.#forget(id);
        unread = unread.subarray(HEADER_BYTES + length);
      }
    }
  }
}
