import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import type { Cast } from './cast';
import { fitFont, XTERM_OPTIONS } from './look';

/** An xterm that shows a recording as it was at any moment. */
export class Playback {
  readonly #xterm = new Terminal({ ...XTERM_OPTIONS, disableStdin: true, cursorBlink: false });
  readonly #cast: Cast;
  readonly #element: HTMLElement;
  readonly #observer: ResizeObserver;
  #played = 0;

  constructor(cast: Cast, element: HTMLElement) {
    this.#cast = cast;
    this.#element = element;
    this.#xterm.open(element);
    // It takes no keys, so it must not keep Tab.
    this.#xterm.attachCustomKeyEventHandler(() => false);
    this.#xterm.textarea?.setAttribute('aria-label', 'Recorded terminal');
    this.#resize(cast.cols, cast.rows);
    this.#observer = new ResizeObserver(() => {
      fitFont(this.#xterm, element);
    });
    this.#observer.observe(element);
  }

  seek(seconds: number): void {
    const { events } = this.#cast;
    if ((events[this.#played - 1]?.at ?? 0) > seconds) {
      this.#xterm.write('\x1bc');
      this.#played = 0;
    }
    for (let event; (event = events[this.#played]) && event.at <= seconds; this.#played++) {
      const [cols = 80, rows = 24] = event.kind === 'r' ? event.data.split('x').map(Number) : [];
      if (event.kind === 'r') this.#resize(cols, rows);
      else this.#xterm.write(event.data);
    }
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#xterm.dispose();
  }

  /** Through the write queue, so that it comes after the output before it. */
  #resize(cols: number, rows: number): void {
    this.#xterm.write('', () => {
      this.#xterm.resize(cols, rows);
      fitFont(this.#xterm, this.#element);
    });
  }
}
