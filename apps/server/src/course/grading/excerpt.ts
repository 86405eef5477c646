import { plain } from './outcome.ts';

// A server's complaint with its path and its address fits in this.
const MAX_LINE_CHARACTERS = 260;
// A program that fails says why near the end. An error further back is one that it lived through.
const LAST_LINES = 40;
const MIN_SHARED_CHARACTERS = 3;

const COMPLAINT =
  /\b(error|fatal|emerg|panic|denied|refused|failed|invalid|unable|cannot|can't|not found|no such|not permitted|bad (address|trap)|timed out)\b|\w(Error|Exception)\b|^E: /i;
const STACK_FRAME = /^(at |File "|raise |throw |code: |errno: |npm (ERR!|error) A complete log)/;

export const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

/** Without the time, and without the layers of the engine that only passed the error on. */
const withoutNoise = (line: string): string =>
  line
    .replace(/^\d{4}[/-]\d\d[/-]\d\d[ T][\d:.]+Z? (UTC )?(\[\d+\] )?/, '')
    .replace(/^(\[\w+\]) \d+#\d+: (\*\d+ )?/, '$1 ')
    .replace(/, client: [^,]*, server: [^,]*, request: "[^"]*"|, host: "[^"]*"$/g, '')
    .replace(/^.*unable to start container process: (error during container init: )?/, '')
    .replace(/: unknown$/, '');

/** The last line of a program's output that reads like an error, if there is one. */
export function complaintIn(output: string): string | undefined {
  const lines = linesOf(output)
    .slice(-LAST_LINES)
    .map((line) => line.slice(0, 2000));
  // Node.js prints the error, and then its fields and its own version.
  const line = /^Node\.js v/.test(lines.at(-1) ?? '')
    ? lines.find((other) => /^\w*Error\b/.test(other))
    : lines.findLast((other) => COMPLAINT.test(other) && !STACK_FRAME.test(other));
  return line === undefined ? undefined : withoutNoise(line);
}

/** The line that says most about why a program failed. */
export const tellingLine = (output: string): string => complaintIn(output) ?? linesOf(output).at(-1) ?? '';

/** Marks a line of output as code. An error has its reason at the end, so a long line loses its middle. */
export function quotedLine(line: string): string {
  const half = MAX_LINE_CHARACTERS / 2;
  const shown = line.length > MAX_LINE_CHARACTERS ? `${line.slice(0, half)}…${line.slice(-half)}` : line;
  return `\`${plain(shown).replaceAll('`', "'")}\``;
}

/** The line that begins most like the wanted text, as `REGION=north` does for `REGION=south`. */
export function closestLine(text: string, wanted: string): string | undefined {
  const shared = (line: string): number => {
    let length = 0;
    while (length < wanted.length && line[length] === wanted[length]) length++;
    return length;
  };
  const closest = linesOf(text).reduce((best, line) => (shared(line) > shared(best) ? line : best), '');
  return shared(closest) >= MIN_SHARED_CHARACTERS ? closest : undefined;
}

export const titleOfPage = (text: string): string | undefined =>
  /<title>([^<]{1,200})<\/title>/i.exec(text.slice(0, 4000))?.[1]?.trim();
