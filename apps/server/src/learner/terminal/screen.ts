import serialize from '@xterm/addon-serialize';
import unicode from '@xterm/addon-unicode11';
import headless from '@xterm/headless';
import type { TerminalSize } from '../../runtime/sandbox/driver.ts';

// About 1.5 MB at a usual width, when full. Each open terminal holds one.
const SCROLLBACK_LINES = 1000;

/** The server's copy of what a terminal shows, from which a reloaded page is redrawn. */
export class Screen {
  readonly #terminal: headless.Terminal;
  readonly #serializer = new serialize.SerializeAddon();
  /** A whole room may ask for the same one. */
  #snapshot: string | undefined;
  #disposed = false;

  constructor(size: TerminalSize) {
    this.#terminal = new headless.Terminal({
      ...size,
      scrollback: SCROLLBACK_LINES,
      allowProposedApi: true,
      logLevel: 'off',
    });
    this.#terminal.loadAddon(this.#serializer);
    // The same character widths as the page's terminal, or lines with emoji would be redrawn out of place.
    this.#terminal.loadAddon(new unicode.Unicode11Addon());
    this.#terminal.unicode.activeVersion = '11';
  }

  get size(): TerminalSize {
    return { cols: this.#terminal.cols, rows: this.#terminal.rows };
  }

  /** Output is parsed later, in order; `drawn` is called when this piece has been. */
  write(output: Uint8Array | string, drawn: () => void): void {
    this.#terminal.write(output, () => {
      this.#snapshot = undefined;
      drawn();
    });
  }

  resize({ cols, rows }: TerminalSize): void {
    this.#snapshot = undefined;
    this.#terminal.resize(cols, rows);
  }

  /** Output that redraws the screen as it is once all earlier writes are parsed. */
  snapshot(take: (content: string) => void): void {
    this.#terminal.write('', () => {
      if (!this.#disposed) take((this.#snapshot ??= this.#serializer.serialize()));
    });
  }

  dispose(): void {
    this.#disposed = true;
    this.#terminal.dispose();
  }
}
