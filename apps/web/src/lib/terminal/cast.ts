/** The time is in seconds of playing, with long pauses cut short. `o` is output, and `r` is a new size. */
export type CastEvent = [time: number, kind: 'o' | 'r', data: string];

export interface Cast {
  cols: number;
  rows: number;
  events: CastEvent[];
}

const LONGEST_PAUSE_SECONDS = 2;
// A learner's browser chooses the size, and the player draws every cell.
const MAX_COLS = 500;
const MAX_ROWS = 200;

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    // A crash of the server can leave half a line.
    return undefined;
  }
}

const bounded = (value: unknown, usual: number, most: number): number =>
  Number(value) >= 1 ? Math.max(2, Math.min(most, Math.floor(Number(value)))) : usual;

function sizeOf(cols: unknown, rows: unknown): Pick<Cast, 'cols' | 'rows'> {
  return { cols: bounded(cols, 80, MAX_COLS), rows: bounded(rows, 24, MAX_ROWS) };
}

/** Reads asciicast 2. Unlike the player's own parser, it skips a damaged line and keeps the rest. */
export function parseCast(text: string): Cast {
  const lines = text.split('\n').map(parsed);
  const { width, height } = (lines[0] ?? {}) as { width?: unknown; height?: unknown };
  const events: CastEvent[] = [];
  let [at, last] = [0, Infinity];
  for (const [time, kind, data] of lines.filter((line): line is unknown[] => Array.isArray(line))) {
    if (typeof time !== 'number' || typeof data !== 'string' || (kind !== 'o' && kind !== 'r')) continue;
    // The clock of the server that took over an attempt may be behind.
    at += Math.max(0, Math.min(LONGEST_PAUSE_SECONDS, time - last));
    last = time;
    if (kind === 'o') events.push([at, kind, data]);
    else {
      const [wide, high] = data.split('x');
      const { cols, rows } = sizeOf(wide, high);
      events.push([at, kind, `${String(cols)}x${String(rows)}`]);
    }
  }
  return { ...sizeOf(width, height), events };
}
