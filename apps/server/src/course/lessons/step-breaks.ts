import type { Element, RootContent } from 'hast';

// Where to cut a section that is too long for one screen. Heights are estimates, in lines of the presenter's text.

/** What fits below the title at the presenter view's usual text size. */
export const SCREEN_LINES = 14;
const CHARACTERS_PER_LINE = { text: 62, code: 58 };
const PICTURE_LINES = 7;
const EXPLORER_LINES = 16;
// No step gets more blocks than this, which also bounds the search for the best cuts.
const MAX_BLOCKS = 30;

export function textIn(node: RootContent): string {
  if (node.type === 'text') return node.value;
  return node.type === 'element' ? node.children.map(textIn).join('') : '';
}

const elementsIn = ({ children }: Element): Element[] => children.filter((child) => child.type === 'element');
const hasClass = ({ properties: { className } }: Element, name: string): boolean =>
  Array.isArray(className) && className.includes(name);
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const wrapped = (text: string, width: number): number => Math.max(1, Math.ceil(text.length / width));

export const isHeading = ({ tagName }: Element): boolean => /^h[1-6]$/.test(tagName);

export function heightOf(block: Element): number {
  const { tagName, properties } = block;
  const inside = elementsIn(block);
  if (properties.dataExplorer !== undefined) return EXPLORER_LINES;
  if (tagName === 'details') return 2;
  if (hasClass(block, 'code-bar')) return 1.2;
  if (tagName === 'pre') {
    const lines = textIn(block).split('\n');
    return 1.3 + 0.82 * sum(lines.map((line) => wrapped(line, CHARACTERS_PER_LINE.code)));
  }
  if (
    ['div', 'ul', 'ol', 'table', 'thead', 'tbody'].includes(tagName) ||
    inside.some((child) => hasClass(child, 'code'))
  )
    return sum(inside.map(heightOf));
  const pictures = inside.filter((child) => child.tagName === 'img').length;
  // A table's columns waste part of each line.
  const width = CHARACTERS_PER_LINE.text * (tagName === 'tr' ? 0.8 : 1);
  return pictures * PICTURE_LINES + wrapped(textIn(block).replace(/\s+/g, ' '), width) + (tagName === 'li' ? 0.2 : 0.5);
}

/** What it costs to put these two neighbours on different screens. */
function cutCost(before: Element, after: Element): number {
  const introduces = before.tagName === 'p' && textIn(before).trimEnd().endsWith(':');
  if (isHeading(before) || introduces || hasClass(after, 'output') || hasClass(after, 'keys')) return 10_000;
  if (hasClass(after, 'code')) return 40;
  // The paragraph after a command usually says what it did.
  return hasClass(before, 'code') && !textIn(after).trimEnd().endsWith(':') ? 15 : 0;
}

/** Scrolling is much worse than empty space. Both grow as squares, so that the steps of a section come out even. */
const screenCost = (lines: number): number => (lines > SCREEN_LINES ? 12 : 0.3) * (lines - SCREEN_LINES) ** 2 + 20;

/** Divides blocks among screens, and gives the number of blocks on each. */
export function screensOf(blocks: Element[]): number[] {
  const heights = blocks.map(heightOf);
  // For each number of blocks from the start: the cheapest way to show them, and how many are on its last screen.
  const best = [{ cost: 0, size: 0 }];
  for (let end = 1; end <= blocks.length; end++) {
    const [before, after] = [blocks[end - 1], blocks[end]];
    const cut = before && after ? cutCost(before, after) : 0;
    let cheapest = { cost: Infinity, size: 1 };
    for (let size = 1, lines = 0; size <= Math.min(end, MAX_BLOCKS); size++) {
      lines += heights[end - size] ?? 0;
      const cost = (best[end - size]?.cost ?? 0) + screenCost(lines) + cut;
      if (cost < cheapest.cost) cheapest = { cost, size };
    }
    best.push(cheapest);
  }
  const sizes: number[] = [];
  for (let end = blocks.length; end > 0; end -= sizes[0] ?? 1) sizes.unshift(best[end]?.size ?? 1);
  return sizes;
}
