import type { ElementContent, Root } from 'hast';
import { SKIP, visit } from 'unist-util-visit';
import type { Glossary } from '#protocol/reference';
import { element } from './code-blocks.ts';

const NOT_PROSE = ['a', 'button', 'summary', 'code', 'pre', 'th', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Makes the first use of each glossary term a button that carries its definition. */
export function markTerms(tree: Root, glossary: Glossary): void {
  if (glossary.length === 0) return;
  // Longest first, so that "named volume" wins over "volume".
  const entries = [...glossary].sort((a, b) => b.term.length - a.term.length);
  const terms = entries.map(({ term }) => `(${escapeRegExp(term).replaceAll(' ', '\\s+')}s?)`);
  const pattern = new RegExp(`(?<![\\p{L}-])(?:${terms.join('|')})(?![\\p{L}-])`, 'giu');
  const marked = new Set<string>();

  visit(tree, (node, index, parent) => {
    if (node.type === 'element' && NOT_PROSE.includes(node.tagName)) return SKIP;
    if (node.type !== 'text' || index === undefined || !parent) return undefined;

    const pieces: ElementContent[] = [];
    let end = 0;
    for (const match of node.value.matchAll(pattern)) {
      const entry = entries[match.slice(1).findIndex(Boolean)];
      if (!entry || marked.has(entry.term)) continue;
      marked.add(entry.term);
      const properties = {
        type: 'button',
        className: ['term'],
        dataTerm: entry.term,
        dataDefinition: entry.definition,
        ariaExpanded: 'false',
      };
      pieces.push(
        { type: 'text', value: node.value.slice(end, match.index) },
        element('button', properties, [match[0]]),
      );
      end = match.index + match[0].length;
    }
    pieces.push({ type: 'text', value: node.value.slice(end) });
    parent.children.splice(index, 1, ...pieces);
    return index + pieces.length;
  });
}
