import {
  Composer,
  isAlias,
  isCollection,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  Parser,
  visit,
  YAMLParseError,
} from 'yaml';
import type { Alias, CST, Document, Node, ParseOptions } from 'yaml';
import { LimitError } from './limit-error.ts';
import { countText, MAX_TEXT_BYTES, sizeText } from './sizes.ts';

// The limits of YAML and JSON.

/** The parser and the schemas recurse. A check in a check in a check is about 10 deep. */
export const MAX_DATA_DEPTH = 64;
/** Keys count too. A file of a hundred checks has about 2,000. */
export const MAX_DATA_VALUES = 20_000;
/** In one list or map. Finding duplicates compares each entry with every other. */
export const MAX_DATA_ENTRIES = 2000;

const TOO_DEEP = `it is nested more than ${String(MAX_DATA_DEPTH)} deep; flatten it`;
const TOO_MANY = `it has more than ${countText(MAX_DATA_VALUES)} values; shorten it`;
const TOO_LONG = `a list or map has more than ${countText(MAX_DATA_ENTRIES)} entries; shorten it`;
const TOO_LARGE = `it is larger than ${sizeText(MAX_TEXT_BYTES)}; shorten it`;

/** The library's parser, a token at a time, so that it stops at the first one beyond a limit. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let indicators = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Its stack also holds the document and the present scalar.
    if (parser.stack.length > MAX_DATA_DEPTH + 2) throw new LimitError(TOO_DEEP, lines.lineStarts.length);
    // No value takes more than a few tokens, apart from spacing and comments.
    if (!/^\s*(#|$)/.test(lexeme) && ++indicators > 8 * MAX_DATA_VALUES)
      throw new LimitError(TOO_MANY, lines.lineStarts.length);
    const top = parser.stack.at(-1);
    if (top?.type === 'block-map' && top.items.length > 2 * MAX_DATA_ENTRIES)
      throw new LimitError(TOO_LONG, lines.lineStarts.length);
    if (top?.type === 'flow-collection' && top.items.length > 2 * MAX_DATA_ENTRIES)
      throw new LimitError(TOO_LONG, lines.lineStarts.length);
  }
  yield* parser.end();
}

function targetsOfAliases(document: Document): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

/** Counts an alias as a copy of what it names. One that holds itself is therefore too deep. */
function checkExpanded(document: Document, lines: LineCounter): void {
  let targets: Map<Alias, Node | undefined> | undefined;
  let [values, characters] = [0, 0];

  function measure(node: unknown, depth: number, alias: Alias | undefined): void {
    if (isAlias(node)) {
      measure((targets ??= targetsOfAliases(document)).get(node), depth, alias ?? node);
      return;
    }
    const refuse = (problem: string): never => {
      const [offset = 0] = (alias ?? (isNode(node) ? node : undefined))?.range ?? [];
      throw new LimitError(alias ? `with its aliases filled in, ${problem}` : problem, lines.linePos(offset).line);
    };
    if (++values > MAX_DATA_VALUES) refuse(TOO_MANY);
    if (isScalar(node) && (characters += node.source?.length ?? 0) > MAX_TEXT_BYTES) refuse(TOO_LARGE);
    if (!isCollection(node)) return;
    if (depth > MAX_DATA_DEPTH) refuse(TOO_DEEP);
    if (node.items.length > MAX_DATA_ENTRIES) refuse(TOO_LONG);
    for (const item of node.items)
      for (const part of isPair(item) ? [item.key, item.value] : [item]) measure(part, depth + 1, alias);
  }
  measure(document.contents, 1, undefined);
}

/** As the library's `parseDocument`, but it throws a `LimitError`. Syntax errors are in the document's `errors`. */
export function parseYamlDocument(text: string, lines = new LineCounter(), options: ParseOptions = {}): Document {
  if (Buffer.byteLength(text) > MAX_TEXT_BYTES) throw new LimitError(TOO_LARGE);
  const [document, second] = new Composer({ ...options, logLevel: 'error' }).compose(
    tokensOf(text, lines),
    true,
    text.length,
  );
  if (!document) throw new Error('the YAML parser gave no document');
  if (second)
    document.errors.push(
      new YAMLParseError([second.range[0], second.range[1]], 'MULTIPLE_DOCS', 'Source contains multiple documents'),
    );
  checkExpanded(document, lines);
  return document;
}

/** The data of a document from `parseYamlDocument`, whose aliases have been counted already. */
export const dataOf = (document: Document): unknown => document.toJS({ maxAliasCount: -1 });

/** The same limits for what `JSON.parse` has given, which itself is quick at any depth. */
export function checkJson(data: unknown): void {
  let values = 0;
  function measure(value: unknown, depth: number): void {
    if (++values > MAX_DATA_VALUES) throw new LimitError(TOO_MANY);
    if (typeof value !== 'object' || value === null) return;
    if (depth > MAX_DATA_DEPTH) throw new LimitError(TOO_DEEP);
    const entries: unknown[] = Object.values(value);
    if (entries.length > MAX_DATA_ENTRIES) throw new LimitError(TOO_LONG);
    if (!Array.isArray(value)) values += entries.length;
    for (const entry of entries) measure(entry, depth + 1);
  }
  measure(data, 1);
}
