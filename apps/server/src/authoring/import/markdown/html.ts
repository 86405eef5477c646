import type { Element, Nodes as HastNodes } from 'hast';
import { raw } from 'hast-util-raw';
import { defaultHandlers, toMdast, type Handle } from 'hast-util-to-mdast';
import type { Nodes, Root, RootContent } from 'mdast';
import { toHast } from 'mdast-util-to-hast';
import { SKIP, visit } from 'unist-util-visit';
import { LimitError } from '../../../common/text/limit-error.ts';
import { boundedParser, MAX_MARKDOWN_DEPTH, TOO_DEEP } from '../../../common/text/markdown-limits.ts';
import { withoutPlaceholders } from '../placeholders.ts';
import type { Warn } from '../scenario.ts';

// With no HTML blocks, Markdown is read as such inside any element, blank lines or not.
const parse = boundedParser({ disable: { null: ['htmlFlow'] } });

// Any other, such as <name>, is a placeholder in a command, and stays as text.
const TAGS = new Set(
  `a abbr article aside audio b big blockquote br center cite code dd del details div dl dt em figcaption figure font
  footer h1 h2 h3 h4 h5 h6 header hr i iframe img ins kbd li mark nav ol p picture s samp section small source span
  strike strong sub summary sup table tbody td tfoot th thead tr tt u ul var video`.split(/\s+/),
);
const BLOCK_PARENTS = ['root', 'blockquote', 'listItem'];
const KEPT = /(<\/?pre(?: data-kept="\d+")?>)/;

const textOf = (node: HastNodes): string =>
  'children' in node ? node.children.map(textOf).join('') : node.type === 'text' ? node.value : '';

const isTooDeep = (node: HastNodes, depth = 0): boolean =>
  depth > MAX_MARKDOWN_DEPTH || ('children' in node && node.children.some((child) => isTooDeep(child, depth + 1)));

/** Only an HTML parser knows how deep the tags nest, since many need not be closed. */
function withElements(source: Root): HastNodes {
  try {
    const html = raw(toHast(source, { allowDangerousHtml: true, clobberPrefix: '' }));
    if (!isTooDeep(html)) return html;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new LimitError(TOO_DEEP);
}

/** Reads Markdown with HTML in it as plain Markdown. Code goes round the conversion, which would change its spacing. */
export class HtmlReader {
  /** By each name that an element was given: the text of the heading that it is in, or comes before. */
  readonly anchors = new Map<string, string>();
  readonly #kept: RootContent[] = [];
  readonly #warn: Warn;

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  readonly keep = (node: RootContent): string => `<pre data-kept="${String(this.#kept.push(node) - 1)}"></pre>`;

  read(markdown: string): Root {
    const source = parse(markdown);
    this.#protect(source);
    const html = withElements(source);
    this.#noteAnchors(html);
    const kept =
      (otherwise: Handle): Handle =>
      (state, node, parent) =>
        this.#kept[Number(node.properties.dataKept)] ?? otherwise(state, node, parent);
    const handlers = {
      pre: kept(defaultHandlers.pre),
      code: kept(defaultHandlers.code),
      details,
      iframe: this.#iframe,
    };
    const tree = toMdast(html, { handlers, newlines: true }) as Root;
    tidy(tree);
    return tree;
  }

  #protect(tree: Root): void {
    visit(tree, (node, index, parent) => {
      if (!parent || index === undefined) return undefined;
      const html = (value: string): RootContent => ({ type: 'html', value });
      let instead: RootContent[];
      if (node.type === 'inlineCode') {
        const number = this.#kept.push({ type: 'inlineCode', value: withoutPlaceholders(node.value) }) - 1;
        instead = [html(`<code data-kept="${String(number)}">`), { type: 'text', value: node.value }, html('</code>')];
      } else if (node.type === 'code') {
        // An indented block, which may hold fences that were indented too far.
        instead = node.value
          .split(/^\s*(<pre data-kept="\d+"><\/pre>)\s*$/m)
          .filter((part) => part.trim())
          .map((part) =>
            html(KEPT.test(part) ? part : this.keep({ type: 'code', lang: 'text', value: withoutPlaceholders(part) })),
          );
      } else if (
        node.type === 'html' &&
        !TAGS.has(/\w+/.exec(node.value)?.[0].toLowerCase() ?? '') &&
        !KEPT.test(node.value)
      ) {
        instead = [{ type: 'text', value: node.value }];
      } else return undefined;
      (parent.children as RootContent[]).splice(index, 1, ...instead);
      return [SKIP, index + instead.length];
    });
  }

  #noteAnchors(tree: HastNodes): void {
    const namesOf = ({ properties }: Element): string[] =>
      [properties.id, properties.name].filter((name) => typeof name === 'string');
    const waiting: string[] = [];
    visit(tree, 'element', (node) => {
      if (!/^h[1-6]$/.test(node.tagName)) return void waiting.push(...namesOf(node));
      visit(node, 'element', (inner) => void waiting.push(...namesOf(inner)));
      for (const name of waiting.splice(0)) this.anchors.set(name, textOf(node));
      return SKIP;
    });
  }

  readonly #iframe: Handle = (_state, { properties: { src, title } }) => {
    if (typeof src !== 'string') return undefined;
    this.#warn('a lesson embeds no other site, so an embedded page or video is now a link');
    const value = typeof title === 'string' ? title : 'Open the embedded page';
    return { type: 'link', url: src, children: [{ type: 'text', value }] };
  };
}

export const folded = (summary: string, content: RootContent[]): RootContent[] => [
  { type: 'html', value: `<details><summary>${summary.replace(/\s+/g, ' ').trim() || 'Details'}</summary>` },
  ...content,
  { type: 'html', value: '</details>' },
];

const details: Handle = (state, node) => {
  let summary = '';
  visit(node, 'element', (inner) => {
    if (inner !== node && inner.tagName === 'details') return SKIP;
    if (inner.tagName !== 'summary' || summary) return undefined;
    summary = textOf(inner);
    inner.children = [];
    return SKIP;
  });
  // A quote keeps the two tags out of paragraphs on the way. `tidy` takes it off again.
  const children = folded(summary, state.toFlow(state.all(node)));
  return { type: 'blockquote', data: { hName: 'details' }, children } as RootContent;
};

const isBlank = (node: Nodes): boolean => node.type === 'break' || (node.type === 'text' && node.value.trim() === '');

/** Removes what HTML can say and Markdown cannot. */
function tidy(node: Nodes): void {
  if (!('children' in node)) return;
  const takesBlocks = BLOCK_PARENTS.includes(node.type);
  const children = (node.children as RootContent[]).flatMap((child): RootContent | RootContent[] => {
    tidy(child);
    const isDetails = child.type === 'blockquote' && child.data?.hName === 'details';
    if (isDetails && node.type === 'listItem') node.spread = true;
    if (isDetails) return child.children.filter(({ type }) => takesBlocks || type !== 'html');
    if (child.type === 'code' && !takesBlocks) return { type: 'inlineCode', value: child.value.replace(/\s+/g, ' ') };
    const needsContent = ['paragraph', 'strong', 'emphasis', 'heading', 'blockquote', 'link'].includes(child.type);
    if (needsContent && 'children' in child && child.children.every(isBlank)) return [];
    return child.type === 'link' && child.url === '' ? child.children : child;
  });
  if (node.type === 'paragraph' || node.type === 'heading') {
    while (children[0] && isBlank(children[0])) children.shift();
    for (let last; (last = children.at(-1)) && isBlank(last);) children.pop();
  }
  node.children = children;
}
