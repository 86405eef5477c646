import { FitAddon } from '@xterm/addon-fit';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { WebLinksAddon } from '@xterm/addon-web-links';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { ReconnectingSocket } from '$lib/reconnecting-socket';
import type { TerminalMessage, ViewerMessage } from '#protocol/terminal';
import { keyFilter } from './keys';
import { fitFont, XTERM_OPTIONS } from './look';
import { arrowSequence, withControl, type ARROWS } from './touch-keys';

// The server's limits.
const MAX_FRAME_BYTES = 32 * 1024;
const MAX_SIZE = { cols: 500, rows: 200 };
// Well under the backlog at which the server holds output back.
const ACK_EVERY_BYTES = 16 * 1024;
const QUERIES = [{ final: 'c' }, { prefix: '>', final: 'c' }, { final: 'n' }, { prefix: '?', final: 'n' }];

export interface SessionOptions {
  path: string;
  element: HTMLElement;
  label: string;
  /** The terminal is someone else's. It keeps their size, and takes no keys until `allowKeys`. */
  onlooker: boolean;
  onConnection: (connected: boolean, reason?: string) => void;
  onLink: (url: string) => void;
  onControlHeld: (held: boolean) => void;
}

/** An xterm in the page, joined to one of the sandbox's terminals. */
export class TerminalSession {
  readonly #xterm = new Terminal(XTERM_OPTIONS);
  readonly #fit = new FitAddon();
  readonly #socket: ReconnectingSocket;
  readonly #observer: ResizeObserver;
  readonly #element: HTMLElement;
  readonly #onlooker: boolean;
  readonly #onControlHeld: (held: boolean) => void;
  #controlHeld = false;
  #unacknowledged = 0;

  constructor({ path, element, label, onlooker, onConnection, onLink, onControlHeld }: SessionOptions) {
    const xterm = this.#xterm;
    this.#element = element;
    this.#onlooker = onlooker;
    this.#onControlHeld = onControlHeld;
    this.allowKeys(!onlooker);
    // The owner's page answers a program's questions about the terminal. A second answer would be typed as text.
    for (const query of onlooker ? QUERIES : []) xterm.parser.registerCsiHandler(query, () => true);
    xterm.loadAddon(this.#fit);
    xterm.loadAddon(new Unicode11Addon());
    xterm.unicode.activeVersion = '11';
    xterm.loadAddon(
      new WebLinksAddon((_event, url) => {
        onLink(url);
      }),
    );
    xterm.attachCustomKeyEventHandler(keyFilter(xterm));
    xterm.open(element);
    xterm.textarea?.setAttribute('aria-label', `${label}. Press Shift+Tab to leave it.`);
    this.#fitToPane();

    this.#socket = new ReconnectingSocket({
      path: () => `${path}?cols=${String(xterm.cols)}&rows=${String(xterm.rows)}`,
      onLost: (_failures, reason) => {
        onConnection(false, reason);
      },
      onMessage: (data) => {
        if (typeof data !== 'string') {
          this.#draw(new Uint8Array(data));
          return;
        }
        this.#redraw(JSON.parse(data) as TerminalMessage, () => {
          onConnection(true);
        });
      },
    });

    xterm.onData((text) => {
      const controlled = this.#controlHeld ? withControl(text) : undefined;
      if (controlled !== undefined) this.holdControl(false);
      this.#sendKeys(new TextEncoder().encode(controlled ?? text));
    });
    xterm.onBinary((text) => {
      this.#sendKeys(Uint8Array.from(text, (character) => character.charCodeAt(0)));
    });
    this.#observer = new ResizeObserver(() => {
      if (this.#fitToPane()) this.#sendSize();
    });
    this.#observer.observe(element);
  }

  setFontSize(pixels: number): void {
    this.#xterm.options.fontSize = pixels;
    if (this.#fitToPane()) this.#sendSize();
  }

  /** As a paste and then Enter, so that the shell takes several lines as one piece. */
  run(command: string): void {
    this.#xterm.paste(command);
    this.#xterm.input('\r');
    this.focus();
  }

  /** Replaces what is typed at the prompt, which Ctrl-Y brings back. It does not press Enter. */
  offer(command: string): void {
    this.#xterm.input('\x05\x15');
    this.#xterm.paste(command);
    this.focus();
  }

  press(keys: string): void {
    this.#xterm.input(keys);
    this.focus();
  }

  pressArrow(arrow: keyof typeof ARROWS): void {
    this.press(arrowSequence(arrow, this.#xterm.modes.applicationCursorKeysMode));
  }

  /** For a touch screen: the next key is sent as if Ctrl were held. */
  holdControl(held: boolean): void {
    this.#controlHeld = held;
    this.#onControlHeld(held);
    this.focus();
  }

  /** bash asks for bracketed pastes while it reads a command, and no longer. */
  get atPrompt(): boolean {
    return this.#xterm.modes.bracketedPasteMode;
  }

  allowKeys(allowed: boolean): void {
    this.#xterm.options.disableStdin = !allowed;
  }

  focus(): void {
    this.#xterm.focus();
  }

  /** Keeps a copy of the output that screen readers can follow. It costs speed, so it is the learner's choice. */
  setScreenReaderMode(on: boolean): void {
    this.#xterm.options.screenReaderMode = on;
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#socket.close();
    this.#xterm.dispose();
  }

  #draw(output: Uint8Array): void {
    this.#xterm.write(output, () => {
      if ((this.#unacknowledged += output.length) < ACK_EVERY_BYTES) return;
      this.#send({ type: 'ack', bytes: this.#unacknowledged });
      this.#unacknowledged = 0;
    });
  }

  #redraw(message: TerminalMessage, done: () => void): void {
    const [reset, content] = message.type === 'screen' ? ['\x1bc', message.content] : ['', ''];
    // Through the write queue, so that it comes after any output that is still waiting there.
    this.#xterm.write(reset, () => {
      this.#xterm.resize(message.cols, message.rows);
    });
    this.#xterm.write(content, () => {
      if (this.#fitToPane()) this.#sendSize();
      done();
    });
  }

  /** Returns whether the size changed. A hidden terminal keeps the size that it has. */
  #fitToPane(): boolean {
    if (this.#onlooker) {
      fitFont(this.#xterm, this.#element);
      return false;
    }
    const size = this.#element.clientWidth > 0 ? this.#fit.proposeDimensions() : undefined;
    if (!size?.cols || !size.rows) return false;
    const [cols, rows] = [Math.min(size.cols, MAX_SIZE.cols), Math.min(size.rows, MAX_SIZE.rows)];
    if (cols === this.#xterm.cols && rows === this.#xterm.rows) return false;
    this.#xterm.resize(cols, rows);
    return true;
  }

  #sendSize(): void {
    this.#send({ type: 'resize', cols: this.#xterm.cols, rows: this.#xterm.rows });
  }

  #sendKeys(bytes: Uint8Array<ArrayBuffer>): void {
    for (let start = 0; start < bytes.length; start += MAX_FRAME_BYTES)
      this.#socket.send(bytes.subarray(start, start + MAX_FRAME_BYTES));
  }

  #send(message: ViewerMessage): void {
    this.#socket.send(JSON.stringify(message));
  }
}
