export interface Cast {
  cols: number;
  rows: number;
  /** `at` is in seconds of playing time, with long pauses cut short. */
  events: { at: number; kind: string; data: string }[];
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    // A crash of the server can leave half a line.
    return undefined;
  }
}

/** Reads asciicast 2. */
export function parseCast(text: string): Cast {
  const [header, ...lines] = text.split('\n').map(parsed);
  const {
    width = 80,
    height = 24,
    idle_time_limit: limit = Infinity,
  } = (header ?? {}) as Partial<Record<string, number>>;
  const events: Cast['events'] = [];
  let [at, last] = [0, Infinity];
  for (const [time, kind, data] of lines.filter((line) => Array.isArray(line)) as [number, string, string][]) {
    at += Math.max(0, Math.min(limit, time - last));
    last = time;
    events.push({ at, kind, data });
  }
  return { cols: width, rows: height, events };
}
