import { KNOWN_MARKER } from './markers.ts';

const OPENING = /^([\s>]*(?:(?:[-*+]|\d+[.)])\s+)?)(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const MARKER_ALONE = new RegExp(String.raw`^[\s>]*${KNOWN_MARKER}\s*$`);
const MARKER_AT_END = new RegExp(String.raw`(?<!\x60)[ \t]{0,100}(?:\x60{3,})?${KNOWN_MARKER}\s*$`);

export interface Fence {
  /** The indentation, quote marks and bullet before it. */
  prefix: string;
  info: string;
  value: string;
  marker: string | undefined;
  /** Text after the marker, on the closing line. */
  rest: string;
  /** The index of the line after it. */
  end: number;
  closed: boolean;
}

/** The fenced block that starts at a line. CommonMark takes no closing fence that has a marker on it. */
export function readFence(lines: string[], start: number): Fence | undefined {
  const [, prefix = '', fence, info = ''] = OPENING.exec(lines[start] ?? '') ?? [];
  if (!fence) return undefined;
  const margin = new RegExp(`^[ \\t${prefix.includes('>') ? '>' : ''}]{0,${String(prefix.length)}}`);
  const bar = `${fence.charAt(0)}{${String(fence.length)},}`;
  const closing = new RegExp(String.raw`^[\s${prefix.includes('>') ? '>' : ''}]*${bar}\s*(?:\{\{([^}]*)\}\}(.*))?$`);
  const closingAfterCode = new RegExp(String.raw`^([^\x60]+)(?:${bar}${KNOWN_MARKER}(.*)|(?<=\S)\x60{3}\s*)$`);
  const content: string[] = [];
  let end = start + 1;
  let closer: (string | undefined)[] | undefined;
  for (; end < lines.length && !closer; end++) {
    const line = lines[end] ?? '';
    closer = closing.exec(line)?.slice(1);
    if (closer) continue;
    const [, code = line, ...after] = closingAfterCode.exec(line) ?? [];
    content.push(code.replace(margin, ''));
    if (after.length > 0) closer = after;
  }

  // Authors also put the marker on the opening line, in the code or on the line below.
  let value = content
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
  let marker = closer?.[0] ?? new RegExp(KNOWN_MARKER).exec(info)?.[1];
  if (marker === undefined && (marker = MARKER_ALONE.exec(lines[end] ?? '')?.[1]) !== undefined) end++;
  const inCode = MARKER_AT_END.exec(value);
  if (inCode && !/`\s*$/.test(value.slice(0, inCode.index)) && !inCode[0].includes('`')) {
    marker ??= inCode[1];
    value = value.slice(0, inCode.index).trimEnd();
  }
  return { prefix, info, value, marker, rest: closer?.[1] ?? '', end, closed: closer !== undefined };
}
