import type { Nodes, Root } from 'mdast';
import type { Code, Construct, Effects, Extension, ParseContext, State, TokenizeContext } from 'micromark-util-types';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { z } from 'zod';
import { LimitError } from './limit-error.ts';
import { countText, KB, MB, sizeText } from './sizes.ts';

/** Some hours of reading. Parsing and rendering hold up the whole server meanwhile. */
export const MAX_MARKDOWN_BYTES = 256 * KB;
const MAX_LINES = 5000;
/** All that walks the tree recurses. A list and its item are a level each. */
export const MAX_MARKDOWN_DEPTH = 100;
// The parser's time grows with the square of each of these.
const MAX_MARKS_IN_PARAGRAPH = 2000;
const MAX_MARKS = 20_000;
// At the end of each list item and quote, the parser copies all its events so far. This allows for about 2,000.
const MAX_EVENTS_COPIED = 25_000_000;
// The parser reads some text again and again, such as all that follows each `<!--` that is never closed. Ordinary text
// takes a few steps for each character. This counts steps and not time, so that a text gets one answer on any machine.
const MAX_STEPS = 6_000_000;
// Looking back through this many events takes as long as a step.
const EVENTS_PER_STEP = 32;
const MAX_TABLE_COLUMNS = 500;
// Rendering fills short rows up, and repeats a link's definition wherever that is used.
const MAX_TABLE_CELLS = 20_000;
const MAX_REPEATED_CHARACTERS = MB;

// The parser has two negative codes for a tab.
const BULLET_CODES = [...Buffer.from('-* '), -1, -2];

export const TOO_DEEP = `it is nested more than ${String(MAX_MARKDOWN_DEPTH)} deep; flatten it`;
const MARKS = 'marks of emphasis, links, code and HTML';

interface Counts {
  marks: number;
  steps: number;
  eventsCopied: number;
  lastItemLine: number;
}

const counts = new WeakMap<ParseContext | TokenizeContext, Counts>();

function countsOf(owner: ParseContext | TokenizeContext): Counts {
  const found = counts.get(owner) ?? { marks: 0, steps: 0, eventsCopied: 0, lastItemLine: 0 };
  counts.set(owner, found);
  return found;
}

const metered = new WeakSet<Effects>();

/** Makes a tokenizer count its steps from now on. In a paragraph, each token may look back through all before it. */
function meter(effects: Effects, context: TokenizeContext, isParagraph: boolean): void {
  if (metered.has(effects)) return;
  metered.add(effects);
  const { consume, enter } = effects;
  const total = countsOf(context.parser);
  effects.consume = (code): undefined => {
    if (++total.steps > MAX_STEPS)
      throw new LimitError(
        'it takes too many steps to parse; split long paragraphs, and close all marks',
        context.now().line,
      );
    consume(code);
  };
  if (!isParagraph) return;
  effects.enter = (type, fields): ReturnType<typeof enter> => {
    total.steps += context.events.length / EVENTS_PER_STEP;
    return enter(type, fields);
  };
}

/** The levels that each token in a line's margin stands for. */
const LEVELS: Partial<Record<string, number>> = {
  blockQuotePrefix: 1,
  listItemPrefix: 2,
  listItemIndent: 2,
  gfmFootnoteDefinitionLabel: 1,
  gfmFootnoteDefinitionIndent: 1,
};
const OPENINGS = ['blockQuote', 'listItemPrefix', 'gfmFootnoteDefinition'];

/** What the parser has found on the present line so far. */
function marginOf({ events }: TokenizeContext, line: number): { depth: number; openings: number } {
  const margin = { depth: 0, openings: 0 };
  for (let index = events.length - 1, event; (event = events[index]) && event[1].type !== 'chunkFlow'; index--) {
    const [kind, { type, start }] = event;
    if (kind === 'exit' || start.line !== line) continue;
    margin.depth += LEVELS[type] ?? 0;
    if (OPENINGS.includes(type)) margin.openings++;
  }
  return margin;
}

/** The parser tries this wherever a quote, a list item or a footnote may begin, so never inside a code block. */
const containerCounter: Construct = {
  tokenize(effects, _ok, nok) {
    const { line } = this.now();
    const { depth, openings } = marginOf(this, line);
    meter(effects, this, false);
    if (depth > MAX_MARKDOWN_DEPTH) throw new LimitError(TOO_DEEP, line);
    const total = countsOf(this.parser);
    if (openings > 0 && total.lastItemLine !== line) {
      total.lastItemLine = line;
      if ((total.eventsCopied += this.events.length) > MAX_EVENTS_COPIED)
        throw new LimitError('it has too many list items and quotes; split the text', line);
    }
    if (openings < 2) return nok;

    // At each bullet the parser reads on through all that follow it, in case they are a horizontal rule.
    let length = 0;
    const bullets = (code: Code): State | undefined => {
      if (code === null || !BULLET_CODES.includes(code)) return nok(code);
      if (++length > 4 * MAX_MARKDOWN_DEPTH) throw new LimitError(TOO_DEEP, line);
      effects.consume(code);
      return bullets;
    };
    effects.enter('data');
    return bullets;
  },
};

/** The same within a paragraph, a heading or a cell, each of which has a tokenizer of its own. */
const markCounter: Construct = {
  // So that it is tried only where the parser would try something anyway.
  previous: () => false,
  tokenize(effects, _ok, nok) {
    meter(effects, this, true);
    const count = (): void => {
      const { line } = this.now();
      if (++countsOf(this).marks > MAX_MARKS_IN_PARAGRAPH)
        throw new LimitError(
          `a paragraph has more than ${countText(MAX_MARKS_IN_PARAGRAPH)} ${MARKS}; split it, or make it a code block`,
          line,
        );
      if (++countsOf(this.parser).marks > MAX_MARKS)
        throw new LimitError(`it has more than ${countText(MAX_MARKS)} ${MARKS}; split the text`, line);
    };
    return (first) => {
      count();
      if (first === null || !'*_'.includes(String.fromCharCode(first))) return nok(first);
      // The parser takes a run of these at once, and each can open a level.
      const run = (code: Code): State | undefined => {
        if (code !== first) return nok(code);
        count();
        effects.consume(code);
        return run;
      };
      effects.enter('data');
      effects.consume(first);
      return run;
    };
  },
};

/** For a paragraph that has a bare address before any mark. */
const addressCounter: Construct = {
  previous: () => false,
  tokenize(effects, _ok, nok) {
    meter(effects, this, true);
    return nok;
  },
};

const atEach = (characters: string, construct: Construct): Record<number, Construct> =>
  Object.fromEntries([...Buffer.from(characters)].map((code) => [code, construct]));

/** Matches nothing. It counts, and throws a `LimitError` before the parser's slow steps. */
const counters: Extension = {
  document: { ...atEach('>-+*[0123456789', containerCounter), null: containerCounter },
  text: { ...atEach('*_~![]<`', markCounter), ...atEach('hHwW', addressCounter) },
};

/** By the row of dashes under a table's head. */
function checkColumns(markdown: string): void {
  for (const { 0: row, index } of markdown.matchAll(/^[ \t>|:-]{1000,}/gm)) {
    if (occurrences(row, /-[ \t:]*\|/g) <= MAX_TABLE_COLUMNS) continue;
    const line = occurrences(markdown.slice(0, index), /\n/g) + 1;
    throw new LimitError(`a table has more than ${String(MAX_TABLE_COLUMNS)} columns; remove some`, line);
  }
}

/** Gives a function that parses GitHub's Markdown with these extensions, or throws a `LimitError`. */
export function boundedParser(...extensions: Extension[]): (markdown: string) => Root {
  const parser = unified()
    .use(remarkParse)
    .use(remarkGfm)
    // The last extension is tried first.
    .use(function () {
      this.data().micromarkExtensions?.push(...extensions, counters);
    });
  return (markdown) => {
    checkColumns(markdown);
    try {
      const tree = parser.parse(markdown);
      checkTree(tree);
      return tree;
    } catch (error) {
      // The parser itself walks the tree, before its depth is known.
      throw error instanceof RangeError ? new LimitError(TOO_DEEP) : error;
    }
  };
}

export const parseGfm = boundedParser();

/** Throws a `LimitError` if a tree is too deep, or would grow too much when it is rendered. */
export function checkTree(tree: Root): void {
  const definitions = new Map<string, number>();
  const references: string[] = [];
  let cells = 0;

  function measure(node: Nodes, depth: number): void {
    const line = node.position?.start.line;
    if (depth > MAX_MARKDOWN_DEPTH) throw new LimitError(TOO_DEEP, line);
    if (node.type === 'definition' && !definitions.has(node.identifier))
      definitions.set(node.identifier, node.url.length + (node.title?.length ?? 0));
    if (node.type === 'linkReference' || node.type === 'imageReference') references.push(node.identifier);
    if (node.type === 'table' && (cells += node.children.length * (node.align?.length ?? 0)) > MAX_TABLE_CELLS)
      throw new LimitError(`its tables have more than ${countText(MAX_TABLE_CELLS)} cells; shorten them`, line);
    // What is between the two tags of a fold is put inside it later.
    let folds = 0;
    for (const child of 'children' in node ? node.children : []) {
      const tag = child.type === 'html' ? child.value.trim() : '';
      if (tag.startsWith('<details>') && tag.endsWith('</summary>')) folds++;
      if (tag === '</details>' && folds > 0) folds--;
      measure(child, depth + folds + 1);
    }
  }
  measure(tree, 0);

  if (references.reduce((sum, name) => sum + (definitions.get(name) ?? 0), 0) > MAX_REPEATED_CHARACTERS)
    throw new LimitError(`its links come to more than ${sizeText(MAX_REPEATED_CHARACTERS)}; shorten their definitions`);
}

const occurrences = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Throws a `LimitError` if a text is too long to be parsed at all. */
export function checkMarkdownSize(markdown: string): void {
  if (Buffer.byteLength(markdown) > MAX_MARKDOWN_BYTES)
    throw new LimitError(`it is larger than ${sizeText(MAX_MARKDOWN_BYTES)}; split the text`);
  if (occurrences(markdown, /\r\n?|\n/g) > MAX_LINES)
    throw new LimitError(`it has more than ${countText(MAX_LINES)} lines; split the text`);
}

/** Whether a text has too few special characters to reach any limit. That is so for most, and saves parsing them. */
export function isPlainlyWithinLimits(markdown: string): boolean {
  // A definition, or a long run of punctuation.
  if (markdown.length > 8 * KB || /\]:|[!"&')*,.:;?_~\]]{16}/.test(markdown)) return false;
  const paragraphs = markdown.split('\n\n');
  const margins = markdown.match(/^\ufeff?[ \t>*+\d.)-]*/gm) ?? [];
  const widths = margins.map((margin) => margin.replaceAll('\t', '    ').length);
  // A table, its row and its cell, a link that is a bare address, the text, and one for a list with no room for an item.
  const depth = 6 + Math.max(...widths) + occurrences(markdown, /[*_~[]|<details>/g);
  return (
    depth <= MAX_MARKDOWN_DEPTH &&
    occurrences(markdown, /\|/g) <= MAX_TABLE_COLUMNS &&
    paragraphs.reduce((sum, { length }) => sum + length ** 2, 0) <= MAX_STEPS / 2 &&
    occurrences(markdown, /[*_~![\]<`]/g) <= MAX_MARKS_IN_PARAGRAPH &&
    // Each column of a margin makes up to ten events, and each line two.
    widths.filter(Boolean).length * widths.reduce((sum, width) => sum + 10 * width + 2, 0) <= MAX_EVENTS_COPIED &&
    (occurrences(markdown, /\|/g) + 1) * margins.length <= MAX_TABLE_CELLS
  );
}

/** Throws a `LimitError` unless a text can be rendered. */
export function checkMarkdown(markdown: string): void {
  checkMarkdownSize(markdown);
  if (!isPlainlyWithinLimits(markdown)) parseGfm(markdown);
}

/** What is wrong with a text that is beyond a limit. */
export function markdownExcess(markdown: string): LimitError | undefined {
  try {
    checkMarkdown(markdown);
    return undefined;
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}

/** A field of a YAML file that is rendered as Markdown. */
export const markdownSchema = z.string().check(({ value, issues }) => {
  const excess = markdownExcess(value);
  if (excess)
    issues.push({ code: 'custom', input: value, message: `this Markdown cannot be shown, as ${excess.message}` });
});
