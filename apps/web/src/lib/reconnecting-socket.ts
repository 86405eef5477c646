import RetryingWebSocket from 'partysocket/ws';
import { connection } from './connection/connection.svelte';

export interface SocketHandlers {
  /** Asked anew for each attempt. */
  path(): string;
  onMessage(data: string | ArrayBuffer): void;
  /** `failures` counts the attempts in a row that brought no message. */
  onLost(failures: number, reason: string): void;
}

// Some proxies neither pass an upgrade nor refuse it, and some pass it and then nothing else.
const FIRST_MESSAGE_TIMEOUT_MS = 6000;
const OPTIONS = {
  maxEnqueuedMessages: 0,
  minReconnectionDelay: 300,
  reconnectionDelayGrowFactor: 2,
  maxReconnectionDelay: 2500,
  // The library's limit covers only the opening, so ours must come first.
  connectionTimeout: 2 * FIRST_MESSAGE_TIMEOUT_MS,
};

/** A WebSocket that comes back by itself. What is sent while it is down is dropped, so no input is ever replayed. */
export class ReconnectingSocket {
  readonly #handlers: SocketHandlers;
  readonly #socket: RetryingWebSocket;
  #attempt: { heard: boolean; timer: ReturnType<typeof setTimeout>; stopListening: () => void } | undefined;
  #failures = 0;

  constructor(handlers: SocketHandlers) {
    this.#handlers = handlers;
    this.#socket = new RetryingWebSocket(() => this.#startAttempt(), null, OPTIONS);
    this.#socket.binaryType = 'arraybuffer';
    this.#socket.onclose = ({ reason }): void => {
      this.#reportLoss(reason);
    };
    this.#socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>): void => {
      if (!this.#attempt) return;
      clearTimeout(this.#attempt.timer);
      this.#attempt.heard = true;
      connection.heard();
      handlers.onMessage(data);
    };
  }

  send(data: string | Uint8Array<ArrayBuffer>): void {
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(data);
  }

  close(): void {
    this.#endAttempt();
    this.#socket.close();
  }

  /** Returns the address to connect to. */
  #startAttempt(): string {
    // The library asks once more after it is closed, and does not use the answer.
    if (!this.#socket.shouldReconnect) return '';
    const giveUp = (): void => {
      this.#socket.reconnect();
      // The library sends no event for a socket that had already begun to close.
      this.#reportLoss('');
    };
    this.#attempt = {
      heard: false,
      timer: setTimeout(giveUp, FIRST_MESSAGE_TIMEOUT_MS),
      // A socket to a server that hangs stays open. It would take keys, and deliver them much later or never.
      stopListening: connection.on('lost', giveUp),
    };
    return location.origin.replace(/^http/, 'ws') + this.#handlers.path();
  }

  #reportLoss(reason: string): void {
    if (!this.#attempt) return;
    this.#failures = this.#attempt.heard ? 0 : this.#failures + 1;
    this.#endAttempt();
    connection.check();
    this.#handlers.onLost(this.#failures, reason);
  }

  #endAttempt(): void {
    clearTimeout(this.#attempt?.timer);
    this.#attempt?.stopListening();
    this.#attempt = undefined;
  }
}
