import { Terminal } from '@xterm/xterm';
import type { Cast } from './cast.ts';

// As many as a live terminal keeps.
const MAX_LINES = 5000;
// It leaves a full-screen program, resets the modes and clears the screen.
const RESET_THAT_KEEPS_LINES = '\x1b[?1049l\x1b[!p\x1b[H\x1b[2J';

/** What a terminal that had shown the whole recording would hold, with the lines that scrolled off its screen. */
export async function textOf({ cols, rows, events }: Cast): Promise<string> {
  const xterm = new Terminal({ cols, rows, scrollback: MAX_LINES, allowProposedApi: true, logLevel: 'off' });
  // `clear` and `reset` must not take away what came before them, so the screen's lines are scrolled off and never erased.
  xterm.options.scrollOnEraseInDisplay = true;
  xterm.parser.registerCsiHandler({ final: 'J' }, ([part]) => part === 3);
  for (const [, kind, data] of events) {
    const [wide = cols, high = rows] = kind === 'r' ? data.split('x').map(Number) : [];
    // Through the write queue, so that it comes after the output before it.
    if (kind === 'r')
      xterm.write('', () => {
        xterm.resize(wide, high);
      });
    else xterm.write(data.replaceAll('\x1bc', RESET_THAT_KEEPS_LINES));
  }
  await new Promise<void>((resolve) => {
    xterm.write('', resolve);
  });
  const { normal } = xterm.buffer;
  let text = '';
  for (let row = 0; row < normal.length; row++) {
    const continues = normal.getLine(row + 1)?.isWrapped === true;
    text += (normal.getLine(row)?.translateToString(!continues) ?? '') + (continues ? '' : '\n');
  }
  xterm.dispose();
  return text.trimEnd();
}
