import type { TerminalMessage } from '#protocol/terminal';
import type { Screen } from './screen.ts';

/** A page's end of a terminal. */
export interface ViewerLink {
  sendOutput(bytes: Buffer): void;
  sendMessage(message: TerminalMessage): void;
  close(): void;
}

/** Output waits when this much is undrawn. Small enough that Ctrl-C stops a flood within a moment. */
export const HIGH_WATER_BYTES = 128 * 1024;
/** A page that draws nothing for this long (a sleeping laptop, a frozen tab) stops holding the shell back. */
export const STALL_MS = 3000;

/** Keeps one page in step with a terminal: a snapshot first, then output no faster than the page draws it. */
export class Viewer {
  /** Someone else's page. It never holds the shell back: it is skipped as soon as it is behind. */
  readonly onlooker: boolean;
  readonly #link: ViewerLink;
  readonly #screen: Screen;
  readonly #onRelief: () => void;
  #undrawnBytes = 0;
  /** Output that came after a snapshot was asked for, and is sent after it. */
  #afterSnapshot: Buffer[] | undefined;
  #stalled = false;
  #stallTimer: NodeJS.Timeout | undefined;

  constructor(link: ViewerLink, screen: Screen, onRelief: () => void, onlooker = false) {
    this.onlooker = onlooker;
    this.#link = link;
    this.#screen = screen;
    this.#onRelief = onRelief;
    this.#redraw();
  }

  get congested(): boolean {
    return !this.#stalled && this.#undrawnBytes > HIGH_WATER_BYTES;
  }

  show(bytes: Buffer): void {
    if (this.#stalled) return;
    if (this.#afterSnapshot) {
      this.#afterSnapshot.push(bytes);
      return;
    }
    this.#undrawnBytes += bytes.length;
    this.#link.sendOutput(bytes);
    this.#watchForStall();
  }

  acknowledge(bytes: number): void {
    this.#undrawnBytes = Math.max(0, this.#undrawnBytes - bytes);
    this.#stopWatching();
    if (this.#stalled && this.#undrawnBytes <= HIGH_WATER_BYTES / 2) this.#catchUp();
    this.#watchForStall();
    this.#onRelief();
  }

  /** An onlooker's page takes the terminal's size. Its owner's page sets it. */
  resized(): void {
    if (this.onlooker) this.#link.sendMessage({ type: 'size', ...this.#screen.size });
  }

  close(): void {
    this.#stopWatching();
    this.#link.close();
  }

  /** Onlookers do so together, on the next whole second, and so share one snapshot. */
  #catchUp(): void {
    if (!this.onlooker) this.#redraw();
    else
      this.#stallTimer = setTimeout(
        () => {
          this.#redraw();
        },
        1000 - (Date.now() % 1000),
      );
  }

  #redraw(): void {
    this.#stalled = false;
    const held: Buffer[] = (this.#afterSnapshot = []);
    this.#screen.snapshot((content) => {
      this.#link.sendMessage({ type: 'screen', ...this.#screen.size, content });
      this.#afterSnapshot = undefined;
      for (const bytes of held) this.show(bytes);
    });
  }

  #watchForStall(): void {
    if (this.congested && this.onlooker) this.#stalled = true;
    if (!this.congested) return;
    this.#stallTimer ??= setTimeout(() => {
      this.#stalled = true;
      this.#onRelief();
    }, STALL_MS);
  }

  #stopWatching(): void {
    clearTimeout(this.#stallTimer);
    this.#stallTimer = undefined;
  }
}
