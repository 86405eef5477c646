import type { ITheme } from '@xterm/xterm';

export const FONT_FAMILY = "'JetBrains Mono Variable', ui-monospace, Menlo, Consolas, monospace";
export const FONT_SIZE_PX = 13;

export const THEME: ITheme = {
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
