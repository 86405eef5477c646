import { connection } from './connection/connection.svelte';

export interface SocketHandlers {
  /** Asked anew for each attempt. */
  path(): string;
  onMessage(data: string | ArrayBuffer): void;
  /** `failures` counts the attempts in a row that brought no message. */
  onLost(failures: number, reason: string): void;
}

// Some proxies neither pass an upgrade nor refuse it.
const OPEN_TIMEOUT_MS = 6000;
const RETRY_DELAYS_MS = [300, 600, 1200, 2500];

/** A WebSocket that comes back by itself. What is sent while it is down is dropped, so no input is ever replayed. */
export class ReconnectingSocket {
  readonly #handlers: SocketHandlers;
  #socket: WebSocket | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #stopListening: (() => void) | undefined;

  constructor(handlers: SocketHandlers) {
    this.#handlers = handlers;
    this.#connect();
  }

  send(data: string | Uint8Array<ArrayBuffer>): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(data);
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#stopListening?.();
    if (!this.#socket) return;
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
  }

  #connect(): void {
    const socket = (this.#socket = new WebSocket(location.origin.replace(/^http/, 'ws') + this.#handlers.path()));
    socket.binaryType = 'arraybuffer';
    let heard = false;
    const retry = (reason: string): void => {
      this.close();
      this.#failures = heard ? 0 : this.#failures + 1;
      const delayMs = RETRY_DELAYS_MS[Math.min(this.#failures, RETRY_DELAYS_MS.length - 1)];
      this.#timer = setTimeout(() => {
        this.#connect();
      }, delayMs);
      connection.check();
      this.#handlers.onLost(this.#failures, reason);
    };
    // A socket to a server that hangs stays open. It would take keys, and deliver them much later or never.
    this.#stopListening = connection.on('lost', () => {
      retry('');
    });
    this.#timer = setTimeout(retry, OPEN_TIMEOUT_MS, '');
    socket.onclose = ({ reason }): void => {
      retry(reason);
    };
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>): void => {
      if (!heard) clearTimeout(this.#timer);
      heard = true;
      connection.heard();
      this.#handlers.onMessage(data);
    };
  }
}
