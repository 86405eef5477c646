import { Agent, type ClientRequest, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { inspect } from 'node:util';
import type { Sandbox, StreamTarget } from './driver.ts';
import { SandboxTimer } from './sandbox-time.ts';

export interface ResponseLimits {
  maxBytes: number;
  /** In sandbox time. */
  timeoutMs: number;
}

/** A connection can be a process in the sandbox, so few are made and fewer are kept. */
interface ConnectionLimits {
  maxSockets: number;
  maxFreeSockets: number;
}

/** An HTTP agent whose connections are streams into a sandbox, whatever host a request names. */
export class SandboxAgent extends Agent {
  readonly #sandbox: Sandbox;
  readonly #target: StreamTarget;
  readonly #limits: ResponseLimits | undefined;

  /** Without `limits`, the caller must bound what it reads. Without `reuse`, each request has its own connection. */
  constructor(
    sandbox: Sandbox,
    target: StreamTarget,
    { limits, reuse }: { limits?: ResponseLimits; reuse?: ConnectionLimits } = {},
  ) {
    super(reuse && { keepAlive: true, ...reuse });
    this.#sandbox = sandbox;
    this.#target = target;
    this.#limits = limits;
  }

  override createConnection(_options: unknown, done?: (error: Error | null, stream: Duplex) => void): undefined {
    this.#sandbox.connect(this.#target).then(
      (stream) => done?.(null, asSocket(stream)),
      (error: unknown) => done?.(error as Error, undefined as never),
    );
  }

  /** For every request, dockerode formats its options for a debug log, to any depth. That would walk all our sockets. */
  [inspect.custom](): string {
    return 'SandboxAgent';
  }

  /** Node calls this for every request, though its types leave it out. */
  addRequest(request: ClientRequest, options: unknown): void {
    if (this.#target === 'engine') {
      // dockerode follows redirects without this agent, which would let a learner aim the server at any address.
      request.prependListener('response', (response: IncomingMessage) => delete response.headers.location);
    }
    if (this.#limits) bound(request, this.#sandbox, this.#limits);
    (Agent.prototype as unknown as Pick<SandboxAgent, 'addRequest'>).addRequest.call(this, request, options);
  }
}

function bound(request: ClientRequest, sandbox: Sandbox, { maxBytes, timeoutMs }: ResponseLimits): void {
  const fail = (message: string): void => {
    const error = Object.assign(new Error(message), { code: 'ELIMIT' });
    // Emitted here as well, because a request that is still waiting for a connection would keep it back.
    request.emit('error', error);
    request.destroy(error);
  };
  const timer = new SandboxTimer(sandbox, timeoutMs, () => {
    fail(`no full answer came within ${String(timeoutMs / 1000)} seconds`);
  });
  request.once('close', () => {
    timer.cancel();
  });
  request.once('error', () => {
    timer.cancel();
  });
  request.once('socket', (socket) => {
    let bytes = 0;
    const count = (chunk: Buffer): void => {
      if ((bytes += chunk.length) > maxBytes) fail(`the answer was longer than ${String(maxBytes)} bytes`);
    };
    socket.on('data', count);
    request.once('close', () => socket.off('data', count));
  });
}

/** Node's HTTP client tunes its sockets with methods that a plain stream lacks. */
function asSocket(stream: Duplex): Duplex {
  const ignore = (): Duplex => stream;
  return Object.assign(stream, {
    setKeepAlive: ignore,
    setNoDelay: ignore,
    setTimeout: ignore,
    ref: ignore,
    unref: ignore,
  });
}
