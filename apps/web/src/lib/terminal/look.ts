import type { ITerminalOptions, ITheme, Terminal } from '@xterm/xterm';

export const FONT_FAMILY = "'JetBrains Mono Variable', ui-monospace, Menlo, Consolas, monospace";
export const FONT_SIZE_PX = 13;

const THEME: ITheme = {
  background: '#0c1218',
  foreground: '#e3eaf0',
  cursor: '#5fd4c6',
  selectionBackground: '#5fd4c655',
  black: '#293744',
  red: '#ff8b7e',
  green: '#6fdc96',
  yellow: '#f5c26b',
  blue: '#7db4ff',
  magenta: '#d7a1ff',
  cyan: '#5fd4c6',
  white: '#c8d3dc',
  brightBlack: '#8495a4',
  brightRed: '#ffaaa0',
  brightGreen: '#9beab6',
  brightYellow: '#ffd995',
  brightBlue: '#a5ccff',
  brightMagenta: '#e6c2ff',
  brightCyan: '#8ae8dc',
  brightWhite: '#ffffff',
};

export const XTERM_OPTIONS: ITerminalOptions = {
  fontFamily: FONT_FAMILY,
  fontSize: FONT_SIZE_PX,
  lineHeight: 1.15,
  theme: THEME,
  minimumContrastRatio: 4.5,
  scrollback: 5000,
  cursorBlink: true,
  allowProposedApi: true,
  logLevel: 'off',
};

/** xterm measures its cells once, so the font must be there first. */
export const fontLoaded = (): Promise<unknown> =>
  document.fonts.load(`${String(FONT_SIZE_PX)}px ${FONT_FAMILY}`).catch(() => undefined);

// A cell, in font sizes, with room for rounding.
const CELL = { width: 0.62, height: 1.6 };

/** For a terminal whose size is someone else's: it is the letters that give way. */
export function fitFont(xterm: Terminal, { clientWidth, clientHeight }: HTMLElement): void {
  const largest = Math.min(clientWidth / xterm.cols / CELL.width, clientHeight / xterm.rows / CELL.height);
  xterm.options.fontSize = Math.max(5, Math.min(18, Math.floor(largest)));
}
