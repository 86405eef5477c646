import type { Code, Paragraph } from 'mdast';
import { LimitError } from '../../../common/text/limit-error.ts';
import { countText } from '../../../common/text/sizes.ts';
import { withoutPlaceholders } from '../placeholders.ts';
import type { Scenario, Warn } from '../scenario.ts';
import { readFence, type Fence } from './fences.ts';
import { preBlock } from './file-blocks.ts';
import { markedBlock, markedCode, readMarker } from './markers.ts';
import { readQuiz, type Quiz } from './quizzes.ts';

export interface ScanContext {
  scenario: Scenario;
  warn: Warn;
  /** Sets a finished node aside, and gives the HTML that stands for it meanwhile. */
  keep: (node: Code | Paragraph) => string;
  /** Gives the question's id. */
  ask: (quiz: Quiz) => string;
}

// Their content is not Markdown, and may have blank lines in it.
const RAW_OPENING = /<!--|<(pre|script|style|svg)\b(?:[^>"']|"[^"]*"|'[^']*')*>/gi;

// A line is searched again after each element that is taken out of it.
const MAX_RAW_IN_LINE = 200;

function fenced({ value, info, marker: written, closed }: Fence, { scenario, warn }: ScanContext): Code | Paragraph {
  if (!closed) warn('a code block is never closed, so it runs to the end of its page');
  const host = /\.term(\d)/.exec(info)?.[1];
  const marker = readMarker(written ?? (host ? `exec HOST${host}` : ''), scenario, warn);
  const code = withoutPlaceholders(value);
  return marker.action === 'press' || marker.action === 'open'
    ? { type: 'paragraph', children: [markedCode(code.trim(), marker, scenario, warn)] }
    : markedBlock(code, info, marker);
}

/** The first element or comment that opens in a line, outside inline code, and closes somewhere. */
function readRaw(
  lines: string[],
  start: number,
): { before: string; tag: string; inner: string; after: string; last: number } | undefined {
  const line = lines[start] ?? '';
  if ((line.match(/<!--|<(pre|script|style|svg)\b/gi)?.length ?? 0) > MAX_RAW_IN_LINE)
    throw new LimitError(`a line has more than ${countText(MAX_RAW_IN_LINE)} comments and raw elements; split it`);
  const opening = [...line.matchAll(RAW_OPENING)].find(({ index }) => line.slice(0, index).split('`').length % 2 === 1);
  if (!opening) return undefined;
  const [tag, name] = opening;
  const rest = [line.slice(opening.index + tag.length), ...lines.slice(start + 1)].join('\n');
  const closing = new RegExp(name ? `</${name}\\s*>` : '-->', 'i').exec(rest);
  if (!closing) return undefined;
  const inner = rest.slice(0, closing.index);
  const [after = ''] = rest.slice(closing.index + closing[0].length).split('\n', 1);
  return { before: line.slice(0, opening.index), tag, inner, after, last: start + inner.split('\n').length - 1 };
}

/** Takes out of a page all that a Markdown parser would get wrong: marked fences, `<pre>` blocks and quizzes. */
export function scan(markdown: string, scanning: ScanContext): string {
  const { scenario, warn, keep, ask } = scanning;
  const lines = markdown.split('\n');
  const out: string[] = [];
  function place(prefix: string, node: Code | Paragraph): void {
    const blank = /^[\s>]*/.exec(prefix)?.[0].trimEnd() ?? '';
    out.push(blank, prefix + keep(node), blank);
  }

  for (let at = 0; at < lines.length;) {
    const line = lines[at] ?? '';
    const fence = readFence(lines, at);
    if (fence) {
      place(fence.prefix, fenced(fence, scanning));
      at = fence.end;
      if (fence.rest.trim()) lines[--at] = fence.rest;
      continue;
    }
    const asked = readQuiz(lines, at);
    if (asked) {
      if (asked.quiz) place('', { type: 'code', lang: 'question', value: ask(asked.quiz) });
      else out.push('', asked.prompt, '');
      if (!asked.quiz) warn(`the quiz "${asked.prompt}" has no answers that can be marked, so it stays as text`);
      at = asked.end;
      continue;
    }
    const raw = readRaw(lines, at);
    if (!raw) {
      // These platforms took a heading with no space after its hashes, or with a no-break one.
      out.push(line.replace(/^(#{2,6}(?=[^\s#])|#(?=[A-Z][a-z])|#{1,6}(?=\u00a0))\u00a0?/, '$1 '));
      at++;
      continue;
    }
    const { before, tag, inner, after, last } = raw;
    at = last;
    if (/^<pre/i.test(tag) && !before.trimStart().startsWith('|')) {
      const isMargin = /^[\s>]*$/.test(before);
      if (!isMargin) out.push(before);
      place(isMargin ? before : '', preBlock(tag, withoutPlaceholders(inner), scenario, warn));
      lines[at] = after.trimStart();
    } else if (/^<pre/i.test(tag)) {
      lines[at] = `${before}<code>${inner.replaceAll('\n', ' ')}</code>${after}`;
    } else {
      if (tag !== '<!--') warn(`a lesson can have no \`${/^<\w+/.exec(tag)?.[0] ?? ''}>\`, so that is left out`);
      lines[at] = before + after;
      if (lines[at]?.trim() === '') at++;
    }
  }
  return out.join('\n');
}
