import { me } from './account/me.svelte';
import { ReconnectingSocket } from './reconnecting-socket';

/** The latest JSON value that a socket has sent. */
export class LiveValue<T> {
  value = $state.raw<T>();
  /** The connection is down, and has failed to come straight back. */
  lost = $state(false);
  readonly #socket: ReconnectingSocket;

  constructor(path: string) {
    this.#socket = new ReconnectingSocket({
      path: () => path,
      onMessage: (data) => {
        this.value = JSON.parse(data as string) as T;
        this.lost = false;
      },
      onLost: (failures) => {
        this.lost = failures > 0;
        // A browser does not show why a socket was refused. If the session has expired, a request finds that out.
        if (failures === 1) void me.refresh();
      },
    });
  }

  close(): void {
    this.#socket.close();
  }
}
