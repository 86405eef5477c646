import type { Blockquote, Parents, RootContent } from 'mdast';

const OPENING = /^<details>\s*<summary>([^]*?)<\/summary>$/;

/** Folds the blocks between `<details><summary>…</summary>` and `</details>`, each alone between blank lines. */
export function foldDetails(parent: Parents): void {
  const folded: RootContent[] = [];
  const openings: { at: number; summary: string }[] = [];
  for (const node of parent.children) {
    if (node.type === 'list' || node.type === 'listItem' || node.type === 'blockquote') foldDetails(node);
    const tag = node.type === 'html' ? node.value.trim() : '';
    const summary = OPENING.exec(tag)?.[1];
    if (summary !== undefined) openings.push({ at: folded.length, summary });
    const opening = tag === '</details>' ? openings.pop() : undefined;
    if (!opening) {
      folded.push(node);
      continue;
    }
    const inside = folded.splice(opening.at).slice(1) as Blockquote['children'];
    folded.push({
      type: 'blockquote',
      data: { hName: 'details' },
      children: [
        { type: 'paragraph', data: { hName: 'summary' }, children: [{ type: 'text', value: opening.summary }] },
        ...inside,
      ],
    });
  }
  parent.children = folded;
}
